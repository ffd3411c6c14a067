"""Many variables and wide domains: the same search, in work and memory that grow with what it touches."""

import json
import math
import random
import subprocess
import sys
from functools import cache

import pytest
from instance_texts import read, xcsp3
from limited import needs_address_limit, within
from random_networks import case as case_of
from transcription import Mac

from acsolve.generators import generate
from acsolve.solver import Network, solve
from acsolve.solver.fast.search import portfolio
from acsolve.solver.model.global_constraints import AllDifferent
from acsolve.solver.options import ALGORITHMS, METHODS, Settings
from acsolve.solver.run import Run
from acsolve.solver.search import orders

ORDERS = [name for name, method in METHODS["var_order"].items() if not method.made_by]
ALWAYS, NEVER = -(10**9), 10**9


@pytest.mark.parametrize("order", ORDERS)
def test_the_tournament_follows_the_papers_rules(monkeypatch, order):
    monkeypatch.setattr(orders, "MOST_SCANNED", ALWAYS)
    nodes = 0
    for seed in range(20):
        case = case_of("several blocks", seed)
        result = solve(case.network, alg="ac3rm", var_order=order, count=True, node_limit=1500)
        if result.stop == "done":  # the others take the transcription too long
            expected = Mac(case, "ac3rm", var_order=order).counts
            assert {name: getattr(result, name) for name in expected} == expected, seed
            nodes += result.nodes
    assert nodes > 100


@cache
def tangled(seed):
    rng = random.Random(seed)
    network = generate("random", n=150, d=5, e=520, tightness=0.28, seed=seed)
    for _ in range(15):
        scope = tuple(rng.sample(network.variables, 3))
        network.add(AllDifferent(scope=scope, terms=scope))
        network.add_predicate("ne(add({},{}),{})".format(*(x.name for x in rng.sample(network.variables, 3))))
    return network


@pytest.mark.parametrize("order", ORDERS)
@pytest.mark.parametrize(
    "options",
    [
        {},
        {"count": True, "restarts": False},
        {"restarts": True, "last_conflict": True},
        {"alg": "ac3rm", "sac": True},
        {"alg": "ado", "branching": "d-way", "last_conflict": True},
        {"alg": "maxrpc3", "restarts": True, "nogoods": True},
    ],
    ids=str,
)
def test_the_tournament_chooses_as_the_scan_does(monkeypatch, order, options):
    monkeypatch.setattr(portfolio, "RESTART_STEPS", 1e300)  # their work differs, and must decide no turn
    refutations = 0
    for network in map(tangled, range(2)):
        results = []
        for most in (ALWAYS, NEVER):
            monkeypatch.setattr(orders, "MOST_SCANNED", most)
            result = solve(network, var_order=order, node_limit=2000, **options)
            results.append({name: value for name, value in result.as_dict().items() if "cpu" not in name})
        assert results[0] == results[1]
        refutations += result.nodes - min(result.assignments, len(network.variables))
    assert refutations > 0


@cache
def chain(length):
    constraint = "<slide><list>x[]</list><intension>ne(%0,%1)</intension></slide>"
    return read(xcsp3(f'<array id="x" size="[{length}]">0..2</array>', constraint))


@pytest.mark.parametrize(
    "options", [{"alg": alg} for alg in ALGORITHMS] + [{"var_order": order} for order in ORDERS], ids=str
)
def test_ten_times_the_variables_is_ten_times_the_work(options):
    steps = []
    for length in (500, 5000):
        run = Run(chain(length), Settings.of(options, "solve"))
        assert run.start() and run.next_solution()
        steps.append(run.watch.steps())
    assert 9 < steps[1] / steps[0] < 11


def test_free_variables_are_counted_exactly():
    sizes = random.Random(0).choices(range(1, 200), k=3000)
    network = Network()
    for index, size in enumerate(sizes):
        network.add_variable(f"x{index}", range(size))
    assert solve(network, count=True).solutions == math.prod(sizes)


@needs_address_limit
def test_wide_domains_take_no_addresses_that_they_do_not_use(tmp_path):
    text = xcsp3('<array id="x" size="[50]">0..999999</array>', "<allDifferent>x[]</allDifferent>")
    (tmp_path / "wide.xml").write_text(text)
    script = (
        "import os; os.environ['OPENBLAS_NUM_THREADS'] = '1'\n"
        "from acsolve.parsers import load\n"
        "from acsolve.solver import solve\n"
        "network = load('wide.xml')\n"
        f"for alg in {list(ALGORITHMS)}:\n"
        "    print(solve(network, alg=alg, restarts=True, nogoods=alg != 'lcg' or None).status)"
    )
    output = subprocess.check_output(
        [sys.executable, "-c", script], cwd=tmp_path, text=True, preexec_fn=within(megabytes=400)
    )
    assert output.split() == ["SAT"] * len(ALGORITHMS)


@needs_address_limit
@pytest.mark.parametrize("flag", ["--no-learning", "--alg=ac3rm"])
def test_a_run_stops_cleanly_when_its_removals_outgrow_the_memory(acsolve, tmp_path, flag):
    constraint = "<slide><list>x[]</list><intension>lt(%0,1)</intension></slide>"
    (tmp_path / "wide.xml").write_text(xcsp3('<array id="x" size="[50]">0..999999</array>', constraint))
    done = acsolve("solve", tmp_path / "wide.xml", flag, "--json", preexec_fn=within(megabytes=400))
    result = json.loads(done.stdout)
    assert (result["status"], result["stop"]) == ("UNKNOWN", "memory")
    assert result["ccks"] > 10**6
