"""The figures that the papers print, or that an independent C++ program gives, to the digit."""

import shutil

import pytest
from cpp.run import Yardstick

from acsolve.generators import generate
from acsolve.parsers import load, save
from acsolve.solver import enforce, solve

DOMINO = {"ac3": 17_655_299, "ac3rm": 990_298, "ac2001": 1_485_299, "ac3.2": 985_250}


@pytest.fixture(scope="module")
def scen11(published):
    return load(published("scen11"))


@pytest.mark.parametrize("alg", ["ac3", "ac2001"])
@pytest.mark.parametrize(
    ("weights", "ccks"), [(None, 971_893), ("one", 7_010_181), ("sc", 7_010_181), ("sum-sc", 14_022_597)]
)
def test_initial_checks_on_scen11(scen11, alg, weights, ccks):
    options = {"alg": alg, "support_condition": weights is not None, "weights": weights}
    assert enforce(scen11, **options).ccks == ccks
    assert solve(scen11, node_limit=5, **options).init_ccks == ccks


@pytest.mark.parametrize("checks", ["table", "predicate"])
@pytest.mark.parametrize(("alg", "ccks"), DOMINO.items())
def test_domino(published, alg, ccks, checks):
    assert enforce(load(published("domino-100-100")), alg=alg, checks=checks).ccks == ccks


@pytest.mark.parametrize(("alg", "ccks"), DOMINO.items())
def test_generated_domino(alg, ccks):
    assert enforce(generate("domino", n=100, d=100), alg=alg).ccks == ccks


@pytest.mark.parametrize(
    ("alg", "queue", "ccks"),
    [
        ("ac3", "var", 91_268_578),
        ("ac3rm", "var", 19_971_962),
        ("ac2001", "var", 16_081_964),
        ("ac3.2", "var", 11_841_616),
        ("ac3", "arc", 143_265_731),
        ("ac3r", "arc", 24_022_345),
        ("ac2001", "arc", 21_044_785),
    ],
)
def test_mac_on_scen11(scen11, alg, queue, ccks):
    result = solve(scen11, alg=alg, queue=queue, var_order="dom/deg")
    assert (result.status, result.ccks, result.assignments, result.nodes) == ("SAT", ccks, 22_202, 37_985)


@pytest.mark.parametrize(
    "options",
    [
        {"alg": "resopt"},
        {"alg": "ado"},
        {"alg": "ac3bit"},
        {"alg": "ac3rm", "residues": 3, "revision_condition": "static"},
    ],
)
def test_any_ac_algorithm_searches_the_same_tree_on_scen11(scen11, options):
    result = solve(scen11, var_order="dom/deg", **options)
    assert (result.assignments, result.nodes) == (22_202, 37_985)


def test_lmaxrpc3rm_saves_checks_on_the_nodes_of_lmaxrpcrm(scen11):
    plain, improved = solve(scen11, alg="lmaxrpcrm"), solve(scen11, alg="lmaxrpc3rm")
    assert improved.nodes == plain.nodes
    assert improved.ccks < plain.ccks / 2


@pytest.mark.skipif(not shutil.which("g++"), reason="the yardstick needs a C++ compiler")
@pytest.mark.parametrize(("family", "parameters"), [("rb", {"n": 30, "seed": 2}), ("queens", {"n": 14})])
@pytest.mark.parametrize(
    ("alg", "queue", "var_order"),
    [
        ("ac3", "var-dom", "dom/deg"),
        ("ac3r", "var-fifo", "dom/ddeg"),
        ("ac3rm", "var-dom", "dom/wdeg"),
        ("ac2001", "arc", "dom/wdeg"),
        ("ac3.2", "var-dom", "dom/ddeg"),
    ],
)
def test_every_count_of_the_yardstick(tmp_path, family, parameters, alg, queue, var_order):
    save(generate(family, **parameters), path := tmp_path / "instance.xml")
    expected = Yardstick(path).solve(alg, queue, var_order)
    del expected["cpu"]
    queue, _, revision_order = queue.partition("-")
    result = solve(
        load(path), alg=alg, queue=queue, revision_order=revision_order or None, var_order=var_order
    )
    assert expected.items() <= result.as_dict().items()
