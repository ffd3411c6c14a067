"""Ending processes, and saying how one has ended."""

import ctypes
import fcntl
import os
import signal
import sys
from contextlib import suppress
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import psutil

RUSAGE_UNITS_PER_MB = 2**20 if sys.platform == "darwin" else 2**10
IDLE_SECONDS = 60.0
"""A run that uses no processor time for this long hangs."""
_SET_CHILD_SUBREAPER = 36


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


def adopt_orphans() -> None:
    """So that a descendant stays one though its parent ends. Only Linux can."""
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(_SET_CHILD_SUBREAPER, 1, 0, 0, 0)


def living_descendants(pid: int) -> "list[psutil.Process]":
    """Also those that have left its group."""
    import psutil  # only now, as it would add to the peak memory of every run

    found = []
    with suppress(psutil.Error):
        for process in psutil.Process(pid).children(recursive=True):
            with suppress(psutil.Error):
                # A main thread that has ended before the others looks like a zombie too.
                if process.status() != psutil.STATUS_ZOMBIE or process.num_threads() > 1:
                    found.append(process)
    return found


def kill_descendants(pid: int) -> None:
    """Again and again, as one may fork just before its signal."""
    import psutil

    killed: set[psutil.Process] = set()
    while others := set(living_descendants(pid)) - killed:
        killed |= others
        for process in others:
            with suppress(psutil.Error):
                process.kill()


def end_children() -> None:
    """Kill all the descendants of this process, and wait for them."""
    with suppress(ChildProcessError):
        while True:
            if not os.waitpid(-1, os.WNOHANG)[0]:
                kill_descendants(os.getpid())
