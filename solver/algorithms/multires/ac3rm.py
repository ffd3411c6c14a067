"""AC3r and AC3rm, binary or not, with any number of residues (multires paper, Algorithm 2 and section 4.1).

With one residue they are Algorithm 2 of the residues paper, and ACS-residue of the acs paper.
Invariant: a residue is an allowed tuple. It need not be valid, so backtracking leaves it alone.
"""

from collections.abc import Callable

import cython
from cython.cimports.acsolve.solver.algorithms.multires.ac3rm import revise_specialised
from cython.cimports.acsolve.solver.algorithms.multires.stores import (
    Policy,
    Update,
    add_residue,
    exist_valid,
    store_of,
    stores_of,
    without_valid_residue,
)
from cython.cimports.acsolve.solver.filtering.arcs import ArcRef, seek_support
from cython.cimports.acsolve.solver.filtering.reviser import stored
from cython.cimports.acsolve.solver.filtering.tuple_reviser import sibling
from cython.cimports.acsolve.solver.state.bits import i64, lowest, words
from cython.cimports.acsolve.solver.state.domains import remove_value

from acsolve.solver.algorithms import Revisers
from acsolve.solver.filtering.arcs import Arcs
from acsolve.solver.filtering.problem import Problem
from acsolve.solver.filtering.tuple_reviser import TupleReviser

from .stores import Stores


class Ac3rm(TupleReviser):
    def __init__(self, arcs: Arcs, stores: Stores, multidirectional: bool) -> None:
        super().__init__(arcs)
        self.owner, self.stores = stores, stores.every  # type: ignore[attr-defined]
        self.multidirectional = multidirectional

    def revise_binary(self, arc: ArcRef, values: words, policy: Policy, update: Update) -> None:
        """Algorithm 2, where a support is just a value of y."""
        stores = stores_of(self.stores, arc, policy, update, True)
        vcks: i64 = 0
        searches: i64 = 0
        for i in range(arc.x_words):
            rest, in_word = values[i], store_of(stores, i * 64)
            if policy == Policy.PLUGIN:
                rest = without_valid_residue(in_word, rest, cython.address(vcks))
            while rest:  # line 2
                place = lowest(rest)
                rest &= rest - 1
                store = store_of(in_word, place)
                if policy != Policy.PLUGIN and exist_valid(store, cython.address(vcks)):  # line 3
                    continue
                a: cython.int = i * 64 + place
                searches += 1
                b: cython.int = seek_support(arc, a, 0, self.meter)  # line 4
                if b < 0:  # line 5
                    remove_value(self.domains, arc.x, a)
                    continue
                add_residue(store, cython.address(b))  # line 6
                if self.multidirectional:
                    theirs = stores_of(self.stores, arc.reverse, policy, update, True)
                    add_residue(store_of(theirs, b), cython.address(a))
        self.meter.vcks += vcks
        self.meter.support_searches += searches

    def revise_wide(self, arc: ArcRef, values: words, policy: Policy, update: Update) -> None:
        """Algorithm 2 for any arity. The support is the tuple `current`."""
        stores = stores_of(self.stores, arc, policy, update, False)
        vcks: i64 = 0
        for i in range(arc.x_words):
            rest = values[i]
            while rest:  # line 2
                a: cython.int = i * 64 + lowest(rest)
                rest &= rest - 1
                if exist_valid(store_of(stores, a), cython.address(vcks)):  # line 3
                    continue
                if not self.seek_support(arc, a):  # lines 4 and 5
                    remove_value(self.domains, arc.x, a)
                    continue
                for position in range(arc.arity):  # line 6
                    if self.multidirectional or position == arc.position:
                        theirs = stores_of(self.stores, sibling(arc, position), policy, update, False)
                        add_residue(store_of(theirs, self.current[position]), self.current)
        self.meter.vcks += vcks

    def revise(self, arc: ArcRef, values: words) -> None:
        """The two routines above, with the policy and the update as constants; see ac3rm.pxd."""
        revise_specialised(self, arc, values)

    def stored_supports(self, arc: ArcRef, a: cython.int) -> list | None:  # type: ignore[type-arg]
        if self.stores.policy == Policy.PLUGIN:  # it would see its calls in another order
            return None
        store = store_of(stores_of(self.stores, arc, Policy.FIFO, Update.STATIC, arc.y >= 0), a)
        found = []
        for place in range(store.capacity):
            found += stored("residue", arc, store.residues + place * store.width)
        return found


def build(
    problem: Problem,
    multidirectional: bool,
    residues: int,
    policy: object,
    update: str,
    kind: Callable[..., Stores] = Stores,
) -> Revisers:
    """`kind` makes the stores, which are others for a policy that is no name."""
    arcs = Arcs(problem)
    binary = Ac3rm(arcs, kind(arcs, True, policy, update, residues), multidirectional)
    return Revisers(binary, Ac3rm(arcs, kind(arcs, False, policy, update, residues), multidirectional))
