"""Ending processes, and saying how one has ended."""

import fcntl
import os
import signal
import sys
from contextlib import suppress

RUSAGE_UNITS_PER_MB = 2**20 if sys.platform == "darwin" else 2**10
IDLE_SECONDS = 60.0
"""A run that uses no processor time for this long hangs."""


def end_group_on_close(reading_end: int, group: int) -> None:
    """Have the kernel kill the group when the pipe's other end closes.

    That needs no thread and no cooperation, so it holds after `kill -9` and within compiled code. Only Linux
    can send SIGKILL for it; elsewhere the group gets SIGIO.
    """
    if sys.platform == "linux":
        fcntl.fcntl(reading_end, fcntl.F_SETSIG, signal.SIGKILL)
    fcntl.fcntl(reading_end, fcntl.F_SETOWN, -group)
    fcntl.fcntl(reading_end, fcntl.F_SETFL, os.O_ASYNC)


def ending(exit_code: int) -> str:
    if exit_code >= 0:
        return f"exited with status {exit_code}"
    hint = ", perhaps for want of memory" if exit_code == -signal.SIGKILL else ""
    return f"died of signal {-exit_code} ({signal.strsignal(-exit_code)}){hint}"


def kill_descendants(pid: int) -> None:
    """Also those that have left its group."""
    import psutil  # only now, as it would add to the peak memory of every run

    with suppress(psutil.Error):
        for process in psutil.Process(pid).children(recursive=True):
            with suppress(psutil.Error):
                process.kill()
