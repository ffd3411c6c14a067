"""Gives the tactics their turns. Work is counted in steps and never in seconds, so a seed fixes the run."""

import math
from collections.abc import Generator, Iterator
from operator import attrgetter
from random import Random

from acsolve.solver.filtering.chooser import Chooser
from acsolve.solver.search.objective_bound import ObjectiveBound
from acsolve.solver.search.propagation import Propagation
from acsolve.solver.search.value_orders import AtRandom

from .dive import Dive, Outcome
from .tactics import Neighbourhood, Tactic, complete_tactics, neighbourhoods

RESTART_STEPS = 2000
PROOF_REACH = 30_000  # times the work so far; early estimates of a proof are far too high
NEAR_PROOF = 20


class Portfolio:
    def __init__(
        self,
        propagation: Propagation,
        least: Chooser | None,
        seed: int,
        node_limit: int | None,
        bound: ObjectiveBound,
    ) -> None:
        """`least` picks the first value, if that is not the one with the least index."""
        self._dive, self._bound, self._watch = Dive(propagation, node_limit), bound, propagation.problem.watch
        self._least, self._at_random, self._random = least, AtRandom(propagation.problem, seed), Random(seed)
        self._tactics = complete_tactics()
        self._determiners: list[int] = []
        self._first_step = self._watch.steps()  # those before it may depend on what is tabulated already
        self._first_weighted = self._weighted_steps()
        self._offer: tuple[dict[int, int], int] | None = None
        self.solutions = 0

    def counts(self) -> dict[str, int]:
        return self._dive.counts()

    def work(self) -> int:
        """In steps that take about as long as those of `lcg`. The weights are fitted to measured times."""
        return (self._weighted_steps() - self._first_weighted + 180 * self._dive.undone) // 8

    def is_near_proof(self) -> bool:
        return min(tactic.log_proof for tactic in self._tactics) <= self._log_reach(NEAR_PROOF)

    def limit_nodes(self, limit: int) -> None:
        self._dive.node_limit = limit

    def follow(self, indexes: dict[int, int], cost: int) -> None:
        """Between dives: another search has found this better solution."""
        self._offer = indexes, cost

    def __iter__(self) -> Iterator[list[int]]:
        return (indexes for indexes in self.turns() if indexes is not None)

    def turns(self) -> Iterator[list[int] | None]:
        """None between dives, and the value indexes of solutions.

        The caller tightens the bound at each that is better.
        """
        while True:
            if self._offer and not self._take_offer(*self._offer):
                return
            tactic = min(self._tactics, key=attrgetter("spent"))
            is_partial = tactic.gain > 1 or isinstance(tactic, Neighbourhood)
            began, cost = self._watch.steps(), self._bound.best_cost
            outcome = yield from self._turn(tactic, is_partial)
            work = self._watch.steps() - began + RESTART_STEPS
            if outcome == Outcome.SOLVED:
                self._learn_from_solution(tactic, work, cost)
            elif outcome == Outcome.EXHAUSTED and not is_partial:
                return
            else:
                self._learn_from_miss(tactic, work, outcome == Outcome.EXHAUSTED)
            self._bound.tighten()
            if not self._dive.restart():
                return
            yield None

    def _take_offer(self, indexes: dict[int, int], cost: int) -> bool:
        """False if no better solution is left."""
        self._offer, self._bound.best_cost = None, cost
        self._dive.set_guide(indexes)
        self._adopt_solution()
        self._bound.tighten()
        return self._dive.restart()

    def _turn(self, tactic: Tactic, is_partial: bool) -> Generator[list[int], None, int]:
        """One dive, which ends at a better solution if not before. Returns its Outcome."""
        dive, cost = self._dive, self._bound.best_cost
        dive.begin(tactic, self._at_random if tactic.is_random else self._least)
        if is_partial:
            self._bound.tighten(tactic.gain)
            if not dive.suppose(self._kept(tactic) if isinstance(tactic, Neighbourhood) else []):
                return Outcome.EXHAUSTED
        while (outcome := dive.advance()) == Outcome.SOLVED:
            self.solutions += 1
            yield dive.solution()
            if self._bound.best_cost != cost:
                break
        return outcome

    def _learn_from_solution(self, tactic: Tactic, work: int, earlier_cost: int | None) -> None:
        assert self._bound.best_cost is not None
        if earlier_cost is not None:
            tactic.note_gain(earlier_cost - self._bound.best_cost, work)
        self._adopt_solution()

    def _adopt_solution(self) -> None:
        if not isinstance(self._tactics[-1], Neighbourhood):
            self._tactics += neighbourhoods()
            for other in self._tactics:
                other.spent = 0
        self._bound.relax()
        self._determiners = self._dive.adopt_solution()

    def _learn_from_miss(self, tactic: Tactic, work: int, is_exhausted: bool) -> None:
        if tactic.gain > 1:
            tactic.note_missed_gain(work)
        elif isinstance(tactic, Neighbourhood):
            tactic.note_miss(work, is_exhausted, len(self._determiners))
        else:
            tactic.note_pace(work, self._dive.covered)
            reach = self._log_reach(PROOF_REACH)
            tactic.note_cut(
                work, tactic.log_proof <= min(reach, *(other.log_proof for other in self._tactics))
            )

    def _weighted_steps(self) -> int:
        """Word operations and revisions take a third of the time that the watch allows for them."""
        counts = self._watch.counts()
        return 3 * self._watch.steps() - 2 * (counts["word_ops"] + 16 * counts["revisions"])

    def _log_reach(self, times: int) -> float:
        return math.log(times * (self._watch.steps() - self._first_step + 1))

    def _kept(self, tactic: Neighbourhood) -> list[int]:
        variables = self._determiners
        count = len(variables) - math.ceil(tactic.freed * len(variables))
        if tactic.is_contiguous and variables:
            start = self._random.randrange(len(variables))
            variables = (variables[start:] + variables[:start])[:count]
        return self._random.sample(variables, count)
