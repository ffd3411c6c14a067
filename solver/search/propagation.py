"""Arc consistency during search: the four methods of the acs paper, section 2, over value indexes.

A method that returns False has met a wipe-out, or a stop, which the watch then holds.
"""

from typing import TYPE_CHECKING

import cython
from cython.cimports.acsolve.solver.search.hooks import Hook
from cython.cimports.acsolve.solver.search.propagation import Decision, DecisionRef
from cython.cimports.acsolve.solver.state.bits import has, likely, unlikely
from cython.cimports.acsolve.solver.state.domains import (
    contains,
    next_value,
    reduce_to,
    remove_value,
    restore_domains,
)
from cython.cimports.acsolve.solver.state.meter import count_checks, must_stop
from cython.cimports.acsolve.solver.state.trail import restore_cells
from cython.cimports.libc.string import memcpy

from acsolve.solver.filtering.consistency import Consistency
from acsolve.solver.filtering.problem import Problem
from acsolve.solver.model.constraints import Constraint, Predicate, Table
from acsolve.solver.propagators.base import Propagator, Schedule
from acsolve.solver.relations.check import Check

from .hooks import Hooks
from .nogoods import Nogoods

if TYPE_CHECKING:
    from .tracing import Recorder, Tracer


class Propagation:
    def __init__(self, problem: Problem, consistency: Consistency, propagators: list[Propagator]) -> None:
        self.problem = problem
        self.consistency = consistency
        self.tracer: Tracer | Recorder | None = None
        self.schedule = Schedule(problem, propagators)
        self.nogoods = Nogoods(problem)
        self.degrees = problem.degrees
        self.domains = problem.domains
        self.trail = problem.trail
        self.meter = problem.meter
        self.assigned = problem.common.new_ints(self.domains.count, 0)
        self.assigned_count = 0
        self.capacity = self.domains.count + 1
        self.decisions = cython.cast(
            DecisionRef, problem.common.zeroed(self.capacity, cython.sizeof(Decision))
        )

    def init(self) -> bool:
        is_consistent = self.filter_root()
        if self.tracer is not None:
            self.tracer.settled(is_consistent)
        return is_consistent

    def filter_root(self) -> bool:
        for x in range(self.domains.count):
            if self.domains.size[x] == 0:
                return False
        for constraint in self.problem.unary:
            if not self.apply_unary(constraint):
                return False
        self.schedule.wake_all()
        if not (self.consistency.start() and self.fixpoint(self.domains.top)):
            return False
        self.consistency.prepare()
        return not self.meter.stopped

    def attach(self, look_ahead: Hooks | None, listeners: list[Hooks]) -> bool:
        """At the root, which is consistent. False if the look-ahead refutes it."""
        if look_ahead is not None and not look_ahead.call(Hook.LOOK_AHEAD, 0, 0):
            return False
        self.look_ahead, self.listeners, self.degrees.culprit = look_ahead, listeners, -1
        self.has_hooks = look_ahead is not None or len(listeners) > 0
        return True

    def try_(self, x: cython.int, a: cython.int) -> cython.bint:
        """Post x = a, a present value. On failure nothing has changed."""
        self.tell(Hook.ON_DECISION, x, a)
        if self.conclude(self.decide(x, a)):
            return True
        self.backjump(self.trail.level - 1)
        return False

    def decide(self, x: cython.int, a: cython.int) -> bool:
        since = self.open_level(x, a)
        if has(self.degrees.unassigned, x):
            self.assign(x)
        reduce_to(self.domains, x, a)
        return self.settle(x, a, True, since)

    def open_level(self, x: cython.int, a: cython.int) -> int:
        trail = self.trail
        decision = self.decisions + trail.level
        decision.x, decision.a = x, a
        decision.changes, decision.assigned = self.domains.top, self.assigned_count
        decision.narrow, decision.wide = trail.narrow.top, trail.wide.top
        trail.level += 1
        trail.epoch += 1
        return decision.changes

    def add_infer(self, x: cython.int, a: cython.int) -> cython.bint:
        """Post x != a. After a failure only `backjump` makes sense."""
        return self.conclude(self.refute(x, a))

    def refute(self, x: cython.int, a: cython.int) -> bool:
        mark = self.domains.top
        self.trail.epoch += 1
        if contains(self.domains, x, a):
            remove_value(self.domains, x, a)
        return self.settle(x, a, False, mark)

    def conclude(self, is_consistent: cython.bint) -> bool:
        if likely(not self.has_hooks):
            return is_consistent
        if is_consistent and self.look_ahead is not None:
            is_consistent = self.look_ahead.call(Hook.LOOK_AHEAD, 0, 0)
        self.culprit, self.degrees.culprit = self.degrees.culprit, -1
        if self.culprit >= 0:
            self.tell(Hook.ON_CONFLICT, self.culprit, 0)
        return is_consistent

    def tell(self, event: Hook, first: cython.int, second: cython.int) -> None:
        if unlikely(self.has_hooks):
            for listener in self.listeners:
                if not self.meter.stopped:
                    cython.cast(Hooks, listener).call(event, first, second)

    def backjump(self, level: cython.int) -> cython.void:
        """Keep the first `level` decisions, and retract all that was posted from the next one on."""
        decision = self.decisions + level
        self.consistency.undo(decision.changes)
        restore_domains(self.domains, decision.changes)
        restore_cells(self.trail, decision.narrow, decision.wide)
        while self.assigned_count > decision.assigned:
            self.assigned_count -= 1
            self.degrees.unassign(self.assigned[self.assigned_count])
        self.trail.level = level
        if unlikely(self.tracer is not None):
            self.trace("backtrack")

    def confine(self, constraint: int, low: int, high: int) -> None:
        """From now on the objective, which is this constraint, must lie in this range."""
        self.schedule.confine(constraint, low, high)

    def refresh(self) -> bool:
        """Catch up with `confine` at a node that was reached before it."""
        self.trail.epoch += 1
        is_consistent = self.fixpoint(self.domains.top)
        if self.tracer is not None:
            self.tracer.settled(is_consistent)
        return is_consistent

    def make_room(self, levels: cython.int = 1) -> None:
        """Needed only by a caller who may decide on one variable twice on a branch."""
        if self.trail.level + levels > self.capacity:
            capacity = max(2 * self.capacity, self.trail.level + levels)
            larger = self.problem.common.zeroed(capacity, cython.sizeof(Decision))
            memcpy(larger, self.decisions, self.capacity * cython.sizeof(Decision))
            self.decisions, self.capacity = cython.cast(DecisionRef, larger), capacity

    def assign(self, x: cython.int) -> None:
        self.assigned[self.assigned_count] = x
        self.assigned_count += 1
        self.degrees.assign(x)

    def fixpoint(self, since: cython.int) -> bool:
        """The algorithm runs to its own fixpoint first, then the nogoods, then one propagator at a time."""
        domains = self.domains
        unscheduled = since
        while since == domains.top or self.consistency.propagate(since):
            mark = domains.top
            if self.nogoods.used and not self.nogoods.propagate(since):
                break
            since = mark
            if domains.top == mark and self.schedule.size:
                self.schedule.wake_since(unscheduled)
                if not self.schedule.run_until_change():
                    break
                unscheduled = domains.top
            if domains.top == mark:
                return not self.meter.stopped
        self.schedule.clear()
        return False

    def settle(self, x: cython.int, a: cython.int, is_decision: cython.bint, since: cython.int) -> bool:
        """The fixpoint after a decision or a refutation, with its events if there is a trace."""
        if unlikely(self.tracer is not None):
            return self.settle_traced(x, a, is_decision, since, "")
        return self.propagate(x, is_decision, since)

    def propagate(self, x: cython.int, is_decision: cython.bint, since: cython.int) -> bool:
        if (
            is_decision
            and unlikely(self.consistency.follows_decisions)
            and not self.consistency.follow_decision(x)
        ):
            return False
        return self.domains.size[x] > 0 and self.fixpoint(since)

    def settle_traced(
        self, x: cython.int, a: cython.int, is_decision: cython.bint, since: cython.int, keeps: str
    ) -> bool:
        assert self.tracer is not None
        try:
            self.tracer.posted(x, a, is_decision, keeps)
            is_consistent = self.propagate(x, is_decision, since)
            self.tracer.settled(is_consistent)
        except BaseException as cause:
            self.problem.watch.halt(cause)
            return False
        return is_consistent

    def trace(self, event: str) -> None:
        if self.tracer is not None and not self.meter.stopped:
            try:
                self.tracer.reached(event)
            except BaseException as cause:
                self.problem.watch.halt(cause)

    def apply_unary(self, constraint: Constraint) -> bool:
        if not constraint.scope:
            return constraint.holds([])
        assert isinstance(constraint, (Table, Predicate))
        check: Check = self.problem.relations.check(constraint)
        x: cython.int = constraint.scope[0].index
        self.meter.revisions += 1
        if self.tracer is not None:
            self.tracer.revising(x, constraint)
            check = self.tracer.checking(check, constraint)
        a = next_value(self.domains, x, 0)
        while a >= 0 and not must_stop(self.meter):
            count_checks(self.meter, 1)
            if not check.allows(cython.address(a), self.meter):
                remove_value(self.domains, x, a)
            a = next_value(self.domains, x, a + 1)
        return self.domains.size[x] > 0 and not self.meter.stopped
