"""One run: it drives an engine, keeps the clock, and checks the solutions."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from pathlib import Path

from .common.decision_tree import DecisionTree, read_tree
from .common.errors import InputError, LimitReachedError
from .common.trace_file import TraceFile
from .engine import Engine, Solution
from .model.constraints import SIGNS
from .model.network import Network
from .options import Settings
from .result import Counts, FilterResult, Result, Stop
from .state.alarm import checking
from .state.meter import Watch

_HURRIED_SECONDS = 0.3
_IN_TRACES = ("status", "consistent", "stop", "nodes", "revisions", "ccks", "vcks", "word_ops")


class Run:
    def __init__(
        self, network: Network, settings: Settings, wants_one: bool = False, spent: float = 0
    ) -> None:
        """So many seconds of the time limit have been `spent` already. The rest is for the engine."""
        if not isinstance(network, Network):
            raise InputError(
                f"a Network is needed, not {network!r:.80}; acsolve.solve and its like take a path too"
            )
        self.network, self.settings = network, settings
        module, _, name = settings.algorithm.engine.rpartition(".")
        self.engine: Engine = getattr(import_module(f".{module}", __package__), name)(
            network, settings, wants_one
        )
        time_left = settings.time_limit and settings.time_limit - spent
        self.watch = Watch(time_left, settings.memory_limit, settings.check_cost or 0)
        self.stop: Stop = "done"
        self._causes: list[str] = []
        self._trace: TraceFile | None = None
        self.recorded: DecisionTree | None = None
        """If it is set before the start, it gets the run's decisions."""
        self.replayed: DecisionTree | None = None
        """Likewise, it stands for the file of the option `replay`."""
        self._is_searching = False
        self._cpu = {"init_cpu": 0.0, "search_cpu": 0.0}
        self._init_ccks = 0

    def start(self) -> bool:
        """Build the engine and filter before the first decision. False on a wipe-out."""
        self._trace = TraceFile(self.settings.trace) if self.settings.trace else None
        with self.watch.enforced():
            if self.settings.replay and not self.replayed:
                self.replayed = read_tree(Path(self.settings.replay))
            self.engine.build(self.watch, self.recorded or self._trace, self.replayed)
        try:
            with self.timed("init_cpu"):
                consistent = self.engine.filter()
        finally:
            self._init_ccks = self.watch.counts()["ccks"]
        self.watch.raise_if_stopped()
        return consistent

    def next_solution(self) -> Solution | None:
        """It is not yet checked."""
        if not self._is_searching:
            with self.watch.enforced():
                self.engine.prepare_search()
            self._is_searching = True
        with self.timed("search_cpu"):
            return self.engine.next_solution()

    def improvements(self) -> Iterator[tuple[int, Solution]]:
        """Branch and bound: ever better solutions, each with its objective."""
        objective, best = self.engine.objective, None
        assert objective is not None
        sign = SIGNS[objective.goal]
        for solution in iter(self.next_solution, None):
            value = objective.value(list(map(solution, objective.scope)))
            if value is not None and (best is None or sign * value < best):
                best = sign * value
                yield value, solution
            if not objective.scope:
                return
            if best is not None:
                self.engine.demand_less_than(best)

    def check(self, solution: Solution) -> None:
        """Hold it to the constraints as they were given."""
        violated = self.network.first_violated(list(map(solution, self.network.variables)))
        if violated is not None:
            if plugins := self.settings.filtering_plugins:
                cause = "it has kept a value without support, so search has ended in a wrong solution"
                names = " or ".join(dict.fromkeys(map(str, plugins)))
                raise InputError(f"{names}: {cause}; `acsolve check` finds a small example")
            raise AssertionError(f"{self.settings.alg} accepted a solution that violates {violated}")

    def check_unless_hurried(self, solution: Solution) -> bool:
        """False if Ctrl-C, now or before, has cut it short: who sends SIGTERM soon sends SIGKILL."""
        deadline = time.monotonic() + _HURRIED_SECONDS

        def look_at_clock() -> None:
            if time.monotonic() > deadline:
                raise KeyboardInterrupt

        with self.until_stopped(), checking(look_at_clock if self.stop == "interrupted" else None):
            self.check(solution)
            return True
        return False

    def named(self, solution: Solution) -> dict[str, int | str]:
        return {variable.name: variable.label(solution(variable)) for variable in self.network.variables}

    def domains(self) -> dict[str, list[int | str]]:
        return {x.name: list(map(x.label, self.engine.domain(x))) for x in self.network.variables}

    def notes(self) -> list[str]:
        return self.engine.notes() + self._causes

    @property
    def cpu(self) -> float:
        return sum(self._cpu.values())

    def counts(self) -> Counts:
        work = self.watch.counts() | self.engine.counts()
        work |= {"init_ccks": self._init_ccks, "search_ccks": work["ccks"] - self._init_ccks}
        return Counts(**work, **self._cpu, cpu=self.cpu, counters=self.engine.counters())  # type: ignore[arg-type]

    def result(self) -> Result:
        """As it is if there is no solution."""
        return Result(
            status="UNSAT" if self.stop == "done" else "UNKNOWN",
            stop=self.stop,
            notes=self.notes(),
            interpreted=self.settings.is_interpreted,
            goal=self.engine.objective.goal if self.engine.objective else None,
            **vars(self.counts()),
        )

    def end_trace(self, result: Result | FilterResult) -> None:
        if self._trace and self.settings.detailed_trace:
            facts = result.as_dict()
            self._trace.end({name: facts[name] for name in _IN_TRACES if name in facts})

    @contextmanager
    def until_stopped(self) -> Iterator[None]:
        """Ends the block quietly at a limit or on Ctrl-C, and says which in `stop`."""
        try:
            yield
        except LimitReachedError as limit:
            self.stop = limit.stop
            self._causes += filter(None, [limit.cause])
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
            if self._trace:
                self._trace.flush()
