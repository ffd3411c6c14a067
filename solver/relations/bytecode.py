"""Translates an expression into instructions for the stack machine of machine.py."""

import numpy as np
from numpy.typing import NDArray

from acsolve.solver.model.expression import ARGUMENT, Expression, Token, fold

from .machine import Op

_Code = list[tuple[int, int]]


def assemble(expression: Expression) -> NDArray[np.int64]:
    return np.array([*fold(expression, _push, _combine), (Op.END, 0)], np.int64)


def _push(leaf: Token) -> _Code:
    return [(Op.ARGUMENT if leaf.kind == ARGUMENT else Op.CONSTANT, leaf.number)]


def _combine(operator: str, operands: list[_Code]) -> _Code:
    """Extends the first operand's code in place, which keeps a long chain of sums linear."""
    if operator in ("xor", "iff"):
        for operand in operands:
            operand.append((Op.TRUTH, 0))
        operator = "ne-in-turn" if operator == "xor" else "eq"
    code, *rest = operands
    if operator == "if":
        then, otherwise = rest
        code += [(Op.JUMP_IF_FALSE, len(then) + 1), *then, (Op.JUMP, len(otherwise)), *otherwise]
    elif operator in ("and", "or", "imp"):
        if operator == "imp":
            code.append((Op.NOT, 0))
        for operand in rest:
            code += [(Op.AND_THEN if operator == "and" else Op.OR_ELSE, len(operand)), *operand]
        code.append((Op.TRUTH, 0))
    elif operator in ("in", "notin") or (operator in ("eq", "ne") and len(rest) > 1):
        for operand in rest:
            code += operand
        code.append(({"eq": Op.ALL_EQUAL, "ne": Op.ALL_DIFFERENT}.get(operator, Op.IN), len(operands)))
        if operator == "notin":
            code.append((Op.NOT, 0))
    else:
        op = Op[operator.removesuffix("-in-turn").upper()]
        for operand in rest or [[]]:
            code += [*operand, (op, 0)]
    return code
