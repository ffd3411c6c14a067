"""At a limit, lets a solver print what it has, wherever it is among scripts and pipes.

SIGTERM to every process would end a script before it passes the answer on, and a filter before it is written.
"""

import os
import re
import signal
import time
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path

import psutil

from acsolve.experiments.execution.processes import living_descendants

GRACE_SECONDS = 1.0
_POLL_SECONDS = 0.01


def await_last_words(is_too_dear: Callable[[], bool]) -> None:
    """Returns when all the descendants have ended, or the grace has."""
    began, tree = time.monotonic(), living_descendants(os.getpid())
    listeners = set(filter(_listens, tree))
    outputs = {_pipe(process, 1) for process in tree} - {None}
    first = [
        process
        for process in tree
        if _pipe(process, 0) not in outputs and not _is_wrapper(process, listeners)
    ]
    _terminate(first)
    rest = listeners.difference(first)
    while living_descendants(os.getpid()) and not is_too_dear():
        waited = time.monotonic() - began
        if waited > GRACE_SECONDS:
            return
        if waited > GRACE_SECONDS / 2:
            _terminate(rest)
            rest.clear()
        time.sleep(_POLL_SECONDS)


def _is_wrapper(process: psutil.Process, listeners: set[psutil.Process]) -> bool:
    """A solver that has forked is none: its children have the same command line."""
    below = set(living_descendants(process.pid))
    if process in listeners:
        below &= listeners
    return any(_command(child) != _command(process) for child in below)


def _command(process: psutil.Process) -> list[str]:
    try:
        return process.cmdline()
    except psutil.Error:
        return []


def _listens(process: psutil.Process) -> bool:
    """Whether it catches SIGTERM, or waits for it. Without /proc, any process may."""
    try:
        status = Path(f"/proc/{process.pid}/status").read_bytes()
    except OSError:
        return True
    masks = re.findall(rb"^Sig(?:Cgt|Blk):\s*(\w+)", status, re.MULTILINE)
    return not masks or any(int(mask, 16) >> (signal.SIGTERM - 1) & 1 for mask in masks)


def _pipe(process: psutil.Process, descriptor: int) -> str | None:
    with suppress(OSError):
        if (target := os.readlink(f"/proc/{process.pid}/fd/{descriptor}")).startswith("pipe:"):
            return target
    return None


def _terminate(processes: Iterable[psutil.Process]) -> None:
    for process in processes:
        with suppress(psutil.Error):
            process.terminate()
