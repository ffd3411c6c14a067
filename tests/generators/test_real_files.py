"""Generated instances beside the published files of their families."""

import lzma
import re
from collections import Counter
from functools import cache
from itertools import product

import pytest

from acsolve.generators import generate
from acsolve.parsers import load
from acsolve.solver.model.constraints import Predicate, Variable
from acsolve.solver.model.evaluation import evaluate


@cache
def truth_table(expression, arguments, domains):
    """Cached, as most constraints repeat. An argument is a place in the scope, or a constant in a 1-tuple."""
    return bytes(
        evaluate(expression, [row[term] if isinstance(term, int) else term[0] for term in arguments]) == 1
        for row in product(*domains)
    )


def meaning(constraint, scope, domains):
    """Which tuples it allows, with the variables in this order."""
    if isinstance(constraint, Predicate):
        terms = tuple(scope.index(t) if isinstance(t, Variable) else (t,) for t in constraint.arguments)
        return truth_table(constraint.expression, terms, domains)
    places = [scope.index(variable) for variable in constraint.scope]
    return bytes(constraint.holds([row[place] for place in places]) for row in product(*domains))


def constraints_of(network):
    return [
        (
            [variable.index for variable in c.scope],
            meaning(c, c.scope, tuple(tuple(variable.values.tolist()) for variable in c.scope)),
        )
        for c in network.constraints
    ]


def domains_of(network):
    return [variable.values.tolist() for variable in network.variables]


def edges_of(network):
    return sorted(sorted(variable.index for variable in c.scope) for c in network.constraints)


def knights(n, variant):
    return f"queensKnights-{n}-5-{variant}", "queens-knights", {"n": n, "k": 5, "variant": variant}


@pytest.mark.parametrize(
    ("name", "family", "parameters"),
    [
        ("domino-100-100", "domino", {"n": 100, "d": 100}),
        ("pigeons-11", "pigeons", {"n": 11}),
        ("xcsp2-queenAttacking-3", "queen-attacking", {"n": 3}),
        ("queenAttacking-4", "queen-attacking", {"n": 4}),
        ("queenAttacking-5", "queen-attacking", {"n": 5}),
        ("ruler-34-8-a3", "ruler", {"length": 34, "marks": 8}),
        ("series-13", "series", {"n": 13}),
        ("series-15", "series", {"n": 15}),
        ("dubois-18", "dubois", {"n": 18}),
        knights(8, "add"),
        knights(8, "mul"),
        knights(10, "mul"),
    ],
)
def test_same_constraints_in_the_same_order_and_orientation(published, name, family, parameters):
    real, generated = load(published(name)), generate(family, **parameters)
    assert domains_of(generated) == domains_of(real)
    assert constraints_of(generated) == constraints_of(real)


def test_queens_differ_only_in_counting_from_zero(published):
    real, generated = load(published("xcsp2-queens-8")), generate("queens", n=8)
    assert domains_of(generated) == [[value - 1 for value in domain] for domain in domains_of(real)]
    assert constraints_of(generated) == constraints_of(real)


def test_ruler_a4_has_the_differences_of_the_optimisation_model(published, tmp_path):
    text = lzma.decompress(published("xcsp3-GolombRuler-05-a4").read_bytes()).decode()
    text = re.sub(r"<(block|objectives)\b.*?</\1>", "", text, flags=re.DOTALL)
    (tmp_path / "a4.xml").write_text(text.replace("COP", "CSP").replace("0..500", "0..6"))

    def unordered(constraints):
        scopes = [tuple(sorted(c.scope, key=lambda variable: variable.index)) for c in constraints]
        return Counter(
            (tuple(variable.index for variable in scope), meaning(c, scope, (range(7),) * len(scope)))
            for c, scope in zip(constraints, scopes, strict=True)
        )

    generated = generate("ruler", length=6, marks=5, variant="a4")
    differences = [constraint for constraint in generated.constraints if len(constraint.scope) > 2]
    assert unordered(differences) == unordered(load(tmp_path / "a4.xml").constraints)


@pytest.mark.parametrize(
    ("name", "family", "holes"),
    [("xcsp3-qwh-10-57-0_X2", "qwh", 57), ("xcsp3-qcp-10-67-00_X2", "qcp", 67)],
)
def test_latin_squares_have_the_graph_and_domain_sizes(published, name, family, holes):
    real, generated = load(published(name)), generate(family, order=10, holes=holes)
    assert edges_of(generated) == edges_of(real)
    assert Counter(map(len, domains_of(generated))) == Counter(map(len, domains_of(real)))


def test_bqwh_has_the_degrees_and_about_the_domain_sizes(published):
    real, generated = (
        load(published("bqwh-15-106-0")),
        generate("bqwh", order=15, holes=106),
    )
    for network in (real, generated):
        assert (len(network.variables), len(network.constraints)) == (106, 644)
        assert set(Counter(index for edge in edges_of(network) for index in edge).values()) <= {12, 13, 14}
    assert sum(map(len, domains_of(generated))) == pytest.approx(sum(map(len, domains_of(real))), rel=0.1)


@pytest.mark.parametrize(("name", "n"), [("frb35-17-1", 35), ("xcsp3-frb-30-15-1_c18", 30)])
def test_rb_has_the_sizes_and_repeats_scopes(published, name, n):
    real, generated = load(published(name)), generate("rb", n=n, forced=True)
    assert domains_of(generated) == domains_of(real)
    assert [c.relation.tuples.shape for c in generated.constraints] == [
        c.relation.tuples.shape for c in real.constraints
    ]
    assert len(set(map(tuple, edges_of(generated)))) < len(generated.constraints)


@pytest.mark.parametrize(("d", "e", "permille"), [(8, 753, 100), (80, 103, 800)])
def test_model_d_resembles_the_rand_2_40_classes(published, d, e, permille):
    name = f"rand-2-40-{d}-{e}-{permille}"
    real = load(published(f"{name}-0"))
    generated = generate("random", n=40, d=d, e=e, tightness=permille / 1000, model="D")
    assert domains_of(generated) == domains_of(real)
    assert len(set(map(tuple, edges_of(generated)))) == len(real.constraints)
    ours, theirs = ([len(c.relation.tuples) for c in network.constraints] for network in (generated, real))
    assert sum(ours) == pytest.approx(sum(theirs), rel=0.06)
