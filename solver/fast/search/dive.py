"""Depth-first search from one restart to the next."""

from typing import TYPE_CHECKING

import cython
from cython.cimports.acsolve.solver.fast.search.dive import Level, LevelRef, Outcome
from cython.cimports.acsolve.solver.propagators.terms import first_index, last_index, remove_indexes
from cython.cimports.acsolve.solver.state.bits import has, highest, i64
from cython.cimports.acsolve.solver.state.domains import contains
from cython.cimports.acsolve.solver.state.meter import must_stop
from cython.cimports.libc.limits import INT_MAX

from acsolve.solver.filtering.chooser import Chooser
from acsolve.solver.propagators.terms import Terms
from acsolve.solver.search.propagation import Propagation
from acsolve.solver.search.tree import TreeSearch

from .scores import Scores

if TYPE_CHECKING:
    from .tactics import Tactic

MOST_UNSPLIT = cython.declare(cython.int, 8)  # values
# A refuted subtree becomes a nogood only if it had one in so many of all nodes. Each nogood slows all dives.
NOGOOD_SHARE = cython.declare(i64, 5000)


class Dive(TreeSearch):
    def __init__(self, propagation: Propagation, node_limit: int | None) -> None:
        super().__init__(propagation, "dom/wdeg", node_limit)
        self.trail = propagation.trail
        arena, count = propagation.problem.common, propagation.domains.count
        self.terms = Terms(propagation.problem).variables
        self.scores = Scores(propagation.problem)
        depth: i64 = 2
        for x in range(count):
            depth += highest(self.domains.size[x]) + 1
        propagation.make_room(depth)
        self.levels = cython.cast(LevelRef, arena.zeroed(depth, cython.sizeof(Level)))
        self.guide, self.was_refuted = arena.new_ints(count, -1), arena.new_ints(count, False)
        self.deepest = self.undone = 0

    def begin(self, tactic: "Tactic", values: Chooser | None) -> None:
        """At the root."""
        self.ranking.follow(self.scores.begin(tactic.weighting))
        self.meter.other_work += self.domains.count
        self.values, self.is_guided = values, tactic.is_guided
        self.splits, self.follows_conflict = tactic.splits, tactic.follows_conflict
        self.failures_left = int(tactic.failures)
        self.half = self.failures_left // 2
        self.floor, self.conflict, self.at_solution, self.covered = 0, -1, False, 0
        self.levels[0].mass = 1
        if self.is_guided and self.deepest != INT_MAX:
            self.deepest = 0

    def suppose(self, kept: list[int]) -> bool:
        """Open a level, below which solutions may be lost. False if the bound leaves none.

        These variables then get their values in the guide, as far as that does not fail.
        """
        self.propagation.open_level(-1, -1)
        self.propagation.trace("supposition")
        if not self.propagation.refresh():
            return False
        x: cython.int
        for x in kept:
            is_open: cython.bint = (
                self.domains.size[x] > 1 and self.guide[x] >= 0 and contains(self.domains, x, self.guide[x])
            )
            if is_open and self.open_node() and not self.assign(x, self.guide[x]):
                self.backjump(self.trail.level - 1)
        self.floor = self.trail.level
        self.levels[self.floor].mass = 1
        return True

    def advance(self) -> Outcome:
        consistent: cython.bint = not self.at_solution
        self.at_solution = False
        while not must_stop(self.meter):
            if consistent:
                if self.failures_left <= 0:
                    return Outcome.CUT
                x = self.choose_variable()
                if x < 0:
                    self.propagation.trace("solution")
                    self.at_solution = True
                    return Outcome.SOLVED
                consistent = self.decide(x)
                continue
            if self.failures_left <= self.half:
                self.covered += self.levels[self.trail.level].mass
            if self.trail.level == self.floor:
                return Outcome.EXHAUSTED
            consistent = self.refute()
        self.propagation.problem.watch.raise_if_stopped()
        return Outcome.CUT

    def solution(self) -> list[int]:
        return [first_index(self.terms + x) for x in range(self.domains.count)]

    def set_guide(self, indexes: dict[int, int]) -> None:
        """At the root: a solution from elsewhere, which lacks the helpers."""
        for x in range(self.domains.count):
            self.guide[x] = indexes.get(x, -1)

    def adopt_solution(self) -> list[int]:
        """Make it the guide. Returns variables whose values in it imply the others'. No bound may forbid it.

        Those in many constraints come first, as they tend to define the others, and ones come before zeros.
        """
        self.remember()
        self.deepest, self.refutations.count = INT_MAX, 0
        degree, keys = self.propagation.degrees.deg, []
        for x in range(self.domains.count):
            keys.append((self.domains.initial_size[x] == 2 and self.guide[x] == 0, -degree[x], x))
        if self.trail.level:
            self.backjump(0)
        self.suppose([key[2] for key in sorted(keys)])
        self.remember()
        return sorted([self.propagation.decisions[level].x for level in range(1, self.trail.level)])

    def restart(self) -> bool:
        """False if no solution is left."""
        self.restart_count += 1
        if self.trail.level:
            self.backjump(0)
        is_consistent = self.refutations.record_all() and self.propagation.refresh()
        self.propagation.problem.watch.raise_if_stopped()
        return is_consistent

    def choose_variable(self) -> int:
        self.ranking.assign_singletons()
        return self.conflict if self.has_open_conflict() else self.ranking.first()

    def backjump(self, level: cython.int) -> None:
        self.undone += self.domains.top - self.propagation.decisions[level].changes
        TreeSearch.backjump(self, level)

    def open_node(self) -> bool:
        self.meter.other_work += 16
        return TreeSearch.open_node(self)

    def decide(self, x: cython.int) -> bool:
        term, level, a = self.terms + x, self.levels + self.trail.level, self.guide[x]
        if not self.open_node():
            return False
        may_split: cython.bint = False
        if not (self.is_guided and a >= 0 and has(term.bits, a)):
            a = first_index(term) if self.values is None else self.values.value(x, term.bits)
            may_split = self.splits and self.was_refuted[x] and term.size[0] > MOST_UNSPLIT
        level.share = 0.5 if may_split else 1.0 / term.size[0]
        level.nodes = self.nodes
        level[1].mass = level.mass * level.share
        consistent: cython.bint
        if may_split:
            level.middle = (first_index(term) + last_index(term) + 1) // 2
            level.is_lower = a < level.middle
            self.assignments += 1
            self.propagation.open_level(x, -1)
            consistent = self.keep_side(x, level.middle, level.is_lower, True)
        else:
            consistent = self.assign(x, a)
        self.scores.decided(x, not consistent)
        if not consistent and self.follows_conflict:
            self.conflict = x
        return consistent

    def assign(self, x: cython.int, a: cython.int) -> bool:
        self.assignments += 1
        since = self.propagation.open_level(x, a)
        self.propagation.assign(x)
        remove_indexes(self.terms + x, 0, a)
        remove_indexes(self.terms + x, a + 1, INT_MAX)
        if not self.propagation.settle(x, a, True, since):
            self.scores.wiped_out(since)
            return False
        if self.conflict == x:
            self.conflict = -1
        return True

    def refute(self) -> bool:
        """Take back the last decision, and post its opposite."""
        self.backjump(self.trail.level - 1)
        decision, level = self.propagation.decisions + self.trail.level, self.levels + self.trail.level
        x, a, since = decision.x, decision.a, self.domains.top
        if self.propagation.assigned_count > self.deepest:
            self.deepest = self.propagation.assigned_count
            self.remember()
        self.failures_left -= 1
        self.was_refuted[x] = True
        level.mass *= 1 - level.share
        is_worth_a_nogood: cython.bint = (self.nodes - level.nodes + 1) * NOGOOD_SHARE >= self.nodes
        if not (self.open_node() and self.refutations.note(x, a if is_worth_a_nogood else -1)):
            return False
        if a < 0:
            return self.keep_side(x, level.middle, not level.is_lower, False)
        if self.propagation.add_infer(x, a):
            return True
        self.scores.wiped_out(since)
        return False

    def keep_side(
        self, x: cython.int, middle: cython.int, is_lower: cython.bint, is_decision: cython.bint
    ) -> bool:
        since = self.domains.top
        self.trail.epoch += 1
        remove_indexes(self.terms + x, middle if is_lower else 0, INT_MAX if is_lower else middle)
        consistent: cython.bint
        if self.propagation.tracer is None:
            consistent = self.propagation.fixpoint(since)
        else:
            consistent = self.propagation.settle_traced(
                x, middle, is_decision, since, "<" if is_lower else ">="
            )
        if consistent:
            return True
        self.scores.wiped_out(since)
        return False

    def remember(self) -> None:
        self.meter.other_work += self.propagation.assigned_count
        for k in range(self.propagation.assigned_count):
            x = self.propagation.assigned[k]
            self.guide[x] = first_index(self.terms + x)
