"""Objectives in sweeps: the columns, other solvers' lines, and the checks between runs."""

import pytest
from instance_texts import xcsp3
from sweeping import other_solver, sweep, write_config

from acsolve import read_results
from acsolve.experiments import catalogue

INSTANCE = xcsp3({"a": "0..5", "b": "0..5"}, "<intension> lt(a,b) </intension>").replace('"CSP"', '"COP"')
INSTANCE = INSTANCE.replace(
    "</instance>", "<objectives><maximize>sub(a,9)</maximize></objectives></instance>"
)


def solution(a):
    return f"v <instantiation> <list> a b </list> <values> {a} 5 </values> </instantiation>"


def swept(folder, runs):
    (folder / "best.xml").write_text(INSTANCE)
    _, messages = sweep(write_config(folder, "best.xml", runs))
    rows = read_results(folder / "sweep.csv")[["status", "stop", "goal", "objective"]]
    return rows.astype(object).where(rows.notna(), None).to_numpy().tolist(), messages


def test_our_runs_prove_or_keep_their_best(tmp_path):
    rows, messages = swept(tmp_path, "{alg: fast}, {alg: ac3, node_limit: [1, 3]}")
    assert rows == [
        ["OPTIMUM", "done", "maximize", -5],
        ["UNKNOWN", "nodes", "maximize", None],
        ["SAT", "nodes", "maximize", -9],
    ]
    assert "CONTRADICTION" not in messages


@pytest.mark.parametrize(
    ("output", "row", "contradiction"),
    [
        (f"o -7\no -5\ns OPTIMUM FOUND\n{solution(4)}", ["OPTIMUM", "done", -5], ""),
        (f"s SATISFIABLE\n{solution(2)}", ["SAT", "unknown", -7], ""),
        (
            f"s OPTIMUM FOUND\n{solution(3)}",
            ["OPTIMUM", "done", -6],
            "the optimum is -5 by ac3, but -6 by theirs",
        ),
        (
            f"o -4\ns OPTIMUM FOUND\n{solution(4)}",
            ["ERROR", "wrong", -4],
            "says -4, but its solution costs -5",
        ),
        ("s UNSATISFIABLE", ["UNSAT", "done", None], "the answer is SAT by ac3, but UNSAT by theirs"),
    ],
)
def test_another_solver_s_lines(tmp_path, output, row, contradiction):
    rows, messages = swept(tmp_path, "{alg: ac3}, " + other_solver(tmp_path, f"print({output!r})"))
    assert rows == [["OPTIMUM", "done", "maximize", -5], [*row[:2], "maximize", row[2]]]
    assert contradiction in messages and ("CONTRADICTION" in messages) == bool(contradiction)


@pytest.mark.parametrize("order", [1, -1])
def test_a_stopped_run_can_refute_an_optimum(tmp_path, order):
    cut_off = f"{solution(1)}\n{solution(4)}\nv <instantiation> <list>"
    stopped = other_solver(
        tmp_path, f"print({cut_off!r}, flush=True)\nwhile True: pass", keys="time_limit: 0.5"
    )
    hasty = other_solver(tmp_path, f"print('s OPTIMUM FOUND\\n{solution(3)}')", name="hasty")
    rows, messages = swept(tmp_path, ", ".join([stopped, hasty][::order]))
    assert rows[::order][0] == ["SAT", "time", "maximize", -5]
    assert "the optimum is -6 by hasty, but theirs" in messages and "has found -5" in messages


@pytest.mark.parametrize(
    ("best", "is_optimum", "run", "contradiction"),
    [
        (-5, True, "{alg: ac3}", ""),
        (-6, False, "{alg: ac3}", ""),
        (-5, True, "{alg: ac3, node_limit: 3}", ""),
        (-6, True, "{alg: ac3}", "the optimum is -6 by the catalogue, but -5 by ac3"),
        (-4, False, "{alg: ac3}", "the optimum is -5 by ac3, but the catalogue has found -4"),
        (-10, True, "{alg: ac3, node_limit: 3}", "the optimum is -10 by the catalogue, but ac3"),
    ],
)
def test_the_catalogue_s_best_value_is_held_against_a_run(
    tmp_path, monkeypatch, best, is_optimum, run, contradiction
):
    entry = catalogue.Entry("best", "SAT", None, (), best=best, is_optimum=is_optimum)
    monkeypatch.setattr(catalogue, "entry_for", lambda _: entry)
    _, messages = swept(tmp_path, run)
    assert contradiction in messages and ("CONTRADICTION" in messages) == bool(contradiction)
