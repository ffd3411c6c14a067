"""The tactics and `lcg` take turns, and pass on each better solution.

They share the time by their work in steps, never by the clock, so a seed fixes the run.
"""

from collections import Counter
from collections.abc import Iterator

from acsolve.solver.common.decision_tree import DecisionTree
from acsolve.solver.common.errors import LimitReachedError
from acsolve.solver.common.trace_file import TraceFile
from acsolve.solver.engine import Engine, Solution
from acsolve.solver.model.constraints import Variable, WideVariable
from acsolve.solver.model.network import Network
from acsolve.solver.options import Settings
from acsolve.solver.state.meter import Watch

from .engine import FastEngine, chosen_options
from .learner import Learner
from .shares import HEAD_START, Shares

_MOST_LISTED = 250_000
"""Values of one domain. Beyond that, removing them a word at a time costs more than any tactic gains."""
_MEMORY_SHARE = 0.75
"""Of the limit. There `lcg` gives up, so that the tactics can go on."""


_Member = FastEngine | Learner


def engine_for(network: Network, settings: Settings, wants_one: bool) -> Engine:
    is_free = wants_one and not chosen_options(settings)
    return (Team if is_free else FastEngine)(network, settings, wants_one)


class Team(Engine):
    can_exchange = True

    def __init__(self, network: Network, settings: Settings, wants_one: bool) -> None:
        super().__init__(network, settings, wants_one)
        self._diver: FastEngine | None = None
        self._learner: Learner | None = None
        self._notes: list[str] = []
        self._best: tuple[Solution, int] | None = None
        self._known: dict[_Member, int] = {}
        """The best cost that each member has heard of."""
        self._solutions, self._shares = 0, Shares()

    def build(
        self, watch: Watch, trace: TraceFile | DecisionTree | None, replayed: DecisionTree | None
    ) -> None:
        settings, self._watch = self.settings, watch
        learns = settings.learning is not False and not trace
        dives = not learns or bool(settings.sac) or not _is_wide(self.network)
        copy = self.exchange.place if self.exchange else 0
        if self.exchange and learns and dives:
            copy, dives, learns = copy // 2, copy % 2 == 0, copy % 2 == 1
        if copy:  # a shuffle, as on a random network the tactics use no seed
            chance = {"seed": ((settings.seed or 0) + copy) % 2**62, "shuffle": dives or settings.shuffle}
            settings = Settings.of({**settings, **chance}, "solve")
        if dives:
            self._diver = FastEngine(self.network, settings, self.wants_one)
            self._diver.build(watch, trace, replayed)
        if learns:
            self._learner = Learner(self.network, settings, watch.sibling(_MEMORY_SHARE if dives else 1))

    def filter(self) -> bool:
        return not self._diver or self._diver.filter()

    def domain(self, variable: Variable) -> list[int]:
        raise AssertionError("a team always wants one solution")

    def prepare_search(self) -> None:
        if self._diver:
            self._diver.prepare_search()
        self._found = self._search()

    def next_solution(self) -> Solution | None:
        return next(self._found, None)

    def demand_less_than(self, cost: int) -> None:
        solution, finder = self._latest
        if self._best is None or cost < self._best[1]:
            if self._best:
                self._shares.note_gain(self._best[1] - cost, finder is self._learner)
            self._best = solution, cost
        if finder:
            self._known[finder] = cost
            finder.demand_less_than(cost)
            if self.exchange:
                self.exchange.offer(cost, list(map(solution, self.network.variables)))

    def count_remaining(self) -> None:
        raise AssertionError("a team always wants one solution")

    def solutions(self) -> int:
        return self._solutions

    def counts(self) -> dict[str, int]:
        counts = Counter(self._diver.counts() if self._diver else {})
        if self._learner and self._learner.has_begun:
            counts.update(self._learner.counts())
            counts["revisions"] += self._watch.counts()["revisions"]
        return dict(counts)

    def counters(self) -> dict[str, int]:
        return {}

    def notes(self) -> list[str]:
        notes = (self._diver.notes() if self._diver else []) + self._notes
        portfolio = self._diver and self._diver.portfolio
        if (
            self.settings.trace
            and self.settings.learning is not False
            and portfolio
            and portfolio.work() > HEAD_START
        ):
            notes.append("a trace shows the tactics alone, so lcg has had no turns")
        return notes

    def _search(self) -> Iterator[Solution]:
        turns = {member: member.turns() for member in (self._diver, self._learner) if member}
        while True:
            if self.exchange and (values := self.exchange.better_than(self._best[1] if self._best else None)):
                yield self._note(_solution_of(values), None)
            member = self._next_member() if len(turns) > 1 else next(iter(turns))
            try:
                self._brief(member)
                for solution in turns[member]:
                    if solution is None:
                        break
                    yield self._note(solution, member)
                else:
                    return
            except (LimitReachedError, MemoryError) as limit:
                if member is self._diver or len(turns) == 1 or getattr(limit, "stop", "memory") != "memory":
                    raise
                del turns[member]
                assert self._learner
                limit.__traceback__ = None  # whose frames hold its memory
                self._learner.give_up()
                self._notes.append("lcg has run out of memory, so the tactics have gone on alone")

    def _next_member(self) -> _Member:
        assert self._diver and self._learner
        if not (portfolio := self._diver.portfolio):
            return self._diver
        is_lcgs = self._shares.is_lcgs_turn(
            portfolio.work(), self._learner.steps(), portfolio.is_near_proof()
        )
        return self._learner if is_lcgs else self._diver

    def _brief(self, member: _Member) -> None:
        if self.settings.node_limit:
            others = self.counts().get("nodes", 0) - member.counts().get("nodes", 0)
            member.limit_nodes(self.settings.node_limit - others)
        if self._best and self._known.get(member) != self._best[1]:
            self._known[member] = self._best[1]
            member.follow(*self._best)

    def _note(self, solution: Solution, finder: _Member | None) -> Solution:
        self._solutions += 1
        self._latest = solution, finder
        return solution


def _solution_of(values: list[int]) -> Solution:
    return lambda variable: values[variable.index]


def _is_wide(network: Network) -> bool:
    return any(type(x) is WideVariable and x.domain.size > _MOST_LISTED for x in network.variables)
