"""Evaluates a predicate on all tuples at once with numpy, where that is safe."""

import math
from collections.abc import Callable, Sequence
from functools import reduce

import numpy as np
from numpy.typing import NDArray

from acsolve.solver.model.constraints import Predicate, Variable
from acsolve.solver.model.expression import ARGUMENT, Token, fold

_Values = NDArray[np.signedinteger] | NDArray[np.bool_] | np.signedinteger
_Operand = tuple[_Values, int]  # values, and a bound on their magnitude


class _UnsafeError(Exception):
    """Overflow, a zero divisor or a rare operator: the stack machine takes over."""


def _chain(function: Callable[..., _Values]) -> Callable[..., _Values]:
    return lambda *operands: reduce(function, operands)


def _remainder(dividend: _Values, divisor: _Values) -> _Values:
    if not np.all(divisor):
        raise _UnsafeError
    return np.fmod(dividend, divisor)


# The function, and the bound on its result given its operands' bounds.
_ARITHMETIC: dict[str, tuple[Callable[..., _Values], Callable[[Sequence[int]], int]]] = {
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
_LOGIC: dict[str, Callable[..., _Values]] = {
    "not": np.logical_not,
    "and": _chain(np.logical_and),
    "or": _chain(np.logical_or),
    "xor": _chain(np.logical_xor),
    "imp": lambda a, b: np.logical_or(np.logical_not(a), b),
}


def allowed_grid(predicate: Predicate) -> NDArray[np.bool_] | None:
    """An axis for each variable of the scope, none of whose domains is empty; None if it is not safe."""
    scope = predicate.scope
    axes: dict[Variable, _Operand] = {}
    for variable in scope:
        bound = max(-int(variable.values.min()), int(variable.values.max()))
        shape = [-1 if other is variable else 1 for other in scope]
        axes[variable] = variable.values.astype(_narrowest(bound)).reshape(shape), bound

    def leaf(token: Token) -> _Operand:
        term = predicate.arguments[token.number] if token.kind == ARGUMENT else token.number
        return axes[term] if isinstance(term, Variable) else (_narrowest(abs(term))(term), abs(term))

    try:
        result, _ = fold(predicate.expression, leaf, _combine)
    except _UnsafeError:
        return None
    allowed = np.empty([len(variable.values) for variable in scope], np.bool_)
    allowed[...] = result if result.dtype == np.bool_ else result == 1
    return allowed


def _narrowest(bound: int) -> type[np.signedinteger]:
    """Narrow numbers are several times quicker."""
    if bound >= 2**63:
        raise _UnsafeError
    return np.int16 if bound < 2**15 else np.int32 if bound < 2**31 else np.int64


def _combine(operator: str, operands: list[_Operand]) -> _Operand:
    values, bounds = zip(*operands, strict=True)
    if operator in _LOGIC:
        return _LOGIC[operator](*values), 1
    if operator in _COMPARISONS and len(values) == 2:
        return _COMPARISONS[operator](*values), 1
    if operator not in _ARITHMETIC:
        raise _UnsafeError
    function, bound_of = _ARITHMETIC[operator]
    bound = bound_of(bounds)
    kind = _narrowest(bound)
    return function(*[value.astype(kind, copy=False) for value in values]), bound
