"""Reads clauses, and literals that exclude each other, from constraints on variables with two values."""

import itertools
from collections.abc import Callable, Iterator

from acsolve.solver.fast.filtering.inequalities import as_rows
from acsolve.solver.model.constraints import Constraint, Predicate, Table, scope_of, size_of
from acsolve.solver.model.expression import Expression, Token, fold
from acsolve.solver.model.formulas import substitute, value_of
from acsolve.solver.model.global_constraints import Sum

Literals = list[int]
"""The literal 2x + a says that x takes its value number a."""


def clauses_and_exclusions(
    constraints: list[Constraint], check: Callable[[], None]
) -> tuple[list[Literals], list[Literals]]:
    """Clauses of three literals or more that share none, and sets of literals of which at most one holds."""
    clauses, exclusions, pairs, taken = [], [], [], set[int]()
    for constraint in constraints:
        if not all(size_of(x) == 2 for x in constraint.scope):
            continue
        check()
        found: list[Literals] = []
        if type(constraint) is Sum and constraint.comparison != "ne":
            for low, limit, entries in as_rows(constraint):
                if len(entries) > 1 and low + entries[-1][0] + entries[-2][0] > limit:
                    exclusions.append([side for _, _, side in entries])
                elif len(entries) > 2 and low + sum(span for span, _, _ in entries) > limit:
                    found.append([side ^ 1 for _, _, side in entries])
        elif isinstance(constraint, Table | Predicate) and len(constraint.scope) == 2:
            pairs.append(constraint)
        elif len(constraint.scope) > 2:
            found += _clauses_in(constraint)
        for clause in found:
            if taken.isdisjoint(clause):
                taken.update(clause)
                clauses.append(clause)
    for pair in pairs if clauses else ():
        exclusions += _forbidden(pair, taken)
    return clauses, exclusions


def _forbidden(pair: Constraint, wanted: set[int]) -> Iterator[Literals]:
    x, y = pair.scope
    for a, b in itertools.product((0, 1), repeat=2):
        literals = [2 * x.index + a, 2 * y.index + b]
        if wanted.issuperset(literals) and not pair.holds([x.values.item(a), y.values.item(b)]):
            yield literals


def _clauses_in(constraint: Constraint) -> Iterator[Literals]:
    scope = constraint.scope
    if (
        type(constraint) is Table
        and not constraint.relation.supports
        and len(constraint.relation.tuples) <= 2
    ):
        for row in constraint.relation.tuples.tolist():
            domains = [x.values.tolist() for x in scope]
            if all(map(list.__contains__, domains, row)):
                yield [2 * x.index + (own[0] == a) for x, own, a in zip(scope, domains, row, strict=True)]
    elif isinstance(constraint, Predicate) and constraint.expression[-1] == ("or", len(scope)):
        literals = [_literal(operand, constraint) for operand in _operands(constraint.expression)]
        if len({literal >> 1 for literal in literals if literal >= 0}) == len(scope):
            yield literals


def _operands(expression: Expression) -> list[Expression]:
    """Of its last operator."""
    operands: list[Expression] = []

    def joined(name: str, parts: list[Expression]) -> Expression:
        operands[:] = parts
        return (*itertools.chain(*parts), Token(name, len(parts)))

    fold(expression, lambda token: (token,), joined)
    return operands


def _literal(operand: Expression, predicate: Predicate) -> int:
    """The one without which it is 0, or -1."""
    tree = substitute(operand, predicate.arguments)
    if len(scope := scope_of(tree.arguments)) == 1:
        for a, value in enumerate(scope[0].values.tolist()):
            if value_of(tree, {scope[0]: value}) == 0:
                return 2 * scope[0].index + 1 - a
    return -1
