"""Reading only what has changed must remove the same values, in the same order, as reading everything."""

import random

import pytest

from acsolve import Network, solve


def count(rng, network, x):
    network.add_count([*x, *rng.sample(x, 3), 2], rng.sample(range(5), 2), "eq", rng.randint(3, len(x) - 3))


def element(rng, network, x):
    index, value = network.add_variable("i", range(-1, len(x) + 1)), network.add_variable("v", range(5))
    network.add_element([*x, 4], index, value)
    network.add_predicate(f"ne(mod(add(i,1),3),{x[0].name})")


def regular(rng, network, x):
    moves = [(s, a, rng.randrange(6)) for s in range(6) for a in range(5) if rng.random() < 0.7]
    network.add_regular(x if rng.random() < 0.8 else [*x, x[3]], moves, 0, [0, 1, 2])


def bin_packing(rng, network, x):
    sizes = [rng.randint(0, 6) for _ in x]
    loads = [network.add_variable(f"load{b}", range(sum(sizes) // 7, sum(sizes) // 4)) for b in range(5)]
    if rng.random() < 0.5:
        network.add_bin_packing(x, sizes, "le", sum(sizes) // 5 + 1)
    else:
        network.add_bin_packing(x, sizes, "eq", targets=loads)


def cumulative(rng, network, x):
    def amounts(name):
        return [
            network.add_variable(f"{name}{k}", range(rng.randint(0, 1), 4))
            if k % 4 == 0
            else rng.randint(1, 3)
            for k in range(len(x))
        ]

    starts = [network.add_variable(f"s{k}", range(k // 2, k // 2 + 8)) for k in range(len(x))]
    for start, own in zip(starts, x, strict=True):
        network.add_predicate(f"ne(mod({start.name},5),{own.name})")
    network.add_cumulative(starts, amounts("d"), amounts("h"), network.add_variable("room", range(4, 8)))


KINDS = [count, element, regular, bin_packing, cumulative]


def outcome(kind, seed):
    rng, network = random.Random(seed), Network()
    x = [
        network.add_variable(f"x{k}", rng.sample(range(5), rng.randint(3, 5)))
        for k in range(rng.randint(10, 90))
    ]
    for _ in range(2 * len(x)):
        one, other = rng.sample(x, 2)
        network.add_predicate(f"ne(add({one.name},{rng.randint(0, 1)}),{other.name})")
    kind(rng, network, x)
    order = rng.choice(["dom/wdeg", "lex", "dom"])
    result = solve(
        network, alg="ac3rm", count=True, node_limit=400, var_order=order, val_order="random", seed=seed
    )
    return {name: own for name, own in result.as_dict().items() if "cpu" not in name}


@pytest.mark.parametrize("kind", KINDS)
def test_no_count_depends_on_it(monkeypatch, kind):
    found = []
    for shortest in (0, 10**9):
        monkeypatch.setattr("acsolve.solver.propagators.touched.SHORTEST", shortest)
        found.append([outcome(kind, seed) for seed in range(12)])
    assert found[0] == found[1]
    assert sum(own["nodes"] > own["assignments"] > 20 for own in found[0]) > 5
