"""A small study from its files to its tables, held against runs made directly."""

import csv
import re
import shutil
from statistics import fmean, geometric_mean

import pytest
from made_up_results import run, write_results

from acsolve.experiments.results import read_results
from acsolve.experiments.tables.lines import _figure
from acsolve.experiments.tables.measured import Measured
from acsolve.generators import generate
from acsolve.parsers import save
from acsolve.solver import solve

RANDOM = {"n": 12, "d": 6, "e": 40, "tightness": 0.3}
FILES = {
    "search.yaml": """
instances:
  - {class: queens, generate: queens, n: 8}
  - {class: random, generate: random, n: 12, d: 6, e: 40, tightness: 0.3, seed: 0..2}
  - {class: bigger, path: queens-6.xml}
  - {class: hard, generate: pigeons, n: 20}
  - {class: scen11, name: scen11}
defaults: {var_order: dom/deg, time_limit: 60}
runs: [{alg: [ac3, ac3rm]}]
""",
    "budgets.yaml": """
quick:
  search: [{time_limit: 0.05, classes: [hard]}, {instances: 1}]
short:
  search: [{use: {generate: pigeons, n: 19}, time_limit: 0.05, classes: [hard]}]
""",
    "printed.yaml": """
citation: Made up for a test.
tables:
  checks:
    queens, ccks: 1,000 2K
    random, ccks: 5 5
    bigger, ccks: 1 2 3
""",
    "layout.yaml": """
title: A study
sweeps: [search]
classes:
  queens: {published: gen-queens-n8}
  random: {count: 50}
  lost: {absent: nobody has the file}
tables:
  checks: &checks
    title: Checks
    sweep: search
    measures: [ccks]
    columns: {plain: {alg: ac3}, residual: {alg: ac3rm}}
  relative:
    <<: *checks
    classes: [random]
    relative_to: {alg: ac3}
    plot: {along: columns, label: algorithm}
claims:
  - {claim: Fewer., test: {sweep: search, measure: ccks, subject: {alg: ac3rm}, at_most: 1}}
  - {claim: More., test: {sweep: search, measure: ccks, subject: {alg: ac3rm}, at_least: 1}}
  - {claim: Lost., test: {sweep: search, classes: hard, measure: ccks, subject: {alg: ac3}, at_most: 1}}
  - {claim: Vague., untestable: it names no measure}
gaps:
  - {columns: [plain], cause: The figure is made up.}
""",
}
PAPER_SCALE = ("--scale", "paper", "--budget", "short")


@pytest.fixture(scope="module")
def tables(acsolve):
    def run(folder, *flags, status=0):
        done = acsolve("tables", "mine", *flags, cwd=folder)
        assert done.returncode == status, done.stderr
        return done

    return run


@pytest.fixture(scope="module")
def finished(tables, tmp_path_factory):
    folder = tmp_path_factory.mktemp("study")
    (folder / "mine").mkdir()
    for name, text in FILES.items():
        (folder / "mine" / name).write_text(text)
    save(generate("queens", n=6), folder / "mine/queens-6.xml")
    tables(folder, *PAPER_SCALE)
    return folder


@pytest.fixture
def folder(finished, tmp_path):
    return shutil.copytree(finished, tmp_path / "copy")


def rows(folder, table="checks"):
    with (folder / f"results/mine/{table}.csv").open() as stream:
        return {row["instance"]: row for row in csv.DictReader(stream)}


def checks(alg, family, **parameters):
    return solve(generate(family, **parameters), alg=alg, var_order="dom/deg").ccks


def snapshot(folder):
    return {
        path: path.read_bytes() for path in folder.rglob("*") if path.is_file() and "quick" not in path.parts
    }


def test_our_figure_stands_beside_the_printed_one_and_their_ratio(finished):
    queens, ours = rows(finished)["queens"], checks("ac3rm", "queens", n=8)
    assert [float(queens[f"residual{end}"]) for end in ("", ", paper", ", ratio")] == [
        ours,
        2000,
        ours / 2000,
    ]
    assert f"| {ours:,} | 2K | {ours / 2000:.2f} |" in (finished / "results/mine/checks.md").read_text()
    latex = (finished / "results/mine/checks.tex").read_text()
    assert r"\multicolumn{3}{c}{residual}" in latex
    assert f"& {ours:,} & 2K & {ours / 2000:.2f} &  & generated (1) " in latex
    assert "(1) generated, identical to the published: queens-n8" in latex


