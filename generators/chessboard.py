"""Problems on an n by n board, whose cell number is row * n + column."""

from itertools import combinations, pairwise
from math import comb, isqrt

from acsolve.solver.model.constraints import Variable
from acsolve.solver.model.expression import Expression
from acsolve.solver.model.network import Network

from .blocks import DIFFERENT, add_variables, post, rule
from .family import Family, Parameter, Size


def _gaps(n: int) -> tuple[str, str]:
    """How many rows and how many columns lie between cells a and b."""
    return f"dist(div(a,{n}),div(b,{n}))", f"dist(mod(a,{n}),mod(b,{n}))"


def _knight_move(n: int) -> Expression:
    rows, columns = _gaps(n)
    return rule(f"or(and(eq({rows},1),eq({columns},2)),and(eq({rows},2),eq({columns},1)))")


def _queen_move(n: int) -> Expression:
    rows, columns = _gaps(n)
    return rule(f"and(ne(a,b),or(eq({columns},0),eq({rows},0),eq({rows},{columns})))")


def _primes(most: int) -> list[int]:
    return [p for p in range(2, most + 1) if all(p % divisor for divisor in range(2, isqrt(p) + 1))]


def _queens(network: Network, n: int) -> list[Variable]:
    queens = add_variables(network, "q", n, range(n))
    pairs = ((a, b, b.index - a.index) for a, b in combinations(queens, 2))
    post(network, rule("and(ne(a,b),ne(dist(a,b),c))"), pairs)
    return queens


def _queens_knights(network: Network, n: int, k: int, variant: str) -> None:
    queens = _queens(network, n)
    knights = add_variables(network, "k", k, range(n * n))
    post(network, _knight_move(n), pairwise([*knights, knights[0]]))
    post(network, DIFFERENT, ((a, b) for a, b in combinations(knights, 2) if 1 < b.index - a.index < k - 1))
    if variant == "mul":
        pairs = ((queen, knight, row) for row, queen in enumerate(queens) for knight in knights)
        post(network, rule(f"or(ne(a,mod(b,{n})),ne(c,div(b,{n})))"), pairs)


def _queen_attacking(network: Network, n: int) -> None:
    # One eighth of the board stands for all of it, by symmetry.
    octant = [row * n + column for column in range((n + 1) // 2) for row in range(column + 1)]
    queen = network.add_variable("q", octant)
    tour = add_variables(network, "x", n * n, range(n * n))
    post(network, DIFFERENT, ((a, b) for a, b in combinations(tour, 2) if b.index - a.index > 1))
    post(network, _knight_move(n), pairwise(tour))
    post(network, _queen_move(n), ((queen, tour[prime - 1]) for prime in _primes(n * n)))


FAMILIES = [
    Family(
        "queens",
        "n queens, with one constraint for each pair.",
        Parameter("n", int, "Side of the board.", 1, 2_000),
        build=_queens,
        size=lambda n: Size(comb(n, 2)),
        example={"n": 8},
    ),
    Family(
        "queens-knights",
        "n queens, and k knights in a closed cycle of moves; unsatisfiable for odd k.",
        Parameter("n", int, "Side of the board.", 1, 1_000),
        Parameter("k", int, "Knights.", 3, 1_000),
        Parameter(
            "variant",
            str,
            "mul keeps the knights off the queens' cells.",
            choices=("add", "mul"),
            default="add",
        ),
        build=_queens_knights,
        size=lambda n, k, variant: Size(comb(n, 2) + comb(k, 2) + n * k * (variant == "mul")),
        example={"n": 8, "k": 5, "variant": "mul"},
    ),
    Family(
        "queen-attacking",
        "A knight's tour whose prime-numbered steps are all attacked by one queen.",
        Parameter("n", int, "Side of the board.", 2, 44),
        build=_queen_attacking,
        size=lambda n: Size(comb(n * n, 2) + len(_primes(n * n))),
        example={"n": 5},
    ),
]
