"""The forms of allDifferent, allEqual, ordered, lex and precedence."""

import itertools
from collections.abc import Sequence

from acsolve.solver.common.errors import InputError, same_length
from acsolve.solver.model.constraints import Term
from acsolve.solver.model.definitions import Rows
from acsolve.solver.model.formulas import (
    Condition,
    Operand,
    apply,
    are_terms,
    as_tree,
    join,
    size,
    terms_in,
)
from acsolve.solver.model.global_constraints import AllDifferent, DifferentItems, Formula, Lex, Precedence

from .counting import Counting


class Comparing(Counting):
    def all_different(self, items: Sequence[Operand], excepted: Sequence[int] = ()) -> None:
        if are_terms(items):
            self.post(AllDifferent, items, terms=tuple(items), excepted=frozenset(excepted))
            return
        self._receiver.reserve(len(items) * len(items) // 2, len(excepted) + 2 * max(map(size, items)))
        if len(items) > 1:
            self.post(DifferentItems, terms_in(items), items=tuple(items), excepted=tuple(excepted))

    def all_different_matrix(self, rows: Rows, excepted: Sequence[int]) -> None:
        for line in [*rows, *zip(*rows, strict=True)]:
            self.all_different(line, excepted)

    def different_lists(self, lists: Rows, excepted: Sequence[Sequence[int]]) -> None:
        same_length("the lists", *lists, *excepted)
        self._receiver.reserve(len(lists) * len(lists) // 2, 3 * len(lists[0]) * (1 + len(excepted)))
        items = [item for row in lists for item in row]
        if len(lists) > 1 and items and not excepted and len(self._scope(items)) == len(items):
            # Every pair of such lists has the same formula, and building it is what takes the time.
            expression = self._receiver.shared(as_tree(_differ(lists[0], lists[1], [])).expression)
            for first, second in itertools.combinations(map(self._scope, lists), 2):
                scope = tuple(itertools.chain.from_iterable(zip(first, second, strict=True)))
                self._receiver.add(
                    Formula(scope=scope, expression=expression, arguments=scope, name=self._name)
                )
        else:
            self._formulas(_differ(*pair, excepted) for pair in itertools.combinations(lists, 2))

    def all_equal(self, items: Sequence[Operand], excepted: Sequence[int]) -> None:
        if not excepted:
            self._formulas(apply("eq", *pair) for pair in itertools.pairwise(items))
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

    def lex(self, left: Sequence[Term], right: Sequence[Term], strict: bool) -> None:
        same_length("the lists", left, right)
        self.post(Lex, [*left, *right], left=tuple(left), right=tuple(right), strict=strict)

    def lex_chain(self, lists: Sequence[Sequence[Term]], comparison: str) -> None:
        for left, right in itertools.pairwise(lists if comparison in ("lt", "le") else lists[::-1]):
            self.lex(left, right, comparison in ("lt", "gt"))

    def lex_matrix(self, rows: Sequence[Sequence[Term]], comparison: str) -> None:
        self.lex_chain(rows, comparison)
        self.lex_chain(list(zip(*rows, strict=True)), comparison)

    def precedence(self, terms: Sequence[Term], order: Sequence[int] | None, covered: bool) -> None:
        """Without an order, it is that of all the values that the terms can take."""
        order = self._values_of(terms) if order is None else order
        if len(set(order)) < len(order):
            raise InputError("a value cannot precede itself")
        self.post(Precedence, terms, terms=tuple(terms), order=tuple(order))
        if covered and order:
            self.count(terms, order[-1:], Condition("ge", 1))


def _differ(
    first: Sequence[Operand], second: Sequence[Operand], excepted: Sequence[Sequence[int]]
) -> Operand:
    differences = [apply("ne", *pair) for pair in zip(first, second, strict=True)]
    excuses = [join("and", (apply("eq", *pair) for pair in zip(first, row, strict=True))) for row in excepted]
    return join("or", differences + excuses)
