"""Decide, propagate, learn and jump back.

To meet each solution once, it needs no nogood that blocks it. The last decision is *flipped*, as in plain
backtracking, and no jump or restart passes a flipped decision. Without learning, each conflict flips one too.
"""

from collections.abc import Callable, Sequence

import cython
import numpy as np
from cython.cimports.acsolve.solver.learning.core.fixpoint import HEADER, LAST_USE, LEVELS, RESUME, SIZE
from cython.cimports.acsolve.solver.learning.core.search import (
    CONTRADICTED,
    EXHAUSTED,
    PAUSED,
    SOLVED,
    WAITING,
    Level,
)
from cython.cimports.acsolve.solver.learning.core.store import (
    BY_ATOMS,
    BY_CLAUSE,
    GIVEN,
    Atom,
    high,
    low,
    make_true,
    raise_to,
    watch,
    weaker,
)
from cython.cimports.acsolve.solver.state.arena import address
from cython.cimports.acsolve.solver.state.bits import i64, ints, longs
from cython.cimports.acsolve.solver.state.meter import work_done
from cython.cimports.libc.string import memmove

from acsolve.solver.common.errors import LimitReachedError

from .analysis import Analysis
from .branching import Brancher
from .fixpoint import Fixpoint

_KEPT_LEVELS, _MIDDLE_LEVELS, _MIDDLE_PATIENCE = 2, 6, 20_000
"""A nogood of few levels stays. So does a middling one that has served within so many conflicts."""


