"""The worker process: it holds one parsed instance, and forks for each run.

The fork gives a run an untouched copy of the network, a peak memory of its own and a place to crash.
"""

import ctypes
import fcntl
import gc
import importlib
import os
import pickle
import select
import signal
import sys
from dataclasses import replace
from multiprocessing.connection import Connection
from typing import NoReturn

from acsolve.experiments.planning.recipe import Loadable
from acsolve.experiments.results.code_hash import plugin_sha256, solver_modules, solver_sha256, toggle_plugins
from acsolve.experiments.results.row import Row, Status, with_values
from acsolve.solver import FilterResult, InputError, Network, Result
from acsolve.solver.api import enforce_with, solve_with

from .job import Job, LostError, failure

_RUSAGE_UNITS_PER_MB = 2**20 if sys.platform == "darwin" else 2**10
_SENT_FROM_OUTSIDE = (
    signal.SIGKILL,
    signal.SIGTERM,
    signal.SIGHUP,
    signal.SIGINT,
    signal.SIGUSR1,
    signal.SIGUSR2,
)
_LIBC = ctypes.CDLL(None)


def serve(connection: Connection) -> None:
    """Answer each job with the id of the process that runs it, then with a row or a LostError."""
    _die_with_parent()
    for module in solver_modules():
        importlib.import_module(module)
    loaded = solver_sha256()
    instance: Network | Row = {}
    while True:
        job: Job = connection.recv()
        if job.source is not None:
            instance = {}
            instance = _load(job.source)
            job = replace(job, source=None)
            _release_memory()
        answer = _fork(job, instance, connection) if isinstance(instance, Network) else instance
        code = Row(code_sha256=toggle_plugins(loaded, plugin_sha256(job.settings)))
        connection.send(answer if isinstance(answer, LostError) else answer | code)


def _die_with_parent() -> None:
    """Have the kernel end this process group when the parent's end of standard input closes.

    That needs no thread and no cooperation, so it holds after `kill -9` and within compiled code.
    """
    if sys.platform == "linux":
        fcntl.fcntl(0, fcntl.F_SETSIG, signal.SIGKILL)
    else:
        signal.signal(signal.SIGIO, lambda *_: os.killpg(0, signal.SIGKILL))
    fcntl.fcntl(0, fcntl.F_SETOWN, -os.getpid())
    fcntl.fcntl(0, fcntl.F_SETFL, os.O_ASYNC)
    if select.select([0], [], [], 0)[0]:
        sys.exit()


def _load(source: Loadable) -> Network | Row:
    gc.unfreeze()
    gc.collect()
    try:
        return source.load()
    except Exception as error:
        return _failure(error)


def _release_memory() -> None:
    """Keep what the parser and the previous instance left behind out of the runs' peak memory."""
    gc.collect()
    gc.freeze()
    if hasattr(_LIBC, "malloc_trim"):
        _LIBC.malloc_trim(0)


def _fork(job: Job, network: Network, connection: Connection) -> Row | LostError:
    reading, writing = os.pipe()
    pid = os.fork()
    if pid == 0:
        connection.close()
        _run_and_exit(job, network, writing)
    os.close(writing)
    connection.send(pid)
    with open(reading, "rb") as pipe:
        message = pipe.read()
    _, wait_status, usage = os.wait4(pid, 0)
    code = os.waitstatus_to_exitcode(wait_status)
    if -code in _SENT_FROM_OUTSIDE:
        return LostError(f"the run {ending(code)}")
    row: Row | None = (
        pickle.loads(message) if message and not code else failure("crash", f"the run {ending(code)}")
    )
    if row is None:
        return LostError("the run was interrupted")
    return row | {"peak_memory": usage.ru_maxrss / _RUSAGE_UNITS_PER_MB}


def ending(exit_code: int) -> str:
    if exit_code >= 0:
        return f"exited with status {exit_code}"
    hint = ", perhaps for want of memory" if exit_code == -signal.SIGKILL else ""
    return f"died of signal {-exit_code} ({signal.strsignal(-exit_code)}){hint}"


def _run_and_exit(job: Job, network: Network, pipe: int) -> NoReturn:
    try:
        try:
            row = _run(job, network)
        except KeyboardInterrupt:
            row = None
        except BaseException as error:
            row = _failure(error)
        sys.stdout.flush()
        with open(pipe, "wb") as stream:
            pickle.dump(row, stream)
    finally:
        os._exit(0)


def _run(job: Job, network: Network) -> Row | None:
    """None if the run was interrupted."""
    result: Result | FilterResult
    if job.settings.task == "solve":
        result = solve_with(network, job.settings)
        row: Row = {"status": result.status, "solutions": result.solutions}
    else:
        result = enforce_with(network, job.settings)
        status: Status = "UNSAT" if result.consistent is False else "UNKNOWN"
        row = {"status": status, "consistent": result.consistent, "removed": result.removed}
    if result.stop == "interrupted":
        return None
    return with_values(row, result.counts()) | {"stop": result.stop, "notes": "; ".join(result.notes)}


def _failure(error: BaseException) -> Row:
    if isinstance(error, MemoryError):
        return {"status": "UNKNOWN", "stop": "memory", "notes": "the system refused more memory"}
    return failure(
        "error", str(error) if isinstance(error, InputError) else f"{type(error).__name__}: {error}"
    )


if __name__ == "__main__":
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    try:
        serve(Connection(int(sys.argv[1])))
    except (EOFError, ConnectionError):
        sys.exit()
