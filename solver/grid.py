"""Evaluates a predicate on all tuples at once with numpy, where that is safe."""

import math
from collections.abc import Callable
from functools import reduce
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .constraints import Predicate, Variable
from .expression import ARGUMENT, Token, fold

_Operand = tuple[Any, int]  # values, and a bound on their magnitude


class _UnsafeError(Exception):
    """Overflow, a zero divisor or a rare operator: the stack machine takes over."""


def _chain(function: Callable[..., Any]) -> Callable[..., Any]:
    return lambda *operands: reduce(function, operands)


def _remainder(dividend: Any, divisor: Any) -> Any:
    if not np.all(divisor):
        raise _UnsafeError
    return np.fmod(dividend, divisor)


# The function, and the bound on its result given its operands' bounds.
_ARITHMETIC: dict[str, tuple[Callable[..., Any], Callable[[list[int]], int]]] = {
    "neg": (np.negative, max),
    "abs": (np.abs, max),
    "add": (_chain(np.add), sum),
    "sub": (np.subtract, sum),
    "dist": (lambda a, b: np.abs(a - b), sum),
    "mul": (_chain(np.multiply), lambda bounds: math.prod(max(bound, 1) for bound in bounds)),
    "div": (lambda a, b: (a - _remainder(a, b)) // b, max),
    "mod": (_remainder, max),
    "min": (_chain(np.minimum), max),
    "max": (_chain(np.maximum), max),
    "if": (np.where, max),
}
_COMPARISONS = {
    "lt": np.less,
    "le": np.less_equal,
    "ge": np.greater_equal,
    "gt": np.greater,
    "eq": np.equal,
    "ne": np.not_equal,
}
_LOGIC: dict[str, Callable[..., Any]] = {
    "not": np.logical_not,
    "and": _chain(np.logical_and),
    "or": _chain(np.logical_or),
    "xor": _chain(np.logical_xor),
    "imp": lambda a, b: np.logical_or(np.logical_not(a), b),
}


def allowed_grid(predicate: Predicate) -> NDArray[np.bool_] | None:
    """An axis for each variable of the scope, none of whose domains is empty; None if it is not safe."""
    for kind in (np.int16, np.int32, np.int64):  # narrow numbers are several times quicker
        try:
            return _evaluate(predicate, kind)
        except _UnsafeError:
            continue
    return None


def _evaluate(predicate: Predicate, kind: type[np.signedinteger[Any]]) -> NDArray[np.bool_]:
    scope = predicate.scope
    limit = 2 ** (8 * np.dtype(kind).itemsize - 1) - 1

    def within_limit(bound: int) -> int:
        if bound > limit:
            raise _UnsafeError
        return bound

    def leaf(token: Token) -> _Operand:
        term = predicate.arguments[token.number] if token.kind == ARGUMENT else token.number
        if not isinstance(term, Variable):
            bound = within_limit(abs(term))
            return kind(term), bound
        bound = within_limit(max(-int(term.values[0]), int(term.values[-1])))
        return term.values.astype(kind).reshape([-1 if other is term else 1 for other in scope]), bound

    def combine(operator: str, operands: list[_Operand]) -> _Operand:
        values = [value for value, _ in operands]
        if operator in _LOGIC:
            return _LOGIC[operator](*values), 1
        if operator in _COMPARISONS and len(values) == 2:
            return _COMPARISONS[operator](*values), 1
        if operator not in _ARITHMETIC:
            raise _UnsafeError
        function, bound_of = _ARITHMETIC[operator]
        bound = within_limit(bound_of([bound for _, bound in operands]))
        return function(*(value.astype(kind, copy=False) for value in values)), bound

    result, _ = fold(predicate.expression, leaf, combine)
    allowed = np.empty([len(variable.values) for variable in scope], np.bool_)
    allowed[...] = result if result.dtype == np.bool_ else result == 1
    return allowed
