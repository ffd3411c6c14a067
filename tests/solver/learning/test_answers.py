"""`lcg` against brute force, known answers and `fast`."""

import csv
import random
from collections import Counter
from pathlib import Path

import pytest
import schedules
from instance_texts import read, xcsp3
from mixed_models import check

import acsolve
from acsolve.generators import generate
from acsolve.solver import Network, enforce, solve

TRAPS = Path(__file__).with_name("traps")
ANSWERS = list(csv.DictReader((TRAPS / "answers.tsv").read_text().splitlines(), delimiter="\t"))


@pytest.mark.parametrize("first", [0, 30])
def test_mixed_models(first):
    tally = sum(map(check, range(first, first + 30)), Counter())
    assert min(tally["conflicts"], tally["restarts"], tally["nogood"]) > 20


@pytest.mark.parametrize(
    "row",
    ANSWERS,
    ids=lambda row: row["file"],
)
def test_the_bugs_of_other_engines(row):
    counts = row["task"] == "count"
    for options in ({}, {"restart_base": 1, "deletion_interval": 1, "seed": 1, "val_order": "random"}):
        result = acsolve.solve(TRAPS / row["file"], alg="lcg", count=counts, **options)
        assert (result.stop, result.solutions if counts else result.objective) == ("done", int(row["value"]))


@pytest.mark.parametrize(
    ("make", "size"), [(schedules.open_shop, [3]), (schedules.job_shop, [5, 4]), (schedules.rcpsp, [9])]
)
def test_schedules_have_the_optimum_of_fast(make, size):
    for seed in range(4):
        network = make(random.Random(seed), *size)
        ours, theirs = (
            solve(network, alg="lcg", restart_base=2, deletion_interval=3),
            solve(network, learning=False),
        )
        assert (ours.status, ours.objective) == ("OPTIMUM", theirs.objective)


def test_a_fine_unit_of_time_takes_few_nodes():
    def one_machine(unit):
        network, lengths = Network(), [length * unit for length in (3, 5, 7, 2, 6)]
        starts = [network.add_variable(f"s{k}", range(k * unit, 100 * unit)) for k in range(5)]
        network.add_no_overlap(starts, lengths)
        network.minimize(starts)
        return solve(network, alg="lcg", node_limit=20_000)

    assert one_machine(10**12).objective == one_machine(1).objective * 10**12


def test_counting_survives_restarts_and_deletion():
    result = solve(generate("queens", n=9), alg="lcg", count=True, restart_base=1, deletion_interval=2)
    assert result.solutions == 352 and result.restart_count > 100


def test_filtering_leaves_bounds_and_holes():
    network = read(
        xcsp3({"x": "0..5 9", "y": "1", "z": "0..4"}, "<intension>and(ne(x,y),lt(x,z))</intension>")
    )
    assert enforce(network, alg="lcg").domains == {"x": [0, 2, 3], "y": [1], "z": [1, 2, 3, 4]}
