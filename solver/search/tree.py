"""What MAC and the dives of `fast` share: counting nodes up to a limit, going back, and the last conflict."""

import cython
from cython.cimports.acsolve.solver.state.bits import has

from acsolve.solver.errors import LimitReachedError

from .engine import Engine
from .orders import Ranking
from .refutations import Refutations


class TreeSearch:
    def __init__(self, engine: Engine, var_order: str | None, node_limit: int | None) -> None:
        self.engine, self.domains, self.meter = engine, engine.domains, engine.meter
        self.ranking, self.refutations = Ranking(engine, var_order), Refutations(engine)
        self.nodes = self.assignments = 0
        self.node_limit = node_limit or -1
        self.conflict = -1

    def open_node(self) -> bool:
        if self.nodes == self.node_limit:
            self.engine.problem.watch.halt(LimitReachedError("nodes"))
        self.nodes += not self.meter.stopped
        return not self.meter.stopped

    def backjump(self, level: cython.int) -> None:
        self.engine.backjump(level)
        self.ranking.rewind()

    def has_open_conflict(self) -> bool:
        if self.conflict >= 0 and not has(self.engine.degrees.unassigned, self.conflict):
            self.conflict = -1
        return self.conflict >= 0
