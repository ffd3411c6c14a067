import re
from pathlib import Path

import pytest
from sweeping import ENDLESS, PIGEONS, plan, raw_rows, sweep, write_config, write_policy, write_rows

from acsolve.experiments import catalogue
from acsolve.experiments.execution.contradictions import Checker
from acsolve.generators import generate
from acsolve.parsers import save
from acsolve.solver import enforce, solve

DOCS = Path(__file__).resolve().parents[3] / "docs"


def test_rows_hold_what_solve_and_enforce_give(tmp_path):
    runs = "{alg: ac3rm, residues: 2, count: true}, {alg: ac3, task: filter, sac: true}"
    outcome, _ = sweep(write_config(tmp_path, "{generate: queens, n: 6}", runs), jobs=2)
    searched, filtered = outcome.results.to_dict("records")
    network = generate("queens", n=6)
    assert (searched["status"], searched["stop"], searched["solutions"]) == ("SAT", "done", 4)
    expected = solve(network, alg="ac3rm", residues=2, count=True)
    assert all(searched[name] == getattr(expected, name) for name in ("nodes", "ccks", "vcks", "revisions"))
    expected = enforce(network, alg="ac3", sac=True)
    assert all(filtered[name] == getattr(expected, name) for name in ("consistent", "removed", "ccks"))
    assert all(searched[name] for name in ("version", "cpu_model", "host", "finished", "counting_version"))


def test_resume_follows_content_not_names(tmp_path):
    save(generate("queens", n=4), tmp_path / "a.xml")
    assert sweep(write_config(tmp_path, "a.xml"))[0].ran == 1
    assert sweep(write_config(tmp_path, "a.xml", "{alg: [ac3, ac3r], queue: var}"))[0].ran == 1

    (tmp_path / "a.xml").rename(tmp_path / "b.xml")
    config = write_config(tmp_path, "{path: b.xml, class: new}", "{alg: [ac3, ac3r]}")
    outcome, _ = sweep(config)
    assert outcome.ran == 0
    assert {(row["instance"], row["class"]) for row in raw_rows(outcome.output)} == {("b", "new")}

    save(generate("queens", n=5), tmp_path / "b.xml")
    outcome, messages = sweep(config)
    assert (outcome.ran, len(outcome.results), len(raw_rows(outcome.output))) == (2, 2, 4)
    assert "b has changed" in messages


def test_each_mishap_costs_one_run_and_says_which(tmp_path, monkeypatch):
    monkeypatch.setattr("acsolve.experiments.execution.supervisor._GRACE_SECONDS", 0.5)
    mishaps = {
        "raises": ("1 / 0", "ERROR", "error", "ZeroDivisionError"),
        "aborts": ("os.abort()", "ERROR", "crash", "signal 6"),
        "exits": ("os._exit(0)", "ERROR", "crash", "exited with status 0"),
        "killed": ("os.kill(os.getpid(), 9)", "ERROR", "crash", "each of 3 tries"),
        "spins": ("while True: pass", "ERROR", "hang", "past its time limit"),
        "sleeps": ("time.sleep(999)", "ERROR", "hang", "no processor time"),
        "grows": ("x = b'x' * 400_000_000; time.sleep(999)", "UNKNOWN", "memory", ""),
        "behaves": ("print('hello')", "UNSAT", "done", ""),
    }
    for name, (code, *_) in mishaps.items():
        write_policy(tmp_path, f"{name}.py", code)
    policies = ", ".join(f"{name}.py" for name in mishaps)
    runs = f"{{alg: ac3r, policy: [{policies}], time_limit: 0.5, memory_limit: 300}}"
    outcome, messages = sweep(write_config(tmp_path, runs=runs))
    for row, (_, status, stop, error) in zip(raw_rows(outcome.output), mishaps.values(), strict=True):
        assert (row["status"], row["stop"]) == (status, stop)
        assert error in row["error"]
    assert len(outcome.failures) == messages.count("FAILED") == 6


def test_limits_and_retries_leave_one_row_a_run(tmp_path):
    write_policy(tmp_path, "flaky.py", f"assert os.path.exists({str(tmp_path / 'mended')!r})")
    runs = "{alg: ac3, time_limit: 0.05}, {alg: ac3r, policy: [fifo, flaky.py], node_limit: 9}"
    config = write_config(tmp_path, ENDLESS, runs)
    assert sweep(config)[0].results["stop"].tolist() == ["time", "nodes", "error"]
    (tmp_path / "mended").touch()
    outcome, _ = sweep(config)
    assert (outcome.ran, outcome.ok) == (0, False)
    outcome, _ = sweep(config, retry=["failed", "time"])
    assert outcome.ok
    assert outcome.results["attempt"].tolist() == [2, 1, 2]
    assert len(raw_rows(outcome.output)) == 3