class Search:
    def __init__(
        self,
        fixpoint: Fixpoint,
        brancher: Brancher,
        *,
        learns: bool,
        minimises: bool,
        nogood_limit: int | None,
        node_limit: int | None,
        listeners: Sequence[Callable[[str, list[tuple[int, int]], int], None]] = (),
        checker: Callable[..., None] | None = None,
    ) -> None:
        """A listener gets each event with its atoms and its level, and the checker each explanation.

        Nogoods are first deleted when there are `nogood_limit`, and without one never.
        """
        self.store, self.fixpoint = fixpoint.store, fixpoint
        self.brancher, self.activity = brancher, brancher.activity
        self.analysis = Analysis(fixpoint, brancher, minimises, checker)
        self.listeners, self.is_checking, self.learns = list(listeners), checker is not None, learns
        self.levels = self.assumed_views = self.assumed_values = cython.NULL
        self.level_room = self.floor = self.assumption_count = self.assumed = self.checked = 0
        self.first_nogood, self.core = fixpoint.clause_size, []  # type: ignore[var-annotated]
        self.node_limit = node_limit or 2**62
        self.nogood_limit = self.next_deletion = nogood_limit or 2**62
        self.decisions = self.refutations = self.conflicts = self.learnt = self.deleted = 0

    def settle(self) -> bool:
        """Back to the root, where constraints may be added, and propagates. False if it fails."""
        self.floor, self.fixpoint.last_step = 0, 2**62
        self.backtrack(0)
        self.brancher.cover()
        if not (self.fixpoint.is_refuted or self.fixpoint.propagate()):
            self.store.watch.raise_if_stopped()
            self.fixpoint.is_refuted = True
            self.tell("wipe-out", 0, 0)
        return not self.fixpoint.is_refuted

    def restart(self) -> None:
        self.tell("restart", 0, 0)
        self.backtrack(self.floor)

    def assume(self, atoms: Sequence[tuple[int, int]]) -> None:
        """At the root. These are the first decisions from now on."""
        self.assumed_arrays = (
            np.array([0, *[view for view, _ in atoms]], np.intc),
            np.array([0, *[value for _, value in atoms]], np.int64),
        )
        self.assumed_views = cython.cast(ints, address(self.assumed_arrays[0])) + 1
        self.assumed_values = cython.cast(longs, address(self.assumed_arrays[1])) + 1
        self.assumption_count, self.assumed = len(atoms), 0

    def run(self, conflicts: i64, steps: i64 = 1 << 60) -> cython.int:
        """For so many more conflicts and steps at most. After CONTRADICTED, `core` has the views to blame."""
        store, fixpoint = self.store, self.fixpoint
        decision = cython.declare(Atom)
        end = self.conflicts + conflicts
        fixpoint.last_step = work_done(store.meter) + steps
        while not fixpoint.is_refuted:
            is_consistent = fixpoint.propagate()
            if self.is_checking:
                self.check_trail()
            if not is_consistent:
                if store.meter.stopped or not self.recover():
                    store.watch.raise_if_stopped()
                    fixpoint.is_refuted = True
            elif work_done(store.meter) > fixpoint.last_step:
                return WAITING
            elif self.conflicts >= end:
                return PAUSED
            elif self.learnt >= self.next_deletion:
                self.delete_nogoods()
            elif self.assumed < self.assumption_count:
                if self.next_assumption() == CONTRADICTED:
                    return CONTRADICTED
            elif self.brancher.choose(cython.address(decision)):
                self.open_level(decision.view, decision.value, False)
            else:
                self.tell("solution", 0, 0)
                store.watch.raise_if_stopped()
                return SOLVED
        return EXHAUSTED

    def pass_solution(self) -> None:
        """So that the next run finds another. Decisions on the engine's own variables make no new one."""
        level = self.store.level
        while level and not self.levels[level].is_shown:
            level -= 1
        if not self.flip(level):
            self.store.watch.raise_if_stopped()
            self.fixpoint.is_refuted = True

    def next_assumption(self) -> cython.int:
        view, value = self.assumed_views[self.assumed], self.assumed_values[self.assumed]
        if value > high(self.store, view):
            self.core = [view, *self.analysis.assumptions_behind(view ^ 1, 1 - value)]
            self.store.watch.raise_if_stopped()
            return CONTRADICTED
        if value > low(self.store, view):
            self.open_level(view, value, False)
        self.assumed += 1
        return PAUSED

    def count_node(self) -> bool:
        if self.decisions + self.refutations < self.node_limit:
            return True
        self.store.watch.halt(LimitReachedError("nodes"))
        return False

    def open_level(self, view: cython.int, value: i64, is_flipped: cython.bint) -> bool:
        store = self.store
        if not self.count_node() or (
            store.level + 1 >= self.level_room
            and not store.arena.grow(
                cython.address(self.levels), cython.address(self.level_room), cython.sizeof(Level)
            )
        ):
            return False
        is_shown = not self.brancher.has_fixed_the_shown()
        store.level += 1
        self.levels[store.level] = Level(
            Atom(value, view),
            store.top,
            store.atom_count,
            self.brancher.cursor,
            self.assumed,
            is_flipped,
            is_shown,
        )
        self.refutations += is_flipped
        self.decisions += not is_flipped
        store.meter.other_work += 20
        self.tell("refutation" if is_flipped else "decision", view, value)
        return raise_to(store, view, value, GIVEN, 0)

    def recover(self) -> bool:
        """From a conflict. False if nothing is left to search."""
        store, analysis = self.store, self.analysis
        self.conflicts += 1
        self.tell("wipe-out", 0, 0)
        level = analysis.start()
        self.activity.decay(0.95)
        if level <= self.floor or not self.learns:
            analysis.clear()
            return self.flip(level if self.learns else store.level)
        analysis.learn()
        if store.meter.stopped or not self.count_node():
            return False
        self.learnt += 1
        self.refutations += 1
        self.tell("nogood", 0, 0)
        self.backtrack(max(analysis.jump, self.floor))
        literal = analysis.nogood[0]
        self.tell("refutation", store.literals[literal].view, store.literals[literal].value)
        if analysis.size == 1:  # above a floor, it has a reason with no atom
            return make_true(store, literal, BY_ATOMS, -1)
        clause = self.fixpoint.store_clause(analysis.nogood, analysis.size, analysis.levels)
        if clause < 0:
            return False
        self.fixpoint.clauses[clause + LAST_USE] = analysis.stamp
        return make_true(store, literal, BY_CLAUSE, clause)

    def flip(self, level: cython.int) -> bool:
        """Nothing is left to search under the decisions up to this level. False if that is all."""
        while level and self.levels[level].is_flipped:
            level -= 1
        if not level:
            return False
        decision = self.levels[level].decision
        self.backtrack(level - 1)
        self.floor = level
        return self.open_level(decision.view ^ 1, 1 - decision.value, True)

    def backtrack(self, level: cython.int) -> None:
        store, fixpoint, activity = self.store, self.fixpoint, self.activity
        if level >= store.level:
            return
        own = self.levels + level + 1
        for moment in range(store.top - 1, own.top - 1, -1):
            entry = store.trail + moment
            view = store.views + entry.view
            if moment < fixpoint.head:
                fixpoint.retract(entry)
            view.low, view.last, literal = entry.old, entry.previous, view.held
            while store.literals[literal].value > entry.old:
                store.truth[literal] = store.truth[literal ^ 1] = 0
                score = activity.scores + (literal >> 1)
                score.phase = literal & 1
                if score.place < 0 and score.activity:
                    activity.insert(literal >> 1)
                view.upcoming, literal = literal, weaker(store, literal)
            view.held = literal
        fixpoint.clear_queues()
        store.top = fixpoint.head = own.top
        store.level, store.atom_count = level, own.atom_count
        self.brancher.cursor, self.assumed, self.checked = own.cursor, own.assumed, min(self.checked, own.top)
        self.tell("backtrack", 0, 0)

    def delete_nogoods(self) -> None:
        """The half that has served least lately, of those that are neither good nor a reason now."""
        store, fixpoint = self.store, self.fixpoint
        clauses, now = fixpoint.clauses, self.analysis.stamp
        for moment in range(store.top):
            if store.trail[moment].kind == BY_CLAUSE and store.trail[moment].cause >= self.first_nogood:
                clauses[store.trail[moment].cause + RESUME] = -1
        ranks = []
        clause: cython.int = self.first_nogood
        while clause < fixpoint.clause_size:
            own = clauses + clause
            is_good = own[LEVELS] <= _KEPT_LEVELS or (
                own[LEVELS] <= _MIDDLE_LEVELS and now - own[LAST_USE] < _MIDDLE_PATIENCE
            )
            if own[RESUME] >= 0 and not (is_good and (self.nogood_limit > 100 or not own[LEVELS])):
                ranks.append((own[LAST_USE], -own[LEVELS], clause))
            own[RESUME] = 0
            clause += HEADER + own[SIZE]
        ranks.sort()
        for _, _, clause in ranks[: (len(ranks) + 1) // 2]:
            clauses[clause + RESUME] = -1
            self.deleted += 1
        # RESUME now gets the place that the clause moves to.
        clause = end = self.first_nogood
        while clause < fixpoint.clause_size:
            if not clauses[clause + RESUME]:
                clauses[clause + RESUME], end = end, end + HEADER + clauses[clause + SIZE]
            clause += HEADER + clauses[clause + SIZE]
        for moment in range(store.top):
            if store.trail[moment].kind == BY_CLAUSE and store.trail[moment].cause >= self.first_nogood:
                store.trail[moment].cause = clauses[store.trail[moment].cause + RESUME]
        for literal in range(store.literal_count):
            watchers, kept = store.literals[literal].watchers, 0
            for place in range(store.literals[literal].count):
                if watchers[place].clause < self.first_nogood:
                    watchers[kept] = watchers[place]
                    kept += 1
            store.literals[literal].count = kept
        clause = self.first_nogood
        while clause < fixpoint.clause_size:
            size, target = HEADER + clauses[clause + SIZE], clauses[clause + RESUME]
            if target >= 0:
                memmove(clauses + target, clauses + clause, 4 * size)
                clauses[target + RESUME], literals = 2, clauses + target + HEADER
                watch(store, literals[0] ^ 1, target, literals[1])
                watch(store, literals[1] ^ 1, target, literals[0])
            clause += size
        fixpoint.clause_size = end
        self.give_back_literals()
        self.nogood_limit += self.nogood_limit // 20
        self.next_deletion = self.learnt + self.nogood_limit
        store.meter.other_work += store.literal_count + end - self.first_nogood

    def give_back_literals(self) -> None:
        """Those that only deleted nogoods had, as each slows every move of its bound."""
        store, clauses, scores = self.store, self.fixpoint.clauses, self.activity.scores
        marks = np.zeros(self.activity.count + 1, np.intc)
        is_used, clause = cython.cast(ints, address(marks)), self.first_nogood
        while clause < self.fixpoint.clause_size:
            for place in range(clauses[clause + SIZE]):
                is_used[clauses[clause + HEADER + place] >> 1] = 1
            clause += HEADER + clauses[clause + SIZE]
        for pair in range(self.activity.count):
            is_watched = store.literals[2 * pair].count or store.literals[2 * pair + 1].count
            if scores[pair].is_learnt and not (is_used[pair] or is_watched):
                scores[pair].is_learnt = False
                store.give_back(2 * pair)

    def check_trail(self) -> None:
        """Has every new entry explained, and not just those that an analysis needs."""
        store = self.store
        for moment in range(self.checked, store.top if store.level and self.analysis.prepare() else 0):
            entry = store.trail + moment
            if entry.kind != GIVEN:
                store.atom_count = self.analysis.explain(entry, moment, entry.low)
        self.checked = store.top

    def tell(self, event: str, view: cython.int, value: i64) -> None:
        if not self.listeners:
            return
        try:
            atoms = [(view, value)] if view else []
            if event == "nogood":
                atoms = [
                    self.store.atom(self.analysis.nogood[place] ^ 1) for place in range(self.analysis.size)
                ]
            for listener in self.listeners:
                listener(event, atoms, self.store.level)
        except BaseException as error:
            self.store.watch.halt(error)
