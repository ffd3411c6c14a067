"""A study and a program, both made with version 0.2.0 (commit 4cb0a9e)."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from sweeping import raw_rows, sweep

SECOND_RELEASE = Path(__file__).with_name("second_release")
ROWS = raw_rows(SECOND_RELEASE / "sweep.csv")
MEASURED = ("cpu", "wall", "peak_memory", "version", "cpu_model", "host", "finished", "code_sha256")


@pytest.fixture
def released(tmp_path):
    return shutil.copytree(SECOND_RELEASE, tmp_path / "study") / "sweep.yaml"


def test_the_file_resumes_unchanged(released):
    outcome, _ = sweep(released)
    assert (outcome.ran, len(outcome.results), outcome.ok) == (0, len(ROWS), True)
    assert outcome.output.read_bytes() == (SECOND_RELEASE / "sweep.csv").read_bytes()


def test_the_file_grows_with_its_rows_unchanged(released):
    released.write_text(released.read_text().replace("runs:\n", "runs:\n  - {alg: ado, task: filter}\n"))
    outcome, _ = sweep(released)
    assert (outcome.ran, outcome.ok) == (3, True)
    assert [{name: row[name] for name in ROWS[0]} for row in raw_rows(outcome.output)[:-3]] == ROWS


def test_new_runs_have_the_same_identities_and_counts(released):
    released.with_suffix(".csv").unlink()
    columns = [name for name in ROWS[0] if not name.endswith(MEASURED)]
    before, now = (
        sorted([row[name] for name in columns] for row in rows)
        for rows in (ROWS, raw_rows(sweep(released, jobs=2)[0].output))
    )
    assert now == before


def test_the_program_prints_what_it_printed(released):
    done = subprocess.run([sys.executable, "program.py"], cwd=released.parent, capture_output=True, text=True)
    assert done.stdout == (SECOND_RELEASE / "program.txt").read_text(), done.stderr
