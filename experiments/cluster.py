"""A Dask cluster as a pool. Each thread of a Dask worker is a slot that supervises a process of its own.

So the solver never holds the GIL of a Dask worker, and limits and crashes are handled as on one machine.
"""

import contextlib
import pickle
import time
import uuid
from collections.abc import Callable
from concurrent.futures import Future, InvalidStateError
from typing import Any

import distributed

from ..solver.errors import InputError
from . import remote
from .config import CLUSTER_KINDS, Cluster
from .job import Job, LostError, Row, SweepError

Slot = tuple[str, int]
"""A Dask worker's address, and which of its threads."""

_REFRESH_SECONDS = 0.5
_CONNECT_SECONDS = 10


class DaskPool:
    def __init__(self, where: str | Cluster, most: int | None, notify: Callable[[str], None]) -> None:
        self._name = uuid.uuid4().hex
        self._most = most
        self._notify = notify
        self._slots: list[Slot] | None = None
        self._refreshed = -_REFRESH_SECONDS
        self._running: dict[Slot, tuple[distributed.Future, Future[Row]]] = {}
        self._cluster = None if isinstance(where, str) else _start(where)
        try:
            self._client = distributed.Client(
                self._cluster or where, timeout=_CONNECT_SECONDS, set_as_default=False
            )
        except (OSError, ValueError) as error:
            raise InputError(f"cannot reach the Dask scheduler at {where}: {error}") from None

    def slots(self) -> list[Slot]:
        if time.monotonic() - self._refreshed >= _REFRESH_SECONDS:
            threads = self._ask(self._client.nthreads)
            slots = [(address, index) for address, count in threads.items() for index in range(count)]
            if not slots and self._slots != []:
                self._notify("Waiting for workers to join the cluster.")
            for slot in [slot for slot in self._running if slot[0] not in threads]:
                task, result = self._running.pop(slot)
                _settle(result, LostError("its Dask worker was lost"))
                self._ask(task.cancel)
            self._slots, self._refreshed = slots[: self._most], time.monotonic()
        return self._slots or []

    def submit(self, slot: Slot, job: Job) -> Future[Row]:
        # Dask would merge equal calls, such as repeats, and move a task away from its parsed instance.
        arguments = (f"{self._name} {slot[0]} {slot[1]}.", remote.release(), pickle.dumps(job))
        task = self._ask(lambda: self._client.submit(remote.run, *arguments, pure=False, workers=[slot[0]]))
        result: Future[Row] = Future()
        self._running[slot] = task, result
        task.add_done_callback(lambda _: _deliver(task, result))
        return result

    def close(self) -> None:
        with contextlib.suppress(Exception):
            self._client.run(remote.dismiss, self._name, on_error="ignore")
        self._client.close()
        if self._cluster:
            self._cluster.close()

    def _ask(self, call: Callable[[], Any]) -> Any:
        try:
            return call()
        except Exception as error:
            raise SweepError(f"lost the Dask scheduler ({error}); the same command resumes.") from None


def _deliver(task: distributed.Future, result: Future[Row]) -> None:
    try:
        outcome = task.result(timeout=60)
    except (ImportError, AttributeError) as error:
        outcome = SweepError(f"a Dask worker cannot run acsolve: {error}")
    except Exception as error:
        outcome = LostError(f"its Dask task was lost ({type(error).__name__}: {error})")
    _settle(result, outcome)


def _settle(result: Future[Row], outcome: Row | Exception) -> None:
    """The first outcome counts: a task may be given up and still finish, or be run twice."""
    with contextlib.suppress(InvalidStateError):
        if isinstance(outcome, Exception):
            result.set_exception(outcome)
        else:
            result.set_result(outcome)


def _start(config: Cluster) -> Any:
    import dask_jobqueue

    options = {"processes": 1, **config.options}
    scheduler = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    options["scheduler_options"] = scheduler | (options.get("scheduler_options") or {})
    cluster = None
    try:
        cluster = getattr(dask_jobqueue, CLUSTER_KINDS[config.kind])(**options)
        cluster.sync(_submit, cluster, config.jobs)
        cluster.adapt(minimum_jobs=config.jobs, maximum_jobs=config.jobs)
    except (OSError, RuntimeError, TypeError, ValueError) as error:
        if cluster:
            with contextlib.suppress(AssertionError):  # Dask asserts that all its jobs had started
                cluster.close()
        raise config.place.error(f"cannot start the {config.kind} cluster: {error}") from None
    return cluster


async def _submit(cluster: Any, jobs: int) -> None:
    """`cluster.scale` submits in the background, where a refusal by the queue would only be logged."""
    for _ in range(jobs):
        cluster.worker_spec.update(cluster.new_worker_spec())
    await cluster
