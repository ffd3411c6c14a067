"""What an arc-consistency algorithm provides to a queue; reviser.pxd documents the methods."""

import cython
from cython.cimports.acsolve.solver.filtering.arcs import ArcRef
from cython.cimports.acsolve.solver.state.bits import words

from .arcs import Arcs


class Reviser:
    def __init__(self, arcs: Arcs) -> None:
        self.arcs = arcs
        self.problem = arcs.problem
        self.domains = arcs.problem.domains
        self.trail = arcs.problem.trail
        self.meter = arcs.problem.meter
        self.observes = self.screens = False

    def revise(self, arc: ArcRef, values: words) -> None:
        pass

    def prepare(self) -> None:
        pass

    def is_needed(self, arc: ArcRef) -> bool:
        return True

    def observe(self) -> None:
        pass

    def undo(self, mark: cython.int) -> None:
        pass

    def stored_supports(self, arc: ArcRef, a: cython.int) -> list | None:  # type: ignore[type-arg]
        return None
