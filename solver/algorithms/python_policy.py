"""A residue policy from a Python file: its `utility(residue)` is the f(t) of Algorithms 11 and 12."""

import math

import cython
from cython.cimports.acsolve.solver.arcs import ArcRef
from cython.cimports.acsolve.solver.bits import doubles

from ..arcs import Arcs
from ..plugin import Residue
from .stores import ScoredStores


class PythonStores(ScoredStores):
    def __init__(self, arcs: Arcs, is_binary: bool, settings: dict) -> None:
        super().__init__(arcs, is_binary, settings)
        self.plugin = settings["policy"]
        self.function = self.plugin.function("utility")
        self.clock = 0

    def utility(self, arc: ArcRef, score: doubles, valid: cython.bint) -> float:
        if self.meter.stopped:
            return 0
        self.clock += 1
        self.meter.other_work += 256
        domain_size = cython.cast(cython.longlong, ScoredStores.utility(self, arc, score, valid))
        try:
            previous = cython.cast(object, score[0]) if score else None
            utility: cython.double = self.function(
                Residue(self.problem.trail.level, self.clock, domain_size, previous, valid)
            )
            if math.isnan(utility):
                raise ValueError("utility returned NaN")
            return utility
        except BaseException as cause:
            self.problem.watch.halt(self.plugin.blame(cause) if isinstance(cause, Exception) else cause)
            return 0