def test_means_and_relative_figures(finished):
    plain, residual = (
        [checks(alg, "random", **RANDOM, seed=k) for k in range(3)] for alg in ("ac3", "ac3rm")
    )
    assert float(rows(finished)["random"]["plain"]) == pytest.approx(fmean(plain))
    ratio = geometric_mean(a / b for a, b in zip(residual, plain, strict=True))
    assert float(rows(finished, "relative")["random"]["residual"]) == pytest.approx(ratio)


def test_cells_that_cannot_be_placed_are_not_compared(finished):
    row = rows(finished)["bigger"]
    assert (row["plain, paper"], row["plain, ratio"]) == ("", "")
    assert row["the paper's cells, columns unknown"] == "1 2 3"


def test_every_row_says_what_it_ran_on(finished):
    assert {name: row["run on"] for name, row in rows(finished).items()} == {
        "queens": "generated, identical to the published: queens-n8",
        "random": "generated, same class: 3 instances; the paper's mean is of 50",
        "bigger": "sibling: queens-6",
        "hard": "generated sibling: pigeons-n19; picked to fit the budget",
        "scen11": "not run: scen11 not on the machine (see acsolve fetch)",
        "lost": "not run: nobody has the file",
    }
    assert rows(finished)["hard"]["plain"] == "time-out (0.05 s)"


def test_no_ratio_to_the_paper_is_given_for_other_instances(finished):
    row = rows(finished)["random"]
    assert (row["plain, paper"], row["plain, ratio"]) == ("5.0", "")


def test_verdicts_follow_from_the_counts(finished):
    page = (finished / "results/mine/README.md").read_text()
    ratio = geometric_mean(
        geometric_mean(
            checks("ac3rm", family, **parameters) / checks("ac3", family, **parameters)
            for parameters in members
        )
        for family, members in [
            ("queens", [{"n": 8}]),
            ("queens", [{"n": 6}]),
            ("random", [RANDOM | {"seed": k} for k in range(3)]),
        ]
    )
    assert (
        "the checks of ac3rm over those of the rest must be at most 1 in three quarters of the classes"
        in page
    )
    assert re.search(rf"{ratio:.3f} \(.*\); of 3 classes, met in 3. It holds.", page)
    assert "**Holds.** Not judged: hard, scen11." in page
    for row in ("Fewer. | **holds**", "More. | **does not hold**", "Lost. | **cannot be tested**"):
        assert row in page
    assert "**Cannot be tested.** The reason: it names no measure." in page
    assert (
        "Of 4 claims, 1 holds, 1 does not hold and 2 cannot be tested."
        in (finished / "results/README.md").read_text()
    )


def test_a_gap_counts_only_on_the_same_instance_and_has_its_cause(folder, tables):
    printed = folder / "mine/printed.yaml"
    printed.write_text(printed.read_text().replace("1,000 2K", "1 1"))
    tables(folder, "--scale", "paper", "--render-only")
    assert "| Checks | 2 | 0 | 0 |" in (folder / "results/mine/README.md").read_text()
    readme = (folder / "results/mine/counts.gaps.md").read_text()
    assert f"| queens | ccks | plain | {checks('ac3', 'queens', n=8):,} | note 1 |" in readme
    assert f"| queens | ccks | residual | {checks('ac3rm', 'queens', n=8):,} | cause unknown |" in readme
    assert "Note 1: The figure is made up." in readme
    assert "| random | ccks |" not in readme


def test_it_resumes(folder, tables):
    raw = folder / "results/raw/mine-search.csv"
    header, _, *kept = raw.read_text().splitlines(keepends=True)
    raw.write_text("".join([header, *kept]))
    assert "12 runs planned, 1 to do" in tables(folder, *PAPER_SCALE, "--dry-run").stdout
    before = rows(folder)
    tables(folder, *PAPER_SCALE, "-j", 1)
    assert raw.read_text().startswith("".join([header, *kept]))
    assert rows(folder) == before
    assert "--budget short -j 1 |" in (folder / "results/README.md").read_text()


