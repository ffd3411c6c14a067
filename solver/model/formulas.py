"""Expressions over a network's variables, put together piece by piece."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple, TypeGuard

from .constraints import VARIABLE_TYPES, Term, Variable
from .evaluation import evaluate
from .expression import ARGUMENT, Expression, Intervals, Token


class Tree(NamedTuple):
    """An expression with its arguments."""

    expression: Expression
    arguments: tuple[Term, ...]


Operand = Term | Tree

_TERM_TYPES = VARIABLE_TYPES | {int}
_NEUTRAL = {"add": 0, "mul": 1, "and": 1, "or": 0}


class Condition(NamedTuple):
    """A comparison with an operand, or `in` or `notin` with intervals."""

    operator: str
    operand: Operand | Intervals

    @property
    def operands(self) -> list[Operand]:
        return [] if isinstance(self.operand, list) else [self.operand]

    @property
    def copies(self) -> int:
        """At most so often does `on` repeat its subject."""
        return 2 * len(self.operand) if isinstance(self.operand, list) else 1

    def on(self, subject: Operand) -> Operand:
        if not isinstance(self.operand, list):
            return apply(self.operator, subject, self.operand)
        singles = [low for low, high in self.operand if low == high]
        cases = [
            apply("and", apply("ge", subject, low), apply("le", subject, high))
            for low, high in self.operand
            if low < high
        ]
        inside = join("or", [apply("in", subject, *singles), *cases] if singles else cases)
        return inside if self.operator == "in" else apply("not", inside)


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
    """Over any number of operands, though `min` and `max` need one."""
    operands = list(operands)
    if len(operands) < 2:
        return operands[0] if operands else _NEUTRAL[operator]
    return apply(operator, *operands)


def as_tree(operand: Operand) -> Tree:
    return operand if isinstance(operand, Tree) else Tree((Token(ARGUMENT, 0),), (operand,))


def value_of(operand: Operand, given: Mapping[Variable, int]) -> int | None:
    if isinstance(operand, Tree):
        bound = [given[term] if isinstance(term, Variable) else term for term in operand.arguments]
        return evaluate(operand.expression, bound)
    return given[operand] if isinstance(operand, Variable) else operand


def size(operand: Operand) -> int:
    return len(operand.expression) if isinstance(operand, Tree) else 1


def terms_in(operands: Iterable[Operand]) -> list[Term]:
    return [term for operand in operands for term in as_tree(operand).arguments]


def times(factor: Operand, operand: Operand) -> Operand:
    return operand if factor == 1 else apply("mul", factor, operand)


def are_terms(items: Sequence[object]) -> TypeGuard[Sequence[Term]]:
    return set(map(type, items)) <= _TERM_TYPES


def are_constants(items: Sequence[object]) -> TypeGuard[Sequence[int]]:
    return set(map(type, items)) <= {int}
