"""Gives a helper variable to each part of a long sum that is not linear.

A sum of expressions is then a plain sum, and each expression a small table.
"""

from collections.abc import Sequence

from acsolve.solver.model.constraints import (
    Constraint,
    Predicate,
    Variable,
    bounds,
    scope_of,
)
from acsolve.solver.model.expression import ARGUMENT, CONSTANT, MAX_MAGNITUDE, Expression, Token, fold
from acsolve.solver.model.formulas import Tree, apply, are_constants, are_terms, as_tree, substitute
from acsolve.solver.model.global_constraints import COMPARISONS, AllDifferent, DifferentItems
from acsolve.solver.model.network import Network
from acsolve.solver.model.objective import Objective

MOST_VALUES = 2**12  # of a new variable
_FEWEST_ITEMS = 4

_Range = tuple[int, int]
_TRUTHS = {*COMPARISONS, "not", "and", "or", "xor", "iff", "imp", "in", "notin"}
_ANY = (-MAX_MAGNITUDE, MAX_MAGNITUDE)


class Parts:
    def __init__(self, network: Network) -> None:
        """The helpers and their definitions are added to this network."""
        self._network = network
        self._names: dict[Tree, Variable] = {}
        self._expressions: dict[Expression, Expression] = {}

    def in_comparison(self, predicate: Predicate) -> Predicate:
        tree = Tree(predicate.expression, predicate.arguments)
        comparison, count = tree.expression[-1]
        linear = comparison in COMPARISONS and count == 2 and self._linear(tree, len(tree.expression) - 1)
        return self._posted(linear, predicate.name) if linear else predicate

    def in_objective(self, objective: Objective) -> Objective:
        if objective.kind != "sum" or (are_terms(objective.items) and are_constants(objective.coefficients)):
            return objective
        tree = as_tree(objective.formula())
        linear = self._linear(tree, len(tree.expression))
        return Objective.of(objective.goal, "sum", [linear], [1]) if linear else objective

    def in_all_different(self, bundle: DifferentItems) -> list[Constraint]:
        """On a variable for each expression, if those have few values."""
        ranges = {item: _range(item) for item in bundle.items if isinstance(item, Tree)}
        if len(bundle.items) < _FEWEST_ITEMS or not all(map(_is_narrow, ranges.values())):
            return bundle.parts()
        terms = tuple(
            self._variable(item, *ranges[item]) if isinstance(item, Tree) else item for item in bundle.items
        )
        excepted = frozenset(bundle.excepted)
        return [AllDifferent(scope=scope_of(terms), terms=terms, excepted=excepted, name=bundle.name)]

    def _posted(self, tree: Tree, name: str = "") -> Predicate:
        expression = self._expressions.setdefault(tree.expression, tree.expression)
        return Predicate(
            scope=scope_of(tree.arguments), expression=expression, arguments=tree.arguments, name=name
        )

    def _linear(self, tree: Tree, end: int) -> Tree | None:
        """With a variable for each part before `end`. None unless there are several, all with few values."""
        spans = _parts(tree, end)
        if len(spans) < 2:
            return None
        parts = [substitute(tree.expression[start:stop], tree.arguments) for start, stop in spans]
        ranges = list(map(_range, parts))
        if not all(map(_is_narrow, ranges)):
            return None
        tokens, arguments, done = [], list(tree.arguments), 0
        for (start, stop), part, ends in zip(spans, parts, ranges, strict=True):
            tokens += [*tree.expression[done:start], Token(ARGUMENT, len(arguments))]
            arguments.append(self._variable(part, *ends))
            done = stop
        return substitute((*tokens, *tree.expression[done:]), arguments)

    def _variable(self, part: Tree, low: int, high: int) -> Variable:
        if part not in self._names:
            variable = self._names[part] = self._network.add_helper("part", range(low, high + 1))
            self._network.add(self._posted(apply("eq", part, variable)))
        return self._names[part]


def _parts(tree: Tree, end: int) -> list[tuple[int, int]]:
    """Where the largest subexpressions lie that are not linear."""
    spans: list[tuple[int, int]] = []
    stack: list[tuple[int, bool]] = []  # where an operand starts, and whether it has a variable
    for place, (kind, number) in enumerate(tree.expression[:end]):
        if kind in (ARGUMENT, CONSTANT):
            stack.append((place, kind == ARGUMENT and isinstance(tree.arguments[number], Variable)))
            continue
        start, varying = stack[-number][0], sum(varies for _, varies in stack[-number:])
        stack[-number:] = [(start, varying > 0)]
        if kind not in ("add", "sub", "neg") and (kind != "mul" or varying > 1):
            while spans and spans[-1][0] >= start:
                spans.pop()
            spans.append((start, place + 1))
    return spans


def _is_narrow(ends: _Range) -> bool:
    return ends[1] - ends[0] < MOST_VALUES and max(-ends[0], ends[1]) < MAX_MAGNITUDE


def _range(part: Tree) -> _Range:
    def leaf(token: Token) -> _Range:
        return bounds(part.arguments[token.number] if token.kind == ARGUMENT else token.number)

    return fold(part.expression, leaf, _combined)


def _combined(operator: str, ranges: Sequence[_Range]) -> _Range:
    if operator in _TRUTHS:
        return 0, 1
    if _ANY in ranges:
        return _ANY
    lows, highs = zip(*ranges, strict=True)
    match operator:
        case "add":
            return sum(lows), sum(highs)
        case "sub":
            return lows[0] - highs[1], highs[0] - lows[1]
        case "abs":
            return max(0, lows[0], -highs[0]), max(-lows[0], highs[0])
        case "dist":
            return _combined("abs", [_combined("sub", ranges)])
        case "min" | "max":
            return min(lows), max(highs)
        case "if":
            return min(lows[1:]), max(highs[1:])
        case "mul":
            corners = [1]
            for ends in ranges:
                corners = [corner * end for corner in (min(corners), max(corners)) for end in ends]
            return min(corners), max(corners)
    return _ANY
