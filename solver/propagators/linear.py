"""Recognises a predicate that compares two linear expressions."""

from collections.abc import Sequence

from acsolve.solver.model.constraints import Predicate, Term, Variable, scope_of
from acsolve.solver.model.expression import ARGUMENT, CONSTANT, MAX_MAGNITUDE
from acsolve.solver.model.formulas import Operand, apply
from acsolve.solver.model.global_constraints import COMPARISONS, Sum
from acsolve.solver.model.objective import Objective

_Linear = tuple[dict[Variable, int], int]  # coefficients and a constant


def as_sum(predicate: Predicate) -> Sum | None:
    """An equivalent Sum, without the variables that cancel out; None if it is not linear or too large."""
    comparison, count = predicate.expression[-1]
    if comparison not in COMPARISONS or count != 2:
        return None
    stack: list[_Linear] = []
    for kind, number in (*predicate.expression[:-1], ("sub", 2)):
        if kind == ARGUMENT:
            term = predicate.arguments[number]
            stack.append(({term: 1}, 0) if isinstance(term, Variable) else ({}, term))
        elif kind == CONSTANT:
            stack.append(({}, number))
        elif kind in ("add", "sub", "neg"):
            if kind != "add":
                stack[-1] = _scaled(stack[-1], -1)
            for _ in range(number - 1):
                stack.append(_added(stack.pop(), stack.pop()))
        elif kind == "mul":
            for _ in range(number - 1):
                one, other = stack.pop(), stack.pop()
                if one[0]:
                    one, other = other, one
                if one[0] or abs(one[1]) > MAX_MAGNITUDE:
                    return None
                stack.append(_scaled(other, one[1]))
        else:
            return None
    coefficients, constant = stack[0]
    scope = [variable for variable in predicate.scope if coefficients.get(variable)]
    magnitude = abs(constant) + sum(
        abs(coefficients[variable]) * max(1, -variable.values.item(0), variable.values.item(-1))
        for variable in scope
    )
    if magnitude > MAX_MAGNITUDE:
        return None
    factors = tuple(coefficients[variable] for variable in scope)
    return Sum(scope=tuple(scope), coefficients=factors, comparison=comparison, limit=-constant)


def linear_form(objective: Objective) -> Sum | None:
    """That its cost is at most 0, if that is linear."""
    expression, arguments = apply("le" if objective.goal == "minimize" else "ge", objective.formula(), 0)
    return as_sum(Predicate(scope=objective.scope, expression=expression, arguments=arguments))


def as_shifts(items: Sequence[Operand]) -> list[tuple[Term, int]] | None:
    """Each as a term plus a constant, if all have that form."""
    shifts: list[tuple[Term, int]] = []
    for item in items:
        expression, arguments = apply("eq", item, 0)
        linear = as_sum(Predicate(scope=scope_of(arguments), expression=expression, arguments=arguments))
        if linear is None or linear.coefficients not in ((), (1,)) or abs(linear.limit) > MAX_MAGNITUDE // 4:
            return None
        shifts.append((linear.scope[0] if linear.scope else 0, -linear.limit))
    return shifts


def _scaled(linear: _Linear, factor: int) -> _Linear:
    return {variable: factor * own for variable, own in linear[0].items()}, factor * linear[1]


def _added(one: _Linear, other: _Linear) -> _Linear:
    """Extends the longer in place, which keeps a long chain of sums linear."""
    longer, shorter = (one[0], other[0]) if len(one[0]) > len(other[0]) else (other[0], one[0])
    for variable, factor in shorter.items():
        longer[variable] = longer.get(variable, 0) + factor
    return longer, one[1] + other[1]
