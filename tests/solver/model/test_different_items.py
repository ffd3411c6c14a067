"""allDifferent on expressions is posted whole, and is its pairs to those who list the constraints."""

import itertools
import random

import pytest

from acsolve import Network, solutions, solve

SHIFTS = {
    "{}": lambda a, _: a,
    "add({},2)": lambda a, _: a + 2,
    "sub({},1)": lambda a, _: a - 1,
    "3": lambda *_: 3,
}
OTHERS = {
    "sub(4,{})": lambda a, _: 4 - a,
    "dist({},{})": lambda a, b: abs(a - b),
    "mul({},{})": lambda a, b: a * b,
    "div(6,{})": lambda a, _: int(6 / a) if a else None,
}


def case(seed):
    """A network, and its solutions by brute force."""
    rng, network, meanings = random.Random(seed), Network(), SHIFTS | OTHERS
    domains = [sorted(rng.sample(range(-2, 6), 4)) for _ in range(4)]
    for k, values in enumerate(domains):
        network.add_variable(f"x{k}", values)
    forms = rng.choices(list(meanings if seed % 2 else SHIFTS), k=rng.randint(2, 5))
    items = [(form, rng.randrange(4), rng.randrange(4)) for form in forms]
    excepted = [rng.randint(0, 3)] * (seed % 3 == 0)
    network.add_all_different([form.format(f"x{i}", f"x{j}") for form, i, j in items], excepted=excepted)

    def holds(row):
        taken = [own for form, i, j in items if (own := meanings[form](row[i], row[j])) not in excepted]
        return None not in taken and len(set(taken)) == len(taken)

    return network, set(filter(holds, itertools.product(*domains)))


@pytest.mark.parametrize("alg", ["fast", "lcg", "ac3rm"])
def test_each_engine_has_its_solutions(alg):
    for seed in range(60):
        network, rows = case(seed)
        assert {tuple(own.values()) for own in solutions(network, alg=alg)} == rows
        network.maximize(network.variables, coefficients=[1, -3, 9, 27])
        best = max((a - 3 * b + 9 * c + 27 * d for a, b, c, d in rows), default=None)
        assert solve(network, alg=alg, shuffle=seed % 4 == 0).objective == best


def test_listing_the_pairs_changes_no_run_and_edits_count():
    network = Network()
    q = [network.add_variable(f"q{k}", range(12)) for k in range(12)]
    for sign in ("add", "sub"):
        network.add_all_different([f"{sign}(q{k},{k})" for k in range(12)])
        assert network.first_violated([0, 1 if sign == "sub" else -1, *range(20, 50, 3)]).scope == (
            q[0],
            q[1],
        )
        assert len(network.constraints) == 66 * len(network.posted)
    network.add_all_different(q)
    assert len(network.posted) == 3
    assert solve(network).word_ops == 0  # as no pair has a matrix
    del network.constraints[:66]
    assert len(network.posted) == 67
