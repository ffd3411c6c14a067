"""allDifferent on items such as x + 3. It removes what the pairs would, and needs no variable for an item."""

import cython
from cython.cimports.acsolve.solver.propagators.base import Cost
from cython.cimports.acsolve.solver.propagators.terms import discard, is_fixed, least
from cython.cimports.acsolve.solver.state.bits import i64
from cython.cimports.acsolve.solver.state.meter import must_stop
from cython.cimports.acsolve.solver.state.trail import set_int

from acsolve.solver.model.constraints import Term
from acsolve.solver.propagators.base import Propagator
from acsolve.solver.propagators.terms import Terms


class Shifted(Propagator):
    def __init__(self, terms: Terms, index: int, items: list[tuple[Term, int]]) -> None:
        super().__init__(terms.problem, index)
        self.terms, self.free = terms.many([term for term, _ in items]), len(items)
        self.offsets = self.problem.arena.longs_of([offset for _, offset in items])
        self.is_idempotent = True
        self.queue_entry.cost, self.queue_entry.awaits_fixing = Cost.CHEAP, True

    def propagate(self) -> bool:
        terms, offsets = self.terms, self.offsets
        free: cython.int = self.free
        k: cython.int = 0
        self.meter.other_work += free
        while k < free:
            if not is_fixed(terms[k]):
                k += 1
                continue
            value: i64 = least(terms[k]) + offsets[k]
            free -= 1
            terms[k], terms[free] = terms[free], terms[k]
            offsets[k], offsets[free] = offsets[free], offsets[k]
            for j in range(free):
                if not discard(terms[j], value - offsets[j]):
                    return False
            self.meter.other_work += 2 * free
            if must_stop(self.meter):
                return False
            k = 0
        if free < self.free:
            set_int(self.trail, cython.address(self.free), free)
        return free > 1 or self.retire()
