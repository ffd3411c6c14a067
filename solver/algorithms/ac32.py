"""AC3.2 (outlined in the residues paper): AC2001 with multi-directional residues.

Invariant: as for AC2001. So a valid tuple that comes before the `last` of any of its values is
forbidden, and is passed over without a check.
"""

import cython
from cython.cimports.acsolve.solver.algorithms.ac32 import seek_unrefuted
from cython.cimports.acsolve.solver.filtering.allowed_tuples import is_listed
from cython.cimports.acsolve.solver.filtering.arcs import ArcRef, next_unsupported, unsupported_values
from cython.cimports.acsolve.solver.filtering.reviser import stored
from cython.cimports.acsolve.solver.filtering.tuple_reviser import (
    allows_tuple,
    copy_tuple,
    is_valid,
    record_tuple,
    sibling,
    stored_tuple,
)
from cython.cimports.acsolve.solver.state.bits import has, words
from cython.cimports.acsolve.solver.state.domains import remove_value
from cython.cimports.acsolve.solver.state.trail import set_int

from acsolve.solver.filtering.arcs import Arcs
from acsolve.solver.filtering.problem import Problem
from acsolve.solver.filtering.reviser import Reviser
from acsolve.solver.filtering.tuple_reviser import TupleReviser

from . import Revisers


class Ac32(Reviser):
    def __init__(self, arcs: Arcs) -> None:
        super().__init__(arcs)
        self.last = self.problem.arena.new_ints(arcs.binary_slots, -1)
        self.residues = self.problem.arena.new_ints(arcs.binary_slots, -1)

    def revise(self, arc: ArcRef, values: words) -> None:
        lost = unsupported_values(arc, values, self.residues)
        last, residue = self.last + arc.slot, lost.stored
        while next_unsupported(cython.address(lost)):
            a = lost.walk.member
            if last[a] >= 0:
                lost.vcks += 1
                if has(lost.y_bits, last[a]):
                    continue
            self.meter.support_searches += 1
            b = seek_unrefuted(arc, a, last[a] + 1, self.last + arc.reverse.slot, self.meter)
            if b < 0:
                remove_value(self.domains, arc.x, a)
                continue
            set_int(self.trail, last + a, b)
            residue[a] = b
            self.residues[arc.reverse.slot + b] = a
        self.meter.vcks += lost.vcks

    def stored_supports(self, arc: ArcRef, a: cython.int) -> list | None:  # type: ignore[type-arg]
        residue = stored("residue", arc, self.residues + arc.slot + a)
        return residue + stored("last support", arc, self.last + arc.slot + a)


class Gac32(TupleReviser):
    def __init__(self, arcs: Arcs) -> None:
        super().__init__(arcs)
        self.resumes = True
        self.last = self.problem.arena.new_ints(arcs.wide_cells, -1)
        self.residues = self.problem.arena.new_ints(arcs.wide_cells, -1)

    def has_support(self, arc: ArcRef, a: cython.int) -> bool:
        last = stored_tuple(self.last, arc, a)
        if is_valid(arc, stored_tuple(self.residues, arc, a), self.meter) or is_valid(arc, last, self.meter):
            return True
        if is_listed(self.allowed, arc):
            found = self.allowed.resume(arc, a, self.current)
        else:
            found = self.valid_after(arc, a, last)
            while found and (self.was_passed_over(arc) or not allows_tuple(arc, self.current, self.meter)):
                found = self.next_valid(arc, arc.arity - 1)
        if found:
            record_tuple(self.trail, last, self.current, arc.arity)
            for position in range(arc.arity):
                residue = stored_tuple(self.residues, sibling(arc, position), self.current[position])
                copy_tuple(residue, self.current, arc.arity)
        return found

    def was_passed_over(self, arc: ArcRef) -> bool:
        self.meter.other_work += arc.arity
        for position in range(arc.arity):
            last = stored_tuple(self.last, sibling(arc, position), self.current[position])
            place = 0
            while place < arc.arity and last[place] == self.current[place]:
                place += 1
            if place < arc.arity and last[place] > self.current[place]:
                return True
        return False

    def stored_supports(self, arc: ArcRef, a: cython.int) -> list | None:  # type: ignore[type-arg]
        residue = stored("residue", arc, stored_tuple(self.residues, arc, a))
        return residue + stored("last support", arc, stored_tuple(self.last, arc, a))


def build(problem: Problem) -> Revisers:
    arcs = Arcs(problem)
    return Revisers(Ac32(arcs), Gac32(arcs))
