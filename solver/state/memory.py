"""How much memory the process holds and the machine has, in bytes."""

import os
import resource
import sys
from functools import cache


def resident_memory() -> int:
    try:
        with open("/proc/self/statm", "rb") as statm:
            return int(statm.read().split()[1]) * resource.getpagesize()
    except OSError:  # without /proc, only the peak is known
        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)


@cache
def physical_memory() -> int:
    return os.sysconf("SC_PHYS_PAGES") * resource.getpagesize()
