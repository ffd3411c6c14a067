"""What must not get a verdict, who finishes more, and the error rates that docs/comparing.md states."""

import json

import numpy as np
import pytest
from made_up_results import run, write_results
from scipy import stats

from acsolve import compare
from acsolve.experiments.analysis.pairing import comparisons
from acsolve.experiments.analysis.ratios import Side, across, against, contenders, ranking, winner
from acsolve.experiments.analysis.significance import Picks, sign_test
from acsolve.experiments.report.sweep_summary import summarise
from acsolve.experiments.report.writing import write_report
from acsolve.experiments.results import read_results
from acsolve.experiments.tables.vocabulary import VOCABULARY, Outcome


@pytest.fixture
def ratios(tmp_path):
    return lambda runs, measure="cpu", baseline="ac3": compare(
        write_results(tmp_path / "r.csv", runs), baseline, measure
    )


def finishing(alg, finished, total=17):
    return [run(f"i{k}", alg, stop="done" if k in finished else "time") for k in range(total)]


def counting(alg, counts, measure="nodes", **cells):
    return [run(f"i{k}", alg, **{measure: count} | cells) for k, count in enumerate(counts)]


def test_the_sign_test_is_exact():
    for wins, losses in [(9, 0), (6, 0), (5, 0), (3, 12), (4, 4), (400, 450)]:
        assert sign_test(wins, losses) == pytest.approx(stats.binomtest(wins, wins + losses).pvalue)


@pytest.mark.parametrize(
    ("finished", "verdict"),
    [(range(17), "more"), (range(14), "more"), (range(13), "inconclusive"), (range(2), "fewer")],
)
def test_who_finishes_more(ratios, finished, verdict):
    (found,) = ratios(finishing("ac3", range(8)) + finishing("ado", finished, 20))
    assert (found.both_ran, found.finished, found.baseline_finished) == (17, len(finished), 8)
    assert found.finished_verdict == verdict


def test_sign_tests_are_corrected_by_holm(ratios):
    runs = finishing("ac3", range(8)) + finishing("ado", range(14))
    assert ratios(runs + finishing("ac3r", range(8)))[0].finished_verdict == "inconclusive"
    assert {item.finished_verdict for item in ratios(runs + finishing("ac3r", range(17)))} == {"more"}


def test_the_command_the_summary_and_the_report_say_who_finished_how_many(acsolve, tmp_path):
    path = write_results(tmp_path / "r.csv", finishing("ac3", range(8)) + finishing("ado", range(17)))
    lead = [
        "Of 17 instances, ac3 finishes 8 and ado finishes 17.",
        "ado finishes more than ac3: 17 against 8, with 9 wins and 0 losses.",
    ]
    assert acsolve("compare", path, "--baseline", "ac3").stdout.splitlines()[-2:] == lead
    assert summarise(comparisons(read_results(path))).splitlines()[1:3] == lead
    assert write_report(path).splitlines()[:2] == lead
    (found,) = json.loads(acsolve("compare", path, "--baseline", "ac3", "--json").stdout)
    assert [found[key] for key in ("finished", "baseline_finished", "finished_verdict")] == [17, 8, "more"]


@pytest.mark.parametrize(
    ("theirs", "ours", "expected"),
    [
        ([9, 9, 9, 9], [9, 9, 9, 0], (1, 0, "inconclusive")),
        ([9, 9, 0, 9], [9, 9, 9, 0], (1, 1, "inconclusive")),
        ([8, 8, 8, 8], [4, 4, 4, 0], (1, 0, "less")),
        ([8, 8, 0, 8, 8], [4, 4, 4, 0, 0], (2, 1, "inconclusive")),
        ([4, 4, 4, 4], [8, 8, 8, 0], (1, 0, "inconclusive")),
        ([9, 9, 0], [9, 9, 0], (0, 0, "same")),
    ],
)
def test_a_zero_on_one_side_never_helps_a_verdict(ratios, theirs, ours, expected):
    (found,) = ratios(counting("ac3", theirs) + counting("ado", ours), "nodes")
    assert (found.ahead, found.behind, found.verdict) == expected
    if found.ahead:
        assert VOCABULARY["about the same"].outcome(found) != Outcome.MET


@pytest.mark.parametrize(("quick", "verdict"), [(0.001, "same"), (0.009, "inconclusive")])
def test_a_few_slow_pairs_do_not_speak_for_many_quick_ones(ratios, quick, verdict):
    runs = counting("ac3", [1, 2] + [0.001] * 5, "cpu") + counting("ado", [1, 2] + [quick] * 5, "cpu")
    assert ratios(runs)[0].verdict == verdict


@pytest.mark.parametrize(
    ("limit", "stop", "used", "shown"),
    [
        ("time_limit", "time", "cpu", "time limit 600 s against 10 s"),
        ("node_limit", "nodes", "nodes", "node limit 600 against 10"),
        ("memory_limit", "memory", "peak_memory", "memory limit 600 MB against 10 MB"),
    ],
)
def test_two_sides_are_judged_under_the_lower_limit(ratios, limit, stop, used, shown):
    short = [run(f"i{k}", "ac3", stop=stop, **{limit: 10}) for k in range(8)]
    long = counting("ado", [5] + [50] * 7, used, **{limit: 600})
    (found,) = ratios(short + long)
    assert (found.wins, found.finished, found.finished_verdict) == (1, 1, "inconclusive")
    assert shown in found.warnings[0] and "7 runs needed more" in found.warnings[0]
    assert ratios(short + long, baseline="ado")[0].losses == 1


