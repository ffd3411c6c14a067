"""The rules, against small cases, published siblings, and files that were made from them independently."""

import csv
import shutil
from dataclasses import replace

import pytest
from instance_texts import FAPP_SAMPLE, FRB_SAMPLE, enumerate_solutions, read, xcsp3
from made_up_entries import reconstructed_entry
from sweeping import sweep

from acsolve import solve
from acsolve.experiments.catalogue import CATALOGUE, entry_for, find, locate, whereabouts
from acsolve.experiments.catalogue.reconstruction import built_text
from acsolve.parsers import Source, load, read_source
from acsolve.parsers.common.tuples import live_tuples
from acsolve.solver import InputError
from acsolve.solver.model.constraints import Table, Variable
from acsolve.solver.model.expression import unparse

TOY = reconstructed_entry("toy", "frb-mgd", "frb3-3-1.csp", FRB_SAMPLE.encode())


def built(rule, name, data):
    return read(built_text("test", rule, name, data))


def scopes(network):
    return [[variable.index for variable in constraint.scope] for constraint in network.constraints]


def domains(network):
    return [variable.values.tolist() for variable in network.variables]


def relation(constraint):
    if isinstance(constraint, Table):
        return constraint.relation.supports, live_tuples(constraint).tobytes()
    words = [f"V{term.index}" if isinstance(term, Variable) else str(term) for term in constraint.arguments]
    return unparse(constraint.expression, words)


def conflicts(table):
    listed = set(map(tuple, live_tuples(table).tolist()))
    first, second = (variable.values.tolist() for variable in table.scope)
    return {(a, b) for a in first for b in second} - listed if table.relation.supports else listed


def counts(network):
    result = solve(network, alg="ac3rm", var_order="dom/deg", node_limit=20)
    return result.ccks, result.vcks, result.nodes


def assert_same(ours, theirs, content=relation):
    assert (domains(ours), scopes(ours)) == (domains(theirs), scopes(theirs))
    assert list(map(content, ours.constraints)) == list(map(content, theirs.constraints))
    assert counts(ours) == counts(theirs)


def test_frb_mgd_unites_the_lines_of_a_scope_where_it_first_appears():
    network = built("frb-mgd", "frb3-3-1.csp", FRB_SAMPLE.encode())
    assert scopes(network) == [[1, 2], [0, 2], [0, 1]]
    assert conflicts(network.constraints[0]) == {(0, 1), (1, 1), (2, 2)}


def test_fapp_mgd_joins_a_pair_and_keeps_the_solutions():
    network = built("fapp-mgd 3", "any.txt", FAPP_SAMPLE.encode())
    assert scopes(network) == [[1, 0], [1, 2]]
    assert enumerate_solutions(network) == enumerate_solutions(read(f"{FAPP_SAMPLE}level 3"))


def test_rlfap_counts_frequencies_that_the_instance_does_not_use():
    text = xcsp3('<var id="x">16 750 764</var><var id="y">16 778</var>', "<intension>gt(x,y)</intension>")
    network = built("rlfap 3", "any.xml", text.encode())
    assert (domains(network), scopes(network)) == ([[16, 750], [16]], [[0, 1]])


def test_bqwh_has_a_table_for_each_pair_even_without_a_common_value():
    text = xcsp3(
        '<var id="x">1 2</var><var id="y">2 3</var><var id="z">3 4</var><var id="w">1 2</var>',
        "<allDifferent>w x</allDifferent><allDifferent>z y x</allDifferent><allDifferent>x y</allDifferent>",
    )
    network = built("bqwh", "any.xml", text.encode())
    assert scopes(network) == [[0, 1], [0, 2], [0, 3], [1, 2]]
    assert list(map(conflicts, network.constraints)) == [{(2, 2)}, set(), {(1, 1), (2, 2)}, {(3, 3)}]


def test_an_instance_is_built_on_demand_and_again_when_damaged(tmp_path, cache, monkeypatch):
    monkeypatch.setenv("ACSOLVE_INSTANCES", str(tmp_path / "mine"))
    assert find(TOY) is None
    (tmp_path / "mine").mkdir()
    (source := tmp_path / "mine/renamed").write_text(FRB_SAMPLE)
    assert (whereabouts(TOY), cache.exists()) == (source, False)
    find(TOY).write_text("damaged")
    assert read_source(find(TOY)).sha256 == TOY.source_sha256
    source.unlink()
    assert [*cache.rglob("*.*")] == [find(TOY)] == [whereabouts(TOY)] == [cache / "toy/toy.xml"]


def test_other_bytes_than_the_listed_ones_are_not_kept(tmp_path, cache, monkeypatch):
    monkeypatch.setenv("ACSOLVE_INSTANCES", str(tmp_path))
    (tmp_path / "source").write_text(FRB_SAMPLE)
    with pytest.raises(InputError, match="does not have the sha256"):
        find(replace(TOY, rule="frb"))
    assert not cache.exists()