def test_a_command_that_makes_no_run_is_not_named_as_their_source(folder, tables):
    before = snapshot(folder)
    tables(folder, *PAPER_SCALE, "-j", 1)
    assert snapshot(folder) == before


def test_smaller_tables_replace_larger_ones_only_when_asked(folder, tables):
    before = snapshot(folder)
    tables(folder)
    assert (folder / "results/quick/mine/checks.md").exists()
    assert "would shrink" in tables(folder, *PAPER_SCALE, "--instances", 1, status=2).stderr
    assert snapshot(folder) == before
    tables(folder, *PAPER_SCALE, "--instances", 1, "-o", "results")
    assert float(rows(folder)["random"]["plain"]) == checks("ac3", "random", **RANDOM)


def test_times_of_an_earlier_try_on_another_machine_are_not_mixed_in(folder, tables):
    raw, layout = folder / "results/raw/mine-search.csv", folder / "mine/layout.yaml"
    read_results(raw).assign(cpu=1000.0, cpu_model="Abacus").to_csv(raw, index=False)
    layout.write_text(layout.read_text().replace("measures: [ccks]", "measures: [cpu]"))
    tables(folder, *PAPER_SCALE, "--time-limit", 30)
    assert float(rows(folder)["queens"]["plain"]) < 30
    assert "different processors" not in (folder / "results/mine/checks.md").read_text()
    frame = read_results(raw)
    frame.loc[frame["alg"] == "ac3", "cpu_model"] = "Abacus"
    frame.to_csv(raw, index=False)
    tables(folder, "--scale", "paper", "--render-only")
    assert "different processors" in (folder / "results/mine/checks.md").read_text()


@pytest.mark.parametrize(
    ("file", "old", "new", "message"),
    [
        ("layout.yaml", "[ccks]", "[checks]", "layout.yaml, line 12: unknown measure 'checks'"),
        ("layout.yaml", "{alg: ac3rm}}\n", "{alg: ado}}\n", "{alg: ado} fits no run of the sweep search"),
        ("layout.yaml", "at_least: 1}", "is: mor}", "line 21: unknown word 'mor'"),
        ("layout.yaml", "{alg: ac3rm}, at_least", "MAC, at_least", "line 21: unknown side 'MAC'"),
        ("layout.yaml", "at_least: 1}", "at_least: 1, by_cost: true}", "line 21: by_cost needs a time"),
        ("printed.yaml", "2K", "2x", "printed.yaml, line 5: '2x' is no figure"),
        ("budgets.yaml", "[hard]}]\n", "[hart]}]\n", "did you mean 'hard'?"),
    ],
)
def test_a_fault_in_a_study_is_placed_and_changes_no_result(folder, tables, file, old, new, message):
    (folder / "mine" / file).write_text(FILES[file].replace(old, new))
    before = snapshot(folder)
    assert message in tables(folder, *PAPER_SCALE, status=2).stderr
    assert snapshot(folder) == before


def test_a_count_beyond_floats_is_no_figure(tmp_path):
    rows = [run(name, "fast", count=True, solutions=10**400, **{"class": "c"}) for name in "ab"]
    measured = Measured(write_results(tmp_path / "huge.csv", rows))
    sample = measured.sample(["c"], ["solve fast count"])
    assert _figure(measured, sample, "solve fast count", None, "solutions") == "too large to show"


def test_a_budget_keeps_repeats_and_dear_checks_for_the_first_instances(folder, tables):
    search, budgets = folder / "mine/search.yaml", folder / "mine/budgets.yaml"
    search.write_text(FILES["search.yaml"].replace("ac3rm]}", "ac3rm], check_cost: [0, 4], repeats: 3}"))
    budgets.write_text(
        "short: {search: [{instances: 0}, {classes: random, instances: 3, timed: 1, repeats: 2}]}"
    )
    tables(folder, *PAPER_SCALE, "-o", "other")
    made = read_results(folder / "other/raw/mine-search.csv").groupby(["instance", "check_cost"]).size()
    assert {(name[-1], cost): runs for (name, cost), runs in made.items()} == {
        ("0", 0): 4,
        ("0", 4): 4,
        ("1", 0): 2,
        ("2", 0): 2,
    }
    assert "unfinished" not in (folder / "other/README.md").read_text()
