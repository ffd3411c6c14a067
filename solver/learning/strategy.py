"""What happens between runs of the search: restarts, and the turns of its orders and of cores."""

import itertools
from collections.abc import Generator, Iterator

from acsolve.solver.state.meter import Watch

from .core.branching import BY_ACTIVITY, BY_WEIGHT, Brancher  # type: ignore[attr-defined]
from .core.search import CONTRADICTED, EXHAUSTED, PAUSED, SOLVED, WAITING, Search
from .encoding.model import Model
from .optimising import Cores, Cost

_FIRST_TURN = 2_000_000
"""In the watch's steps, of which a second has some hundred million."""
_SLICE = 10_000_000
_CORE_CONFLICTS = 200
_RESTARTS_A_PHASE = 16
"""In every third phase, values are as they last were, and not as in the best solution."""
_ENDLESS = 2**60


class Strategy:
    """It goes by work, not by the clock.

    Its iterators give True at each solution, which the store then holds, and False where the search can wait.
    """

    def __init__(
        self, watch: Watch, model: Model, search: Search, brancher: Brancher, cutoffs: Iterator[int] | None
    ) -> None:
        self._watch, self._model, self._search, self._brancher = watch, model, search, brancher
        self._cutoffs = cutoffs or itertools.repeat(_ENDLESS)
        self._left = next(self._cutoffs)
        """Conflicts until the next restart."""
        self._alternates = brancher.variable_order == BY_ACTIVITY
        """Until the first solution, activity and dom/wdeg take turns."""
        self.restarts = 0

    def solutions(self) -> Iterator[bool]:
        while (outcome := (yield from self._run())) != EXHAUSTED:
            yield outcome == SOLVED
            if outcome == SOLVED:
                self._search.pass_solution()

    def solve_assuming(self, atoms: list[tuple[int, int]]) -> list[int] | None:
        """None at a solution, and else the views of those atoms that have none together."""
        search = self._search
        outcome = PAUSED if search.settle() else EXHAUSTED
        search.assume(atoms)
        while outcome not in (SOLVED, CONTRADICTED, EXHAUSTED):
            outcome = _at_once(self._run())
        return None if outcome == SOLVED else search.core if outcome == CONTRADICTED else []

    def improvements(self, cost: Cost, cores: Cores | None) -> Iterator[bool]:
        """The caller bounds the cost after each, at the root."""
        for turn in itertools.count():
            work = _FIRST_TURN * (1 + turn)
            yield from self._descend(cost, self._watch.steps() + work)
            if cores:
                yield from self._raise_bound(cores, self._watch.steps() + work)
            if self._model.fixpoint.is_refuted:
                return

    def follow(self, values: dict[int, int]) -> None:
        """A better solution from elsewhere. Assuming it gives the engine's own variables their values."""
        search = self._search
        if search.settle():
            search.assume([atom for x, value in values.items() for atom in ((x, value), (x ^ 1, -value))])
            if search.run(_CORE_CONFLICTS) == SOLVED:
                self._brancher.keep_as_best()
            search.settle()
            search.assume([])

    def _descend(self, cost: Cost, end: int) -> Iterator[bool]:
        """While solutions come easily, each must gain twice as much, so a fine unit of cost is no drag."""
        search, model, stride = self._search, self._model, 0
        while self._watch.steps() < end or stride:
            conflicts = search.conflicts
            outcome = yield from self._run()
            if outcome == EXHAUSTED:
                return
            if outcome == SOLVED:
                self._brancher.keep_as_best()
            yield outcome == SOLVED
            if outcome == SOLVED:
                stride = 2 * stride + 1 if search.conflicts - conflicts < 10 else 0
            elif stride:
                stride = 0
            else:
                continue
            if not search.settle():
                return
            gain = min(stride // 4, (model.high(cost.view) - model.low(cost.view)) // 2)
            search.assume([(cost.view ^ 1, gain - model.high(cost.view))] if gain else [])

    def _raise_bound(self, cores: Cores, end: int) -> Iterator[bool]:
        search = self._search
        if self._alternates:
            self._brancher.variable_order = BY_ACTIVITY
        while self._watch.steps() < end and search.settle():
            outcome = cores.step(_CORE_CONFLICTS)
            if outcome == SOLVED:
                self._stop_alternating()
                self._brancher.keep_as_best()
            yield outcome == SOLVED
            if outcome == SOLVED and search.settle():
                cores.widen()
        if search.settle():
            cores.pause()
            search.settle()

    def _run(self) -> Generator[bool, None, int]:
        search = self._search
        before = search.conflicts
        end = before + min(self._left, 1000)
        while (outcome := search.run(end - search.conflicts, _SLICE)) == WAITING:
            yield False
        self._left -= search.conflicts - before
        if outcome == SOLVED:
            self._stop_alternating()
        elif outcome == PAUSED and self._left <= 0:
            self._left = next(self._cutoffs)
            self.restarts += 1
            search.restart()
            self._brancher.is_guided = self.restarts // _RESTARTS_A_PHASE % 3 < 2
            if self._alternates:
                self._brancher.variable_order = BY_WEIGHT if self.restarts % 2 else BY_ACTIVITY
        return outcome

    def _stop_alternating(self) -> None:
        if self._alternates:
            self._alternates, self._brancher.variable_order = False, BY_ACTIVITY


def _at_once(run: Generator[bool, None, int]) -> int:
    try:
        while True:
            next(run)
    except StopIteration as end:
        return int(end.value)
