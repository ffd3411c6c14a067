"""`acsolve trace` finds where two runs part."""

import json

import pytest

from acsolve import generate, solve


@pytest.fixture
def traced(tmp_path):
    def run(name, **options):
        solve(generate("queens", n=6), var_order="lex", count=True, trace=tmp_path / name, **options)
        return tmp_path / name

    return run


@pytest.mark.parametrize(
    ("options", "same_by"),
    [
        ({"alg": "ac3"}, ["decisions", "events", "checks"]),
        ({"alg": "ac2001"}, ["decisions", "events"]),
        ({"alg": "ac3bit"}, ["decisions", "events"]),
        ({"alg": "ac3", "queue": "arc"}, ["decisions"]),
        ({"alg": "ac3", "val_order": "max"}, []),
    ],
)
def test_each_detail_tells_more_runs_apart(acsolve, traced, options, same_by):
    files = traced("a", alg="ac3"), traced("b", **options)
    for detail in ("decisions", "events", "checks"):
        assert acsolve("trace", *files, "--by", detail).returncode == (detail not in same_by)


def test_it_names_the_line_and_the_branch(acsolve, tmp_path):
    steps = [("decision", "x", 1), ("decision", "y", 2), ("backtrack", None, 1), ("refutation", "y", 1)]
    shared = [{"event": kind, "variable": name, "value": 7, "level": level} for kind, name, level in steps]
    for name, value in (("a", 1), ("b", 2)):
        events = [*shared, {"event": "removal", "variable": "z", "value": value}]
        (tmp_path / name).write_text("".join(json.dumps(event) + "\n" for event in events))
    lines = acsolve("trace", "a", "b", cwd=tmp_path).stdout.splitlines()
    assert lines[0] == "The runs part after 4 events, under x = 7, y != 7."
    assert lines[-1] == 'b, line 5: {"event": "removal", "variable": "z", "value": 2}'


def test_a_trace_that_was_cut_ends_there_and_another_file_is_refused(acsolve, traced, tmp_path):
    whole, other = traced("a", alg="ac3"), tmp_path / "b"
    other.write_bytes(whole.read_bytes()[:1000])
    assert acsolve("trace", whole, other).stdout.endswith("b: it ends\n")
    other.write_text(whole.read_text(), "utf-16", newline="\r\n")
    assert acsolve("trace", whole, other).returncode == 0
    other.write_bytes(b"\n<instance>\xff\n")
    done = acsolve("trace", whole, other)
    assert (done.returncode, "b, line 2: this is no event of a trace" in done.stderr) == (2, True)
