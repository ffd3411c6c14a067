"""One run: it drives the engine and the search, and keeps the clock and the counts."""

import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from .assembly import Assembly
from .errors import InputError, LimitReachedError
from .model.constraints import SIGNS, Variable
from .model.network import Network
from .plugins.loading import Plugin
from .result import Counts, Stop
from .search.bar import Bar
from .search.mac import Search
from .search.sac import Sac, Sac1, Sac3
from .settings import Settings
from .state.alarm import checking
from .state.meter import Watch
from .trace_file import TraceFile

if TYPE_CHECKING:
    from .search.portfolio.turns import Portfolio
    from .search.tracing import Tracer

_HURRIED_SECONDS = 0.3


class Run:
    def __init__(
        self, network: Network, settings: Settings, wants_one: bool = False, spent: float = 0
    ) -> None:
        """With `wants_one` it seeks one solution, or the best one if there is an objective.

        So many seconds of the time limit have been `spent` already.
        """
        if not isinstance(network, Network):
            raise InputError(
                f"a Network is needed, not {network!r:.80}; acsolve.solve and its like take a path too"
            )
        self.network = network
        self.settings = settings
        self.objective = network.objective if wants_one else None
        self._assembly = Assembly(settings, wants_one, self.objective is not None)
        self._tracer: Tracer | None = None
        time_left = settings.time_limit and settings.time_limit - spent
        self.watch = Watch(time_left, settings.memory_limit, settings.check_cost or 0)
        self.stop: Stop = "done"
        self.notes: list[str] = []
        self.search: Search | Portfolio | None = None
        self._found: Iterator[list[int]] | None = None
        self._sac: Sac | None = None
        self._cpu = {"init_cpu": 0.0, "search_cpu": 0.0}
        self._init_ccks = 0

    def start(self) -> bool:
        """Build the engine and filter before the first decision. False on a wipe-out."""
        trace = self.settings.trace and TraceFile(self.settings.trace)
        with self.watch.enforced():
            self.engine = self._assembly.engine(self.network, self.watch)
        self.notes = self.engine.problem.notes
        self._bar = Bar(
            self.engine, self._assembly.bound, SIGNS[self.objective.goal] if self.objective else 1
        )
        if trace:
            from .search.tracing import Tracer

            self._tracer = self.engine.tracer = Tracer(
                self.engine.problem, self.engine.consistency, trace.write
            )
        try:
            with self.timed("init_cpu"):
                consistent = self.engine.init()
                if self._tracer:
                    self._tracer.settled(consistent)
                if consistent and self.settings.sac:
                    self._sac = (Sac3 if self.settings.sac_alg == "sac3" else Sac1)(self.engine)
                    consistent = self._sac.enforce()
        finally:
            self._init_ccks = self.watch.counts()["ccks"]
        self.watch.raise_if_stopped()
        return consistent

    def next_solution(self) -> dict[str, int | str] | None:
        indexes = self.next_indexes()
        if indexes is None:
            return None
        self.check(indexes)
        return self.named(indexes)

    def improvements(self) -> Iterator[tuple[int, list[int]]]:
        """Branch and bound: the objective and the value indexes of ever better solutions, not yet checked."""
        assert self.objective is not None
        sign = SIGNS[self.objective.goal]
        scope = [self.engine.problem.network.variable(variable.name) for variable in self.objective.scope]
        bar = self._bar
        for indexes in iter(self.next_indexes, None):
            value = self.objective.value([own.values.item(indexes[own.index]) for own in scope])
            if value is not None and (bar.cost is None or sign * value < bar.cost):
                bar.cost = sign * value
                yield value, indexes
            if self._assembly.bound is None:
                return
            bar.demand()

    def next_indexes(self) -> list[int] | None:
        if self._found is None:
            with self.watch.enforced():
                self.search = self._assembly.search(self.engine, self._bar)
            self._found = (
                iter(self.search.next_solution, None)
                if isinstance(self.search, Search)
                else iter(self.search)
            )
        with self.timed("search_cpu"):
            return next(self._found, None)

    def check(self, indexes: list[int]) -> None:
        """Hold the solution with these value indexes to the constraints as they were given."""
        violated = self.network.first_violated(self._values(indexes))
        if violated is not None:
            if isinstance(self.settings.alg, Plugin):
                cause = "it has kept a value without support, so search has ended in a wrong solution"
                raise self.settings.alg.error(None, f"{cause}; `acsolve check` finds a small example")
            raise AssertionError(f"{self.settings.alg} accepted a solution that violates {violated}")

    def check_unless_hurried(self, indexes: list[int]) -> bool:
        """False if Ctrl-C, now or before, has cut it short: who sends SIGTERM soon sends SIGKILL."""
        deadline = time.monotonic() + _HURRIED_SECONDS

        def look_at_clock() -> None:
            if time.monotonic() > deadline:
                raise KeyboardInterrupt

        with self.until_stopped(), checking(look_at_clock if self.stop == "interrupted" else None):
            self.check(indexes)
            return True
        return False

    def named(self, indexes: list[int]) -> dict[str, int | str]:
        pairs = zip(self.network.variables, self._values(indexes), strict=True)
        return {variable.name: variable.label(value) for variable, value in pairs}

    def _values(self, indexes: list[int]) -> list[int]:
        return [own.values.item(indexes[own.index]) for own in self.own_variables()]

    def count_remaining(self) -> None:
        assert isinstance(self.search, Search)
        with self.timed("search_cpu"):
            self.search.count_remaining()

    def domains(self) -> dict[str, list[int | str]]:
        problem = self.engine.problem
        return {
            own.name: [own.label(value) for value in sorted(own.values[problem.indexes(own)].tolist())]
            for own in self.own_variables()
        }

    def own_variables(self) -> Iterable[Variable]:
        """Those that the engine has, which differ after a shuffle, in the order of declaration."""
        return (self.engine.problem.network.variable(variable.name) for variable in self.network.variables)

    def all_notes(self) -> list[str]:
        """For the end of the run."""
        return self.notes + self._assembly.idle_notes()

    def counts(self) -> Counts:
        init_cpu, search_cpu = self._cpu["init_cpu"], self._cpu["search_cpu"]
        counts = Counts(
            **self.watch.counts(), init_cpu=init_cpu, search_cpu=search_cpu, cpu=init_cpu + search_cpu
        )
        counts.init_ccks, counts.search_ccks = self._init_ccks, counts.ccks - self._init_ccks
        counts.structure_bytes = self._assembly.structure_bytes()
        if repeats := self._assembly.repeats:
            counts.positive_repeats, counts.negative_repeats = repeats.positive, repeats.negative
        if self._sac is not None:
            counts.sac_checks = self._sac.sac_checks
        if self.search is not None:
            counts.nodes, counts.assignments = self.search.nodes, self.search.assignments
            counts.restart_count = self.search.restart_count
        return counts

    @contextmanager
    def until_stopped(self) -> Iterator[None]:
        """Ends the block quietly at a limit or on Ctrl-C, and says which in `stop`."""
        try:
            yield
        except LimitReachedError as limit:
            self.stop = limit.stop
            self.notes += filter(None, [limit.cause])
        except MemoryError:
            self.stop = "memory"
        except KeyboardInterrupt:
            self.stop = "interrupted"

    @contextmanager
    def timed(self, phase: str) -> Iterator[None]:
        began = time.process_time()
        try:
            yield
        finally:
            self._cpu[phase] += time.process_time() - began
            if self._tracer:
                self._tracer.flush()
