"""The many forms of global constraints, posted as the solver's few.

No variable is ever added, so the number of solutions stays. Every part carries its source's name.
"""

import itertools
from collections.abc import Sequence
from typing import NamedTuple, Protocol, TypeGuard

from acsolve.solver.errors import InputError

from .constraints import Constraint, Term, Variable, scope_of
from .expression import MAX_MAGNITUDE, Expression, Intervals
from .formulas import Operand, Tree, apply, as_tree, join, load_at, size
from .global_constraints import AllDifferent, Cardinality, Cumulative, Element, Formula, Lex, Sum


class Receiver(Protocol):
    def add(self, constraint: Constraint) -> None: ...

    def shared(self, expression: Expression) -> Expression:
        """One object for equal expressions, so that the core compiles them once."""

    def reserve(self, parts: int, tokens: int) -> None:
        """So many formulas, of so many tokens each, are about to be built. It may refuse them."""


class Condition(NamedTuple):
    """A comparison with an operand, or `in` or `notin` with intervals."""

    operator: str
    operand: Operand | Intervals

    def on(self, subject: Operand) -> Operand:
        if not isinstance(self.operand, list):
            return apply(self.operator, subject, self.operand)
        singles = [low for low, high in self.operand if low == high]
        cases = [
            apply("and", apply("ge", subject, low), apply("le", subject, high))
            for low, high in self.operand
            if low < high
        ]
        inside = join("or", [apply("in", subject, *singles), *cases] if singles else cases)
        return inside if self.operator == "in" else apply("not", inside)


class Task(NamedTuple):
    """At most one of the first three is None."""

    origin: Term | None
    duration: Term | None
    end: Term | None
    height: Term


