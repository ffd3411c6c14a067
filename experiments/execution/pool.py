"""Places to run jobs, one job in a place at a time: the interface, and this machine's workers."""

import os
import threading
from collections.abc import Collection
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Protocol

from acsolve.experiments.results.row import Row

from .job import Job
from .supervisor import Supervisor

Slot = tuple[str, int]
"""The address of a Dask worker and which of its threads; on this machine, no address."""


class Pool(Protocol):
    def slots(self) -> Collection[Slot]:
        """The places that exist now. The job of one that has gone fails with SlotLostError."""

    def submit(self, slot: Slot, job: Job) -> Future[Row]: ...

    def close(self) -> None:
        """End the jobs that are still running, and every process that was started for them."""


class LocalPool:
    def __init__(self, size: int) -> None:
        self._closing = threading.Event()
        self._supervisors = {("", index): Supervisor(self._closing.is_set) for index in range(size)}
        self._threads = ThreadPoolExecutor(size)

    def slots(self) -> list[Slot]:
        return list(self._supervisors)

    def submit(self, slot: Slot, job: Job) -> Future[Row]:
        return self._threads.submit(self._supervisors[slot].run, job)

    def close(self) -> None:
        self._closing.set()
        self._threads.shutdown()
        for supervisor in self._supervisors.values():
            supervisor.close()


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
