"""`lcg`: it encodes the network, and assembles the search that the settings ask for."""

import itertools
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import TYPE_CHECKING

import numpy as np

from acsolve.solver.common.decision_tree import DecisionTree
from acsolve.solver.common.errors import LimitReachedError
from acsolve.solver.common.trace_file import TraceFile
from acsolve.solver.engine import Engine, Solution
from acsolve.solver.model.constraints import Variable, size_of
from acsolve.solver.model.domains import Listing
from acsolve.solver.model.network import Network
from acsolve.solver.options import Settings
from acsolve.solver.search.restarts import cutoffs
from acsolve.solver.state.meter import Watch

from .core import branching
from .core.search import Search
from .encoding.constraints import likely_size, post
from .encoding.encoder import Encoder
from .optimising import Cores, Cost
from .strategy import Strategy

if TYPE_CHECKING:
    from .checking import Checker

_VARIABLE_ORDERS: dict[object, int] = {
    None: branching.BY_ACTIVITY,
    "lex": branching.IN_ORDER,
    "dom": branching.BY_SIZE,
    "dom/deg": branching.BY_DEGREE,
    "dom/wdeg": branching.BY_WEIGHT,  # type: ignore[attr-defined]
}
_VALUE_ORDERS: dict[object, int] = {
    None: branching.BY_PHASE,
    "min": branching.LEAST,  # type: ignore[attr-defined]
    "max": branching.GREATEST,
    "random": branching.AT_RANDOM,
    "saved": branching.AS_SAVED,
}
_STEPS_TO_READ, _STEPS_TO_POST = 1200, 90
"""Encoding is in Python. It takes as long as so many steps for a token, and for a clause or a literal."""
_MOST_KNOWN, _NODES_TO_KNOW = 100, 100_000
"""The solutions that the checking mode looks for first, and the nodes that it spends on them."""


