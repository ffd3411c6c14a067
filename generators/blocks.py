"""What the families build their networks from."""

from collections.abc import Iterable, Sequence
from itertools import combinations

from acsolve.solver.model.constraints import Predicate, Term, Variable, scope_of
from acsolve.solver.model.expression import ARGUMENT, Expression, Token, parse
from acsolve.solver.model.network import Network


def add_variables(network: Network, prefix: str, count: int, values: Iterable[int]) -> list[Variable]:
    domain = network.domain(values)
    return [network.add_variable(f"{prefix}{index}", domain) for index in range(count)]


def rule(text: str) -> Expression:
    """An expression whose arguments are its names in alphabetical order, wherever they first appear."""
    expression, names = parse(text)
    positions = [sorted(names).index(name) for name in names]
    return tuple(
        Token(ARGUMENT, positions[token.number]) if token.kind == ARGUMENT else token for token in expression
    )


def post(network: Network, expression: Expression, argument_lists: Iterable[Sequence[Term]]) -> None:
    """One constraint for each list of arguments; they share the expression."""
    for arguments in argument_lists:
        network.add(Predicate(scope=scope_of(arguments), expression=expression, arguments=tuple(arguments)))


DIFFERENT = rule("ne(a,b)")


def post_differences(network: Network, variables: Sequence[Variable]) -> None:
    post(network, DIFFERENT, combinations(variables, 2))
