"""What an optimisation problem minimises or maximises."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Self

from acsolve.solver.common.digits import counted
from acsolve.solver.common.errors import InputError, TooLargeError, same_length

from .constraints import Constraint, Goal, Variable, scope_of
from .definitions import number_of_values
from .expression import MAX_MAGNITUDE
from .formulas import Operand, are_terms, join, size, terms_in, times, value_of

KINDS: dict[str, Callable[[list[int]], int]] = {
    "sum": sum,
    "product": math.prod,
    "minimum": min,
    "maximum": max,
    "nValues": lambda values: len(set(values)),
}
_OPERATORS = {"sum": "add", "product": "mul", "minimum": "min", "maximum": "max"}


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Objective(Constraint):
    """The `kind` (a key of KINDS) of the items, each times its coefficient. One item alone is its own sum.

    As a constraint it holds wherever it has a value, which a division by zero denies it.
    """

    goal: Goal
    kind: str
    items: tuple[Operand, ...]
    coefficients: tuple[Operand, ...]

    @classmethod
    def of(cls, goal: Goal, kind: str, items: Sequence[Operand], coefficients: Sequence[Operand]) -> Self:
        same_length("the list and its coefficients", items, coefficients)
        if not items and kind in ("minimum", "maximum"):
            raise InputError(f"an empty list has no {kind}")
        scope = scope_of(terms_in([*items, *coefficients]))
        return cls(scope=scope, goal=goal, kind=kind, items=tuple(items), coefficients=tuple(coefficients))

    def __str__(self) -> str:
        if len(self.items) != 1 or self.kind != "sum":
            return f"{self.goal} the {self.kind} of {counted(len(self.items), 'item')}"
        (item,) = self.products
        return f"{self.goal} {item.name if isinstance(item, Variable) else 'an expression'}"

    @property
    def products(self) -> list[Operand]:
        return list(map(times, self.coefficients, self.items))

    @property
    def formula_size(self) -> int:
        """About how many tokens search needs for it. Only nValues of expressions needs many."""
        are_plain = set(self.coefficients) <= {1} and are_terms(self.items)
        tokens = sum(map(size, self.items))
        return tokens * len(self.items) if self.kind == "nValues" and not are_plain else tokens

    def formula(self) -> Operand:
        if self.kind == "nValues":
            return number_of_values(self.products, ())
        return join(_OPERATORS[self.kind], self.products)

    def holds(self, values: Sequence[int]) -> bool:
        return self.value(values) is not None

    def value(self, values: Sequence[int]) -> int | None:
        """Given the values of its scope."""
        given = self.assignment(values)
        products = []
        for coefficient, operand in zip(self.coefficients, self.items, strict=True):
            factor, item = value_of(coefficient, given), value_of(operand, given)
            if factor is None or item is None:
                return None
            products.append(factor * item)
        if abs(value := KINDS[self.kind](products)) > MAX_MAGNITUDE:
            raise TooLargeError(
                f"the objective reaches a value beyond the limit of {MAX_MAGNITUDE} in magnitude"
            )
        return value
