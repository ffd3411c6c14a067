"""noOverlap, pair by pair: two boxes that can be apart in only one dimension must be apart there."""

import cython
from cython.cimports.acsolve.solver.propagators.terms import (
    at_most,
    greatest,
    least,
    present_index,
    rank,
    remove_indexes,
)
from cython.cimports.acsolve.solver.state.bits import i64
from cython.cimports.acsolve.solver.state.meter import must_stop
from cython.cimports.acsolve.solver.state.trail import set_long

from acsolve.solver.model.global_constraints import NoOverlap

from . import edge_finding
from .base import Propagator
from .terms import Terms


class NoOverlapPropagator(Propagator):
    def __init__(self, terms: Terms, index: int, constraint: NoOverlap) -> None:
        super().__init__(terms.problem, index)
        self.origins = terms.many([term for box in constraint.origins for term in box])
        self.lengths = terms.many([term for box in constraint.lengths for term in box])
        self.count, self.dimensions = len(constraint.origins), len(constraint.origins[0])
        self.ignores_zero = constraint.ignores_zero
        self.seen_sizes = self.problem.arena.new_longs(self.count, 0)

    def propagate(self) -> bool:
        self.meter.other_work += self.count
        for box in range(self.count):
            sizes: i64 = 0
            for k in range(box * self.dimensions, (box + 1) * self.dimensions):
                sizes += self.origins[k].size[0] + self.lengths[k].size[0]
            if sizes != self.seen_sizes[box] and not self.is_exempt(box):
                set_long(self.trail, self.seen_sizes + box, sizes)
                self.meter.other_work += 4 * self.count
                for other in range(self.count):
                    if other != box and not self.is_exempt(other) and not self.separate(box, other):
                        return False
                if must_stop(self.meter):
                    return False
        return True

    def is_exempt(self, box: cython.int) -> bool:
        """For as long as it may be."""
        for k in range(box * self.dimensions, (box + self.ignores_zero) * self.dimensions):
            if present_index(self.lengths[k], 0) >= 0:
                return True
        return False

    def separate(self, box: cython.int, other: cython.int) -> bool:
        first, second = box * self.dimensions, other * self.dimensions
        only: cython.int = -1
        for d in range(self.dimensions):
            if self.can_precede(first + d, second + d) or self.can_precede(second + d, first + d):
                if only >= 0:
                    return True
                only = d
        return (
            only >= 0
            and self.keep_clear(first + only, second + only)
            and self.keep_clear(second + only, first + only)
        )

    def can_precede(self, j: cython.int, k: cython.int) -> bool:
        return least(self.origins[j]) + least(self.lengths[j]) <= greatest(self.origins[k])

    def keep_clear(self, j: cython.int, k: cython.int) -> bool:
        """Span j begins early enough to end before k, or after k can have ended."""
        origin, length = self.origins[j], self.lengths[j]
        latest: i64 = greatest(self.origins[k])
        first, end = latest - least(length) + 1, least(self.origins[k]) + least(self.lengths[k])
        if first < end and not remove_indexes(origin, rank(origin, first), rank(origin, end)):
            return False
        return self.can_precede(k, j) or at_most(length, latest - least(origin))


def build(terms: Terms, index: int, constraint: NoOverlap) -> list[Propagator]:
    pairwise: list[Propagator] = [NoOverlapPropagator(terms, index, constraint)]
    if len(constraint.origins[0]) > 1:
        return pairwise
    origins, lengths = ([box[0] for box in boxes] for boxes in (constraint.origins, constraint.lengths))
    return [*pairwise, *edge_finding.build_for(terms, index, origins, lengths)]
