"""Which terms of a long list have changed since a propagator last ran, so that it need not read the others.

After a backtrack all count as changed. So nothing is trailed, and what an owner keeps is a mere cache: it
removes the same values in the same order without, and `structure_bytes` leaves it out.
"""

from collections.abc import Sequence

import cython
import numpy as np
from cython.cimports.acsolve.solver.propagators.touched import touch
from cython.cimports.acsolve.solver.state.bits import i64

from acsolve.solver.model.constraints import Term, Variable

from .terms import Terms

SHORTEST = 64
"""A shorter list is quicker to read whole."""


class Touched:
    def __init__(self, terms: Terms, listed: Sequence[Term]) -> None:
        self.domains, self.trail, self.count = terms.problem.domains, terms.problem.trail, len(listed)
        self.is_long, self.is_all, self.has_gone_back = len(listed) >= SHORTEST, True, True
        self.seen, self.drift, self.first, self.last = 0, -1, self.count >> 6, -1
        if self.is_long:
            arena = terms.problem.common
            numbers = np.array([term.index if isinstance(term, Variable) else -1 for term in listed], np.intc)
            order = np.argsort(numbers, kind="stable")
            self.variables, self.places = arena.ints_of(numbers[order]), arena.ints_of(order)
            self.entries, self.marks = arena.ints_of(np.argsort(order)), arena.new_words(self.first + 1)

    def update(self, effort: i64) -> None:
        if not self.is_long:
            return
        for i in range(self.first, self.last + 1):
            self.marks[i] = 0
        self.first, self.last = self.count >> 6, -1
        since, self.seen = self.seen, self.domains.top
        self.has_gone_back = self.drift != self.trail.epoch - self.trail.level
        self.drift = self.trail.epoch - self.trail.level
        self.is_all = self.has_gone_back or self.seen - since > 2 + effort // 16
        x: cython.int = -1
        for k in range(since, 0 if self.is_all else self.seen):
            if self.domains.changes[k].variable != x:
                x = self.domains.changes[k].variable
                self.mark_variable(x)

    def mark_variable(self, x: cython.int) -> None:
        low: cython.int = 0
        high: cython.int = self.count
        while low < high:
            middle: cython.int = (low + high) >> 1
            if self.variables[middle] < x:
                low = middle + 1
            else:
                high = middle
        while low < self.count and self.variables[low] == x:
            touch(self, self.places[low])
            low += 1

    def swap(self, one: cython.int, other: cython.int) -> None:
        if self.is_long:
            self.entries[one], self.entries[other] = self.entries[other], self.entries[one]
            self.places[self.entries[one]], self.places[self.entries[other]] = one, other
