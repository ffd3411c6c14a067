"""GAC3r and GAC3rm with a store of residues (multires paper, Algorithm 2 with existValid and addResidue).

The stores of a word of values are tested before any of them seeks a support. That changes no count,
since revising x alters neither the other domains nor the stores of its other values.
"""

from typing import Any

import cython
from cython.cimports.acsolve.solver.arcs import ArcRef, seek_support
from cython.cimports.acsolve.solver.bits import bit, lowest, words
from cython.cimports.acsolve.solver.domains import remove_value
from cython.cimports.acsolve.solver.tuples import sibling

from ..arcs import Arcs
from ..reviser import Reviser
from ..tuples import TupleReviser
from .stores import Stores, store_class


class MultipleResidues(Reviser):
    def __init__(self, arcs: Arcs, stores: Stores, multidirectional: bool) -> None:
        super().__init__(arcs)
        self.stores = stores
        self.multidirectional = multidirectional

    def revise(self, arc: ArcRef, values: words) -> None:
        for i in range(arc.x_words):
            rest = self.stores.lacking(arc, i, values[i])
            while rest:
                a: cython.int = i * 64 + lowest(rest)
                rest &= rest - 1
                b = seek_support(arc, a, 0, self.meter)
                if b < 0:
                    remove_value(self.domains, arc.x, a)
                    continue
                self.stores.add_residue(arc, a, cython.address(b))
                if self.multidirectional:
                    self.stores.add_residue(arc.reverse, b, cython.address(a))


class WideMultipleResidues(TupleReviser):
    def __init__(self, arcs: Arcs, stores: Stores, multidirectional: bool) -> None:
        super().__init__(arcs)
        self.stores = stores
        self.multidirectional = multidirectional

    def has_support(self, arc: ArcRef, a: cython.int) -> bool:
        if not self.stores.lacking(arc, a >> 6, bit(a)):
            return True
        if not self.seek_support(arc, a):
            return False
        for position in range(arc.arity):
            if self.multidirectional or position == arc.position:
                self.stores.add_residue(sibling(arc, position), self.current[position], self.current)
        return True


def revisers(arcs: Arcs, settings: dict, multidirectional: bool) -> Any:
    """The binary and the non-binary reviser."""
    if isinstance(settings["policy"], str):
        kind = store_class(settings["policy"])
    else:
        from .python_policy import PythonStores as kind
    return (
        MultipleResidues(arcs, kind(arcs, True, settings), multidirectional),
        WideMultipleResidues(arcs, kind(arcs, False, settings), multidirectional),
    )
