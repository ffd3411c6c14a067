"""count: every number between the terms that must be counted and those that can be is within reach."""

import cython
from cython.cimports.acsolve.solver.propagators.base import Cost
from cython.cimports.acsolve.solver.propagators.target import is_met_throughout, narrow, new_targets
from cython.cimports.acsolve.solver.propagators.terms import count_among, discard_all, keep_among
from cython.cimports.acsolve.solver.propagators.touched import previous_touched
from cython.cimports.acsolve.solver.state.meter import must_stop
from cython.cimports.acsolve.solver.state.trail import set_int

from acsolve.solver.model.global_constraints import Count

from .base import Propagator
from .terms import Terms
from .touched import Touched


class CountPropagator(Propagator):
    def __init__(self, terms: Terms, index: int, count: Count) -> None:
        super().__init__(terms.problem, index)
        self.terms, self.free, self.certain = terms.many(count.terms), len(count.terms), 0
        self.counted = self.problem.arena.longs_of(sorted(count.counted))
        self.counted_count = len(count.counted)
        self.target = new_targets(terms, [count.condition])
        self.touched = Touched(terms, count.terms)
        self.queue_entry.cost = Cost.CHEAP

    def propagate(self) -> bool:
        terms, target = self.terms, self.target
        free: cython.int = self.free
        certain: cython.int = self.certain
        self.touched.update(free)
        k: cython.int = previous_touched(self.touched, free - 1)
        while k >= 0:
            self.meter.other_work += 3 * self.counted_count
            if must_stop(self.meter):
                return False
            inside = count_among(terms[k], self.counted, self.counted_count)
            if inside == 0 or inside == terms[k].size[0]:
                certain += inside > 0
                free -= 1
                terms[k], terms[free] = terms[free], terms[k]
                self.touched.swap(k, free)
            k = previous_touched(self.touched, k - 1)
        if free < self.free:
            set_int(self.trail, cython.address(self.free), free)
            set_int(self.trail, cython.address(self.certain), certain)
        if not narrow(target, certain, certain + free):
            return False
        if is_met_throughout(target, certain, certain + free):
            return self.retire()
        for k in range(free if target.high == certain else 0):
            if not discard_all(terms[k], self.counted, self.counted_count):
                return False
        for k in range(free if target.low == certain + free else 0):
            if not keep_among(terms[k], self.counted, self.counted_count):
                return False
        return True


def build(terms: Terms, index: int, count: Count) -> list[Propagator]:
    return [CountPropagator(terms, index, count)]
