"""Detailed traces, and the steps that a page makes of them. tests/browser has the page in a browser."""

import itertools
import json
import os
import re
from collections import Counter
from pathlib import Path

import mixed_models
import pytest
from instance_texts import read
from random_networks import Case
from variants import AC_ALGORITHMS, AC_VARIANTS

import acsolve as package
from acsolve.experiments.viewer.alignment import moves
from acsolve.experiments.viewer.steps import COUNTS, Playback
from acsolve.solver.options import ALGORITHMS

PUBLISHED = [name for name, item in ALGORITHMS.items() if not item.takes_shortcuts]
TELL_THEIR_SUPPORTS = ("ac3r", "ac3rm", "ac2001", "ac3.2", "resopt", "ado", "ado-residue")
OTHERS = [
    {"alg": "ac3rm", "sac": True},
    {"alg": "ac3rm", "count_repeats": True, "checks": "predicate"},
    {"alg": "ac2001", "tables": "ct", "shuffle": True},
    {"alg": "ac2001", "tables": "allowed", "look_ahead": "nsac"},
    {"alg": "ac3", "branching": "d-way"},
    {"alg": "ac3rm", "restarts": True, "restart_base": 1, "nogoods": True},
    {"alg": Path(__file__).parents[2] / "examples/ac3rm.py"},
]


def work(result):
    return {name: count for name, count in result.counts().items() if "cpu" not in name}


def last_domains(run):
    absent = set()
    for step in run.steps:
        absent.symmetric_difference_update(step.flipped)
    cells = iter(range(10**6))
    return {
        name: [int(value) for value in values if next(cells) not in absent] for name, values in run.domains
    }


@pytest.mark.parametrize(
    "options", [{"alg": name} for name in PUBLISHED] + AC_VARIANTS[::7] + OTHERS, ids=str
)
def test_the_last_step_has_the_counts_and_the_domains_of_a_run_without_a_trace(options, tmp_path):
    trace = tmp_path / "run.jsonl"
    for case in (Case("dense", 1), Case("dense", 3), Case("mixed", 2), Case("sparse", 0)):
        for task in (package.solve, package.enforce)[
            : 1 if {"restarts", "branching"} & options.keys() else 2
        ]:
            plain = task(case.network, **options)
            assert work(task(case.network, **options, trace=trace, detailed_trace=True)) == work(plain)
            run = Playback(trace, 10**6)
            assert run.steps[-1].counts == [getattr(plain, name) for name in COUNTS]
            solution = getattr(plain, "solution", None) or {}
            if domains := getattr(plain, "domains", {name: [value] for name, value in solution.items()}):
                assert last_domains(run) == domains
            events = Counter(step.event for step in run.steps)
            assert events["check"] == plain.ccks
            if options["alg"] in TELL_THEIR_SUPPORTS and {"partial", "ct", "allowed"}.isdisjoint(
                options.values()
            ):
                assert events["validity"] == plain.vcks


@pytest.mark.parametrize("alg", AC_ALGORITHMS)
@pytest.mark.parametrize("queue", ["var", "arc"])
def test_every_event_is_true_of_the_instance(alg, queue, tmp_path):
    case, trace = Case("mixed", 2), tmp_path / "run.jsonl"
    package.solve(case.network, alg=alg, queue=queue, trace=trace, detailed_trace=True, node_limit=12)
    events = list(map(json.loads, trace.read_text().splitlines()))
    steps, absent, waiting = iter(Playback(trace, 10**6).steps), set(), []
    for event, following in itertools.pairwise(events):
        if event["event"] == "queue":
            assert following["event"] == "revision" or not event["waiting"]
            continue
        step = next(steps)
        absent.symmetric_difference_update(step.flipped)
        if event["event"] == "revision":
            waiting.append(step.queue)
            scope, allowed = case.constraints[int(event["constraint"][1:]) - 1]
        elif event["event"] == "check":
            assert event["allowed"] == (tuple(event["values"][f"x{x}"] for x in scope) in allowed)
            assert absent.isdisjoint([step.subject, *step.others])
        elif event["event"] == "validity":
            values = event["support"] | {event["variable"]: event["value"]}
            assert tuple(values[f"x{x}"] for x in scope) in allowed
            assert event["valid"] == absent.isdisjoint(step.others)
    assert len(set(waiting)) > 3


@pytest.mark.parametrize("queue", ["var", "arc"])
def test_a_queue_in_arrival_order_is_shown_in_that_order(queue, tmp_path):
    options = {"alg": "ac3", "queue": queue, "revision_order": "fifo", "detailed_trace": True}
    package.enforce(package.generate("queens", n=4), trace=tmp_path / "run.jsonl", **options)
    run = Playback(tmp_path / "run.jsonl", 10**6)
    revisions = [step for step in run.steps if step.event == "revision"]
    arcs = [re.findall(r"q\d", step.text) for step in revisions]
    later = [f"({x}, {y})" for x, y in arcs] if queue == "arc" else list(dict.fromkeys(y for _, y in arcs))
    assert run.queues[revisions[0].queue] == later[1:]
    assert run.queues[run.steps[-1].queue] == []


