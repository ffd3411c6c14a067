"""The further events of a detailed trace: the domains, the queue, each check and each stored support.

As in repeats.py, every arc gets a Check that writes an event, in place of its bit matrix.
"""

import json
from collections.abc import Mapping

import cython
import numpy as np
from cython.cimports.acsolve.solver.filtering.arcs import ArcRef, row_of
from cython.cimports.acsolve.solver.state.arena import address
from cython.cimports.acsolve.solver.state.bits import bit, has, ints, next_member, words
from cython.cimports.acsolve.solver.state.domains import contains
from cython.cimports.acsolve.solver.state.meter import MeterRef

from acsolve.solver.common.trace_file import TraceFile
from acsolve.solver.filtering.arcs import Arcs
from acsolve.solver.filtering.problem import Problem
from acsolve.solver.filtering.queues import ArcQueue, Queue, VariableQueue
from acsolve.solver.filtering.reviser import Reviser
from acsolve.solver.filtering.variable_heap import VariableHeap
from acsolve.solver.model.constraints import Constraint
from acsolve.solver.relations.check import Check

from .tracing import TracedReviser, Tracer


class DetailedTracer(Tracer):
    def __init__(
        self, problem: Problem, queue: Queue, file: TraceFile, opening: Mapping[str, object], has_checks: bool
    ) -> None:
        """An algorithm without `has_checks` works on whole words, and so keeps its matrices."""
        super().__init__(problem, queue, file)
        self.queue, self.waiting = queue, "[]"
        self.tests: list[str] = []
        self.read_meter()
        arcs: Arcs = queue.arcs
        for k in range(arcs.count):
            if has_checks or not arcs.items[k].rows:
                traced = TracedCheck(self, problem.scopes[arcs.items[k].constraint])
                traced.attach(arcs, arcs.items + k)
        self.add("start", json.dumps(opening).removeprefix("{").removesuffix("}"))

    def around(self, reviser: Reviser) -> Reviser:
        return SteppedReviser(reviser, self)

    def checking(self, check: Check, constraint: Constraint) -> Check:
        return TracedCheck(self, [constraint.scope[0].index], check)

    def posted(self, x: cython.int, a: cython.int, is_decision: bool, keeps: str) -> None:
        self.read_meter()
        super().posted(x, a, is_decision, keeps)

    def revising(self, x: cython.int, constraint: Constraint) -> None:
        self.read_meter()
        super().revising(x, constraint)

    def settled(self, is_consistent: bool) -> None:
        self.read_meter()
        super().settled(is_consistent)
        self.note_queue()

    def read_meter(self) -> None:
        self.ccks, self.vcks = self.problem.meter.ccks, self.problem.meter.vcks

    def counts(self) -> str:
        return f'"ccks": {self.ccks}, "vcks": {self.vcks}, "word_ops": {self.problem.meter.word_ops}'

    def note_queue(self) -> None:
        waiting: list[str] = []
        if isinstance(self.queue, VariableQueue):
            waiting = [
                f"[{self.names[x]}]" for x in _in_order(cython.cast(VariableQueue, self.queue).waiting)
            ]
        elif isinstance(self.queue, ArcQueue):
            queue: ArcQueue = self.queue
            for chain in [0] if queue.is_fifo else _in_order(queue.waiting):
                k: cython.int = queue.head[chain]
                while k >= 0:
                    x, scope = queue.arcs.items[k].x, self.problem.scopes[queue.arcs.items[k].constraint]
                    names = [self.names[y] for y in dict.fromkeys([x, *scope])]
                    waiting.append(f"[{', '.join(names)}]")
                    k = queue.behind[k]
        if (text := f"[{', '.join(waiting)}]") != self.waiting:
            self.waiting = text
            self.add("queue", f'"waiting": {text}')

    def note_tests(self) -> None:
        for members in self.tests:
            self.vcks += 1
            self.add("validity", members)
        self.tests = []

    def values(self, scope: list, indexes: list) -> str:  # type: ignore[type-arg]
        variables = [self.problem.network.variables[x] for x in scope]
        return json.dumps(
            {x.name: x.label(x.values.item(a)) for x, a in zip(variables, indexes, strict=True)}
        )


def _in_order(heap: VariableHeap) -> list[int]:
    members = [heap.heap[place] for place in range(heap.count)]
    return [x for _, _, x in sorted([(heap.key[x], heap.stamp[x], x) for x in members])]


class SteppedReviser(TracedReviser):
    """It revises one value at a time, so that the tests of each come before its checks."""

    def __init__(self, traced: Reviser, tracer: DetailedTracer) -> None:
        super().__init__(traced, tracer)
        self.mask = np.zeros(self.domains.start[self.domains.count] + 1, np.uint64)

    def pass_on(self, arc: ArcRef, values: words) -> None:
        tracer, mask = cython.cast(DetailedTracer, self.tracer), cython.cast(words, address(self.mask))
        a = next_member(values, arc.x_words, 0)
        if a < 0 or self.traced.stored_supports(arc, a) is None:
            self.traced.revise(arc, values)
            return
        while a >= 0:
            tracer.tests, mask[a >> 6], vcks = self.tests_of(arc, a), bit(a), self.meter.vcks
            self.traced.revise(arc, mask)
            if self.meter.vcks > vcks:  # a support condition may have spared them
                tracer.note_tests()
            tracer.tests, mask[a >> 6] = [], 0
            tracer.catch_up()
            a = next_member(values, arc.x_words, a + 1)

    def tests_of(self, arc: ArcRef, a: cython.int) -> list:  # type: ignore[type-arg]
        """Up to the first that finds a valid support."""
        tracer, tests = cython.cast(DetailedTracer, self.tracer), []
        scope = [arc.y] if arc.y >= 0 else self.problem.scopes[arc.constraint]
        for kind, indexes in self.traced.stored_supports(arc, a) or ():
            is_valid = all([contains(self.domains, x, b) for x, b in zip(scope, indexes, strict=True)])  # noqa: C419
            support = f'"kind": "{kind}", "support": {tracer.values(scope, indexes)}'
            tests.append(f'{tracer.literal(arc.x, a)}, {support}, "valid": {json.dumps(is_valid)}')
            if is_valid:
                break
        return tests


class TracedCheck(Check):
    def __init__(self, tracer: DetailedTracer, scope: list[int], traced: Check | None = None) -> None:
        self.tracer, self.scope, self.traced = tracer, scope, traced
        self.arity = len(scope)

    def attach(self, arcs: Arcs, arc: ArcRef) -> None:
        self.original = arc[0]
        if not arc.rows:
            self.traced = cython.cast(Check, arc.check)
        arcs.checks.append(self)
        arc.rows, arc.check = cython.NULL, cython.cast(cython.p_void, self)

    def allows(self, indexes: ints, meter: MeterRef) -> bool:
        tracer = self.tracer
        is_allowed = (
            self.confirms(indexes, meter) if self.traced is None else self.traced.allows(indexes, meter)
        )
        try:
            tracer.catch_up()
            tracer.note_tests()
            tracer.ccks += 1
            values = tracer.values(self.scope, [indexes[position] for position in range(self.arity)])
            tracer.add("check", f'"values": {values}, "allowed": {"true" if is_allowed else "false"}')
        except BaseException as cause:
            tracer.problem.watch.halt(cause)
        return is_allowed

    def confirms(self, indexes: ints, meter: MeterRef) -> bool:
        if self.traced is not None:
            return self.traced.confirms(indexes, meter)
        arc = cython.address(self.original)
        return has(row_of(arc, indexes[arc.position]), indexes[1 - arc.position])
