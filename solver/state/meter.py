"""The counters of a run, and the watch that ends it at a limit or on Ctrl-C."""

import time
from contextlib import AbstractContextManager
from typing import Self

import cython
from cython.cimports.acsolve.solver.state.bits import i64
from cython.cimports.acsolve.solver.state.meter import lacks_popcnt, must_stop, work_done
from cython.cimports.cpython.exc import PyErr_CheckSignals

from acsolve.solver.common.errors import LimitReachedError, UnsupportedError

from .alarm import checking
from .memory import physical_memory, resident_memory

WORK_BETWEEN_POLLS = 2**18


class Watch:
    def __init__(self, time_limit: float | None, memory_limit: int | None, check_cost: int = 0) -> None:
        if lacks_popcnt():
            raise UnsupportedError("acsolve needs the instruction POPCNT, which this processor lacks")
        self.meter = cython.address(self.counters)  # type: ignore[attr-defined]
        self.meter.check_cost = check_cost
        self.meter.watch = cython.cast(cython.p_void, self)
        self.allow(time_limit)
        self.memory_limit = None if memory_limit is None else memory_limit * 2**20
        self.error: BaseException | None = None

    def allow(self, seconds: float | None) -> None:
        """From now on."""
        self.deadline = None if seconds is None else time.process_time() + seconds

    def sibling(self, memory_share: float) -> Self:
        """With the same deadline, for work that is counted and stopped apart."""
        watch: Watch = Watch(None, None)
        watch.deadline = self.deadline
        watch.memory_limit = self.memory_limit and int(self.memory_limit * memory_share)
        return watch  # type: ignore[return-value]

    def check(self, extra_bytes: int = 0) -> None:
        """Raise if a limit is reached, or would be by allocating this much."""
        if self.deadline is not None and time.process_time() >= self.deadline:
            raise LimitReachedError("time")
        if self.memory_limit is not None and resident_memory() + extra_bytes > self.memory_limit:
            raise LimitReachedError("memory")
        if extra_bytes > physical_memory():
            raise LimitReachedError("memory")

    def enforced(self) -> AbstractContextManager[None]:
        """For Python code that does not `check` by itself."""
        return checking(None if self.deadline is None and self.memory_limit is None else self.check)

    def poll(self) -> bool:
        if not self.meter.stopped:
            self.meter.next_poll = work_done(self.meter) + WORK_BETWEEN_POLLS
            with cython.nogil:
                pass  # lets the caller's other threads run
            try:
                PyErr_CheckSignals()
                self.check()
            except BaseException as cause:
                self.halt(cause)
        return self.meter.stopped

    def pay_for(self, checks: i64) -> None:
        """The work of `check_cost`. Each unit needs the last one's result, so none can be skipped."""
        meter = self.meter
        product = meter.product
        while checks and not must_stop(meter):
            for _ in range(meter.check_cost):
                product = product * product + 1
            meter.other_work += meter.check_cost
            checks -= 1
        meter.product = product

    def halt(self, cause: BaseException) -> None:
        """Inner loops cannot raise, so they leave the exception here and unwind as on a wipe-out."""
        if not self.meter.stopped:
            self.error = cause
            self.meter.stopped = True
            self.meter.next_poll = 0

    def raise_if_stopped(self) -> None:
        if self.error is not None:
            raise self.error

    def steps(self) -> int:
        """All the work so far, counted or not, in the units that polling goes by."""
        return work_done(self.meter)

    def counts(self) -> dict[str, int]:
        meter = self.meter
        return {
            "ccks": meter.ccks,
            "vcks": meter.vcks,
            "word_ops": meter.word_ops,
            "revisions": meter.revisions,
            "support_searches": meter.support_searches,
        }
