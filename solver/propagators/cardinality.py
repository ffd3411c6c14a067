"""cardinality, one value at a time: its count lies between the terms that must take it and those that can."""

import cython
from cython.cimports.acsolve.solver.propagators.terms import (
    TermRef,
    at_most,
    discard,
    greatest,
    is_fixed,
    keep_between,
    least,
    present_index,
)
from cython.cimports.acsolve.solver.state.bits import i64
from cython.cimports.acsolve.solver.state.meter import must_stop

from acsolve.solver.model.global_constraints import Cardinality

from .base import Propagator
from .terms import Terms


class CardinalityPropagator(Propagator):
    def __init__(self, terms: Terms, index: int, constraint: Cardinality) -> None:
        super().__init__(terms.problem, index)
        self.terms, self.term_count = terms.many(constraint.terms), len(constraint.terms)
        self.counts, self.counted_count = terms.many(constraint.counts), len(constraint.counts)
        self.counted = self.problem.arena.longs_of(constraint.counted)
        first = {value: k for k, value in reversed(list(enumerate(constraint.counted)))}
        self.is_first = self.problem.arena.new_ints(self.counted_count, False)
        for k in first.values():
            self.is_first[k] = True

    def propagate(self) -> bool:
        spare: i64 = self.term_count
        for k in range(self.counted_count):
            self.meter.other_work += self.term_count
            if not self.count_value(self.counted[k], self.counts[k]) or must_stop(self.meter):
                return False
            spare -= least(self.counts[k]) * self.is_first[k]
        for k in range(self.counted_count):
            if self.is_first[k] and not at_most(self.counts[k], least(self.counts[k]) + spare):
                return False
        return True

    def count_value(self, value: i64, count: TermRef) -> bool:
        must: cython.int = 0
        can: cython.int = 0
        for k in range(self.term_count):
            if present_index(self.terms[k], value) >= 0:
                must += is_fixed(self.terms[k])
                can += 1
        if not keep_between(count, must, can):
            return False
        is_full: cython.bint = greatest(count) == must
        if must < can and (is_full or least(count) == can):
            for k in range(self.term_count):
                term = self.terms[k]
                if not is_fixed(term) and present_index(term, value) >= 0:
                    if is_full:
                        discard(term, value)
                    else:
                        keep_between(term, value, value)
        return True


def build(terms: Terms, index: int, constraint: Cardinality) -> list[Propagator]:
    return [CardinalityPropagator(terms, index, constraint)]
