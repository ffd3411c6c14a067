"""AC2001/3.1 (acs paper, Algorithm 2, ACS-3.1record).

Invariant: `last` is an allowed tuple, and no support comes before it. Backtracking restores it.
"""

import cython
from cython.cimports.acsolve.solver.filtering.allowed_tuples import is_listed
from cython.cimports.acsolve.solver.filtering.arcs import (
    ArcRef,
    next_unsupported,
    seek_support,
    unsupported_values,
)
from cython.cimports.acsolve.solver.filtering.reviser import stored
from cython.cimports.acsolve.solver.filtering.tuple_reviser import (
    allows_tuple,
    is_valid,
    record_tuple,
    stored_tuple,
)
from cython.cimports.acsolve.solver.state.bits import words
from cython.cimports.acsolve.solver.state.domains import remove_value
from cython.cimports.acsolve.solver.state.trail import set_int

from acsolve.solver.filtering.arcs import Arcs
from acsolve.solver.filtering.problem import Problem
from acsolve.solver.filtering.reviser import Reviser
from acsolve.solver.filtering.tuple_reviser import TupleReviser

from . import Revisers


class Ac2001(Reviser):
    def __init__(self, arcs: Arcs) -> None:
        super().__init__(arcs)
        self.last = self.problem.arena.new_ints(arcs.binary_slots, -1)

    def revise(self, arc: ArcRef, values: words) -> None:
        lost = unsupported_values(arc, values, self.last)
        while next_unsupported(cython.address(lost)):
            a, last = lost.walk.member, lost.stored
            self.meter.support_searches += 1
            b = seek_support(arc, a, last[a] + 1, self.meter)
            if b < 0:
                remove_value(self.domains, arc.x, a)
            else:
                set_int(self.trail, last + a, b)
        self.meter.vcks += lost.vcks

    def stored_supports(self, arc: ArcRef, a: cython.int) -> list | None:  # type: ignore[type-arg]
        return stored("last support", arc, self.last + arc.slot + a)


class Gac2001(TupleReviser):
    def __init__(self, arcs: Arcs) -> None:
        super().__init__(arcs)
        self.resumes = True
        self.last = self.problem.arena.new_ints(arcs.wide_cells, -1)

    def has_support(self, arc: ArcRef, a: cython.int) -> bool:
        last = stored_tuple(self.last, arc, a)
        if is_valid(arc, last, self.meter):
            return True
        if is_listed(self.allowed, arc):
            found = self.allowed.resume(arc, a, self.current)
        else:
            found = self.valid_after(arc, a, last)
            while found and not allows_tuple(arc, self.current, self.meter):
                found = self.next_valid(arc, arc.arity - 1)
        if found:
            record_tuple(self.trail, last, self.current, arc.arity)
        return found

    def stored_supports(self, arc: ArcRef, a: cython.int) -> list | None:  # type: ignore[type-arg]
        return stored("last support", arc, stored_tuple(self.last, arc, a))


def build(problem: Problem) -> Revisers:
    arcs = Arcs(problem)
    return Revisers(Ac2001(arcs), Gac2001(arcs))
