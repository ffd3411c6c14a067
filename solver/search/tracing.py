"""A run's events as JSON lines; docs/traces.md lists them.

Removals are read from the domains' list of changes, and revisions through a reviser around the algorithm's.
So nothing that propagates knows of the trace, and a run without one pays nothing for it.
"""

import json

import cython
from cython.cimports.acsolve.solver.filtering.arcs import ArcRef
from cython.cimports.acsolve.solver.state.bits import lowest, words
from cython.cimports.acsolve.solver.state.domains import first_of_change

from acsolve.solver.common.decision_tree import DecisionTree
from acsolve.solver.common.trace_file import TraceFile
from acsolve.solver.filtering.consistency import Consistency
from acsolve.solver.filtering.problem import Problem
from acsolve.solver.filtering.queues import Queue
from acsolve.solver.filtering.reviser import Reviser
from acsolve.solver.model.constraints import Constraint
from acsolve.solver.relations.check import Check

LINES_AT_ONCE = 4096


class Tracer:
    def __init__(self, problem: Problem, consistency: Consistency, file: TraceFile) -> None:
        self.problem, self.file, self.lines = problem, file, file.lines
        self.names = [json.dumps(variable.name) for variable in problem.network.variables]
        self.numbers = {
            id(item): f"#{number}"
            for number, item in enumerate(problem.network.constraints, 1)
            if not item.name
        }
        self.seen = self.revisions = 0
        self.decision_word = "decision"
        if isinstance(consistency, Queue):
            queue: Queue = consistency
            queue.binary, queue.wide = self.around(queue.binary), self.around(queue.wide)

    def around(self, reviser: Reviser) -> Reviser:
        return TracedReviser(reviser, self)

    def checking(self, check: Check, constraint: Constraint) -> Check:
        """What is to make the checks of this unary constraint."""
        return check

    def posted(self, x: cython.int, a: cython.int, is_decision: bool, keeps: str) -> None:
        """Its removals have just been made, and are not listed. A split `keeps` the values < a or >= a."""
        self.seen = self.problem.domains.top
        event = self.decision_word if is_decision else "refutation"
        split = f', "keeps": "{keeps}"' if keeps else ""
        self.add(event, f'{self.literal(x, a)}{split}, "level": {self.problem.trail.level}')

    def revising(self, x: cython.int, constraint: Constraint) -> None:
        """The meter has counted it already."""
        self.revisions += 1
        self.catch_up()
        self.note_queue()
        others = ", ".join([self.names[other.index] for other in constraint.scope if other.index != x])
        name = json.dumps(constraint.name or self.numbers.get(id(constraint), ""))
        self.add("revision", f'"variable": {self.names[x]}, "against": [{others}], "constraint": {name}')

    def settled(self, is_consistent: bool) -> None:
        """A propagator or a nogood may fail without emptying a domain."""
        domains = self.problem.domains
        if self.problem.meter.stopped:
            return
        self.catch_up()
        if not is_consistent:
            last = domains.changes[domains.top - 1].variable if domains.top else -1
            name = self.names[last] if last >= 0 and domains.size[last] == 0 else "null"
            self.add("wipe-out", f'"variable": {name}')

    def reached(self, event: str) -> None:
        self.seen = self.problem.domains.top
        self.add(event, f'"level": {self.problem.trail.level}')

    def restarting(self, has_nogoods: bool) -> None:
        self.add("restart", f'"level": {self.problem.trail.level}, "nogoods": {json.dumps(has_nogoods)}')

    def catch_up(self) -> None:
        """Revisions that no reviser has made, as those of `fast`, are known only by their number."""
        domains, count = self.problem.domains, self.problem.meter.revisions - self.revisions
        if count:
            self.revisions += count
            self.add("revision", f'"variable": null, "count": {count}')
        while self.seen < domains.top:
            change = domains.changes + self.seen
            self.seen += 1
            rest = change.removed
            while rest:
                a = first_of_change(domains, change) + lowest(rest)
                self.add("removal", self.literal(change.variable, a))
                rest &= rest - 1

    def note_queue(self) -> None:
        """Only a detailed trace has it."""

    def literal(self, x: cython.int, a: cython.int) -> str:
        variable = self.problem.network.variables[x]
        return f'"variable": {self.names[x]}, "value": {json.dumps(variable.label(variable.values.item(a)))}'

    def add(self, event: str, members: str) -> None:
        self.problem.meter.next_poll -= 1024  # as work, it would change whose turn it is in `fast`
        self.lines.append(f'{{"event": "{event}", {members}, {self.counts()}}}\n')
        if len(self.lines) >= LINES_AT_ONCE:
            self.file.flush()

    def counts(self) -> str:
        return f'"ccks": {self.problem.meter.ccks}'


class Recorder:
    """In a Tracer's place, for a run of which only the tree is wanted."""

    def __init__(self, problem: Problem, tree: DecisionTree) -> None:
        self.problem, self.tree, self.decision_word = problem, tree, "decision"

    def posted(self, x: cython.int, a: cython.int, is_decision: bool, keeps: str) -> None:
        if is_decision:
            variable = self.problem.network.variables[x]
            literal = variable.name, variable.label(variable.values.item(a))
            self.tree.note(self.decision_word, self.problem.trail.level, literal)
        else:
            self.reached("refutation")

    def checking(self, check: Check, constraint: Constraint) -> Check:
        return check

    def revising(self, x: cython.int, constraint: Constraint) -> None:
        pass

    def settled(self, is_consistent: bool) -> None:
        if not (is_consistent or self.problem.meter.stopped):
            self.reached("wipe-out")

    def reached(self, event: str) -> None:
        self.tree.note(event, self.problem.trail.level)

    def restarting(self, has_nogoods: bool) -> None:
        self.tree.has_nogoods = has_nogoods
        self.reached("restart")


class TracedReviser(Reviser):
    def __init__(self, traced: Reviser, tracer: Tracer) -> None:
        super().__init__(traced.arcs)
        self.traced, self.tracer = traced, tracer
        self.observes, self.screens = traced.observes, traced.screens

    def revise(self, arc: ArcRef, values: words) -> None:
        try:
            self.tracer.revising(arc.x, self.problem.network.constraints[arc.constraint])
            self.pass_on(arc, values)
        except BaseException as cause:
            self.problem.watch.halt(cause)

    def pass_on(self, arc: ArcRef, values: words) -> None:
        self.traced.revise(arc, values)

    def prepare(self) -> None:
        self.traced.prepare()
        self.observes, self.screens = self.traced.observes, self.traced.screens

    def is_needed(self, arc: ArcRef) -> bool:
        return self.traced.is_needed(arc)

    def observe(self) -> None:
        self.traced.observe()

    def undo(self, mark: cython.int) -> None:
        self.traced.undo(mark)
