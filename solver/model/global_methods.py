"""The methods of a Network that add global constraints. They post what the file formats' readers post."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Literal

from .constraints import Constraint, Variable

if TYPE_CHECKING:
    from .operands import Operands

Item = Variable | str | int
"""A variable, its name, a constant, or an expression such as `add(x,1)`."""
Comparison = Literal["lt", "le", "ge", "gt", "eq", "ne", "in", "notin"]
Target = Item | Iterable[int]
"""What is compared with: an item, or the values for `in` and `notin`."""


class GlobalMethods(ABC):
    """Each adds its whole constraint or, after an InputError, nothing."""

    @abstractmethod
    def __contains__(self, name: str) -> bool: ...

    @abstractmethod
    def variable(self, name: str) -> Variable: ...

    @abstractmethod
    def add(self, constraint: Constraint) -> None: ...

    def add_all_different(
        self, items: Iterable[Item], *, excepted: Iterable[int] = (), name: str = ""
    ) -> None:
        """No two items have the same value, unless it is excepted."""
        with self._posting(name) as given:
            given.post.all_different(given.items(items), given.constants(excepted))

    def add_all_different_matrix(
        self, rows: Iterable[Iterable[Item]], *, excepted: Iterable[int] = (), name: str = ""
    ) -> None:
        """The items of each row all differ, and so do those of each column."""
        with self._posting(name) as given:
            given.post.all_different_matrix(given.rows(rows), given.constants(excepted))

    def add_different_lists(
        self, lists: Iterable[Iterable[Item]], *, excepted: Iterable[Iterable[int]] = (), name: str = ""
    ) -> None:
        """No two lists have the same values throughout, unless those are excepted."""
        with self._posting(name) as given:
            rows, exceptions = given.rows(lists), [given.constants(row) for row in excepted]
            given.post.different_lists(rows, exceptions)

    def add_all_equal(self, items: Iterable[Item], *, excepted: Iterable[int] = (), name: str = "") -> None:
        """All items have the same value, except those whose value is excepted."""
        with self._posting(name) as given:
            given.post.all_equal(given.items(items), given.constants(excepted))

    def add_ordered(
        self,
        items: Iterable[Item],
        comparison: Literal["lt", "le", "ge", "gt"],
        *,
        lengths: Iterable[Item] | None = None,
        name: str = "",
    ) -> None:
        """Each item, plus its length, stands in this comparison to the next."""
        with self._posting(name) as given:
            chain = given.items(items)
            gaps = given.items([0] * (len(chain) - 1) if lengths is None else lengths)
            given.post.ordered(chain, gaps, given.choice("comparison", comparison, ("lt", "le", "ge", "gt")))

    def add_sum(
        self,
        items: Iterable[Item],
        comparison: Comparison,
        target: Target,
        *,
        coefficients: Iterable[Item] | None = None,
        name: str = "",
    ) -> None:
        """The sum of the items, each times its coefficient, stands in this comparison to the target."""
        with self._posting(name) as given:
            terms = given.items(items)
            factors = given.items([1] * len(terms) if coefficients is None else coefficients)
            given.post.sum(terms, factors, given.condition(comparison, target))

    def add_element(
        self,
        items: Iterable[Item],
        index: Item | None,
        target: Target,
        *,
        comparison: Comparison = "eq",
        start: int = 0,
        rank: Literal["any", "first", "last"] = "any",
        name: str = "",
    ) -> None:
        """`items[index - start]` equals the target, and is the first or last that does if `rank` says so.

        Without an index, some item does.
        """
        with self._posting(name) as given:
            given.post.element(
                given.items(items),
                None if index is None else given.item(index),
                given.condition(comparison, target),
                given.constant(start),
                given.choice("rank", rank, ("any", "first", "last")),
            )

    def add_matrix_element(
        self,
        rows: Iterable[Iterable[Item]],
        row: Item,
        column: Item,
        target: Target,
        *,
        comparison: Comparison = "eq",
        starts: tuple[int, int] = (0, 0),
        name: str = "",
    ) -> None:
        """`rows[row][column]` equals the target. The indexes count from `starts`."""
        with self._posting(name) as given:
            matrix = given.rows(rows)
            given.post.matrix_element(
                [item for line in matrix for item in line],
                len(matrix[0]),
                given.items([row, column]),
                given.condition(comparison, target),
                given.constants(starts),
            )

    def add_instantiation(
        self, values: Mapping[str, int] | Mapping[Variable, int], *, name: str = ""
    ) -> None:
        """Each variable has its value."""
        with self._posting(name) as given:
            for variable, value in zip(*given.pairs(values), strict=True):
                given.post.all_equal([given.item(variable), given.constant(value)], ())

    def add_cumulative(
        self,
        origins: Sequence[Item | None],
        durations: Sequence[Item | None],
        heights: Sequence[Item],
        limit: int,
        *,
        ends: Sequence[Item | None] | None = None,
        name: str = "",
    ) -> None:
        """At every time, the heights of the running tasks add up to at most the limit.

        A task needs two of its origin, duration and end. None of these may be an expression.
        """
        with self._posting(name) as given:
            given.post.cumulative(given.tasks(origins, durations, ends, heights), given.constant(limit))

    def add_disjunctive(self, origins: Sequence[Item], durations: Sequence[Item], *, name: str = "") -> None:
        """No two tasks run at the same time."""
        self.add_cumulative(origins, durations, [1] * len(origins), 1, name=name)

    def add_cardinality(self, items: Iterable[Item], counts: Mapping[int, Item], *, name: str = "") -> None:
        """Exactly `counts[value]` of the items have that value. None may be an expression."""
        with self._posting(name) as given:
            counted, numbers = given.pairs(counts)
            given.post.cardinality(given.terms(items), given.constants(counted), given.terms(numbers))

    def add_lex(
        self, left: Iterable[Item], right: Iterable[Item], *, strict: bool = False, name: str = ""
    ) -> None:
        """`left` comes before `right`, or equals it unless `strict`. No item may be an expression."""
        with self._posting(name) as given:
            given.post.lex(given.terms(left), given.terms(right), bool(strict))

    @contextmanager
    def _posting(self, name: str) -> Iterator["Operands"]:
        from .operands import Operands  # only now, as most runs have no global constraint

        given = Operands(self, name)
        yield given
        for part in given.parts:
            self.add(part)