class LearningEngine(Engine):
    def __init__(self, network: Network, settings: Settings, wants_one: bool) -> None:
        super().__init__(network, settings, wants_one)
        self._search: Search | None = None
        self._strategy: Strategy | None = None
        self._checker: Checker | None = None
        self._solutions = 0

    def build(
        self, watch: Watch, trace: TraceFile | DecisionTree | None, replayed: DecisionTree | None
    ) -> None:
        for _ in self.building(watch, trace):
            pass

    def building(self, watch: Watch, trace: TraceFile | DecisionTree | None = None) -> Iterator[int]:
        """`build`, a constraint at a time. Before each, it gives the steps that all so far will take."""
        settings, listeners = self.settings, []
        known = self._known_solutions() if settings.check_learning else None
        encoder = self._encoder = Encoder(watch, self.network.variables)
        yield from self._posting(encoder)
        self._cost, brancher = self._cost_and_brancher(encoder)
        if known is not None:
            from .checking import Checker

            self._checker = Checker(encoder.model, known)
            self._checker.cost = self._cost.view if self._cost else None
            listeners.append(self._checker.tell)
        if isinstance(trace, TraceFile):
            from .tracing import Tracer

            listeners.append(Tracer(encoder, self.network.variables, trace).tell)
        self._search = Search(
            encoder.model.fixpoint,
            brancher,
            learns=bool(settings.learning),
            minimises=bool(settings.minimisation),
            nogood_limit=settings.deletion_interval,
            node_limit=settings.node_limit,
            listeners=listeners,
            checker=self._checker.explained if self._checker else None,
        )
        schedule = cutoffs(settings.restart_policy, settings.restart_base, settings.restart_factor)
        self._strategy = Strategy(
            watch, encoder.model, self._search, brancher, schedule if settings.restarts else None
        )
        watch.check()

    def filter(self) -> bool:
        assert self._search
        with suppress(LimitReachedError, MemoryError, KeyboardInterrupt):  # the watch holds it
            return self._search.settle()
        return False

    def domain(self, variable: Variable) -> list[int]:
        model, x = self._encoder.model, self._encoder.view(variable)
        holes = {
            value
            for value, literal in model.equalities.get(x, {}).items()
            if model.store.truth_of(literal) < 0
        }
        Listing().admit(model.size(x), f"variable {variable.name}")
        return [value for value in model.values(x) if value not in holes]

    def prepare_search(self) -> None:
        assert self._search and self._strategy
        self._found: Iterator[bool] = self._strategy.solutions()
        if self._cost:
            cores = Cores(self._encoder.conditions, self._cost, self._search)
            if self._checker:
                self._checker.sums = cores.sums
            self._found = self._strategy.improvements(
                self._cost, cores if self.settings.cores and cores.is_useful else None
            )

    def next_solution(self) -> Solution | None:
        return next(filter(None, self.turns()), None)

    def turns(self) -> Iterator[Solution | None]:
        """With None where it can wait for another engine."""
        for is_solved in self._found:
            self._solutions += is_solved
            yield self._solution() if is_solved else None

    def follow(self, solution: Solution, cost: int) -> None:
        """Another engine has found this, which is better than any of its own."""
        assert self._strategy
        self._strategy.follow({self._encoder.view(x): solution(x) for x in self.network.variables})
        self.demand_less_than(cost)

    def solve_assuming(self, flags: Sequence[tuple[Variable, bool]]) -> Solution | list[int]:
        """A solution with these values of 0/1 variables, or the places of some that allow none."""
        assert self._strategy
        atoms = [(self._encoder.view(x) ^ (not is_set), int(is_set)) for x, is_set in flags]
        core = self._strategy.solve_assuming(atoms)
        if core is None:
            return self._solution()
        places = {view: place for place, (view, _) in enumerate(atoms)}
        return sorted({places[view] for view in core})

    def limit_nodes(self, limit: int) -> None:
        assert self._search
        self._search.node_limit = limit

    def demand_less_than(self, cost: int) -> None:
        assert self._search and self._cost
        self._search.settle()
        self._encoder.model.fixpoint.demand(self._cost.view ^ 1, 1 - cost + self._cost.offset)

    def count_remaining(self) -> None:
        for is_solved in self._found:
            self._solutions += is_solved

    def solutions(self) -> int:
        return self._solutions

    def counts(self) -> dict[str, int]:
        search = self._search
        if not (search and self._strategy):
            return {"conflicts": 0, "learnt": 0}
        return {
            "nodes": search.decisions + search.refutations,
            "assignments": search.decisions,
            "restart_count": self._strategy.restarts,
            "conflicts": search.conflicts,
            "learnt": search.learnt,
        }

    def counters(self) -> dict[str, int]:
        return {}

    def notes(self) -> list[str]:
        return [self._checker.note()] if self._checker else []

    def _solution(self) -> Solution:
        views = self._encoder.views
        values = self._encoder.model.store.values(views[-1] if views else 0)
        return lambda variable: values[views[variable.index] >> 1]

    def _posting(self, encoder: Encoder) -> Iterator[int]:
        """The same each time, down to the numbers of its variables."""
        posted, model, steps = self.network.posted, encoder.model, 0
        for place in self._in_order(len(posted), self.settings.shuffle):
            constraint = posted[place]
            done = steps + _STEPS_TO_POST * (model.fixpoint.posted + model.store.literal_count)
            yield done + _STEPS_TO_READ * likely_size(constraint)
            post(encoder, constraint)
            steps += _STEPS_TO_READ * (1 + len(getattr(constraint, "expression", constraint.scope)))
        yield steps + _STEPS_TO_POST * (model.fixpoint.posted + model.store.literal_count)

    def _in_order(self, count: int, is_shuffled: bool | None, skipped: int = 0) -> list[int]:
        if not is_shuffled:
            return list(range(count))
        draws = np.random.PCG64(self.settings.seed or 0).random_raw(skipped + count)
        return np.argsort(draws[skipped:], kind="stable").tolist()

    def _cost_and_brancher(self, encoder: Encoder) -> tuple[Cost | None, branching.Brancher]:
        network, settings = self.network, self.settings
        degrees = Counter(x.index for constraint in network.posted for x in constraint.scope)
        cost = Cost(encoder.conditions, encoder.cost(self.objective)) if self.objective else None
        sizes = list(map(size_of, network.variables))
        is_shuffled = settings.shuffle or (bool(settings.seed) and not settings.var_order)
        order = self._in_order(len(sizes), is_shuffled, len(network.posted) if settings.shuffle else 0)
        if not settings.var_order:
            order.sort(key=lambda place: sizes[place] / (degrees[place] + 1e-9))
        brancher = branching.Brancher(
            encoder.model.store,
            [encoder.views[place] >> 1 for place in order],
            [sizes[place] for place in order],
            [degrees[place] for place in order],
            (settings.seed or 0) % 2**64,
        )
        brancher.variable_order = _VARIABLE_ORDERS[settings.var_order]
        brancher.value_order = _VALUE_ORDERS[settings.val_order]
        brancher.is_enumerating = not self.wants_one
        for view in [cost.view, *dict(cost.sum.terms)] if cost else ():
            brancher.prefer_low(view)
        for variable, value in self.hints.items():
            brancher.suggest(encoder.view(variable), value)
        return cost, brancher

    def _known_solutions(self) -> list[list[int]]:
        """From a search that learns nothing, and so rests on no explanation."""
        watch = Watch(self.settings.time_limit, self.settings.memory_limit)
        encoder = Encoder(watch, self.network.variables)
        for _ in self._posting(encoder):
            pass
        _, brancher = self._cost_and_brancher(encoder)
        model, found = encoder.model, []
        brancher.is_enumerating, brancher.value_order = True, branching.AT_RANDOM
        search = Search(
            model.fixpoint,
            brancher,
            learns=False,
            minimises=False,
            nogood_limit=None,
            node_limit=_NODES_TO_KNOW,
        )
        with suppress(LimitReachedError):
            solutions = filter(None, Strategy(watch, model, search, brancher, None).solutions())
            for _ in itertools.islice(solutions, _MOST_KNOWN):
                found.append(model.store.values(model.store.view_count - 1))
        return found