@pytest.fixture
def traced(acsolve, tmp_path):
    acsolve("generate", "queens", "--n", 6, "-o", tmp_path / "q.xml")

    def trace(alg, *flags):
        path = tmp_path / f"{alg}{len(flags)}.jsonl"
        assert not acsolve("solve", tmp_path / "q.xml", "--alg", alg, "--trace", path, *flags).returncode
        return path

    return trace


@pytest.mark.parametrize("other", ["ac3rm", "fc", "maxrpc3"])
def test_two_runs_keep_in_step(traced, other):
    runs = [Playback(traced(alg, "--detailed-trace"), 10**6).steps for alg in ("ac3", other)]
    rest = list(map(iter, runs))
    pairs = [
        [next(steps) if is_moved else None for steps, is_moved in zip(rest, move, strict=True)]
        for move in moves(*runs)
    ]
    assert pairs[-1] == [runs[0][-1], runs[1][-1]]
    for one, two in pairs if other == "ac3rm" else ():
        if one and two:
            assert one.subject == two.subject
        assert (one or two).event in ("check", "validity") or one.text == two.text


def test_a_detailed_trace_serves_as_a_plain_one(acsolve, traced, tmp_path):
    plain, detailed = traced("ac3"), traced("ac3rm", "--detailed-trace")
    assert "do not part" in acsolve("trace", plain, detailed).stdout
    replayed = package.solve(tmp_path / "q.xml", alg="ac3", var_order="lex", replay=str(detailed))
    assert replayed.nodes == package.solve(tmp_path / "q.xml", alg="ac3").nodes


@pytest.mark.parametrize("seed", range(int(os.environ.get("ACSOLVE_TRACED_MODELS", 12))))
def test_whole_searches_with_globals_and_objectives(seed, tmp_path):
    mixed, trace = mixed_models.Mixed(seed, is_large=False), tmp_path / "run.jsonl"
    text, objective = mixed.model()[0], mixed.objective()[0]
    network = read(
        text.replace('"CSP"', '"COP"').replace("</instance>", f"{objective}</instance>") if seed % 3 else text
    )
    more = [{}, {"count": True}, {"restarts": True, "restart_base": 1}, {"look_ahead": "nsac"}][seed % 4]
    result = package.solve(network, alg="ac3rm", node_limit=60, trace=trace, detailed_trace=True, **more)
    run = Playback(trace, 10**6)
    assert run.steps[-1].counts == [getattr(result, name) for name in COUNTS]
    found = [place for place, step in enumerate(run.steps) if step.event == "solution"]
    assert bool(found) == bool(result.solution)
    if found:
        del run.steps[found[-1 if result.goal else 0] :]
        assert last_domains(run) == {name: [value] for name, value in result.solution.items()}


def test_notices(acsolve, traced, tmp_path):
    trace, page = traced("ac3", "--detailed-trace"), tmp_path / "page.html"
    assert acsolve("trace", trace, "--html", page).stdout.startswith("Wrote")
    assert "cut after 49 steps" in acsolve("trace", trace, "--html", page, "--steps", 50).stdout
    assert "cut after 49 steps" in page.read_text()
    trace.write_bytes(trace.read_bytes()[:5000])
    assert "breaks off" in acsolve("trace", trace, "--html", page).stdout


def test_refusals(acsolve, traced, tmp_path):
    trace, page, instance = traced("ac3", "--detailed-trace"), tmp_path / "page.html", tmp_path / "q.xml"
    (tmp_path / "odd.jsonl").write_text(trace.read_text().replace('"q1": 0}', '"q1": 99}'))
    before = trace.read_bytes()
    for words, message in [
        (["trace", traced("ac3"), "--html", page], "a page needs a detailed trace"),
        (["trace", tmp_path / "odd.jsonl", "--html", page], "odd.jsonl, line 4: this event does not fit"),
        (["trace", trace, "--html", trace], "it exists and is no page"),
        (["trace", trace, "--html", tmp_path / "no/page.html"], "No such file"),
        (["trace", trace], "Give a SECOND trace"),
        (["trace", trace, trace, "--html", page, "--by", "checks"], "--by does not apply"),
        (["solve", instance, "--alg", "ac3", "--detailed-trace"], "without trace"),
        (["solve", instance, "--trace", trace, "--detailed-trace"], "does not apply to fast"),
    ]:
        done = acsolve(*words)
        assert (done.returncode, message in done.stderr) == (2, True), done.stderr
    assert trace.read_bytes() == before and not page.exists()
