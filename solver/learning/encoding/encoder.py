"""A network's variables, tables, predicates and objective, in the engine's terms."""

import math
from collections.abc import Callable, Collection, Hashable, Iterable, Sequence

import numpy as np
from numpy.typing import NDArray

from acsolve.solver.learning.propagators.arithmetic import Function
from acsolve.solver.model.constraints import (
    SIGNS,
    STAR,
    Predicate,
    Table,
    Term,
    Variable,
    WideRelation,
    intervals_of,
    size_of,
)
from acsolve.solver.model.expression import MAX_MAGNITUDE
from acsolve.solver.model.formulas import Operand, Tree, are_terms, as_tree
from acsolve.solver.model.objective import Objective
from acsolve.solver.relations.tabulation import allowed_grid
from acsolve.solver.state.meter import Watch

from . import tables
from .conditions import Conditions, Linear, negation, of_view, total
from .expressions import Expressions
from .functions import Functions, scaled
from .model import Model, TooWideError

_NOT_LINEAR = frozenset(("abs", "dist", "mul", "sqr", "div", "mod"))
_MOST_TABULATED = {1: 100_000, 2: 10_000, 3: 1000}
"""By arity: the most tuples for which a nonlinear predicate, or a table of conflicts, gets supports."""
_MOST_BOOLEANS = 8
MOST_VALUES = 2000
"""Of a variable that gets a literal for each value where bounds would do."""


class Encoder:
    def __init__(self, watch: Watch, variables: Sequence[Variable]) -> None:
        model = self.model = Model(watch)
        self.conditions = Conditions(model)
        self.functions = Functions(self.conditions)
        self.expressions = Expressions(self.functions, self.linear)
        self.views = [model.over(intervals_of(variable)) for variable in variables]
        self._templates: dict[Hashable, tables.Template | None] = {}

    def view(self, term: Term) -> int:
        return self.model.constant(term) if isinstance(term, int) else self.views[term.index]

    def linear(self, term: Term) -> Linear:
        return Linear((), term) if isinstance(term, int) else Linear(((self.views[term.index], 1),))

    def are_narrow(self, views: Iterable[int]) -> bool:
        return all(self.model.size(view & ~1) <= MOST_VALUES for view in views)

    def formula(self, operand: Operand) -> None:
        self.conditions.require(self.expressions.holds(as_tree(operand)))

    def table(self, table: Table) -> None:
        relation, scope = table.relation, table.scope
        if isinstance(relation, WideRelation):
            inside = self.expressions.among(self.linear(scope[0]), relation.members.intervals)
            self.conditions.require(inside if relation.supports else negation(inside))
            return
        is_turned = not relation.supports and len(scope) == 2 and _is_small(scope)
        is_boolean = 2 < len(scope) <= _MOST_BOOLEANS and all(0 < size_of(x) <= 2 for x in scope)
        key = (relation, *(id(x.values) for x in scope)) if is_turned or is_boolean else relation
        if key not in self._templates:
            if is_boolean:
                template = tables.of_conflicts(
                    tables.widest_conflicts(_grid_of(table), [x.values for x in scope])
                )
            elif is_turned:
                template = tables.of_supports(_tuples_of(_grid_of(table), scope))
            else:
                template = (tables.of_supports if relation.supports else tables.of_conflicts)(relation.tuples)
            self._templates[key] = template
        self._post(self._templates[key], scope)

    def predicate(self, predicate: Predicate) -> None:
        scope, arguments = predicate.scope, predicate.arguments
        template = None
        if _is_small(scope) and not _NOT_LINEAR.isdisjoint([token.kind for token in predicate.expression]):
            places = [
                (scope.index(term), id(term.values)) if isinstance(term, Variable) else term
                for term in arguments
            ]
            key = id(predicate.expression), *places
            if key not in self._templates:
                grid = allowed_grid(predicate)
                self._templates[key] = None if grid is None else tables.of_supports(_tuples_of(grid, scope))
            template = self._templates[key]
        if template:
            self._post(template, scope)
        else:
            self.conditions.require(self.expressions.holds(Tree(predicate.expression, arguments)))

    def evaluated(
        self, scope: Sequence[Variable], function: Callable[[list[int]], int | None], low: int, high: int
    ) -> int:
        """A variable for what the function gives. It is for what nothing else can express."""
        result = self.model.variable(low, high)
        self.model.fixpoint.add(Function(self.model.store, result, list(map(self.view, scope)), function))
        return result

    def cost(self, objective: Objective) -> Linear:
        """The objective, with less better."""
        sign = SIGNS[objective.goal]
        try:
            items = objective.products
            if objective.kind == "nValues" and are_terms(items) and self.are_narrow(map(self.view, items)):
                return scaled(sign, self.number_of_values(items, ()))
            value, defined = self.expressions.value(as_tree(objective.formula()))
            self.conditions.require(defined)
            if (
                sum(
                    factor * max(-self.model.low(view), self.model.high(view)) for view, factor in value.terms
                )
                + abs(value.offset)
                > MAX_MAGNITUDE // 4
            ):
                value = of_view(*self.functions.item(value))
        except TooWideError:
            value = of_view(self.evaluated(objective.scope, objective.value, -MAX_MAGNITUDE, MAX_MAGNITUDE))
        return scaled(sign, value)

    def shifted(self, operand: Operand) -> tuple[int, int]:
        """A view and an offset, whose sum it is. It must be defined."""
        if not isinstance(operand, Tree):
            return self.view(operand), 0
        value, defined = self.expressions.value(operand)
        self.conditions.require(defined)
        return self.functions.item(value)

    def takers(self, items: Iterable[tuple[int, int]]) -> dict[int, list[int]]:
        """For each value, the literals that say that an item takes it. An item is a view plus an offset."""
        found: dict[int, list[int]] = {}
        for view, offset in items:
            x, sign = view & ~1, -1 if view & 1 else 1
            for value in self.model.values(x):
                found.setdefault(sign * value + offset, []).append(self.model.equal(x, value))
        return found

    def number_of_values(self, terms: Sequence[Term], excepted: Collection[int]) -> Linear:
        conditions = self.conditions
        takers = self.takers(map(self.shifted, terms))
        used = [conditions.any_of(own) for value, own in takers.items() if value not in excepted]
        return total([(1, conditions.number(own)) for own in used])

    def _post(self, template: tables.Template | None, scope: Sequence[Variable]) -> None:
        assert template
        tables.post(self.model, template, [self.views[x.index] for x in scope])


def _is_small(scope: Sequence[Variable]) -> bool:
    return len(scope) in _MOST_TABULATED and 0 < math.prod(map(size_of, scope)) <= _MOST_TABULATED[len(scope)]


def _tuples_of(grid: NDArray[np.bool_], scope: Sequence[Variable]) -> tables.Tuples:
    return np.column_stack([x.values[places] for x, places in zip(scope, np.nonzero(grid), strict=True)])


def _grid_of(table: Table) -> NDArray[np.bool_]:
    domains, tuples = [x.values for x in table.scope], table.relation.tuples
    listed = np.zeros(list(map(len, domains)), np.bool_)
    columns = list(zip(domains, tuples.T, strict=True))
    is_plain = np.all([np.isin(column, values) for values, column in columns], axis=0)
    listed[tuple(np.searchsorted(values, column[is_plain]) for values, column in columns)] = True
    for row in tuples[(tuples == STAR).any(axis=1)].tolist():
        listed[
            np.ix_(*[(values == own) | (own == STAR) for values, own in zip(domains, row, strict=True)])
        ] = True
    return listed if table.relation.supports else ~listed
