"""Allocates the residue stores of the binary or the non-binary arcs; their routines are in stores.pxd."""

import cython
from cython.cimports.acsolve.solver.algorithms.multires.stores import Policy, Update, has_scores
from cython.cimports.acsolve.solver.filtering.arcs import ArcRef
from cython.cimports.acsolve.solver.state.bits import doubles, i64
from cython.cimports.libc.math import INFINITY

from acsolve.solver.filtering.arcs import Arcs


class Stores:
    def __init__(self, arcs: Arcs, is_binary: bool, policy: object, update: str, capacity: int) -> None:
        """A `policy` that is no name is a plugin."""
        self.problem = arcs.problem
        name = policy if isinstance(policy, str) else ""
        every = cython.address(self.every)  # type: ignore[attr-defined]
        every.policy = {
            "fifo": Policy.FIFO,
            "lifo": Policy.LIFO,
            "level": Policy.LEVEL,
            "dom": Policy.DOM,
            "valid": Policy.VALID,
            "": Policy.PLUGIN,
        }[name.removesuffix("min").removesuffix("max")]
        every.sign = -1 if name.endswith("max") else 1
        every.update = {"static": Update.STATIC, "dynamic": Update.DYNAMIC, "full": Update.FULL}[update]
        every.capacity, every.owner = capacity, cython.cast(cython.p_void, self)
        every.level, every.sizes = cython.address(self.problem.trail.level), self.problem.domains.size
        arena = self.problem.arena
        slots: i64 = arcs.binary_slots if is_binary else arcs.wide_slots
        every.residues = arena.new_ints((slots if is_binary else arcs.wide_cells) * every.capacity, -1)
        if has_scores(every.policy):
            every.scores = arena.new_doubles(slots * every.capacity, -INFINITY)

    def ask_plugin(self, arc: ArcRef, score: doubles, valid: cython.bint) -> float:
        return 0