class Global:
    """Posts one global constraint."""

    def __init__(self, receiver: Receiver, name: str, declared_scope: Sequence[Variable] = ()) -> None:
        self._receiver = receiver
        self._name = name
        self._rank = {variable: position for position, variable in enumerate(declared_scope)}

    def all_different(self, items: Sequence[Operand], excepted: Sequence[int] = ()) -> None:
        if _are_terms(items):
            self._post(AllDifferent, items, terms=tuple(items), excepted=frozenset(excepted))
            return
        self._receiver.reserve(len(items) * len(items) // 2, len(excepted) + 2 * max(map(size, items)))
        for first, second in itertools.combinations(items, 2):
            differ = apply("ne", first, second)
            self.formula(apply("or", differ, apply("in", first, *excepted)) if excepted else differ)

    def all_different_matrix(self, rows: Sequence[Sequence[Operand]], excepted: Sequence[int]) -> None:
        for line in [*rows, *zip(*rows, strict=True)]:
            self.all_different(line, excepted)

    def different_lists(self, lists: Sequence[Sequence[Operand]], excepted: Sequence[Sequence[int]]) -> None:
        same_length("the lists", *lists, *excepted)
        self._receiver.reserve(len(lists) * len(lists) // 2, 3 * len(lists[0]) * (1 + len(excepted)))
        for first, second in itertools.combinations(lists, 2):
            differences = [apply("ne", *pair) for pair in zip(first, second, strict=True)]
            excuses = [
                join("and", (apply("eq", *pair) for pair in zip(first, row, strict=True))) for row in excepted
            ]
            self.formula(join("or", differences + excuses))

    def all_equal(self, items: Sequence[Operand], excepted: Sequence[int]) -> None:
        if not excepted:
            for pair in itertools.pairwise(items):
                self.formula(apply("eq", *pair))
            return
        self._receiver.reserve(
            len(items) * len(items) // 2, 2 * len(excepted) + 4 * max(map(size, items), default=0)
        )
        for pair in itertools.combinations(items, 2):
            self.formula(apply("or", apply("eq", *pair), *(apply("in", item, *excepted) for item in pair)))

    def ordered(self, items: Sequence[Operand], lengths: Sequence[Operand], comparison: str) -> None:
        if len(lengths) != max(len(items) - 1, 0):
            raise InputError(f"{len(items)} items need {len(items) - 1} lengths, not {len(lengths)}")
        for (first, second), length in zip(itertools.pairwise(items), lengths, strict=True):
            self.sum([first, length], [1, 1], Condition(comparison, second))

    def sum(self, items: Sequence[Operand], coefficients: Sequence[Operand], condition: Condition) -> None:
        same_length("the list and its coefficients", items, coefficients)
        operator, operand = condition
        products = list(zip(coefficients, items, strict=True))
        if isinstance(operand, list):
            if operator == "in" and len(operand) == 1:
                self.sum(items, coefficients, Condition("ge", operand[0][0]))
                self.sum(items, coefficients, Condition("le", operand[0][1]))
                return
            self._receiver.reserve(1, 2 * len(operand) * sum(map(size, [*items, *coefficients])))
        elif self._linear([*products, (-1, operand)], operator):
            return
        total = join(
            "add", (item if factor == 1 else apply("mul", factor, item) for factor, item in products)
        )
        self.formula(condition.on(total))

    def element(
        self,
        items: Sequence[Operand],
        index: Operand | None,
        condition: Condition,
        start: int,
        rank: str = "any",
    ) -> None:
        operator, value = condition
        plain = rank == "any" and operator == "eq" and isinstance(value, Variable | int)
        if plain and isinstance(index, Variable) and _are_terms(items):
            assert isinstance(value, Variable | int)
            self._post(
                Element, [index, *items, value], index=index, items=tuple(items), value=value, start=start
            )
            return
        self._receiver.reserve(len(items), size(condition.on(0)) + (0 if index is None else size(index)))
        matches = [condition.on(item) for item in items]
        if index is None:
            self.formula(join("or", matches))
            return
        self._within(index, start, len(items))
        for position, match in enumerate(matches, start):
            self.formula(apply("or", apply("ne", index, position), match))
            if rank != "any":
                self.formula(apply("imp", match, apply("le" if rank == "first" else "ge", index, position)))

    def matrix_element(
        self,
        items: Sequence[Operand],
        width: int,
        index: Sequence[Operand],
        condition: Condition,
        starts: Sequence[int],
    ) -> None:
        """`items` are the rows of a matrix of this width, one after the other."""
        same_length("the indexes and their starts", index, starts)
        self._receiver.reserve(len(items), size(condition.on(0)) + sum(map(size, index)))
        self._within(index[0], starts[0], len(items) // width)
        self._within(index[1], starts[1], width)
        for position, item in enumerate(items):
            row, column = divmod(position, width)
            elsewhere = apply("ne", index[0], starts[0] + row), apply("ne", index[1], starts[1] + column)
            self.formula(apply("or", *elsewhere, condition.on(item)))

    def cumulative(self, tasks: Sequence[Task], limit: int) -> None:
        if any(task[:3].count(None) > 1 for task in tasks):
            raise InputError("a task needs two of origin, duration and end")
        origins, durations = [task.origin for task in tasks], [task.duration for task in tasks]
        heights = [task.height for task in tasks]
        for origin, duration, end, _ in tasks:
            if origin is not None and duration is not None and end is not None:
                self.sum([origin, duration], [1, 1], Condition("eq", end))
        if (
            _are_terms(origins)
            and _are_terms(durations)
            and all(_bounds(term)[0] >= 0 for term in [limit, *durations, *heights])
            and sum(_bounds(height)[1] for height in heights) <= MAX_MAGNITUDE
        ):
            columns = {"origins": tuple(origins), "durations": tuple(durations), "heights": tuple(heights)}
            self._post(Cumulative, [*origins, *durations, *heights], limit=limit, **columns)
            return
        self._receiver.reserve(2 * len(tasks), 20 * len(tasks))
        spans = [_span(task) for task in tasks]
        # The load rises only where a task begins, or where one of negative height ends.
        times = [origin for origin, _, _ in spans]
        times += [end for (_, end, _), height in zip(spans, heights, strict=True) if _bounds(height)[0] < 0]
        for time in times:
            self.formula(apply("le", load_at(time, spans), limit))
        if limit < 0:
            self.formula(0)

    def cardinality(self, terms: Sequence[Term], counted: Sequence[int], counts: Sequence[Term]) -> None:
        if len(set(counted)) < len(counted):
            raise InputError("a value is counted twice")
        self._post(
            Cardinality, [*terms, *counts], terms=tuple(terms), counted=tuple(counted), counts=tuple(counts)
        )

    def lex(self, left: Sequence[Term], right: Sequence[Term], strict: bool) -> None:
        same_length("the lists", left, right)
        self._post(Lex, [*left, *right], left=tuple(left), right=tuple(right), strict=strict)

    def formula(self, operand: Operand) -> None:
        expression, arguments = as_tree(operand)
        self._post(Formula, arguments, expression=self._receiver.shared(expression), arguments=arguments)

    def _within(self, index: Operand, start: int, length: int) -> None:
        if start + length > MAX_MAGNITUDE:
            raise InputError(f"an index is beyond the limit of {MAX_MAGNITUDE} in magnitude")
        self.formula(apply("and", apply("ge", index, start), apply("lt", index, start + length)))

    def _linear(self, products: Sequence[tuple[Operand, Operand]], comparison: str) -> bool:
        """Post a sum of products compared with 0 as a Sum, if it is linear and cannot overflow."""
        factors: dict[Variable, int] = {}
        limit = 0
        for factor, item in products:
            if not isinstance(factor, int):
                factor, item = item, factor
            if not isinstance(factor, int) or isinstance(item, Tree):
                return False
            if isinstance(item, int):
                limit -= factor * item
            else:
                factors[item] = factors.get(item, 0) + factor
        scope = self._scope([variable for variable, factor in factors.items() if factor])
        reach = sum(abs(factors[variable]) * max(1, *map(abs, _bounds(variable))) for variable in scope)
        if abs(limit) + reach > MAX_MAGNITUDE:
            return False
        coefficients = tuple(factors[variable] for variable in scope)
        self._post(Sum, scope, coefficients=coefficients, comparison=comparison, limit=limit)
        return True

    def _scope(self, terms: Sequence[Term]) -> tuple[Variable, ...]:
        last = len(self._rank)
        scope = scope_of(terms)
        return tuple(sorted(scope, key=lambda variable: self._rank.get(variable, last))) if last else scope

    def _post(self, kind: type, mentioned: Sequence[Term], /, **fields: object) -> None:
        self._receiver.add(kind(scope=self._scope(mentioned), name=self._name, **fields))


def same_length(what: str, *lists: Sequence[object]) -> None:
    lengths = list(dict.fromkeys(map(len, lists)))
    if len(lengths) > 1:
        raise InputError(f"{what} differ in length: {lengths[0]} and {lengths[1]}")


def _are_terms(items: Sequence[object]) -> TypeGuard[Sequence[Term]]:
    return all(isinstance(item, Variable | int) for item in items)


def _bounds(term: Term) -> tuple[int, int]:
    if isinstance(term, int):
        return term, term
    return (int(term.values[0]), int(term.values[-1])) if len(term.values) else (0, 0)


def _span(task: Task) -> tuple[Operand, Operand, Operand]:
    origin, duration, end, height = task
    if origin is None:
        assert end is not None and duration is not None
        return apply("sub", end, duration), end, height
    if end is None:
        assert duration is not None
        return origin, apply("add", origin, duration), height
    return origin, end, height
