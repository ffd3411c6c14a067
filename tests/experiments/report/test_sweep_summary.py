import re
import shlex

import pytest
from made_up_results import run, write_results
from sweeping import raw_rows, write_config

from acsolve.experiments.analysis.pairing import comparisons
from acsolve.experiments.report.sweep_summary import summarise
from acsolve.experiments.results import read_results


@pytest.fixture
def summary(tmp_path):
    def make(runs, baseline=None):
        return summarise(comparisons(read_results(write_results(tmp_path / "r.csv", runs))), baseline)

    return make


def sentences(text):
    return " ".join(text.split())


def test_it_gives_ratios_to_the_baseline_and_says_what_they_show(summary):
    runs = [run(name, "ac3", cpu, ccks=400) for name, cpu in zip("abc", (2, 4, 8), strict=True)]
    runs += [run(name, "ac3rm", cpu, ccks=100) for name, cpu in zip("abc", (1, 2, 4.4), strict=True)]
    text = sentences(summary(runs))
    assert text.startswith("solve: 6 runs of 2 variants on 3 instances.")
    assert "ac3 3 of 3 mean 4.67 s mean 400 ac3rm 3 of 3 0.516 (0.450 to 0.592) less 0.250 less" in text
    assert "ac3rm is quicker than ac3: the ratio is 0.516 (0.450 to 0.592)." in text
    assert "ac3 makes more checks than ac3rm: the ratio is 4.00." in sentences(summary(runs, "ac3rm"))


def test_no_winner_is_named_on_noise_or_on_tiny_times(summary):
    noisy = [run(name, "ac3", 1) for name in "abc"]
    noisy += [run(name, "ado", cpu) for name, cpu in zip("abc", (0.8, 0.9, 1.1), strict=True)]
    assert "The runs do not tell ado from ac3 in time" in summary(noisy)
    tiny = [run(name, alg, cpu) for name in "abc" for alg, cpu in (("ac3", 0.0009), ("ado", 0.0003))]
    assert "Not judged: 3 pairs of times that are both under 10 ms." in summary(tiny)
    assert "quicker" not in summary(noisy) + summary(tiny)


def many_stores(task="solve"):
    return [
        run(name, alg, (1 + size / 10 + cost / size) * (1 + ord(name) % size / 1000), task, **options)
        for name in "abcd"
        for alg in ("ac3r", "ac3rm")
        for size in range(1, 11)
        for cost in (0, 5, 50)
        for options in [{"residues": size, "check_cost": cost, "ccks": 1000 // size}]
    ]


def test_variants_meet_the_baseline_at_their_own_cost_of_a_check(summary):
    text = summary([run(name, "ac3", 3) for name in "abcd"] + many_stores(), "ac3rm")
    assert len(text.splitlines()) <= 26
    for label in ("ac3rm", "ac3", "ac3r", "ac3rm check_cost=50"):
        assert re.search(rf"^{label}  +4 of 4", text, re.MULTILINE)
    assert (
        "No variant is shown to be quicker than ac3rm. ac3r is as quick. 19 variants are slower."
        in sentences(text)
    )
    assert re.search(
        r"cost 0, no number of residues .* 1; at check cost 5, 7 residues take 0\.39.* 50, 10 res",
        sentences(text),
    )


def test_a_few_variants_are_named(summary):
    times = {"ac3rm": 2, "ac3": 1, "ac2001": 1.5, "ado": 4}
    text = summary([run(name, alg, cpu) for name in "abcd" for alg, cpu in times.items()], "ac3rm")
    assert "ac3 and ac2001 are quicker than ac3rm; ac3 takes 0.500 of its time. ado is slower." in sentences(
        text
    )


def test_several_tasks_still_fit(summary):
    runs = many_stores() + many_stores("filter") + [item | {"count": True} for item in many_stores()]
    assert len(summary(runs).splitlines()) <= 26


def test_the_command_ends_with_it_and_with_a_report_command_that_works(acsolve, tmp_path):
    runs = '{alg: ac3}, {alg: ac3rm, label: "-it\'s $(mine)"}'
    config = write_config(tmp_path, runs=runs, extra='baseline: "-it\'s $(mine)"\noutput: -a b.csv')
    lines = acsolve("sweep", config.name, cwd=tmp_path).stdout.splitlines()
    assert "Ratios to -it's $(mine):" in lines
    assert [row["label"] for row in raw_rows(tmp_path / "-a b.csv") if row["label"]] == ["'-it's $(mine)"]
    command = shlex.split(lines[-2].partition(": acsolve ")[2])
    assert "Ratios to -it's $(mine): solve" in acsolve(*command, cwd=tmp_path).stdout


def test_the_suggested_report_leaves_out_the_rows_of_other_configs(acsolve, tmp_path):
    for order in ("dom/wdeg", "lex"):
        config = write_config(tmp_path, runs=f"{{alg: [ac3, ac3r], var_order: {order}}}")
        lines = acsolve("sweep", config).stdout.splitlines()
    command = shlex.split(lines[-2].partition(": acsolve ")[2])
    assert "2 runs of 2 variants on 1 instance, all with var_order=lex" in acsolve(*command).stdout
    whole_file = acsolve("report", config.with_suffix(".csv"), command[-1])
    assert "Ratios to ac3 var_order=lex: solve" in whole_file.stdout


def test_a_baseline_that_never_ran_gives_way_to_the_first_variant(acsolve, tmp_path):
    instances = "{generate: pigeons, n: 4}, {name: scen11, optional: true}"
    config = write_config(
        tmp_path, instances, "{alg: [ac3, ac3r]}, {alg: ado, classes: scen11}", "baseline: ado"
    )
    done = acsolve("sweep", config)
    assert (done.returncode, "Ratios to ac3:" in done.stdout) == (0, True)
