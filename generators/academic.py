"""Small regular problems. Constraints come in the order and orientation of the published files."""

from itertools import combinations, pairwise
from math import comb

import numpy as np

from acsolve.solver.model.constraints import Relation, Table
from acsolve.solver.model.network import Network

from .blocks import add_variables, post, post_differences, rule
from .family import Family, Parameter, Size


def _domino(network: Network, n: int, d: int) -> None:
    x = add_variables(network, "x", n, range(d))
    equal = rule("eq(a,b)")
    post(network, equal, [x[:2]])
    post(network, rule(f"or(eq(add(a,1),b),and(eq(a,{d - 1}),eq(b,{d - 1})))"), [(x[0], x[-1])])
    post(network, equal, pairwise(x[1:]))


def _pigeons(network: Network, n: int) -> None:
    post_differences(network, add_variables(network, "x", n, range(n - 1)))


def _ruler_size(length: int, marks: int, variant: str) -> Size:
    pairs = comb(marks, 2)
    if variant == "a3":
        return Size(2 * pairs + comb(pairs, 2))
    return Size(pairs + sum(later * comb(later, 2) for later in range(marks)))


def _ruler(network: Network, length: int, marks: int, variant: str) -> None:
    pairs = list(combinations(add_variables(network, "x", marks, range(length + 1)), 2))
    post(network, rule("lt(a,b)"), pairs)
    if variant == "a3":
        lengths = network.domain(range(1, length + 1))
        distances = [network.add_variable(f"d{a.index}_{b.index}", lengths) for a, b in pairs]
        post_differences(network, distances)
        post(network, rule("eq(b,add(a,c))"), ((*pair, d) for pair, d in zip(pairs, distances, strict=True)))
    else:
        # Two distances from one mark differ already, as the marks ascend.
        quadruples = ((a, b, c, d) for (a, b), (c, d) in combinations(pairs, 2) if a is not c)
        post(network, rule("ne(dist(a,b),dist(c,d))"), quadruples)


def _series(network: Network, n: int) -> None:
    x = add_variables(network, "x", n, range(n))
    y = add_variables(network, "y", n - 1, range(n - 1))
    post_differences(network, x)
    post_differences(network, y)
    post(network, rule("eq(add(c,1),dist(a,b))"), zip(x, x[1:], y, strict=False))


def _dubois(network: Network, n: int) -> None:
    x = add_variables(network, "x", 3 * n, range(2))
    odd = Relation(np.array([(0, 0, 1), (0, 1, 0), (1, 0, 0), (1, 1, 1)], np.int64))
    even = Relation(np.array([(0, 0, 0), (0, 1, 1), (1, 0, 1), (1, 1, 0)], np.int64))
    # Each variable is in two sums, so all sums add up to an even number; yet 2n - 1 of them are odd.
    odd_scopes = [
        (2 * n - 2, 2 * n - 1, 0),
        *((i, 2 * n + i, i + 1) for i in range(n - 2)),
        *((i, 3 * n - 2, 3 * n - 1) for i in (n - 2, n - 1)),
        *((i, 4 * n - 3 - i, i - 1) for i in range(n, 2 * n - 2)),
    ]
    for i, j, k in odd_scopes:
        network.add(Table(scope=(x[i], x[j], x[k]), relation=odd))
    network.add(Table(scope=(x[2 * n - 2], x[2 * n - 1], x[2 * n - 3]), relation=even))


FAMILIES = [
    Family(
        "domino",
        "A chain of equalities from which arc consistency removes one value at a time.",
        Parameter("n", int, "Variables.", 2, 1_000_000),
        Parameter("d", int, "Values in each domain.", 1, 1_000_000),
        build=_domino,
        size=lambda n, d: Size(n),
        example={"n": 100, "d": 100},
    ),
    Family(
        "pigeons",
        "n pigeons in n - 1 holes; unsatisfiable.",
        Parameter("n", int, "Pigeons.", 2, 2_000),
        build=_pigeons,
        size=lambda n: Size(comb(n, 2)),
        example={"n": 11},
    ),
    Family(
        "ruler",
        "A Golomb ruler: all distances between its marks differ.",
        Parameter("length", int, "The greatest position of a mark.", 1, 1_000_000),
        Parameter("marks", int, "Marks.", 2, 100),
        Parameter(
            "variant",
            str,
            "a3 has a variable for each distance, a4 has quaternary constraints on the marks.",
            choices=("a3", "a4"),
            default="a3",
        ),
        build=_ruler,
        size=_ruler_size,
        example={"length": 34, "marks": 8},
    ),
    Family(
        "series",
        "An all-interval series.",
        Parameter("n", int, "Length of the series.", 2, 1_400),
        build=_series,
        size=lambda n: Size(n * (n - 1)),
        example={"n": 15},
    ),
    Family(
        "dubois",
        "Ternary parity constraints on 3n Booleans; unsatisfiable.",
        Parameter("n", int, "A third of the variables.", 2, 300_000),
        build=_dubois,
        size=lambda n: Size(2 * n),
        example={"n": 18},
    ),
]