def test_a_longer_limit_earns_no_better_value_and_no_title(tmp_path, ratios):
    goal = {"goal": "minimize", "status": "SAT"}
    runs = [run("a", "ac3", 1, stop="time", time_limit=1, objective=9, **goal)]
    runs += [run("a", "ado", 30, time_limit=60, objective=5, **goal | {"status": "OPTIMUM"})]
    (found,) = ratios(runs)
    assert (found.proofs, found.better) == (0, 0)
    assert winner(comparisons(read_results(tmp_path / "r.csv"))[0].sides, "cpu") is None


@pytest.mark.parametrize(
    ("theirs", "ours", "measure", "reason"),
    [
        ({"nodes": 5}, {"nodes": None}, "nodes", "ado has no nodes"),
        ({"ccks": 50}, {"ccks": 5, "word_ops": 9}, "ccks", "word_ops in place of checks"),
        ({"ccks": 50}, {"ccks": 5, "tables": "str2"}, "ccks", "vcks in place of checks on tables"),
        ({}, {}, "vcks", "ado counts no vcks"),
        ({"task": "filter"}, {"task": "filter"}, "nodes", "filtering has no nodes"),
    ],
)
def test_a_measure_that_means_nothing_gets_no_verdict(ratios, theirs, ours, measure, reason):
    runs = [run(name, alg, **cells) for name in "abc" for alg, cells in (("ac3", theirs), ("ado", ours))]
    (found,) = ratios(runs, measure)
    assert (found.verdict, found.no_verdict, found.warnings) == ("inconclusive", reason, (reason,))


def test_two_bitwise_algorithms_do_not_compare_in_checks(ratios):
    runs = counting("ac3bit", [5, 5], "ccks", word_ops=9) + counting("ac3bit-rm", [5, 5], "ccks", word_ops=3)
    assert ratios(runs, "ccks", "ac3bit")[0].no_verdict
    assert ratios(runs, "word_ops", "ac3bit")[0].verdict == "less"


def with_plugin(rows, idle):
    plugin = {"var_order": "mine.py", "plugin_sha256": "a" * 64}
    notes = {"notes": "mine.py was never called as var_order"}
    return [row | plugin | (notes if k in idle else {}) for k, row in enumerate(rows)]


def test_only_the_instances_that_call_a_plugin_speak_of_it(ratios):
    theirs, ours = counting("ac3", [10] * 40), counting("ac3", [10] * 38 + [12, 12])
    (found,) = ratios(theirs + with_plugin(ours, range(38)), "nodes")
    assert (found.instances, found.verdict, "38 instances" in found.warnings[0]) == (2, "more", True)
    (found,) = ratios(finishing("ac3", []) + with_plugin(finishing("ac3", range(17)), range(17)))
    assert (found.no_verdict, found.finished_verdict) == ("mine.py was never called", "inconclusive")
    shared = with_plugin(theirs, range(40)) + with_plugin(counting("ado", [5] * 40), range(40))
    assert ratios(shared, "nodes")[0].verdict == "less"


def equal_sides(random, count, instances=10, limit=np.inf):
    times = random.lognormal(0, 0.2, (count, instances)).tolist()
    return [
        Side("", {key: [{"cpu": cpu}] if cpu < limit else [] for key, cpu in enumerate(own)}) for own in times
    ]


@pytest.mark.parametrize(("variants", "trials"), [(2, 3000), (6, 1000)])
def test_with_time_outs_each_verdict_is_false_in_at_most_one_trial_of_twenty(variants, trials):
    random, ratio_errors, finished_errors = np.random.default_rng(0), 0, 0
    for _ in range(trials):
        baseline, *others = equal_sides(random, variants, 40, limit=1.1)
        found = against(baseline, others, "cpu")
        ratio_errors += any(item.verdict in ("less", "more") for item in found)
        finished_errors += any(item.finished_verdict != "inconclusive" for item in found)
    assert 0 < ratio_errors <= 0.05 * trials and 0 < finished_errors <= 0.05 * trials


@pytest.mark.parametrize(
    ("variants", "limit", "trials"), [(2, np.inf, 4000), (3, np.inf, 2000), (10, np.inf, 800), (4, 1.1, 800)]
)
def test_an_equal_variant_is_left_out_in_at_most_one_trial_of_twenty(variants, limit, trials):
    random, instances = np.random.default_rng(0), 10 if limit == np.inf else 40
    errors = sum(
        len(contenders(equal_sides(random, variants, instances, limit), "cpu")) < variants
        for _ in range(trials)
    )
    assert 0 < errors <= 0.05 * trials


def test_a_variant_that_finishes_nothing_is_no_contender():
    random = np.random.default_rng(0)
    assert contenders([*equal_sides(random, 1, limit=0), *equal_sides(random, 1)], "cpu") == [1]


def test_the_best_of_equal_variants_does_not_beat_its_equal_in_a_class_or_over_many():
    random, picks, trials = np.random.default_rng(0), Picks(lowest_of=8), 150
    in_a_class = over_classes = 0
    for _ in range(trials):
        found = []
        for _ in range(10):
            rival, *candidates = equal_sides(random, 9, 5)
            found += against(rival, [candidates[ranking(candidates, "cpu")[0]]], "cpu", picks=picks)
        in_a_class += sum(item.verdict == "less" for item in found)
        over_classes += across(found, picks).verdict == "less"
    assert in_a_class <= 0.025 * 10 * trials and over_classes <= 0.025 * trials
