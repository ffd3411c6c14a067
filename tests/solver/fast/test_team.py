"""The tactics and `lcg` together. `mixed_models.py` holds them to brute force on all kinds of constraint."""

import random

import large
import pytest
import schedules
from instance_texts import read, xcsp3

from acsolve import Network, solve
from acsolve.parsers import Source
from acsolve.solver.fast import shares
from acsolve.solver.fast.engine import FastEngine
from acsolve.solver.learning.engine import LearningEngine
from acsolve.solver.options import Settings
from acsolve.solver.run import Run
from acsolve.solver.state.memory import resident_memory


@pytest.fixture
def short_turns(monkeypatch):
    monkeypatch.setattr(shares, "HEAD_START", -1)
    monkeypatch.setattr("acsolve.solver.learning.strategy._SLICE", 2000)
    monkeypatch.setattr("acsolve.solver.learning.engine._STEPS_TO_READ", 0)


def shop(seed):
    return schedules.job_shop(random.Random(seed), 9, 7)


def counts(result):
    return {name: own for name, own in result.as_dict().items() if "cpu" not in name}


def test_each_follows_the_others_solutions_to_the_optimum(short_turns, monkeypatch):
    followers = []
    for kind in (FastEngine, LearningEngine):

        def follow(self, solution, cost, own=kind.follow):
            followers.append(type(self))
            own(self, solution, cost)

        monkeypatch.setattr(kind, "follow", follow)
    for seed in range(6):
        together, alone = solve(shop(seed)), solve(shop(seed), learning=False)
        assert (together.status, together.objective) == ("OPTIMUM", alone.objective)
    assert set(followers) == {FastEngine, LearningEngine}


def test_one_seed_gives_one_run(short_turns):
    network = shop(1)
    first, again, other = (counts(solve(network, seed=seed)) for seed in (3, 3, 4))
    assert first == again != other and first["conflicts"]


def test_the_node_limit_covers_both(short_turns):
    network = shop(2)
    for limit in range(1, (nodes := solve(network).nodes), nodes // 12):
        result = solve(network, node_limit=limit)
        assert (result.stop, result.nodes) == ("nodes", limit)


def test_lcg_has_no_turn_when_it_is_not_wanted_or_not_needed(monkeypatch, tmp_path):
    assert solve(schedules.job_shop(random.Random(0), 3, 3)).conflicts is None
    monkeypatch.setattr(shares, "HEAD_START", -1)
    monkeypatch.setattr("acsolve.solver.fast.team.HEAD_START", -1)
    assert solve(shop(0), learning=False, node_limit=500).conflicts is None
    traced = solve(shop(0), trace=tmp_path / "run.jsonl", node_limit=20)
    assert (traced.conflicts, traced.notes) == (
        None,
        ["a trace shows the tactics alone, so lcg has had no turns"],
    )


def test_a_wide_domain_goes_to_lcg_alone():
    network = read(
        xcsp3({"x": "0..1000000000000", "y": "0..9"}, "<intension>ge(x,mul(y,1000000))</intension>")
    )
    network.minimize("sub(x,mul(y,2000000))")
    result = solve(network)
    assert (result.status, result.objective, result.ccks) == ("OPTIMUM", -9_000_000, 0)


def test_a_limit_cuts_the_encoding_of_many_small_constraints(monkeypatch):
    network, posted = Network(), []
    network.add_variable("x", range(10**9))
    network.add_predicate("gt(x,0)")
    network.constraints *= 500_000
    monkeypatch.setattr(
        "acsolve.solver.learning.engine.post", lambda _, constraint: posted.append(constraint)
    )
    assert solve(network, time_limit=0.01).stop == "time"
    assert len(posted) < len(network.constraints)


def test_the_tactics_go_on_when_lcg_lacks_memory(short_turns, monkeypatch):
    monkeypatch.setattr("acsolve.solver.fast.team._MEMORY_SHARE", 1e-3)
    limit = resident_memory() // 2**20 + 500
    result = solve(shop(0), memory_limit=limit)
    assert (result.status, result.objective) == ("OPTIMUM", solve(shop(0)).objective)
    assert result.notes == ["lcg has run out of memory, so the tactics have gone on alone"]


@pytest.mark.parametrize(
    ("gainer", "is_near_proof", "share"),
    [(None, False, 1), (None, True, 0.5), (True, True, 2), (False, False, 0.25)],
)
def test_the_shares(gainer, is_near_proof, share):
    turns, work = shares.Shares(), [0, 0]
    for _ in range(2000):
        work[turns.is_lcgs_turn(*work, is_near_proof)] += shares.HEAD_START // 2
        if gainer is not None:
            turns.note_gain(1, gainer)
    assert work[1] / work[0] == pytest.approx(share, rel=0.03)


def test_old_gains_are_forgotten():
    turns, work = shares.Shares(), [0, 0]
    for turn in range(2000):
        work[turns.is_lcgs_turn(*work, False)] += shares.HEAD_START
        if turn == 10:
            turns.note_gain(10**9, False)
    assert work[1] / work[0] == pytest.approx(1, rel=0.03)


def loaded(kind, size):
    return Source(kind, {kind: large.KINDS[kind](size).encode()}).load()


@pytest.mark.parametrize(
    ("kind", "size", "power"),
    [
        *((kind, 150, 2) for kind in ("no-overlap", "cumulative", "bin-packing")),
        *((kind, 500, 1) for kind in ("regular", "element", "count")),
    ],
)
def test_the_work_on_an_easy_instance_grows_as_its_domains_do(kind, size, power):
    """The first three have as many values as the square of their size."""

    def steps(size):
        run = Run(loaded(kind, size), Settings.of({"node_limit": size // 2}, "solve"), True)
        assert run.start()
        with run.until_stopped():
            run.next_solution()
        return run.watch.steps()

    assert steps(4 * size) < 1.5 * 4**power * steps(size)


@pytest.mark.parametrize("kind", ["pigeons-sums", "pigeons-clauses", "pigeons-cnf"])
def test_pigeon_holes_need_no_search(kind):
    result = solve(loaded(kind, 8))
    assert (result.status, result.nodes) == ("UNSAT", 0)


def test_clauses_of_any_sign_keep_their_solutions():
    forms = [("{}", 1), ("not({})", 0), ("eq({},0)", 0), ("ne(0,{})", 1), ("gt({},0)", 1)]
    for seed in range(30):
        rng, network, holes = random.Random(seed), Network(), 4 + seed % 2
        cells = [
            [(network.add_variable(f"x{p}{h}", [0, 1]), *rng.choice(forms)) for h in range(holes)]
            for p in range(5)
        ]
        for row in cells:
            if rng.random() < 0.5:
                network.add_predicate(f"or({','.join(form.format(x.name) for x, form, _ in row)})")
            else:
                network.add_table([x for x, _, _ in row], [[1 - a for _, _, a in row]], supports=False)
        for hole in zip(*cells, strict=True):
            for k, (x, _, a) in enumerate(hole):
                for y, _, b in hole[:k]:
                    network.add_table([x, y], [[a, b]], supports=False)
        result = solve(network)
        assert (result.status, result.nodes > 0) == (("SAT", True) if holes == 5 else ("UNSAT", False))


def test_a_long_line_of_tasks_has_the_same_optimum(monkeypatch):
    for seed in range(6):
        network = schedules.open_shop(random.Random(seed), 3)
        best = solve(network, alg="lcg").objective
        monkeypatch.setattr("acsolve.solver.fast.filtering.tuning._MOST_PAIRWISE", 0)
        assert solve(network, learning=False).objective == best
