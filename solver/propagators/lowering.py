"""Rewrites an expression with the few operators that intervals.py knows.

The result has the expression's value wherever that is defined. Lazy `and`, `or` and `imp` become MIN, MAX
and LE of truth values: reasoning back from those never constrains an operand that would be skipped.
"""

import itertools
from collections.abc import Iterable
from functools import partial, reduce

from acsolve.solver.model.expression import ARGUMENT, Expression, Token, fold
from acsolve.solver.relations.machine import Op

MAX_PAIRWISE = 64  # operands of `ne`; with more it is left as an unknown truth value

_COMPARISONS = {Op.LT, Op.LE, Op.EQ, Op.NE, Op.ALL_DIFFERENT}
_EXTREMES = {Op.MIN, Op.MAX}

Step = tuple[int, int, int, int]
"""An Op with the places of its operands, or with the number of a leaf. `if` has its condition last."""


def lower(expression: Expression) -> tuple[list[Step], int]:
    """Distinct steps, each after its operands, and the place of the whole expression among them."""
    steps = _Steps()
    root = fold(expression, steps.leaf, steps.combine)
    return list(steps.places), root


class _Steps:
    def __init__(self) -> None:
        self.places: dict[Step, int] = {}
        self.truths: set[int] = set()

    def leaf(self, token: Token) -> int:
        return self.add(Op.ARGUMENT if token.kind == ARGUMENT else Op.CONSTANT, token.number)

    def combine(self, operator: str, operands: list[int]) -> int:
        add = self.add
        if operator in ("and", "or", "imp", "xor", "iff"):
            operands = [self.truth(operand) for operand in operands]
        first, *rest = operands
        match operator:
            case "neg":
                return add(Op.SUB, add(Op.CONSTANT, 0), first)
            case "abs":
                return add(Op.ABS, first)
            case "if":
                return add(Op.JUMP_IF_FALSE, rest[0], rest[1], self.truth(first))
            case "sqr":
                return add(Op.MUL, add(Op.ABS, first), add(Op.ABS, first))
            case "dist":
                return add(Op.ABS, add(Op.SUB, *operands))
            case "ge" | "gt":
                return add(Op.LE if operator == "ge" else Op.LT, rest[0], first)
            case "not":
                return add(Op.EQ, first, add(Op.CONSTANT, 0))
            case "imp":
                return add(Op.LE, *operands)
            case "and" | "or" | "xor":
                return self.chain({"and": Op.MIN, "or": Op.MAX, "xor": Op.NE}[operator], operands)
            case "eq" | "iff":
                return self.chain(Op.MIN, (add(Op.EQ, first, other) for other in rest))
            case "ne" if len(operands) > MAX_PAIRWISE:
                return add(Op.ALL_DIFFERENT, len(self.places))
            case "ne":
                return self.chain(Op.MIN, (add(Op.NE, *pair) for pair in itertools.combinations(operands, 2)))
            case "in" | "notin" if not rest:
                return add(Op.CONSTANT, int(operator == "notin"))
            case "in":
                return self.chain(Op.MAX, (add(Op.EQ, first, member) for member in rest))
            case "notin":
                return self.chain(Op.MIN, (add(Op.NE, first, member) for member in rest))
        return self.chain(Op[operator.upper()], operands)

    def add(self, op: int, first: int = 0, second: int = 0, third: int = 0) -> int:
        place = self.places.setdefault((op, first, second, third), len(self.places))
        if op in _COMPARISONS or (op in _EXTREMES and first in self.truths and second in self.truths):
            self.truths.add(place)
        return place

    def chain(self, op: int, operands: Iterable[int]) -> int:
        return reduce(partial(self.add, op), operands)

    def truth(self, place: int) -> int:
        return place if place in self.truths else self.add(Op.NE, place, self.add(Op.CONSTANT, 0))
