"""cumulative by time-tabling (Le Pape, 1994; compulsory parts are from Lahrichi, 1982).

A task surely runs from its latest start to its earliest end, which is its compulsory part. The profile adds
up the least heights of those parts over time.
Rule: the capacity is at least the profile's peak. A task cannot overlap a step of the profile on top of which
it does not fit, and within its own compulsory part it is no higher than the room that the others leave.
Invariant: `order` is a permutation of the events. The profile is made anew in each call, so nothing is
trailed. A task that has not changed is held only against the steps that have.
"""

import cython
from cython.cimports.acsolve.solver.propagators.base import Cost
from cython.cimports.acsolve.solver.propagators.cumulative import Fitted, FittedRef, Task, TaskRef
from cython.cimports.acsolve.solver.propagators.terms import (
    at_least,
    at_most,
    greatest,
    least,
    rank,
    remove_indexes,
)
from cython.cimports.acsolve.solver.state.bits import i64
from cython.cimports.acsolve.solver.state.meter import must_stop

from acsolve.solver.model.global_constraints import Cumulative

from .base import Propagator
from .terms import Terms
from .touched import Touched

HORIZON = cython.declare(i64, 1 << 62)  # no task starts this late, so later loads only fall


class CumulativePropagator(Propagator):
    def __init__(self, terms: Terms, index: int, constraint: Cumulative) -> None:
        super().__init__(terms.problem, index)
        arena = self.problem.arena
        self.count, self.capacity = len(constraint.origins), terms.one(constraint.limit)
        self.tasks = cython.cast(TaskRef, arena.zeroed(self.count, cython.sizeof(Task)))
        for k in range(self.count):
            task = self.tasks + k
            task.origin, task.duration = terms.one(constraint.origins[k]), terms.one(constraint.durations[k])
            task.height = terms.one(constraint.heights[k])
        self.times, self.order = arena.new_longs(2 * self.count, 0), arena.ints_of(range(2 * self.count))
        self.steps, self.levels = arena.new_longs(2 * self.count, 0), arena.new_longs(2 * self.count, 0)
        self.touched, self.limit = Touched(terms, constraint.origins), 0
        self.fitted = cython.cast(FittedRef, self.problem.common.zeroed(self.count, cython.sizeof(Fitted)))
        self.queue_entry.cost = Cost.COSTLY

    def propagate(self) -> bool:
        self.touched.update(0)
        is_new: cython.bint = self.touched.has_gone_back or self.limit != greatest(self.capacity)
        self.changed_from, self.changed_until = (
            -HORIZON if is_new else HORIZON,
            HORIZON if is_new else -HORIZON,
        )
        self.limit = greatest(self.capacity)
        for k in range(self.count):
            task = self.tasks + k
            start, end = greatest(task.origin), min(least(task.origin) + least(task.duration), HORIZON)
            load = least(task.height) if start < end else 0
            if start < end and (
                start != self.times[2 * k] or end != self.times[2 * k + 1] or load != task.load
            ):
                self.changed_from, self.changed_until = (
                    min(self.changed_from, start),
                    max(self.changed_until, end),
                )
            self.times[2 * k], self.times[2 * k + 1], task.load = start, end, load
        if not (self.sort_events() and self.build_profile()):
            return False
        for k in range(self.count):
            self.meter.other_work += 8
            if not self.fit(k) or must_stop(self.meter):
                return False
        return True

    def sort_events(self) -> bool:
        times, order = self.times, self.order
        for k in range(2 * self.count):
            event = order[k]
            place: cython.int = k
            while place and times[order[place - 1]] > times[event]:
                order[place] = order[place - 1]
                place -= 1
            order[place] = event
            self.meter.other_work += k - place + 1
            if must_stop(self.meter):
                return False
        return True

    def build_profile(self) -> bool:
        level: i64 = 0
        count: cython.int = 0
        for k in range(2 * self.count):
            event = self.order[k]
            load = self.tasks[event >> 1].load
            if load:
                level += -load if event & 1 else load
                count += not count or self.steps[count - 1] != self.times[event]
                self.steps[count - 1], self.levels[count - 1] = self.times[event], level
        self.step_count = count
        peak: i64 = 0
        for j in range(count):
            peak = max(peak, self.levels[j])
        return at_least(self.capacity, peak)

    def fit(self, k: cython.int) -> bool:
        task = self.tasks + k
        duration, height = least(task.duration), least(task.height)
        if height > self.limit:
            return at_most(task.duration, 0)
        if duration and not (at_most(task.height, self.limit) and at_least(self.capacity, height)):
            return False
        own, earliest, latest = self.fitted + k, least(task.origin), greatest(task.origin)
        since, until = earliest, latest + greatest(task.duration)
        if (
            own.earliest == earliest
            and own.latest == latest
            and own.duration == duration
            and own.height == height
        ):
            since, until = max(since, self.changed_from), min(until, self.changed_until)
        own[0] = Fitted(earliest, latest, duration, height)
        for j in range(self.step_at(since) if since < until else self.step_count, self.step_count - 1):
            start, end = self.steps[j], self.steps[j + 1]
            if start >= until:
                break
            self.meter.other_work += 1
            if start < self.times[2 * k + 1] and self.times[2 * k] < min(end, self.times[2 * k + 1]):
                if not at_most(task.height, self.limit - self.levels[j] + task.load):
                    return False
            elif self.levels[j] > self.limit - height:
                origin = task.origin
                first = rank(origin, start - duration + 1)
                if duration and not remove_indexes(origin, first, rank(origin, end)):
                    return False
                if greatest(origin) < end and not at_most(task.duration, max(start - least(origin), 0)):
                    return False
        return True

    def step_at(self, time: i64) -> int:
        """The first that ends after it."""
        low: cython.int = 0
        high: cython.int = self.step_count - 1
        while low < high:
            middle: cython.int = (low + high) >> 1
            if self.steps[middle + 1] <= time:
                low = middle + 1
            else:
                high = middle
        return low


def build(terms: Terms, index: int, constraint: Cumulative) -> list[Propagator]:
    return [CumulativePropagator(terms, index, constraint)]
