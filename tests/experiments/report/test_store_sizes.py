import math
from fractions import Fraction
from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st
from made_up_results import data_lines, four_sizes, run, two_algorithms

from acsolve.experiments.report.store_sizes import winners


def values(table):
    return [[cell.value for cell in row] for row in table.cells]


def test_means_against_size(report):
    items = report(four_sizes())["solve, ac3rm"].items
    expected = [[1, 1500, 150, 1.5], [2, 900, 450, 0.75], [3, 825, 1050, 3], [4, 600, 1350, 2.25]]
    assert values(items["sizes"]) == [["fifo", "static", *row] for row in expected]
    assert "the 2 of 3 instances" in items["store size"].caption
    assert [line.get_xydata().tolist() for line in data_lines(items["store size"])] == [
        [[row[0], row[column]] for row in expected] for column in (1, 2, 3)
    ]


def test_the_cost_at_which_each_size_wins(report):
    items = report(four_sizes(), all_figures=True)["solve, ac3rm"].items
    # 2 beats 1 from (300 - 100) / (1000 - 600), and 4 beats 2 from (900 - 300) / (600 - 400).
    # 3 would beat 2 only from 8.
    assert values(items["cost by counts"]) == [["fifo", "static", 0, 0.5, None, 3]]
    # 2 is the quickest as measured; 4 beats it from (1.5 - 0.5) / (600 - 400) s.
    assert values(items["cost by time"]) == [["fifo", "static", None, 0, None, pytest.approx(5e6)]]
    assert [bar.get_xdata()[0] for bar in data_lines(items["bands by counts"])[1:]] == [0.5, 3]


def test_the_measured_best_size_at_each_cost_of_a_check(report):
    times = {0: [(1, 1), (2, 2), (4, 4)], 100: [(8, 8), (4.1, 4), (4, 4)]}
    runs = [
        run(name, "ac3rm", cpu, residues=size, check_cost=cost, ccks=9 - size)
        for cost, by_size in times.items()
        for size, pair in zip((1, 2, 5), by_size, strict=True)
        for name, cpu in zip("ab", pair, strict=True)
    ]
    items = report(runs)["solve, ac3rm"].items
    assert values(items["best size"]) == [
        ["fifo", "static", 0, 1, "1", None, None, None, None],
        ["fifo", "static", 100, 5, "2, 5", 0.5, 0.5, 0.5, "less"],
    ]
    assert [list(line.get_ydata()) for line in data_lines(items["check cost"])] == [[1, 5], [1, 0.5]]
    assert [row[-1] for row in values(items["sizes"])] == [1, 2, 4]


def test_the_best_store_of_all_policies(report):
    runs = [run(name, "ac3rm", policy="dommin", residues=2, ccks=750, vcks=1200) for name in "ab"]
    runs += [run(name, "ac3rm", policy="dommax", residues=2, ccks=500, vcks=2350) for name in "ab"]
    assert values(report(four_sizes() + runs)["solve, ac3rm"].items["best by counts"]) == [
        [0, 0.5, "fifo", "static", 1],
        [0.5, 3, "fifo", "static", 2],
        [3, 10, "fifo", "static", 4],
        [10, None, "dommax", "static", 2],
    ]


def test_stores_are_compared_only_under_equal_options(report):
    runs = [run("a", alg, residues=size) for alg in ("ac3r", "ac3rm") for size in (1, 2)]
    runs.append(run("a", "ac3r", residues=3, queue="arc"))
    found = report(runs)
    assert list(found) == ["solve", "solve, ac3r", "solve, ac3rm"]
    assert values(found["solve, ac3r"].items["cost by counts"]) == [["fifo", "static", 0, None]]
    assert not any("ac3" in title for title in report(two_algorithms()))


@given(st.lists(st.tuples(st.integers(0, 9), st.integers(0, 9)), min_size=1, max_size=8))
def test_winners_agree_with_trying_every_cost(lines):
    wins = winners(*zip(*lines, strict=True))
    assert (wins[0].start, wins[-1].end) == (0, math.inf)
    assert all(win.start < win.end == following.start for win, following in pairwise(wins))
    for step in range(100):
        cost = Fraction(10 * step + 1, 101)
        totals = [fixed + cost * checks for fixed, checks in lines]
        for win in wins:
            assert win.index == totals.index(min(totals)) or not win.start < cost < win.end


def test_each_of_the_papers_variants_has_a_look_of_its_own(report):
    scored = ("fifo", "levelmin", "levelmax", "dommin", "dommax")
    variants = [(policy, update) for policy in scored for update in ("static", "dynamic")]
    variants += [(policy, update) for policy in ("validmin", "validmax") for update in ("dynamic", "full")]
    variants.append(("fifo", "full"))
    runs = [run("a", "ac3r", policy=p, update=u, residues=size) for p, u in variants for size in (1, 2)]
    marked = data_lines(report(runs)["solve, ac3r"].items["store size"])
    assert len(marked) == 3 * 15
    assert len({(line.get_color(), line.get_linestyle(), line.get_marker()) for line in marked}) == 15