def test_runs_share_a_worker_but_no_state_or_peak(tmp_path):
    log = tmp_path / "parents"
    note = f"print(os.getppid(), file=open({str(log)!r}, 'a'), flush=True)"
    write_policy(tmp_path, "large.py", f"{note}; os.leak = b'x' * 100_000_000")
    write_policy(tmp_path, "small.py", f"{note}; assert not hasattr(os, 'leak')")
    outcome, _ = sweep(write_config(tmp_path, runs="{alg: ac3r, policy: [large.py, small.py]}"))
    assert outcome.ok
    assert len(set(log.read_text().split())) == 1
    large, small = outcome.results["peak_memory"]
    assert large - small > 80


def test_an_instance_is_read_once_for_all_its_runs(tmp_path):
    """The file goes away during the first run, so a second reading would fail."""
    save(generate("queens", n=4), tmp_path / "a.xml")
    write_policy(tmp_path, "deletes.py", f"pathlib.Path({str(tmp_path / 'a.xml')!r}).unlink(True)")
    outcome, _ = sweep(write_config(tmp_path, "a.xml", "{alg: ac3r, policy: [deletes.py, fifo, lifo]}"))
    assert outcome.results["status"].tolist() == ["SAT"] * 3


def test_a_malformed_instance_fails_alone_or_fast(tmp_path, acsolve):
    (tmp_path / "bad.xml").write_text("<instance><domains>")
    config = write_config(tmp_path, f"bad.xml, {PIGEONS}")
    assert len(sweep(config, fail_fast=True)[0].results) == 1
    done = acsolve("sweep", config)
    assert done.returncode == 1
    assert "FAILED bad: ac3: error:" in done.stderr
    assert [row["status"] for row in raw_rows(tmp_path / "sweep.csv")] == ["ERROR", "UNSAT"]


def test_dry_run_writes_nothing(tmp_path, acsolve):
    done = acsolve("sweep", write_config(tmp_path, runs="{alg: [ac3, ac3r], residues: 1..2}"), "--dry-run")
    assert done.stdout.count("gen-pigeons-n5: ") == 3
    assert "Dropped 1 " in done.stderr
    assert [path.name for path in tmp_path.iterdir()] == ["sweep.yaml"]


@pytest.mark.parametrize(
    ("runs", "difference", "subject"),
    [
        ("{alg: [ac3, maxrpc3]}", {"status": "UNSAT"}, "the answer"),
        ("{alg: ac3, task: [solve, filter]}", {"status": "UNSAT"}, "the answer"),
        ("{alg: [ac3, fast], count: true}", {"solutions": 3}, "the number of solutions"),
        ("{alg: [ac3, fast], count: true}", {"solutions": 3, "stop": "time"}, None),
        ("{alg: [ac3, ac2001], var_order: dom/deg}", {"nodes": 9}, "the number of nodes"),
        ("{alg: [ac3, mine.py], var_order: lex}", {"nodes": 9}, "the number of nodes"),
        ("{alg: [ac3, ac2001], var_order: dom/wdeg}", {"nodes": 9}, None),
        ("{alg: [ac3, maxrpc3], var_order: lex}", {"nodes": 9}, None),
        ("{alg: ac3, var_order: lex, sac: [true, false]}", {"nodes": 9}, None),
        ("{alg: [ac3, ac3r], task: filter}", {"removed": 1}, "the outcome of filtering"),
        ("{alg: [ac3, maxrpc3], task: filter}", {"removed": 1}, None),
        ("{alg: [lmaxrpc2, lmaxrpc3], task: filter}", {"removed": 1}, None),
    ],
)
def test_what_must_agree(tmp_path, runs, difference, subject):
    (tmp_path / "mine.py").touch()
    first, second = plan(write_config(tmp_path, runs=runs)).runs
    row = {"status": "SAT", "stop": "done", "solutions": 2, "nodes": 5, "consistent": True, "removed": 0}
    checker = Checker()
    assert not list(checker.contradictions(first, row))
    found = [
        message.split(": ")[1].split(" is ")[0]
        for message in checker.contradictions(second, row | difference)
    ]
    assert found == ([subject] if subject else [])


def test_a_contradiction_fails_every_later_sweep(tmp_path, acsolve, monkeypatch):
    config = write_config(tmp_path, runs="{alg: [ac3, ac2001], var_order: lex}")
    outcome, _ = sweep(config)
    first, second = raw_rows(outcome.output)
    with monkeypatch.context() as patch:
        patch.setattr(catalogue, "entry_for", lambda _: catalogue.Entry("toy", "SAT", None, ()))
        assert "SAT by the catalogue, but UNSAT by ac3" in sweep(config)[0].contradictions[0]
    write_rows(outcome.output, [first, second | {"nodes": 1}])
    done = acsolve("sweep", config)
    assert done.returncode == 1
    assert f"the number of nodes is {first['nodes']} by ac3 var_order=lex, but 1 by ac2001" in done.stderr


def test_the_manual_s_examples(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    text = "".join((DOCS / name).read_text() for name in ("sweeps.md", "results-file.md"))
    Path("study.yaml").write_text(re.search(r"```yaml\n(.*?)```", text, re.DOTALL)[1])
    scope = {}
    for code in re.findall(r"```python\n(.*?)```", text, re.DOTALL):
        exec(code, scope)
    assert len(scope["results"]) == 7 * 4 + 2
    assert "gen-pigeons-n6" in capsys.readouterr().out
