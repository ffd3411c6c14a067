"""ACS-resOpt (acs paper, Algorithm 3): the search runs in a circle from the residue `last` to `stop`.

Invariant: within one try or addInfer, no support lies from `stop` round to `last`. The paper copies
every `last` to `stop` when the call begins; copying each when it is first needed makes the same checks.
"""

import cython
from cython.cimports.acsolve.solver.algorithms.resopt import CircleRef
from cython.cimports.acsolve.solver.filtering.arcs import (
    ArcRef,
    next_unsupported,
    seek_between,
    seek_support,
    unsupported_values,
)
from cython.cimports.acsolve.solver.filtering.reviser import stored
from cython.cimports.acsolve.solver.state.bits import words
from cython.cimports.acsolve.solver.state.domains import remove_value

from acsolve.solver.filtering.arcs import Arcs
from acsolve.solver.filtering.problem import Problem
from acsolve.solver.filtering.reviser import Reviser

from . import Revisers


class ResOpt(Reviser):
    def __init__(self, arcs: Arcs) -> None:
        super().__init__(arcs)
        self.last = self.problem.arena.new_ints(arcs.binary_slots, -1)
        self.circles = cython.cast(CircleRef, self.problem.arena.new_longs(2 * arcs.binary_slots, -1))

    def revise(self, arc: ArcRef, values: words) -> None:
        lost = unsupported_values(arc, values, self.last)
        while next_unsupported(cython.address(lost)):
            a, last = lost.walk.member, lost.stored
            self.meter.support_searches += 1
            b = self.seek_circular(arc, a, last[a])
            if b < 0:
                remove_value(self.domains, arc.x, a)
            else:
                last[a] = b
        self.meter.vcks += lost.vcks

    def seek_circular(self, arc: ArcRef, a: cython.int, last: cython.int) -> int:
        circle = self.circles + arc.slot + a
        stop = circle.stop if circle.epoch == self.trail.epoch else last
        circle.epoch, circle.stop = self.trail.epoch, stop
        if last < stop:  # it has come round already
            return seek_between(arc, a, last + 1, stop, self.meter)
        b = seek_support(arc, a, last + 1, self.meter)
        return b if b >= 0 or stop < 0 else seek_between(arc, a, 0, stop, self.meter)

    def stored_supports(self, arc: ArcRef, a: cython.int) -> list | None:  # type: ignore[type-arg]
        return stored("residue", arc, self.last + arc.slot + a)


def build(problem: Problem) -> Revisers:
    return Revisers(ResOpt(Arcs(problem)))
