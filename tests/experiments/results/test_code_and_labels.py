"""Which code made a row, and what a run is called."""

import shutil

import pytest
from sweeping import plan, raw_rows, sweep, write_config, write_policy, write_rows

from acsolve.experiments.execution.dispatch import Backlog
from acsolve.experiments.results import code_hash
from acsolve.experiments.results.columns import from_cell
from acsolve.parsers.common.decoding import decode
from acsolve.solver import InputError


def test_the_hash_follows_sources_and_compiled_code(tmp_path, monkeypatch):
    original = code_hash.solver_sha256()
    folder = shutil.copytree(code_hash._FOLDER, tmp_path / "solver")
    monkeypatch.setattr(code_hash, "_FOLDER", folder)
    compiled = next(folder.glob("algorithms/ado.*.so"))
    shutil.copy(compiled, compiled.with_name(compiled.name.replace("ado", "leftover")))
    hashes = [code_hash.solver_sha256()]
    assert hashes == [original]
    for path in (compiled, folder / "run.py"):
        path.write_bytes(path.read_bytes() + b"\n")
        hashes.append(code_hash.solver_sha256())
    assert len(set(hashes)) == 3


def test_stale_rows_are_named_and_run_again_on_request(tmp_path):
    write_policy(tmp_path, "mine.py")
    config = write_config(tmp_path, runs="{alg: ac3r, policy: [fifo, lifo, mine.py]}")
    outcome, _ = sweep(config)
    plain, same, plugged = hashes = outcome.results["code_sha256"].tolist()
    assert plain == same == code_hash.solver_sha256() != plugged
    outcome, messages = sweep(config, retry=["stale"])
    assert (outcome.ran, messages) == (0, "")

    first, *others = raw_rows(outcome.output)
    write_rows(outcome.output, [first, *(row | {"code_sha256": "0" * 64} for row in others)])
    outcome, messages = sweep(config)
    assert outcome.ran == 0
    assert "2 row(s) come from different code" in messages
    outcome, _ = sweep(config, retry=["stale"])
    assert outcome.results["attempt"].tolist() == [1, 2, 2]
    assert [row["code_sha256"] for row in raw_rows(outcome.output)] == hashes


@pytest.mark.parametrize(
    ("runs", "labels"),
    [
        ("{alg: ac3, label: mine}, {alg: ado}", ["mine", None]),
        ("{alg: ac3r, residues: 1..2, queue: arc, label: mine}", ["mine", "mine residues=2"]),
        ("{alg: [ac3, ado], time_limit: [5, 9], label: x}", ["x ac3", "x ac3", "x ado", "x ado"]),
        ("{alg: ac3r, residues: 1..2, label: '{residues} kept'}", ["1 kept", "2 kept"]),
        ("{alg: [ac3, ado]}, {alg: ac3, label: plain}", ["plain", None]),
        ("{alg: ac3, label: one}, {alg: ac3, label: other}", ["one", "other"]),
    ],
)
def test_labels(tmp_path, runs, labels):
    assert [run.columns["label"] for run in plan(write_config(tmp_path, runs=runs)).runs] == labels


def test_a_label_is_no_part_of_a_run_s_identity(tmp_path):
    sweep(write_config(tmp_path))
    for runs, label in (("{alg: ac3, label: mine}", "mine"), ("{alg: ac3}", "")):
        outcome, _ = sweep(write_config(tmp_path, runs=runs))
        assert (outcome.ran, raw_rows(outcome.output)[0]["label"]) == (0, label)


@pytest.mark.parametrize(
    ("runs", "extra", "message"),
    [
        (
            "{alg: ac3, label: x}, {alg: ado, label: x}",
            "",
            "line 2: the label 'x' is given to runs with diff",
        ),
        ("{alg: ac3, label: '{residus}'}", "", "line 2: unknown option 'residus'"),
        ("{alg: ac3, label: [a, b]}", "", "line 2: expected a single value"),
        ("{alg: ac3, label: mine}", "baseline: mien", "line 3: unknown baseline 'mien'; did you mean 'mine'"),
        ("{alg: ac3r, residues: 2..3}", "baseline: ac3r", "line 3: the baseline 'ac3r' fits 2 variants"),
    ],
)
def test_a_bad_label_or_baseline_is_refused_before_any_run(tmp_path, runs, extra, message):
    with pytest.raises(InputError, match=message):
        plan(write_config(tmp_path, runs=runs, extra=extra))


def test_rivals_take_turns_on_one_core(tmp_path):
    backlog = Backlog(plan(write_config(tmp_path, runs="{alg: [ac3, ado], repeats: 5}")).runs)
    taken = {"left": [], "right": []}
    while backlog:
        for slot, runs in taken.items():
            run = backlog.take(None, slot)
            runs.append(f"{run.variant} {run.repeat}")
    assert taken == {
        "left": ["ac3 1", "ado 1", "ac3 3", "ado 3", "ac3 5"],
        "right": ["ac3 2", "ado 2", "ac3 4", "ado 4", "ado 5"],
    }


@pytest.mark.parametrize(
    ("label", "shown"), [("AC3^{{rm}}", "AC3^{rm}"), ("AC3^{{residues}}", "AC3^{1}"), ("{residues}}", "1}")]
)
def test_braces_in_a_label(tmp_path, label, shown):
    assert (
        plan(write_config(tmp_path, runs=f"{{alg: ac3rm, label: '{label}'}}")).runs[0].variant.label == shown
    )
    with pytest.raises(InputError, match=r"write \{\{rm\}\} for the text itself"):
        plan(write_config(tmp_path, runs="{alg: ac3rm, label: 'AC3^{rm}'}"))


@pytest.mark.parametrize(
    ("words", "page"),
    [
        ("PRAWDA FAŁSZ", "cp1250"),
        ("SANT FALSKT", "cp1252"),
        ("ИСТИНА ЛОЖЬ", "cp1251"),
        ("DOĞRU YANLIŞ", "cp1254"),
        ("Tosi Epätosi", "cp1252"),
    ],
)
def test_flags_in_a_spreadsheets_language(words, page):
    for text in (words, decode(words.encode(page), "cell")):
        assert [from_cell(word, bool) for word in text.split()] == [True, False]
