"""Checks what a user gives to a global constraint's method, and collects the parts that are posted for it."""

import itertools
from collections.abc import Collection, Iterable, Mapping, Sequence
from numbers import Integral
from typing import Protocol

from acsolve.solver.errors import InputError, unknown

from .constraints import Constraint, Term, Variable
from .decomposition import Condition, Global, Task, same_length
from .expression import Expression, constant, merged, parse
from .formulas import Operand, Tree
from .global_constraints import COMPARISONS

MAX_TOKENS = 20_000_000
"""Of the formulas for one constraint; about a gigabyte."""
MAX_LISTED = 1_000_000
_TOKENS_PER_PART = 8


class Variables(Protocol):
    def __contains__(self, name: str) -> bool: ...

    def variable(self, name: str) -> Variable: ...


class Operands:
    def __init__(self, variables: Variables, name: str) -> None:
        self.post = Global(self, name)
        self.parts: list[Constraint] = []
        self._variables = variables
        self._expressions: dict[Expression, Expression] = {}

    def add(self, constraint: Constraint) -> None:
        self.parts.append(constraint)

    def shared(self, expression: Expression) -> Expression:
        return self._expressions.setdefault(expression, expression)

    def reserve(self, parts: int, tokens: int) -> None:
        if parts * (_TOKENS_PER_PART + tokens) > MAX_TOKENS:
            raise InputError(f"this form of the constraint needs {parts:,} formulas, which is too many")

    def item(self, item: object) -> Operand:
        if isinstance(item, Variable):
            if item.name not in self._variables or self._variables.variable(item.name) is not item:
                raise InputError(f"variable {item.name!r} belongs to another network")
            return item
        if not isinstance(item, str):
            return self.constant(item)
        if item in self._variables:
            return self._variables.variable(item)
        expression, names = parse(item)
        return Tree(expression, tuple(map(self._variables.variable, names)))

    def items(self, items: object) -> list[Operand]:
        return list(map(self.item, _listed(items)))

    def rows(self, rows: object) -> list[list[Operand]]:
        found = list(map(self.items, _listed(rows)))
        same_length("the lists", *found)
        if not found or not found[0]:
            raise InputError("a list of lists must not be empty")
        return found

    def term(self, item: object) -> Term:
        operand = self.item(item)
        if isinstance(operand, Tree):
            raise InputError(f"a variable or a constant is needed here, not the expression {item!r}")
        return operand

    def terms(self, items: object) -> list[Term]:
        return list(map(self.term, _listed(items)))

    def constant(self, value: object) -> int:
        if not isinstance(value, Integral):
            raise InputError(f"an integer is needed, not {value!r:.80}")
        return constant(int(value))[0].number

    def constants(self, values: object) -> list[int]:
        return list(map(self.constant, _listed(values)))

    def pairs(self, mapping: object) -> tuple[list[object], list[object]]:
        """Its keys and its values."""
        if not isinstance(mapping, Mapping):
            raise InputError(f"a dictionary is needed, not {mapping!r:.80}")
        return list(mapping), list(mapping.values())

    def choice(self, kind: str, word: str, known: Collection[str]) -> str:
        if word not in known:
            raise unknown(kind, word, known)
        return word

    def condition(self, comparison: str, target: object) -> Condition:
        if self.choice("comparison", comparison, [*COMPARISONS, "in", "notin"]) in COMPARISONS:
            return Condition(comparison, self.item(target))
        if isinstance(target, range) and target and target.step == 1:
            return Condition(comparison, [(self.constant(target[0]), self.constant(target[-1]))])
        return Condition(comparison, merged((value, value) for value in self.constants(target)))

    def tasks(self, origins: object, durations: object, ends: object, heights: object) -> list[Task]:
        sizes = self.terms(heights)
        times = [
            [None if item is None else self.term(item) for item in _listed(column)]
            for column in (origins, durations, [None] * len(sizes) if ends is None else ends)
        ]
        same_length("the lists that describe the tasks", *times, sizes)
        return list(map(Task, *times, sizes))


def _listed(items: object) -> Sequence[object]:
    if isinstance(items, str) or not isinstance(items, Iterable):
        raise InputError(f"a list is needed, not {items!r:.80}")
    listed = list(itertools.islice(items, MAX_LISTED + 1))
    if len(listed) > MAX_LISTED:
        raise InputError(f"a list has more items than the limit of {MAX_LISTED:,}")
    return listed
