"""Global constraints. Each has its own propagator under every algorithm, and its work is not in ccks.

The scope is exactly the variables among a constraint's terms, in any order. Except in a Sum, one variable
may fill several places. A global that fits none of these classes is posted as Formulas.
"""

import operator
from collections.abc import Sequence
from dataclasses import dataclass

from .constraints import Constraint, Predicate, Term, Variable

COMPARISONS = {name: getattr(operator, name) for name in ("lt", "le", "ge", "gt", "eq", "ne")}


@dataclass(frozen=True, eq=False, kw_only=True)
class Formula(Predicate):
    """A global, or a part of one, given by its formula.

    It is propagated by interval reasoning, and exactly once few tuples remain.
    """


@dataclass(frozen=True, eq=False, kw_only=True)
class AllDifferent(Constraint):
    """No value is taken by two terms, unless it is excepted."""

    terms: tuple[Term, ...]
    excepted: frozenset[int] = frozenset()

    def holds(self, values: Sequence[int]) -> bool:
        taken = [value for value in self.bind(self.terms, values) if value not in self.excepted]
        return len(set(taken)) == len(taken)


@dataclass(frozen=True, eq=False, kw_only=True)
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


@dataclass(frozen=True, eq=False, kw_only=True)
class Element(Constraint):
    """`items[index - start]` equals `value`. An index outside the list never matches."""

    index: Variable
    items: tuple[Term, ...]
    value: Term
    start: int = 0

    def holds(self, values: Sequence[int]) -> bool:
        index, value, *items = self.bind((self.index, self.value, *self.items), values)
        return 0 <= index - self.start < len(items) and items[index - self.start] == value


@dataclass(frozen=True, eq=False, kw_only=True)
class Cumulative(Constraint):
    """At every time, the heights of the running tasks add up to at most `limit`.

    A task runs at the times t with origin <= t < origin + duration. Neither a duration, a height nor the
    limit can be negative, and the heights add up to at most MAX_MAGNITUDE.
    """

    origins: tuple[Term, ...]
    durations: tuple[Term, ...]
    heights: tuple[Term, ...]
    limit: int

    def holds(self, values: Sequence[int]) -> bool:
        columns = [self.bind(terms, values) for terms in (self.origins, self.durations, self.heights)]
        tasks = list(zip(*columns, strict=True))
        return all(
            sum(height for origin, duration, height in tasks if origin <= time < origin + duration)
            <= self.limit
            for time in columns[0]
        )


@dataclass(frozen=True, eq=False, kw_only=True)
class Cardinality(Constraint):
    """Exactly `counts[i]` of the terms equal `counted[i]`. Other values are free."""

    terms: tuple[Term, ...]
    counted: tuple[int, ...]
    counts: tuple[Term, ...]

    def holds(self, values: Sequence[int]) -> bool:
        taken = self.bind(self.terms, values)
        return [taken.count(value) for value in self.counted] == self.bind(self.counts, values)


@dataclass(frozen=True, eq=False, kw_only=True)
class Lex(Constraint):
    """`left` comes before `right`, a list of the same length, or equals it unless `strict`."""

    left: tuple[Term, ...]
    right: tuple[Term, ...]
    strict: bool

    def holds(self, values: Sequence[int]) -> bool:
        left, right = self.bind(self.left, values), self.bind(self.right, values)
        return left < right if self.strict else left <= right
