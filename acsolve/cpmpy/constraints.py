"""CPMpy's constraints and objectives, posted to a network. A global constraint stays one."""

import itertools
from collections import Counter
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from cpmpy.expressions.core import Comparison
from cpmpy.expressions.globalconstraints import GlobalConstraint
from cpmpy.expressions.globalfunctions import GlobalFunction
from cpmpy.expressions.utils import STAR as THEIR_STAR
from cpmpy.expressions.utils import get_bounds

from acsolve.solver.model.automaton import Automaton
from acsolve.solver.model.constraints import STAR, Goal, Term, Variable, bounds, scope_of
from acsolve.solver.model.forms.packing import Task
from acsolve.solver.model.formulas import Condition, Operand, Tree, apply, terms_in
from acsolve.solver.model.objective import Objective

from .expressions import COMPARISONS, GLOBAL_FUNCTIONS, Expressions

_MIRRORED = {"eq": "eq", "ne": "ne", "le": "ge", "lt": "gt", "ge": "le", "gt": "lt"}
_ORDERS = {"increasing": "le", "strictly_increasing": "lt", "decreasing": "ge", "strictly_decreasing": "gt"}


class Constraints(Expressions):
    def add(self, constraint: Any) -> None:
        if isinstance(constraint, Comparison):
            self._compare(COMPARISONS[constraint.name], *constraint.args)
        elif isinstance(constraint, GlobalConstraint) and constraint.name in GLOBAL_CONSTRAINTS:
            GLOBAL_CONSTRAINTS[constraint.name](self, constraint)
        else:
            self.require(self.operand(constraint))

    def objective(self, goal: Goal, expression: Any) -> Objective:
        if isinstance(expression, GlobalFunction) and expression.name in ("min", "max"):
            items = self.operands(expression.args)
            return Objective.of(goal, f"{expression.name}imum", items, [1] * len(items))
        summands = {item: own for item, own in self.summands(expression, 1, Counter()).items() if own}
        return Objective.of(goal, "sum", list(summands), list(summands.values()))

    def _compare(self, comparison: str, left: Any, right: Any) -> None:
        for subject, own, other in ((left, comparison, right), (right, _MIRRORED[comparison], left)):
            name = subject.name if isinstance(subject, GlobalFunction) else ""
            if name in GLOBAL_FUNCTIONS and (own == "eq" or not name.endswith("element")):
                return self.function(subject)[1](Condition(own, self.term(other)))
        summands = self.summands(right, -1, self.summands(left, 1, Counter()))
        limit = -summands.pop(1, 0)
        is_sum = len(summands) > 2 or not any(isinstance(item, Tree) for item in summands)
        if is_sum and len(scope_of(terms_in(summands))) > 2:
            return self.post.sum(list(summands), list(summands.values()), Condition(comparison, limit))
        return self.require(apply(comparison, self.operand(left), self.operand(right)))

    def _all_different(self, constraint: Any) -> None:
        self.post.all_different(*self._with_exceptions(constraint))

    def _all_equal(self, constraint: Any) -> None:
        self.post.all_equal(*self._with_exceptions(constraint))

    def _with_exceptions(self, constraint: Any) -> tuple[list[Operand], list[int]]:
        items, excepted = constraint.args if "except" in constraint.name else (constraint.args, [])
        return self.operands(items), self.constants(excepted)

    def _ordered(self, constraint: Any) -> None:
        for pair in itertools.pairwise(self.operands(constraint.args)):
            self.require(apply(_ORDERS[constraint.name], *pair))

    def _lex(self, constraint: Any) -> None:
        comparison = "le" if constraint.name.endswith("eq") else "lt"
        self.post.lex_chain(list(map(self.terms, constraint.args)), comparison)

    def _precedence(self, constraint: Any) -> None:
        terms, order = self.terms(constraint.args[0]), self.constants(constraint.args[1])
        for part in [order] if len(set(order)) == len(order) else itertools.pairwise(order):
            if len(set(part)) == len(part):
                self.post.precedence(terms, part, False)
            else:  # a value that has to come before itself
                self.post.count(terms, part[:1], Condition("eq", 0))

    def _circuit(self, constraint: Any) -> None:
        self.post.circuit(self.terms(constraint.args), 0, len(constraint.args))

    def _inverse(self, constraint: Any) -> None:
        forward, backward = map(self.terms, constraint.args)
        self.post.channel(forward, backward, (0, 0))

    def _cardinality(self, constraint: Any) -> None:
        items, values, counts = constraint.args
        occurs = [Condition("eq", count) for count in self.terms(counts)]
        self.post.occurrences(self.terms(items), self.constants(values), occurs, constraint.closed)

    def _table(self, constraint: Any) -> None:
        items, rows = constraint.args
        supports, uses, scope = constraint.name != "negative_table", Counter[Term](), []
        for term in self.terms(items):
            is_own = isinstance(term, Variable) and not uses[term]
            scope.append(term if is_own else self.standing_for(term, *bounds(term), uses[term]))
            uses[term] += 1
        if rows.dtype == object:
            cells = [STAR if cell == THEIR_STAR else self.constant(cell) for cell in rows.flat]
            rows = np.array(cells, np.int64).reshape(rows.shape)
        if scope:
            self.network.add_table(scope, rows, supports=supports)  # type: ignore[arg-type]
        else:
            self.require(int(bool(len(rows)) == supports))

    def _regular(self, constraint: Any) -> None:
        items, _, start, finals = constraint.args
        transitions = [(state, value, after) for (state, value), after in constraint.trans_dict.items()]
        self.post.regular(self.terms(items), Automaton(transitions, start, finals))

    def _mdd(self, constraint: Any) -> None:
        arcs = [(node, *arc) for node, below in constraint.mapping.items() for arc in below.items()]
        automaton = Automaton(arcs, constraint.root_node, [constraint.sink_node])
        self.post.regular(self.terms(constraint.args[0]), automaton)

    def _cumulative(self, constraint: Any) -> None:
        columns = list(constraint.args)
        present = columns.pop() if constraint.name.endswith("optional") else [1] * len(columns[0])
        *times, demands, capacity = columns
        origins, durations = self._times(present, *times)
        heights = map(self._amount, demands, present)
        tasks = list(map(Task, origins, durations, itertools.repeat(None), heights))
        self.post.cumulative(tasks, Condition("le", self.term(capacity)))

    def _no_overlap(self, constraint: Any) -> None:
        times = list(constraint.args)
        present = times.pop() if constraint.name.endswith("optional") else [1] * len(times[0])
        origins, durations = self._times(present, *times)
        self.post.no_overlap([[origin] for origin in origins], [[length] for length in durations], True)

    def _times(
        self,
        present: Sequence[Any],
        starts: Sequence[Any],
        durations: Sequence[Any],
        ends: Sequence[Any] = (),
    ) -> tuple[list[Term], list[Term]]:
        """The origins and the durations."""
        for is_present, start, duration, end in zip(present, starts, durations, ends, strict=False):
            flag, origin, length, last = self.operands([is_present, start, duration, end])
            meets = apply("eq", apply("add", origin, length), last)
            self.require(meets if flag == 1 else apply("imp", flag, meets))
        return self.terms(starts), list(map(self._amount, durations, present))

    def _amount(self, amount: Any, is_present: Any) -> Term:
        """0 for an absent task, and never negative."""
        flag, (low, high) = self.operand(is_present), get_bounds(amount)
        if flag == 1 and low >= 0:
            return self.term(amount)
        return self.standing_for(apply("mul", flag, self.operand(amount)), 0, max(high, 0))


GLOBAL_CONSTRAINTS: dict[str, Callable[[Constraints, Any], None]] = {
    name: method
    for names, method in {
        "alldifferent alldifferent_except_0 alldifferent_except_n": Constraints._all_different,
        "allequal allequal_except_n": Constraints._all_equal,
        " ".join(_ORDERS): Constraints._ordered,
        "lex_less lex_lesseq lex_chain_less lex_chain_lesseq": Constraints._lex,
        "precedence": Constraints._precedence,
        "circuit": Constraints._circuit,
        "inverse": Constraints._inverse,
        "gcc": Constraints._cardinality,
        "table short_table negative_table": Constraints._table,
        "regular": Constraints._regular,
        "mdd": Constraints._mdd,
        "cumulative cumulative_optional": Constraints._cumulative,
        "no_overlap no_overlap_optional": Constraints._no_overlap,
    }.items()
    for name in names.split()
}
