"""ACS-resOpt (acs paper, Algorithm 3): the search runs in a circle from the residue `last` to `stop`.

Invariant: within one try or addInfer, no support lies from `stop` round to `last`. The paper copies
every `last` to `stop` when the call begins; copying each when it is first needed makes the same checks.
"""

from typing import Any

import cython
from cython.cimports.acsolve.solver.arcs import ArcRef, allows
from cython.cimports.acsolve.solver.bits import has, lowest, next_member, words
from cython.cimports.acsolve.solver.domains import remove_value
from cython.cimports.acsolve.solver.meter import must_stop

from ..arcs import Arcs
from ..reviser import Reviser
from .assembly import assemble, gac3rm_beside


class ResOpt(Reviser):
    def __init__(self, arcs: Arcs) -> None:
        super().__init__(arcs)
        self.last = self.problem.arena.new_ints(arcs.binary_slots, -1)
        self.stop = self.problem.arena.new_ints(arcs.binary_slots, -1)
        self.epoch = self.problem.arena.new_longs(arcs.binary_slots, 0)

    def revise(self, arc: ArcRef, values: words) -> None:
        last, y_bits, vcks = self.last + arc.slot, arc.y_bits, 0
        for i in range(arc.x_words):
            rest = values[i]
            while rest:
                a = i * 64 + lowest(rest)
                rest &= rest - 1
                if last[a] >= 0:
                    vcks += 1
                    if has(y_bits, last[a]):
                        continue
                b = self.seek_circular(arc, a)
                if b < 0:
                    remove_value(self.domains, arc.x, a)
                else:
                    last[a] = b
        self.meter.vcks += vcks

    def seek_circular(self, arc: ArcRef, a: cython.int) -> int:
        slot = arc.slot + a
        if self.epoch[slot] != self.trail.epoch:
            self.epoch[slot], self.stop[slot] = self.trail.epoch, self.last[slot]
        b, stop = self.last[slot], self.stop[slot]
        has_wrapped: cython.bint = b < stop
        while arc.rows or not must_stop(self.meter):
            b = next_member(arc.y_bits, arc.y_words, b + 1)
            if has_wrapped and not 0 <= b < stop:
                break
            if b < 0:
                has_wrapped = True
            elif allows(arc, a, b, self.meter):
                return b
        return -1


def build(problem: Any, settings: dict) -> Any:
    arcs = Arcs(problem)
    return assemble(ResOpt(arcs), gac3rm_beside("resopt", arcs), settings)
