"""Solving one network again and again under assumptions. What `lcg` has learnt serves each later call."""

from collections.abc import Mapping, Sequence

from .common.errors import InputError
from .learning.engine import LearningEngine
from .model.constraints import Variable
from .model.network import Network
from .options import Settings
from .result import Result
from .run import Run


class Assuming:
    """The network must not change meanwhile. Its objective is not used."""

    def __init__(self, network: Network, settings: Settings, hints: Mapping[Variable, int]) -> None:
        if settings.alg != "lcg" or not settings.learning or settings.count:
            raise InputError("assumptions need alg lcg with its learning, and without count")
        self._network, self._settings, self._hints = network.fork(), settings, hints
        self._network.objective = None
        self._run: Run | None = None

    def solve(
        self, flags: Sequence[tuple[Variable, bool]], time_limit: float | None
    ) -> tuple[Result, list[int] | None]:
        """With these values of 0/1 variables. At UNSAT it also gives a core, as places among the flags.

        The limits and the counts are those of this call alone.
        """
        earlier_run, self._run = self._run, None
        before = earlier_run.counts().counts() if earlier_run else {}
        run = earlier_run or Run(self._network, self._settings, wants_one=True)
        engine, found = run.engine, None
        assert isinstance(engine, LearningEngine)
        run.watch.allow(time_limit)
        with run.until_stopped():
            if not earlier_run:
                engine.hints = self._hints
                run.start()
            if self._settings.node_limit:
                engine.limit_nodes(engine.counts()["nodes"] + self._settings.node_limit)
            with run.timed("search_cpu"):
                found = engine.solve_assuming(flags)
            self._run = run  # only now, as a stop leaves the engine useless
        result = run.result()
        for name, earlier in before.items():
            setattr(result, name, getattr(result, name) - earlier)
        if found is None or isinstance(found, list):
            return result, found
        run.check(found)
        assert all(found(x) == is_set for x, is_set in flags)
        result.status, result.solution, result.solutions = "SAT", run.named(found), 1
        return result, None
