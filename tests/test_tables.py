"""The papers' studies load, and one runs from its configs to its tables."""

import csv
import os

import pytest

PAPERS = ["multires", "acs", "residues", "maxrpc", "conditions"]


@pytest.fixture
def offline(tmp_path):
    return {"cwd": tmp_path, "env": os.environ | {"ACSOLVE_INSTANCES": "", "XDG_CACHE_HOME": str(tmp_path)}}


def test_a_dry_run_plans_every_paper_and_writes_nothing(acsolve, offline, tmp_path):
    done = acsolve("tables", "--dry-run", **offline)
    assert done.returncode == 0, done.stderr
    assert all(paper in done.stdout for paper in PAPERS)
    assert not list(tmp_path.iterdir())


def test_our_figure_stands_beside_the_papers(acsolve, offline, tmp_path):
    done = acsolve("tables", "residues", "--instances", 1, "--time-limit", 0.1, "-j", 1, **offline)
    assert done.returncode == 0, done.stderr
    with (tmp_path / "results/quick/residues/table1.csv").open(encoding="utf-8-sig") as stream:
        row = next(row for row in csv.reader(stream) if "domino-100-100" in row and "ccks" in row)
    assert {"990298", "990000"} <= {cell.removesuffix(".0") for cell in row}
    assert (tmp_path / "results/quick/README.md").exists()
