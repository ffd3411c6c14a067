"""Constraints that filter by their own reasoning, outside the arcs, and the queue that runs them."""

import cython
from cython.cimports.acsolve.solver.meter import must_stop

from .problem import Problem


class Propagator:
    def __init__(self, problem: Problem, constraint: int) -> None:
        self.problem = problem
        self.domains = problem.domains
        self.trail = problem.trail
        self.meter = problem.meter
        self.constraint = constraint
        self.is_idempotent = False

    def propagate(self) -> bool:
        return True


class Schedule:
    def __init__(self, problem: Problem, propagators: list) -> None:
        self.propagators = propagators
        self.degrees = problem.degrees
        self.domains = problem.domains
        self.meter = problem.meter
        self.size = len(propagators)
        self.head = self.count = 0
        self.ring = problem.arena.new_ints(self.size, 0)
        self.queued = problem.arena.new_ints(self.size, False)
        watchers: list = [[] for _ in range(self.domains.count)]
        for k in range(self.size):
            for variable in problem.scopes[cython.cast(Propagator, propagators[k]).constraint]:
                watchers[variable].append(k)
        self.watchers = problem.arena.ints_of([watcher for group in watchers for watcher in group])
        self.watcher_start = problem.arena.new_ints(self.domains.count + 1, 0)
        for x in range(self.domains.count):
            self.watcher_start[x + 1] = self.watcher_start[x] + len(watchers[x])

    def wake(self, k: cython.int) -> None:
        if not self.queued[k]:
            place = self.head + self.count
            self.ring[place - self.size if place >= self.size else place] = k
            self.queued[k] = True
            self.count += 1

    def wake_all(self) -> None:
        for k in range(self.size):
            self.wake(k)

    def wake_since(self, since: cython.int) -> None:
        previous = -1
        for change in range(since, self.domains.top if self.size else 0):
            x = self.domains.changes[change].variable
            if x != previous:
                previous = x
                for k in range(self.watcher_start[x], self.watcher_start[x + 1]):
                    self.wake(self.watchers[k])

    def run_until_change(self) -> bool:
        """Stops at the first removal, so that the cheaper arcs get their turn."""
        mark = self.domains.top
        while self.count and self.domains.top == mark:
            k = self.ring[self.head]
            self.head = self.head + 1 if self.head + 1 < self.size else 0
            self.count -= 1
            propagator = cython.cast(Propagator, self.propagators[k])
            self.meter.other_work += 64
            self.queued[k] = False
            if not propagator.propagate() or must_stop(self.meter):
                self.degrees.blame(propagator.constraint)
                return False
            self.queued[k] = propagator.is_idempotent
            self.wake_since(mark)
            self.queued[k] &= not propagator.is_idempotent
        return True

    def clear(self) -> None:
        while self.count:
            self.queued[self.ring[self.head]] = False
            self.head = self.head + 1 if self.head + 1 < self.size else 0
            self.count -= 1