def test_a_source_in_the_cache_serves_every_instance_that_comes_from_it(published, cache, monkeypatch):
    monkeypatch.delenv("ACSOLVE_INSTANCES", raising=False)
    (cache / "scen11").mkdir(parents=True)
    (cache / "scen11/scen11.xml.bz2").symlink_to(published("scen11"))
    assert locate("scen11-f7") == cache / "scen11-f7/scen11-f7.xml"


@pytest.mark.parametrize(
    ("rule", "source", "sibling"),
    [
        ("frb", "text-frb35-17-1", "frb35-17-1"),
        ("rlfap 8", "scen11", "scen11-f8"),
        ("rlfap 10", "scen11", "scen11-f10"),
        ("bqwh", "xcsp3-bqwh-15-106-00_X2", "bqwh-15-106-0"),
        ("cnf-ext", "cnf-aim-200-1_6-yes1-1", "aim-200-1-6-sat-1"),
    ],
)
def test_a_rule_gives_the_published_sibling(published, rule, source, sibling):
    path = published(source)
    assert_same(built(rule, path.name, path.read_bytes()), load(published(sibling)))


@pytest.mark.parametrize(
    ("name", "source"), [("40-19-1", "frb40-19-1"), ("40-19-2", "frb40-19-2"), ("50-23-3", "frb50-23-3-mgd")]
)
def test_frb_mgd_allows_what_the_published_files_allow(published, name, source):
    ours = built("frb-mgd", f"frb{name}", published(source, source=True).read_bytes())
    assert_same(ours, load(published(f"xcsp3-FRB-{name}-mgd_c18")), conflicts)


@pytest.mark.parametrize(("count", "name"), [(27, "rlfap-14-f27"), (28, "graph14-f28")])
def test_rlfap_gives_the_domains_of_the_published_graph14(published, count, name):
    ours = built(f"rlfap {count}", "graph14", published("graph14-xcsp2").read_bytes())
    assert domains(ours) == domains(load(published(name)))


@pytest.mark.parametrize("level", [0, 3])
def test_fapp_text_is_the_unmerged_instance(published, reference, level):
    other = reference(f"more/derived/fapp01-0200-{level}.xml.bz2") if level else published("fapp01-0200-0")
    data = published("fapp01-0200-1", source=True).read_bytes() + b"level %d" % level
    assert_same(Source("test", {"test": data}).load(), load(other))


@pytest.mark.parametrize(
    ("name", "file"),
    [
        ("frb35-17-5", "frb35-17-5"),
        ("frb40-19-3", "frb40-19-3"),
        ("frb50-23-4-mgd", "frb50-23-4-mgd"),
        ("graph9-f9", "graph9-f9"),
        ("scen11-f7", "scen11-f7"),
        ("bqwh-18-141-1-ext", "bqwh/bqwh-18-141-1_ext"),
        ("bqwh-18-141-99-ext", "bqwh/bqwh-18-141-99_ext"),
        ("dubois-24-ext", "dubois-24_ext"),
        ("pret-60-75-ext", "pret-60-75_ext"),
        ("fapp01-0200-3", "fapp01-0200-3-mgd"),
        ("fapp01-0200-10", "fapp01-0200-10-mgd"),
    ],
)
def test_an_entry_is_the_independent_reconstruction(provide, reference, name, file):
    provide(name)
    source, file = read_source(locate(name)), f"derived/{file}.xml.bz2"
    assert entry_for(source.sha256) is CATALOGUE[name]
    assert_same(source.load(), load(reference(f"more/{file}")))
    rows = csv.DictReader(reference("more/index.tsv").read_text().splitlines(), delimiter="\t")
    assert [row["expect"] for row in rows if row["file"] == file] == [CATALOGUE[name].answer]


@pytest.mark.parametrize(
    ("alg", "thousands"), [("ac3", 6745), ("ac3rm", 3018), ("ac2001", 2907), ("ac3.2", 2466)]
)
def test_the_checks_on_fapp(provide, alg, thousands):
    provide("fapp01-0200-9")
    assert round(solve("fapp01-0200-9", alg=alg, var_order="dom/deg").ccks / 1000) == thousands


def test_the_commands_build_what_they_need_and_a_listing_builds_nothing(
    acsolve, published, cache, tmp_path, monkeypatch
):
    (sources := tmp_path / "sources").mkdir()
    monkeypatch.setenv("ACSOLVE_INSTANCES", str(sources))
    for name in ("dubois-24-ext", "bqwh-18-141-3-ext", "fapp01-0200-1"):
        shutil.copy(published(name, source=True), sources / name)
    listed = acsolve("fetch", "--list", "dubois-24-ext").stdout.split()
    assert listed == ["dubois-24-ext", "UNSAT", str(sources / "dubois-24-ext"), "(reconstructed)"]
    assert not cache.exists()
    assert "s SATISFIABLE" in acsolve("solve", "bqwh-18-141-3-ext").stdout
    (config := tmp_path / "sweep.yaml").write_text("instances: [fapp01-0200-1]\nruns: [{alg: ac3rm}]\n")
    outcome, _ = sweep(config)
    assert outcome.results[["instance", "status"]].values.tolist() == [["fapp01-0200-1", "UNSAT"]]
