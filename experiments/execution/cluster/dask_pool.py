"""A Dask cluster as a pool. Each thread of a Dask worker is a slot that supervises a process of its own.

So the solver never holds the GIL of a Dask worker, and limits and crashes are handled as on one machine.
"""

import contextlib
import logging
import pickle
import time
import uuid
from collections.abc import Callable
from concurrent.futures import Future, InvalidStateError
from dataclasses import replace
from typing import Any, TypeAlias, TypeVar

import distributed

from acsolve.experiments.execution.job import Job, LostError, SlotLostError
from acsolve.experiments.execution.pool import Slot
from acsolve.experiments.planning.cluster_section import Cluster
from acsolve.experiments.results.row import Row
from acsolve.parsers import Source
from acsolve.solver.common.errors import InputError, SweepError

from . import remote
from .stale_tls_errors import without_stale_errors

_Task: TypeAlias = "distributed.Future[Any]"
_Reply = TypeVar("_Reply")

_REFRESH_SECONDS = 0.5
_CONNECT_SECONDS = 10
_SHUNNED_SECONDS = 30
"""A dying worker stays listed for a while, and would lose the same run again and again."""


class DaskPool:
    def __init__(self, where: str | Cluster, most: int | None, notify: Callable[[str], None]) -> None:
        self._name = uuid.uuid4().hex
        self._most = most
        self._notify = notify
        self._slots: list[Slot] | None = None
        self._refreshed = -_REFRESH_SECONDS
        self._running: dict[Slot, tuple[_Task, Future[Row]]] = {}
        self._holding: dict[Slot, str] = {}
        """The hash of the instance that each slot last had."""
        self._sent: dict[tuple[str, str], _Task] = {}
        """The files of instances, by worker and hash."""
        self._shunned_until: dict[str, float] = {}
        self._cluster = None
        with contextlib.ExitStack() as cleanup:
            cleanup.enter_context(without_stale_errors())
            if isinstance(where, str):
                address, security = where, None
            else:
                from .own_cluster import OwnCluster

                self._cluster = OwnCluster(where, cleanup, notify)
                address, security = self._cluster.address, self._cluster.security
            # Dask logs a traceback at INFO when a message meets a dead scheduler, which we report.
            logging.getLogger("distributed.batched").setLevel(logging.WARNING)
            try:
                self._client = distributed.Client(
                    address, security=security, timeout=_CONNECT_SECONDS, set_as_default=False
                )
            except (OSError, RuntimeError, TypeError, ValueError) as error:
                raise InputError(f"cannot reach the Dask scheduler at {address}: {error}") from None
            cleanup.callback(self._disconnect)
            self._cleanup = cleanup.pop_all()

    def slots(self) -> list[Slot]:
        if time.monotonic() - self._refreshed >= _REFRESH_SECONDS:
            if self._cluster:
                self._cluster.check()
            threads = self._ask(self._client.nthreads)
            slots = [(address, index) for address, count in threads.items() for index in range(count)]
            if not slots and self._slots != []:
                self._notify("Waiting for workers to join the cluster.")
            for slot in [slot for slot in self._running if slot[0] not in threads]:
                task, result = self._running.pop(slot)
                _settle(result, SlotLostError("its Dask worker was lost"))
                self._ask(task.cancel)
            self._holding = {slot: sha256 for slot, sha256 in self._holding.items() if slot[0] in threads}
            held = {(slot[0], sha256) for slot, sha256 in self._holding.items()}
            self._sent = {key: data for key, data in self._sent.items() if key in held}
            self._slots, self._refreshed = slots[: self._most], time.monotonic()
        now = time.monotonic()
        return [slot for slot in self._slots or [] if self._shunned_until.get(slot[0], now) <= now]

    def submit(self, slot: Slot, job: Job) -> Future[Row]:
        result: Future[Row] = Future()
        result.add_done_callback(lambda _: self._shun_if_lost(slot[0], result))
        self._holding[slot] = job.instance_sha256
        files = None
        if isinstance(job.source, Source):
            files = self._send(slot[0], job)
            if files is None:
                _settle(result, SlotLostError("its Dask worker did not take the instance"))
                return result
            job = replace(job, source=None)
        # Dask would merge equal calls, such as repeats, and move a task away from its parsed instance.
        arguments = (f"{self._name} {slot[0]} {slot[1]}.", remote.release(), pickle.dumps(job), files)
        task = self._ask(lambda: self._client.submit(remote.run, *arguments, pure=False, workers=[slot[0]]))
        self._running[slot] = task, result
        task.add_done_callback(lambda _: _deliver(task, result))
        return result

    def close(self) -> None:
        self._cleanup.close()

    def _shun_if_lost(self, address: str, result: Future[Row]) -> None:
        if isinstance(result.exception(), SlotLostError):
            self._shunned_until[address] = time.monotonic() + _SHUNNED_SECONDS

    def _send(self, address: str, job: Job) -> "_Task | None":
        """Files go to a worker once for all its threads, and apart from the graph of tasks."""
        key = address, job.instance_sha256
        if key not in self._sent:
            try:
                (self._sent[key],) = self._client.scatter(
                    [pickle.dumps(job.source)], workers=[address], hash=False, direct=False, timeout=1
                )
            except Exception:  # Each way of losing the worker has its own class.
                self._ask(self._client.nthreads)
                return None
        return self._sent[key]

    def _disconnect(self) -> None:
        if not self._cluster:  # else the workers end with their jobs, which an unreachable one must not delay
            with contextlib.suppress(Exception):
                self._client.run(remote.dismiss, self._name, on_error="ignore")
        self._client.close()

    def _ask(self, call: Callable[[], _Reply]) -> _Reply:
        try:
            return call()
        except Exception as error:
            raise SweepError(f"lost the Dask scheduler ({error}); the same command resumes.") from None


def _deliver(task: _Task, result: Future[Row]) -> None:
    try:
        outcome = task.result(timeout=60)
    except (ImportError, AttributeError, TypeError) as error:
        outcome = SweepError(f"a Dask worker cannot run acsolve: {error}")
    except Exception as error:
        is_own = task.status == "error" and not isinstance(error, distributed.KilledWorker)
        outcome = (LostError if is_own else SlotLostError)(
            f"its Dask task was lost ({type(error).__name__}: {error})"
        )
    _settle(result, outcome)


def _settle(result: Future[Row], outcome: Row | Exception) -> None:
    """The first outcome counts: a task may be given up and still finish, or be run twice."""
    with contextlib.suppress(InvalidStateError):
        if isinstance(outcome, Exception):
            result.set_exception(outcome)
        else:
            result.set_result(outcome)
