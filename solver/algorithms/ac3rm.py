"""AC3r and AC3rm with one residue (residues paper, Algorithm 2; ACS-residue in the acs paper).

Invariant: a residue is an allowed tuple. It need not be valid, so backtracking leaves it alone.
"""

from typing import Any

import cython
from cython.cimports.acsolve.solver.arcs import ArcRef, seek_support
from cython.cimports.acsolve.solver.bits import has, lowest, words
from cython.cimports.acsolve.solver.domains import remove_value
from cython.cimports.acsolve.solver.tuples import copy_tuple, is_valid, sibling, stored_tuple

from ..arcs import Arcs
from ..reviser import Reviser
from ..tuples import TupleReviser
from .assembly import assemble


class Ac3rm(Reviser):
    def __init__(self, arcs: Arcs, multidirectional: bool) -> None:
        super().__init__(arcs)
        self.multidirectional = multidirectional
        self.residues = self.problem.arena.new_ints(arcs.binary_slots, -1)

    def revise(self, arc: ArcRef, values: words) -> None:
        residue, y_bits, vcks = self.residues + arc.slot, arc.y_bits, 0
        for i in range(arc.x_words):
            rest = values[i]
            while rest:
                a = i * 64 + lowest(rest)
                rest &= rest - 1
                if residue[a] >= 0:
                    vcks += 1
                    if has(y_bits, residue[a]):
                        continue
                b = seek_support(arc, a, 0, self.meter)
                if b < 0:
                    remove_value(self.domains, arc.x, a)
                    continue
                residue[a] = b
                if self.multidirectional:
                    self.residues[arc.reverse.slot + b] = a
        self.meter.vcks += vcks


class Gac3rm(TupleReviser):
    def __init__(self, arcs: Arcs, multidirectional: bool) -> None:
        super().__init__(arcs)
        self.multidirectional = multidirectional
        self.residues = self.problem.arena.new_ints(arcs.wide_cells, -1)

    def has_support(self, arc: ArcRef, a: cython.int) -> bool:
        if is_valid(arc, stored_tuple(self.residues, arc, a), self.meter):
            return True
        if not self.seek_support(arc, a):
            return False
        for position in range(arc.arity):
            if self.multidirectional or position == arc.position:
                residue = stored_tuple(self.residues, sibling(arc, position), self.current[position])
                copy_tuple(residue, self.current, arc.arity)
        return True


def build(problem: Any, settings: dict, multidirectional: bool) -> Any:
    arcs = Arcs(problem)
    if (settings["residues"], settings["policy"], settings["update"]) == (1, "fifo", "static"):
        return assemble(Ac3rm(arcs, multidirectional), Gac3rm(arcs, multidirectional), settings)
    from .multires import revisers

    binary, wide = revisers(arcs, settings, multidirectional)
    return assemble(binary, wide, settings)
