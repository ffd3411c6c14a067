"""Expressions over a network's variables, put together piece by piece."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from .constraints import Term
from .expression import ARGUMENT, Expression, Token


class Tree(NamedTuple):
    """An expression with its arguments."""

    expression: Expression
    arguments: tuple[Term, ...]


Operand = Term | Tree

_NEUTRAL = {"add": 0, "and": 1, "or": 0}


def substitute(expression: Expression, operands: Sequence[Operand]) -> Tree:
    """Put `operands[i]` in the place of argument i."""
    tokens: list[Token] = []
    positions: dict[Term, int] = {}
    arguments: list[Term] = []

    def append(term: Term) -> None:
        # Equal constants stay apart, so that the shape does not depend on their values.
        if isinstance(term, int) or term not in positions:
            positions[term] = len(arguments)
            arguments.append(term)
        tokens.append(Token(ARGUMENT, positions[term]))

    for token in expression:
        if token.kind != ARGUMENT:
            tokens.append(token)
        elif isinstance(operand := operands[token.number], Tree):
            for inner in operand.expression:
                if inner.kind == ARGUMENT:
                    append(operand.arguments[inner.number])
                else:
                    tokens.append(inner)
        else:
            append(operand)
    return Tree(tuple(tokens), tuple(arguments))


def apply(operator: str, *operands: Operand) -> Tree:
    leaves = (Token(ARGUMENT, position) for position in range(len(operands)))
    return substitute((*leaves, Token(operator, len(operands))), operands)


def join(operator: str, operands: Iterable[Operand]) -> Operand:
    """`add`, `and` or `or` over any number of operands."""
    operands = list(operands)
    if len(operands) < 2:
        return operands[0] if operands else _NEUTRAL[operator]
    return apply(operator, *operands)


def as_tree(operand: Operand) -> Tree:
    return operand if isinstance(operand, Tree) else Tree((Token(ARGUMENT, 0),), (operand,))


def size(operand: Operand) -> int:
    return len(operand.expression) if isinstance(operand, Tree) else 1


def load_at(time: Operand, tasks: Iterable[tuple[Operand, Operand, Operand]]) -> Operand:
    """The total height of the (origin, end, height) tasks that run at this time."""
    return join(
        "add",
        (
            apply("if", apply("and", apply("le", origin, time), apply("lt", time, end)), height, 0)
            for origin, end, height in tasks
        ),
    )
