"""What each family promises, checked in plain Python."""

from collections import Counter
from itertools import combinations, product

import pytest

from acsolve.generators import generate
from acsolve.generators.latin import random_square
from acsolve.generators.stream import Stream


def scopes(network):
    return [tuple(variable.index for variable in constraint.scope) for constraint in network.constraints]


def forbidden(table):
    every = product(*(variable.values.tolist() for variable in table.scope))
    listed = set(map(tuple, table.relation.tuples.tolist()))
    return {row for row in every if (row in listed) != table.relation.supports}


def backtrack(network, values=()):
    """Every solution, trying the variables in order."""
    if len(values) == len(network.variables):
        yield values
        return
    due = [c for c in network.constraints if max(variable.index for variable in c.scope) == len(values)]
    for value in network.variables[len(values)].values.tolist():
        tried = (*values, value)
        if all(c.holds([tried[variable.index] for variable in c.scope]) for c in due):
            yield from backtrack(network, tried)


def is_satisfiable(network):
    return next(backtrack(network), None) is not None


def assert_uniform(counts, outcomes):
    """Chi-squared within four standard deviations of its mean."""
    expected = counts.total() / outcomes
    assert len(counts) == outcomes
    statistic = sum((count - expected) ** 2 / expected for count in counts.values())
    assert statistic < outcomes + 4 * (2 * outcomes) ** 0.5


@pytest.mark.parametrize(
    ("d", "arity", "tightness", "count"),
    [(10, 2, 0.35, 35), (10, 2, 0.145, 15), (8, 2, 0.1, 6), (4, 3, 0.9, 58), (3, 1, 0, 0), (3, 4, 1, 81)],
)
def test_model_b_forbids_an_exact_share_and_lists_the_smaller_side(d, arity, tightness, count):
    network = generate("random", n=8, d=d, e=7, tightness=tightness, arity=arity)
    assert len(set(scopes(network))) == 7
    for table in network.constraints:
        assert len(forbidden(table)) == count
        assert table.relation.tuples.shape == (min(count, d**arity - count), arity)


@pytest.mark.parametrize("tightness", [0.1, 0.5, 0.8])
def test_model_d_forbids_each_tuple_on_its_own(tightness):
    network = generate("random", n=40, d=8, e=753, tightness=tightness, model="D")
    counts = [len(forbidden(table)) for table in network.constraints]
    mean = sum(counts) / 753
    assert mean == pytest.approx(64 * tightness, abs=0.5)
    variance = sum((count - mean) ** 2 for count in counts) / 753
    assert variance == pytest.approx(64 * tightness * (1 - tightness), rel=0.2)


@pytest.mark.parametrize("model", "BD")
def test_sparse_tables_of_high_arity_spread_over_all_tuples(model):
    (table,) = generate("random", n=20, d=10, e=1, tightness=0.99, arity=6, model=model).constraints
    assert table.relation.supports
    assert len(set(map(tuple, table.relation.tuples.tolist()))) == pytest.approx(10_000, rel=0.04)
    for column in table.relation.tuples.T:
        assert_uniform(Counter(column.tolist()), 10)


@pytest.mark.parametrize(("density", "count"), [(0, 0), (0.2, 245), (0.6, 735), (1, 1225)])
def test_density_is_a_share_of_all_scopes(density, count):
    network = generate("random", n=50, d=2, density=density, tightness=0.25)
    assert len(network.constraints) == len(set(scopes(network))) == count


@pytest.mark.parametrize("e", [2, 4])
def test_every_graph_is_as_likely(e):
    networks = (generate("random", n=4, d=1, e=e, tightness=0, seed=seed) for seed in range(450))
    assert_uniform(Counter(tuple(scopes(network)) for network in networks), 15)


@pytest.mark.parametrize("size", [3, 4])
def test_every_subset_is_as_likely(size):
    assert_uniform(Counter(map(tuple, Stream(1).subsets(7000, 7, size).tolist())), 35)


