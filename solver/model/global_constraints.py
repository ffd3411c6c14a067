"""Global constraints. Each has its own propagator under every algorithm, and its work is not in ccks.

The scope is exactly the variables among a constraint's terms, in any order. Except in a Sum, one variable
may fill several places. A condition has no expression for its operand. A global that fits none of these
classes is posted as Formulas. Its `formulas` all hold just where it does, for a file format that lacks it.
"""

import itertools
import operator
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from .automaton import Automaton
from .constraints import Bundle, Constraint, Predicate, Term, Variable, scope_of
from .definitions import load_at, load_of, matrix_element, no_overlap, number_among, number_of_values, within
from .expression import Expression
from .formulas import Condition, Operand, Tree, apply, join, value_of

COMPARISONS = {name: getattr(operator, name) for name in ("lt", "le", "ge", "gt", "eq", "ne")}


class Formula(Predicate):
    """A global, or a part of one, given by its formula.

    It is propagated by interval reasoning, and exactly once few tuples remain.
    """


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class AllDifferent(Constraint):
    """No value is taken by two terms, unless it is excepted."""

    terms: tuple[Term, ...]
    excepted: frozenset[int] = frozenset()

    def holds(self, values: Sequence[int]) -> bool:
        taken = [value for value in self.bind(self.terms, values) if value not in self.excepted]
        return len(set(taken)) == len(taken)

    def formulas(self) -> Iterator[Operand]:
        for first, second in itertools.combinations(self.terms, 2):
            excuses = [apply("eq", first, value) for value in sorted(self.excepted)]
            yield join("or", [apply("ne", first, second), *excuses])


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class DifferentItems(Bundle):
    """allDifferent on expressions. Its parts are a Formula for each pair."""

    items: tuple[Operand, ...]
    excepted: tuple[int, ...]

    def holds(self, values: Sequence[int]) -> bool:
        given = self.assignment(values)
        taken = [value for item in self.items if (value := value_of(item, given)) not in self.excepted]
        return None not in taken and len(set(taken)) == len(taken)

    def parts(self) -> list[Constraint]:
        shared: dict[Expression, Expression] = {}
        parts: list[Constraint] = []
        for first, second in itertools.combinations(self.items, 2):
            tree = apply("ne", first, second)
            tree = apply("or", tree, apply("in", first, *self.excepted)) if self.excepted else tree
            own, scope = shared.setdefault(tree.expression, tree.expression), scope_of(tree.arguments)
            parts.append(Formula(scope=scope, expression=own, arguments=tree.arguments, name=self.name))
        return parts


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Sum(Constraint):
    """The sum of `coefficients[i] * scope[i]` stands in `comparison` (a key of COMPARISONS) to `limit`.

    No coefficient is 0, and the magnitudes of the limit and of all products add up to at most MAX_MAGNITUDE.
    """

    coefficients: tuple[int, ...]
    comparison: str
    limit: int

    def holds(self, values: Sequence[int]) -> bool:
        total = sum(factor * value for factor, value in zip(self.coefficients, values, strict=True))
        return bool(COMPARISONS[self.comparison](total, self.limit))


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Element(Constraint):
    """`items[index - start]` equals `value`. An index outside the list never matches."""

    index: Variable
    items: tuple[Term, ...]
    value: Term
    start: int = 0

    def holds(self, values: Sequence[int]) -> bool:
        index, value, *items = self.bind((self.index, self.value, *self.items), values)
        return 0 <= index - self.start < len(items) and items[index - self.start] == value

    def formulas(self) -> Iterator[Operand]:
        index, start = self.index, self.start
        yield apply("and", apply("ge", index, start), apply("le", index, start + len(self.items) - 1))
        for position, item in enumerate(self.items, start):
            yield apply("or", apply("ne", index, position), apply("eq", item, self.value))


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class MatrixElement(Constraint):
    """`rows[row - starts[0]][column - starts[1]]` equals `value`. Outside the matrix nothing matches."""

    row: Term
    column: Term
    rows: tuple[tuple[Term, ...], ...]
    value: Term
    starts: tuple[int, int]

    def holds(self, values: Sequence[int]) -> bool:
        row, column, value = self.bind((self.row, self.column, self.value), values)
        row, column = row - self.starts[0], column - self.starts[1]
        is_inside = 0 <= row < len(self.rows) and 0 <= column < len(self.rows[0])
        return is_inside and self.bind([self.rows[row][column]], values) == [value]

    def formulas(self) -> Iterator[Operand]:
        return matrix_element(self.rows, (self.row, self.column), Condition("eq", self.value), self.starts)


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Cumulative(Constraint):
    """At every time, the heights of the running tasks add up to at most `limit`.

    A task runs at the times t with origin <= t < origin + duration. Neither a duration nor a height can be
    negative, and the heights add up to at most MAX_MAGNITUDE.
    """

    origins: tuple[Term, ...]
    durations: tuple[Term, ...]
    heights: tuple[Term, ...]
    limit: Term

    def holds(self, values: Sequence[int]) -> bool:
        columns = [self.bind(terms, values) for terms in (self.origins, self.durations, self.heights)]
        changes: Counter[int] = Counter()
        for origin, duration, height in zip(*columns, strict=True):
            changes[origin] += height
            changes[origin + duration] -= height
        loads = itertools.accumulate((changes[time] for time in sorted(changes)), initial=0)
        return max(loads) <= self.bind([self.limit], values)[0]

    def formulas(self) -> Iterator[Operand]:
        ends = [apply("add", *pair) for pair in zip(self.origins, self.durations, strict=True)]
        for time in self.origins or [0]:
            yield apply("le", load_at(time, zip(self.origins, ends, self.heights, strict=True)), self.limit)


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Cardinality(Constraint):
    """Exactly `counts[i]` of the terms equal `counted[i]`. Other values are free."""

    terms: tuple[Term, ...]
    counted: tuple[int, ...]
    counts: tuple[Term, ...]

    def holds(self, values: Sequence[int]) -> bool:
        taken = self.bind(self.terms, values)
        return [taken.count(value) for value in self.counted] == self.bind(self.counts, values)

    def formulas(self) -> Iterator[Operand]:
        for value, count in zip(self.counted, self.counts, strict=True):
            yield apply("eq", number_among(self.terms, [value]), count)


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Lex(Constraint):
    """`left` comes before `right`, a list of the same length, or equals it unless `strict`."""

    left: tuple[Term, ...]
    right: tuple[Term, ...]
    strict: bool

    def holds(self, values: Sequence[int]) -> bool:
        left, right = self.bind(self.left, values), self.bind(self.right, values)
        return left < right if self.strict else left <= right

    def formulas(self) -> Iterator[Operand]:
        """Where the lists first differ, the left item is the smaller."""
        differences: list[Operand] = []
        for pair in zip(self.left, self.right, strict=True):
            yield join("or", [*differences, apply("le", *pair)])
            differences.append(apply("ne", *pair))
        if self.strict:
            yield join("or", differences)


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Precedence(Constraint):
    """A term can take one of the distinct values in `order` only if an earlier term has the one before."""

    terms: tuple[Term, ...]
    order: tuple[int, ...]

    def holds(self, values: Sequence[int]) -> bool:
        ordered = set(self.order)
        firsts = tuple(value for value in dict.fromkeys(self.bind(self.terms, values)) if value in ordered)
        return firsts == self.order[: len(firsts)]

    def formulas(self) -> Iterator[Operand]:
        for earlier, later in itertools.pairwise(self.order):
            for place, term in enumerate(self.terms):
                yield apply("or", apply("ne", term, later), apply("in", earlier, *self.terms[:place]))


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Count(Constraint):
    """The number of terms that have one of the counted values meets the condition."""

    terms: tuple[Term, ...]
    counted: frozenset[int]
    condition: Condition

    def holds(self, values: Sequence[int]) -> bool:
        count = sum(value in self.counted for value in self.bind(self.terms, values))
        return _meets(count, self.condition, self.assignment(values))

    def formulas(self) -> Iterator[Operand]:
        yield self.condition.on(number_among(self.terms, sorted(self.counted)))


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class NValues(Constraint):
    """The number of different values among the terms, the excepted ones apart, meets the condition."""

    terms: tuple[Term, ...]
    excepted: frozenset[int]
    condition: Condition

    def holds(self, values: Sequence[int]) -> bool:
        taken = set(self.bind(self.terms, values)) - self.excepted
        return _meets(len(taken), self.condition, self.assignment(values))

    def formulas(self) -> Iterator[Operand]:
        yield self.condition.on(number_of_values(self.terms, sorted(self.excepted)))


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Channel(Constraint):
    """Each term of `left` is the index of a term of `right` that points back at it.

    `left` is not the longer list. `starts` are the first indexes of the two.
    """

    left: tuple[Term, ...]
    right: tuple[Term, ...]
    starts: tuple[int, int]

    def holds(self, values: Sequence[int]) -> bool:
        right = dict(enumerate(self.bind(self.right, values), self.starts[1]))
        return all(right.get(j) == i for i, j in enumerate(self.bind(self.left, values), self.starts[0]))

    def formulas(self) -> Iterator[Operand]:
        for i, term in enumerate(self.left, self.starts[0]):
            yield within(term, self.starts[1], len(self.right))
            for j, other in enumerate(self.right, self.starts[1]):
                yield apply("or", apply("ne", term, j), apply("eq", other, i))


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Circuit(Constraint):
    """The nodes, counted from `start`, that are not their own successors form one cycle, of this size."""

    successors: tuple[Term, ...]
    start: int
    size: Term | None

    def holds(self, values: Sequence[int]) -> bool:
        pairs = enumerate(self.bind(self.successors, values), self.start)
        arcs = {node: successor for node, successor in pairs if node != successor}
        if not arcs or (self.size is not None and self.bind([self.size], values) != [len(arcs)]):
            return False
        node = first = min(arcs)
        while node in arcs:
            node = arcs.pop(node)
        return node == first and not arcs


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Regular(Constraint):
    """The automaton accepts the values of the terms."""

    terms: tuple[Term, ...]
    automaton: Automaton

    def holds(self, values: Sequence[int]) -> bool:
        return self.automaton.accepts(self.bind(self.terms, values))


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class NoOverlap(Constraint):
    """Of any two boxes, one ends before the other begins, or just where it does, in some dimension.

    A box has an origin and a length for each dimension. With `ignores_zero`, a length of 0 exempts it.
    """

    origins: tuple[tuple[Term, ...], ...]
    lengths: tuple[tuple[Term, ...], ...]
    ignores_zero: bool

    def holds(self, values: Sequence[int]) -> bool:
        given = iter(self.bind([term for box in (*self.origins, *self.lengths) for term in box], values))
        origins, lengths = ([[next(given) for _ in box] for box in self.origins] for _ in range(2))
        boxes = [
            [(start, start + length) for start, length in zip(corner, sides, strict=True)]
            for corner, sides in zip(origins, lengths, strict=True)
            if all(sides) or not self.ignores_zero
        ]
        begun: list[list[tuple[int, int]]] = []
        for box in sorted(boxes):
            begun = [other for other in begun if other[0][1] > box[0][0]]
            if any(
                all(a[0] < b[1] and b[0] < a[1] for a, b in zip(box, other, strict=True)) for other in begun
            ):
                return False
            begun.append(box)
        return True

    def formulas(self) -> Iterator[Operand]:
        return no_overlap(self.origins, self.lengths, self.ignores_zero)


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class BinPacking(Constraint):
    """The sizes of the terms that have the value `bins[i]` add up to a load that meets `conditions[i]`.

    The bins are sorted, and other values are free. No size is negative, and their sum is at most
    MAX_MAGNITUDE.
    """

    terms: tuple[Term, ...]
    sizes: tuple[int, ...]
    bins: tuple[int, ...]
    conditions: tuple[Condition, ...]

    def holds(self, values: Sequence[int]) -> bool:
        loads: Counter[int] = Counter()
        for value, size in zip(self.bind(self.terms, values), self.sizes, strict=True):
            loads[value] += size
        given, pairs = self.assignment(values), zip(self.bins, self.conditions, strict=True)
        return all(_meets(loads[number], condition, given) for number, condition in pairs)

    def formulas(self) -> Iterator[Operand]:
        for number, condition in zip(self.bins, self.conditions, strict=True):
            yield condition.on(load_of(number, self.terms, self.sizes))


def _meets(number: int, condition: Condition, given: dict[Variable, int]) -> bool:
    name, operand = condition
    assert not isinstance(operand, Tree)
    if isinstance(operand, list):
        return any(low <= number <= high for low, high in operand) == (name == "in")
    return bool(COMPARISONS[name](number, given[operand] if isinstance(operand, Variable) else operand))
