"""AC3 (acs paper, Algorithm 2, ACS-3): it remembers nothing, and seeks every support from scratch."""

from typing import Any

from cython.cimports.acsolve.solver.filtering.arcs import ArcRef, seek_support
from cython.cimports.acsolve.solver.state.bits import lowest, words
from cython.cimports.acsolve.solver.state.domains import remove_value

from acsolve.solver.assembly import assemble
from acsolve.solver.filtering.arcs import Arcs
from acsolve.solver.filtering.reviser import Reviser
from acsolve.solver.filtering.tuple_reviser import TupleReviser


class Ac3(Reviser):
    def revise(self, arc: ArcRef, values: words) -> None:
        for i in range(arc.x_words):
            rest = values[i]
            while rest:
                a = i * 64 + lowest(rest)
                rest &= rest - 1
                if seek_support(arc, a, 0, self.meter) < 0:
                    remove_value(self.domains, arc.x, a)


def build(problem: Any, settings: dict) -> Any:
    arcs = Arcs(problem)
    return assemble(Ac3(arcs), TupleReviser(arcs), settings)
