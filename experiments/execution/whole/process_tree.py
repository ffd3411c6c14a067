"""Runs a command, and holds it and all its descendants to one limit on time and one on memory.

The caller is a process with no other children. It adopts the orphans, so none escapes the count or the end.
"""

import ctypes
import os
import resource
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import psutil

from acsolve.experiments.execution.job import failure
from acsolve.experiments.execution.processes import (
    IDLE_SECONDS,
    RUSAGE_UNITS_PER_MB,
    end_group_on_close,
    ending,
    kill_descendants,
)
from acsolve.experiments.results.row import Ending, Row
from acsolve.solver.errors import InputError

_SET_CHILD_SUBREAPER = 36
_POLL_SECONDS = 0.05
_GRACE_SECONDS = 1.0
_MOST_OUTPUT_MB = 1024


@dataclass(frozen=True)
class Ended:
    exit_code: int
    stop: Ending | None
    """The limit that it has passed, or `hang`."""
    figures: Row
    output: Path
    errors: Path

    def stopped_row(self) -> Row:
        assert self.stop
        if self.stop == "hang":
            return failure("hang", f"it used no processor time for {IDLE_SECONDS:.0f} s")
        return Row(status="UNKNOWN", stop=self.stop)

    def failed_row(self, cause: str) -> Row:
        """With the end of its standard error or, without any, of its output."""
        path = self.errors if self.errors.stat().st_size else self.output
        with path.open("rb") as file:
            file.seek(max(0, path.stat().st_size - 400))
            last_words = " ".join(file.read().decode(errors="replace").split())
        message = f"{cause}, and {ending(self.exit_code)}" + f": {last_words}" * bool(last_words)
        return failure("crash" if self.exit_code < 0 else "error", message)


def run_tree(
    arguments: Sequence[str], cwd: Path, scratch: Path, time_limit: float | None, memory_limit: int | None
) -> Ended:
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(_SET_CHILD_SUBREAPER, 1, 0, 0, 0)
    output, errors = scratch / "output", scratch / "errors"
    lifeline, _ = os.pipe()  # whose other end closes with this process
    with output.open("wb") as out, errors.open("wb") as err:
        began = time.monotonic()
        try:
            process = subprocess.Popen(
                arguments,
                cwd=cwd,
                stdin=subprocess.DEVNULL,
                stdout=out,
                stderr=err,
                pass_fds=[lifeline],
                process_group=0,
            )
        except OSError as error:
            raise InputError(f"cannot start {arguments[0]}: {error.strerror}") from None
    end_group_on_close(lifeline, process.pid)
    waiter = threading.Thread(target=process.wait)  # a wait with a timeout would learn of the end late
    waiter.start()
    tally = _Tally(time_limit, memory_limit)
    try:
        while not _ends_within(waiter, min(_POLL_SECONDS, time.monotonic() - began)) and not tally.look():
            if output.stat().st_size + errors.stat().st_size > _MOST_OUTPUT_MB * 2**20:
                raise InputError(f"it has printed more than {_MOST_OUTPUT_MB:,} MB")
        if tally.stop == "time":  # as in the competitions, it may still say what it has
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGTERM)
            _ends_within(waiter, _GRACE_SECONDS)
        wall = time.monotonic() - began
    finally:
        kill_descendants(os.getpid())
        waiter.join()
        with suppress(ChildProcessError):
            while True:
                if not os.waitpid(-1, os.WNOHANG)[0]:
                    kill_descendants(os.getpid())
    tally.close()
    figures = Row(process_cpu=tally.cpu, process_wall=wall, peak_memory=tally.peak or None)
    return Ended(process.returncode, tally.stop, figures, output, errors)


def _ends_within(waiter: threading.Thread, seconds: float) -> bool:
    waiter.join(seconds)
    return not waiter.is_alive()


class _Tally:
    """Time in which the whole tree only waits counts against the limit, but waiting for a core does not."""

    def __init__(self, time_limit: float | None, memory_limit: int | None) -> None:
        self.cpu = self.peak = 0.0
        self.stop: Ending | None = None
        self._time_limit, self._memory_limit = time_limit, memory_limit
        self._waited = self._waiting = 0.0
        self._looked = time.monotonic()

    def look(self) -> bool:
        """Whether it must be stopped."""
        cpu, memory, is_working = 0.0, 0.0, False
        for process in psutil.Process().children(recursive=True):
            with suppress(psutil.Error), process.oneshot():
                cpu += sum(process.cpu_times()[:4])  # with that of the children that it has waited for
                memory += process.memory_info().rss / 2**20
                is_working |= process.status() in (psutil.STATUS_RUNNING, psutil.STATUS_DISK_SLEEP)
        now = time.monotonic()
        # A longer gap than a poll means that the machine or the sweep was suspended.
        gap = 0.0 if is_working or cpu > self.cpu else min(now - self._looked, 2 * _POLL_SECONDS)
        self._waited += gap
        self._waiting = self._waiting + gap if gap else 0.0
        self._looked = now
        return self._judge(cpu, memory)

    def close(self) -> None:
        """The kernel's figures for the ended tree are exact, but its peak is never below our own."""
        tree, own = (resource.getrusage(who) for who in (resource.RUSAGE_CHILDREN, resource.RUSAGE_SELF))
        peak = tree.ru_maxrss / RUSAGE_UNITS_PER_MB if tree.ru_maxrss > own.ru_maxrss else 0.0
        self._judge(tree.ru_utime + tree.ru_stime, peak)

    def _judge(self, cpu: float, memory: float) -> bool:
        self.cpu, self.peak = max(self.cpu, cpu), max(self.peak, memory)
        if self._memory_limit and self.peak > self._memory_limit:
            self.stop = self.stop or "memory"
        elif self._time_limit and self.cpu + self._waited > self._time_limit:
            self.stop = self.stop or "time"
        elif self._waiting > IDLE_SECONDS:
            self.stop = self.stop or "hang"
        return self.stop is not None
