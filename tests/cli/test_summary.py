"""What a terminal gets in place of the d lines."""

import os
import pty
import re
import subprocess

import pytest

import acsolve as package


@pytest.fixture
def queens(tmp_path):
    package.save(package.generate("queens", n=6), tmp_path / "queens.xml")
    return tmp_path / "queens.xml"


def rows_in(output):
    return dict(re.findall(r"^  (.*?)  +(.*?)\r?$", output, re.MULTILINE))


@pytest.mark.parametrize("flags", [[], ["--no-summary"]])
def test_a_terminal_gets_it_unless_told_otherwise(executable, queens, flags):
    reading, writing = pty.openpty()
    subprocess.run([executable, "solve", queens, *flags], stdout=writing, check=True)
    os.close(writing)
    with open(reading, "rb", buffering=0) as terminal:
        output = terminal.read(10_000).decode()
    assert output.startswith("s SATISFIABLE\r\nv ")
    assert ("d NODES" in output, "nodes" in rows_in(output)) == (bool(flags), not flags)


def test_it_has_the_counts_of_the_run(acsolve, queens):
    result = package.solve(queens, alg="ac3", count=True)
    rows = rows_in(acsolve("solve", queens, "--alg", "ac3", "--count", "--summary").stdout)
    assert re.fullmatch(r"\d+\.\d+ m?s", rows.pop("time"))
    counts = {"nodes": result.nodes, "checks": result.ccks, "revisions": result.revisions, "solutions": 4}
    assert rows == {"algorithm": "ac3"} | {name: f"{count:,}" for name, count in counts.items()}


def test_it_shows_no_count_that_would_mislead(acsolve, queens):
    rows = rows_in(acsolve("solve", queens, "--count", "--node-limit", 20, "--summary").stdout)
    assert rows["solutions"].startswith("at least") and "word operations" in rows and "checks" not in rows
    assert "conflicts" in rows_in(acsolve("solve", queens, "--alg", "lcg", "--summary").stdout)
