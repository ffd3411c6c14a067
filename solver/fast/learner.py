"""`lcg` as a member of the team. Importing it and encoding the network are part of its turns."""

import gc
from collections.abc import Iterator
from typing import TYPE_CHECKING

from acsolve.solver.engine import Solution
from acsolve.solver.model.network import Network
from acsolve.solver.options import Settings
from acsolve.solver.state.meter import Watch

if TYPE_CHECKING:
    from acsolve.solver.learning.engine import LearningEngine

_SLICE = 2_000_000
"""Steps of encoding in one turn."""


class Learner:
    def __init__(self, network: Network, settings: Settings, watch: Watch) -> None:
        self._network, self._watch = network, watch
        self._options = {"alg": "lcg", "seed": settings.seed, "shuffle": settings.shuffle}
        self._engine: LearningEngine | None = None
        self._encoding_steps = 0
        self._offer: tuple[Solution, int] | None = None
        self._node_limit: int | None = None
        self._last_counts: dict[str, int] = {}
        self.has_begun = False

    def turns(self) -> Iterator[Solution | None]:
        from acsolve.solver.learning.engine import LearningEngine

        engine = self._engine = LearningEngine(self._network, Settings.of(self._options, "solve"), True)
        self.has_begun, building = True, engine.building(self._watch)
        while self._encode_some(building):
            yield None
        if not engine.filter():
            self._watch.raise_if_stopped()
            return
        engine.prepare_search()
        self._catch_up(engine)
        for solution in engine.turns():
            yield solution
            self._catch_up(engine)

    def steps(self) -> int:
        return self._encoding_steps + self._watch.steps()

    def follow(self, solution: Solution, cost: int) -> None:
        self._offer = solution, cost

    def limit_nodes(self, limit: int) -> None:
        self._node_limit = limit

    def demand_less_than(self, cost: int) -> None:
        assert self._engine
        self._engine.demand_less_than(cost)

    def counts(self) -> dict[str, int]:
        counts = self._engine.counts() if self._engine else self._last_counts
        return {**counts, "revisions": self._watch.counts()["revisions"]}

    def give_up(self) -> None:
        self._last_counts, self._engine = self.counts(), None
        gc.collect()

    def _encode_some(self, building: Iterator[int]) -> bool:
        """False once all is encoded."""
        end = self._encoding_steps + _SLICE
        self._watch.check()  # most turns are over before the alarm rings
        with self._watch.enforced():
            for steps in building:
                self._encoding_steps = steps
                if steps >= end:
                    return True
        return False

    def _catch_up(self, engine: "LearningEngine") -> None:
        if self._node_limit is not None:
            engine.limit_nodes(self._node_limit)
        if self._offer:
            offer, self._offer = self._offer, None
            engine.follow(*offer)
