"""Variables and the constraints that the arc-consistency algorithms revise: tables and predicates."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, fields
from functools import cached_property
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from .domains import WideDomain, intervals_in
from .evaluation import evaluate
from .expression import Expression, Intervals, merged

STAR = -(2**63)
"""In a tuple of a relation, matches any value."""


@dataclass(frozen=True, eq=False, slots=True)
class Variable:
    """Made by `Network.add_variable`. Variables with equal domains share one sorted, read-only array.

    Only within a shuffled run may the values be in another order, and then nothing reasons on their bounds.
    """

    name: str
    index: int
    values: NDArray[np.int64] = field(repr=False)
    symbols: Mapping[int, str] | None = field(default=None, repr=False)

    def label(self, value: int) -> int | str:
        """The value as the user wrote it."""
        return value if self.symbols is None else self.symbols[value]


class WideVariable(Variable):
    """Its domain is kept as intervals. `values` lists them on first use, or raises TooLargeError.

    `bounds`, `size_of`, `intervals_of` and `can_take` list nothing.
    """

    __slots__ = ("domain",)
    domain: WideDomain

    def __init__(self, name: str, index: int, domain: WideDomain, symbols: Mapping[int, str] | None) -> None:
        for slot, member in (("name", name), ("index", index), ("domain", domain), ("symbols", symbols)):
            object.__setattr__(self, slot, member)

    @property
    def values(self) -> NDArray[np.int64]:
        array = self.domain.array
        return self.domain.listed(f"variable {self.name}") if array is None else array

    def __reduce__(self) -> tuple[object, ...]:
        return WideVariable, (self.name, self.index, self.domain, self.symbols)


VARIABLE_TYPES = frozenset({Variable, WideVariable})
"""For `set(map(type, items))`, which is quicker than `isinstance` on each."""
Term = Variable | int
Goal = Literal["minimize", "maximize"]
SIGNS = {"minimize": 1, "maximize": -1}
"""By goal: times an objective, it gives a cost, of which less is better."""


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Constraint(ABC):
    """A condition on distinct variables."""

    scope: tuple[Variable, ...]
    name: str = ""

    def __repr__(self) -> str:
        """As a dataclass would have it. To generate one for each kind would slow every start."""
        shown = (f"{item.name}={getattr(self, item.name)!r}" for item in fields(self) if item.repr)
        return f"{type(self).__qualname__}({', '.join(shown)})"

    @abstractmethod
    def holds(self, values: Sequence[int]) -> bool:
        """Whether it accepts these values of its scope. Plain Python, independent of the core."""

    def assignment(self, values: Sequence[int]) -> dict[Variable, int]:
        return dict(zip(self.scope, values, strict=True))

    def bind(self, terms: Sequence[Term], values: Sequence[int]) -> list[int]:
        """The value of each term when the scope takes these values."""
        given = self.assignment(values)
        return [given[term] if isinstance(term, Variable) else term for term in terms]


class Bundle(Constraint):
    """It stands for many small constraints, which are made only for those who ask."""

    @abstractmethod
    def parts(self) -> list[Constraint]: ...


@dataclass(frozen=True, eq=False)
class Relation:
    """Tuples of values, one a row, in any order; they may repeat, hold STAR or lie outside the domains."""

    tuples: NDArray[np.int64]
    supports: bool = True

    def lists(self, values: Sequence[int]) -> bool:
        if self._few_plain_tuples is not None:
            return tuple(values) in self._few_plain_tuples
        rows = self.tuples
        for position, value in enumerate(values):
            column = rows[:, position]
            rows = rows[(column == value) | (column == STAR)]
        return len(rows) > 0

    @cached_property
    def _few_plain_tuples(self) -> set[tuple[int, ...]] | None:
        """Small relations often serve thousands of constraints, and numpy is slow to start."""
        if len(self.tuples) > 64 or STAR in self.tuples:
            return None
        return set(map(tuple, self.tuples.tolist()))


class WideRelation(Relation):
    """A unary relation kept as intervals, within its variable's domain. `tuples` lists them on first use."""

    members: WideDomain

    def __init__(self, members: WideDomain, supports: bool) -> None:
        vars(self).update(members=members, supports=supports)

    def __repr__(self) -> str:
        return f"WideRelation({self.members.intervals}, supports={self.supports})"

    @property
    def tuples(self) -> NDArray[np.int64]:
        return self.members.listed("a unary table").reshape(-1, 1)

    def lists(self, values: Sequence[int]) -> bool:
        return bool(self.members.has(np.array(values, np.int64))[0])


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Table(Constraint):
    """Column i of the relation belongs to variable i of the scope."""

    relation: Relation

    def holds(self, values: Sequence[int]) -> bool:
        return self.relation.lists(values) == self.relation.supports


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Predicate(Constraint):
    """Holds where the expression is 1. `arguments` are constants or variables of the scope."""

    expression: Expression
    arguments: tuple[Term, ...]

    def holds(self, values: Sequence[int]) -> bool:
        return evaluate(self.expression, self.bind(self.arguments, values)) == 1


def scope_of(terms: Iterable[object]) -> tuple[Variable, ...]:
    """The distinct variables among the terms, in order of first appearance."""
    return tuple(dict.fromkeys(term for term in terms if isinstance(term, Variable)))


def domain_of(term: Term) -> NDArray[np.int64]:
    return term.values if isinstance(term, Variable) else np.array([term], np.int64)


def values_of(terms: Iterable[Term]) -> NDArray[np.int64]:
    """All that any of them can take, sorted."""
    domains = {id(values): values for values in map(domain_of, terms)}
    # A stable sort merges sorted runs, and is far quicker on them than np.unique.
    values = np.sort(np.concatenate([np.empty(0, np.int64), *domains.values()]), kind="stable")
    return np.delete(values, np.flatnonzero(values[1:] == values[:-1]))


def bounds(term: Term) -> tuple[int, int]:
    if isinstance(term, int):
        return term, term
    if isinstance(term, WideVariable):
        return term.domain.intervals[0][0], term.domain.intervals[-1][1]
    return (int(term.values[0]), int(term.values[-1])) if len(term.values) else (0, 0)


def size_of(term: Term) -> int:
    if isinstance(term, WideVariable):
        return term.domain.size
    return len(term.values) if isinstance(term, Variable) else 1


def intervals_of(term: Term) -> Intervals:
    """Sorted, and none touches the next. Like `bounds`, it is not for a variable with shuffled values."""
    if isinstance(term, WideVariable):
        return list(term.domain.intervals)
    return intervals_in(term.values) if isinstance(term, Variable) else [(term, term)]


def can_take(term: Term, values: NDArray[np.int64]) -> NDArray[np.bool_]:
    """For each of the values, whether the domain has it."""
    return term.domain.has(values) if isinstance(term, WideVariable) else np.isin(values, domain_of(term))


def value_at(variable: Variable, place: int) -> int:
    if isinstance(variable, WideVariable):
        return variable.domain.value_at(place)
    return variable.values.item(place)


def domain_key(variable: Variable) -> int:
    """Equal for variables that share a domain."""
    return id(variable.domain if isinstance(variable, WideVariable) else variable.values)


def union_of(terms: Iterable[Term]) -> Intervals:
    """All that any of them can take."""
    distinct = {(domain_key(term),) if isinstance(term, Variable) else term: term for term in terms}
    return merged(piece for term in distinct.values() for piece in intervals_of(term))