def test_every_latin_square_of_order_four_is_as_likely():
    stream = Stream(0)
    squares = Counter(tuple(random_square(stream, 4).values()) for _ in range(6000))
    for square in squares:
        lines = [square[4 * i : 4 * i + 4] for i in range(4)] + [square[i::4] for i in range(4)]
        assert all(sorted(line) == [0, 1, 2, 3] for line in lines)
    assert_uniform(squares, 576)


def test_only_forced_rb_is_always_satisfiable():
    assert all(is_satisfiable(generate("rb", n=6, forced=True, seed=seed)) for seed in range(20))
    assert not all(is_satisfiable(generate("rb", n=6, seed=seed)) for seed in range(20))


def test_geo_joins_nearby_points():
    network = generate("geo", n=300, d=2, distance=0.2, tightness=0.25)
    edges = set(scopes(network))
    # Two points of the unit square are within r of each other with probability pi r^2 - 8/3 r^3 + r^4 / 2.
    assert len(edges) / 44850 == pytest.approx(0.1051, rel=0.1)
    around = [b for a, b in edges if a == 0]
    assert sum(pair in edges for pair in combinations(sorted(around), 2)) > 0.4 * len(around) ** 2 / 2
    assert {len(forbidden(table)) for table in network.constraints} == {1}


@pytest.mark.parametrize("family", ["qwh", "bqwh"])
def test_erased_squares_can_be_completed(family):
    assert all(is_satisfiable(generate(family, order=4, holes=8, seed=seed)) for seed in range(20))


def test_qcp_has_no_conflict_but_may_be_unsatisfiable():
    networks = [generate("qcp", order=4, holes=8, seed=seed) for seed in range(20)]
    for network in networks:
        assert sum(len(variable.values) == 4 for variable in network.variables) == 8
        assert not any(
            len(a.values) == 1 and a.values is b.values for a, b in (c.scope for c in network.constraints)
        )
    assert {is_satisfiable(network) for network in networks} == {True, False}


def test_bqwh_spreads_holes_evenly():
    cells = [variable.name[1:].split("_") for variable in generate("bqwh", order=15, holes=110).variables]
    for line in zip(*cells, strict=True):
        assert sorted(Counter(line).values()) == [7] * 10 + [8] * 5


@pytest.mark.parametrize(
    ("family", "parameters", "count"),
    [
        ("queens", {"n": 6}, 4),
        ("pigeons", {"n": 5}, 0),
        ("domino", {"n": 5, "d": 7}, 1),
        ("dubois", {"n": 2}, 0),
        ("dubois", {"n": 4}, 0),
        ("series", {"n": 5}, 8),
        ("ruler", {"length": 6, "marks": 4, "variant": "a3"}, 2),
        ("ruler", {"length": 6, "marks": 4, "variant": "a4"}, 2),
        ("ruler", {"length": 5, "marks": 4, "variant": "a4"}, 0),
        ("queens-knights", {"n": 4, "k": 3}, 0),
    ],
)
def test_known_solution_counts(family, parameters, count):
    assert len(list(backtrack(generate(family, **parameters)))) == count


@pytest.mark.parametrize(
    ("family", "parameters", "variables", "constraints", "rules"),
    [
        ("ruler", {"length": 17, "marks": 6}, 21, 135, 3),
        ("series", {"n": 15}, 29, 210, 2),
        ("queens-knights", {"n": 8, "k": 5}, 13, 38, 3),
        ("queens-knights", {"n": 8, "k": 5, "variant": "mul"}, 13, 78, 4),
        ("queen-attacking", {"n": 4}, 17, 126, 3),
        ("bqwh", {"order": 15, "holes": 106}, 106, 644, 1),
        ("qwh", {"order": 20, "holes": 166}, 400, 7600, 1),
        ("queens", {"n": 100}, 100, 4950, 1),
        ("domino", {"n": 800, "d": 800}, 800, 800, 2),
    ],
)
def test_published_sizes_with_shared_expressions(family, parameters, variables, constraints, rules):
    network = generate(family, **parameters)
    assert (len(network.variables), len(network.constraints)) == (variables, constraints)
    assert len({id(constraint.expression) for constraint in network.constraints}) == rules
