"""Starts a worker process, hands it jobs, and ends a run that hangs or ignores its limits."""

import contextlib
import os
import platform
import shutil
import signal
import subprocess
import sys
import tempfile
from collections.abc import Callable
from dataclasses import replace
from datetime import UTC, datetime
from functools import cache
from importlib.metadata import version
from multiprocessing.connection import Pipe
from pathlib import Path

import psutil

from acsolve.experiments.results.row import Row
from acsolve.solver.common.digits import counted
from acsolve.solver.common.errors import SweepError

from . import worker
from .job import Job, LostError, SourceNeededError, failure
from .processes import IDLE_SECONDS, ending, kill_descendants

_POLL_SECONDS = 0.1
_GRACE_SECONDS = 5.0
_GRACE_FACTOR = 1.1


class Supervisor:
    """It serves one thread at a time. The worker is a subprocess, which Dask's daemons may start too."""

    def __init__(self, cancelled: Callable[[], bool]) -> None:
        self._cancelled = cancelled
        self._process: subprocess.Popen[bytes] | None = None
        self._instance_sha256 = ""

    def run(self, job: Job) -> Row:
        if sys.platform == "linux" and not os.path.exists(f"{psutil.PROCFS_PATH}/self"):
            raise SweepError(
                f"{platform.node()} has no /proc, which a sweep needs to hold runs to their limits"
            )
        if job.source is None and job.instance_sha256 != self._instance_sha256:
            raise SourceNeededError
        if not job.is_whole_process:
            self._instance_sha256 = job.instance_sha256
            return self._run(job)
        try:
            scratch = Path(tempfile.gettempdir(), f"acsolve-{os.urandom(8).hex()}")
        except OSError as error:
            raise SweepError(f"{error.strerror}; set TMPDIR to a folder that has room") from None
        try:
            return self._run(replace(job, scratch=scratch))
        finally:
            shutil.rmtree(scratch, ignore_errors=True)

    def _run(self, job: Job) -> Row:
        process = self._process or self._start()
        try:
            self._connection.send(job)
            row = self._await_row(process.pid, job)
        except (EOFError, ConnectionError):
            self.close()
            raise LostError(f"the worker {ending(process.returncode)}") from None
        return row | _machine() | {"finished": f"{datetime.now(UTC):%Y-%m-%dT%H:%M:%SZ}"}

    def close(self) -> None:
        if self._process is None:
            return
        kill_descendants(self._process.pid)
        with contextlib.suppress(ProcessLookupError, PermissionError):
            os.killpg(self._process.pid, signal.SIGKILL)
        self._process.communicate()
        self._connection.close()
        self._process, self._instance_sha256 = None, ""

    def _start(self) -> subprocess.Popen[bytes]:
        self._connection, theirs = Pipe()
        with theirs:
            self._process = subprocess.Popen(
                [sys.executable, "-P", "-m", worker.__name__, str(theirs.fileno())],
                stdin=subprocess.PIPE,
                stdout=2,  # whatever a plugin prints stays out of the summary
                pass_fds=[theirs.fileno()],
                process_group=0,  # Ctrl-C reaches the sweep alone, and one signal ends a worker with its run
                env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},
            )
        return self._process

    def _await_row(self, worker_pid: int, job: Job) -> Row:
        watchdog = _Watchdog(worker_pid, time_limit=None, memory_limit=None)
        while True:
            while not self._connection.poll(_POLL_SECONDS):
                if self._cancelled():
                    raise EOFError
                if verdict := watchdog.verdict():
                    self.close()
                    return verdict
            message: int | Row | LostError | SweepError = self._connection.recv()
            if isinstance(message, Exception):
                raise message
            if not isinstance(message, int):
                return message
            # The limits of a whole process are kept by the process that has started it.
            limits = (
                (None, None) if job.is_whole_process else (job.settings.time_limit, job.settings.memory_limit)
            )
            watchdog = _Watchdog(message, *limits)


class _Watchdog:
    """Judges by processor time and its own polls, not the clock: a busy or suspended machine is no hang."""

    def __init__(self, pid: int, time_limit: float | None, memory_limit: int | None) -> None:
        self._pid = pid
        self._time_limit = time_limit
        self._memory_limit = memory_limit
        self._cpu = 0.0
        self._idle = 0.0

    def verdict(self) -> Row | None:
        """The row of a run that must be ended."""
        try:
            process = psutil.Process(self._pid)
            cpu, memory = sum(process.cpu_times()[:2]), process.memory_info().rss / 2**20
        except psutil.Error:
            cpu, memory = self._cpu, 0
        self._idle = self._idle + _POLL_SECONDS if cpu == self._cpu else 0.0
        self._cpu = cpu
        if self._memory_limit and memory > self._memory_limit * _GRACE_FACTOR:
            return {"status": "UNKNOWN", "stop": "memory", "peak_memory": memory}
        allowed = self._time_limit * _GRACE_FACTOR + _GRACE_SECONDS if self._time_limit else float("inf")
        if cpu > allowed:
            return failure("hang", f"still running after {cpu:.0f} s, past its time limit")
        if self._idle > min(allowed, IDLE_SECONDS):
            return failure("hang", f"it used no processor time for {self._idle:.0f} s")
        return None


@cache
def _machine() -> Row:
    release = ".".join(platform.release().split(".")[:2])
    system = (
        f"{counted(os.cpu_count() or 1, 'logical core')}, {psutil.virtual_memory().total / 2**30:.0f} GB of"
        f" memory, {platform.system()} {release} and Python {platform.python_version()}"
    )
    return Row(version=version("acsolve"), cpu_model=_cpu_model(), system=system, host=platform.node())


def _cpu_model() -> str:
    with contextlib.suppress(OSError, subprocess.CalledProcessError):
        if sys.platform == "darwin":
            return subprocess.check_output(["sysctl", "-n", "machdep.cpu.brand_string"], text=True).strip()
        for line in Path("/proc/cpuinfo").read_text().splitlines():
            if line.startswith("model name"):
                return line.partition(":")[2].strip()
    return platform.machine()
