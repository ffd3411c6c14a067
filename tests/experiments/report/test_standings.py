import pytest
from made_up_results import data_lines, run, two_algorithms


def lines(section, table):
    return section.items[table].csv().splitlines()


def test_solved_counts_par2_and_the_virtual_best(report):
    # PAR2: (1 + 3 + 8 + 4 + 20) / 5, (1 + 5 + 20 + 4 + 20) / 5 and (2 + 3 + 8 + 20 + 20) / 5.
    assert lines(report(two_algorithms())["solve"], "solved") == [
        "variant,finished,SAT,UNSAT,time limit,failed,PAR2 (s)",
        "virtual best,4,2,2,,,7.2",
        "ac3,3,2,1,2,0,10.0",
        "ac2001,3,1,2,1,1,10.6",
    ]


def test_means_take_only_instances_that_all_finished(report):
    solve = report(two_algorithms())["solve"]
    assert lines(solve, "means") == [
        "variant,cpu (s),ccks,vcks",
        "virtual best,2.0,,",
        "ac3,3.0,200.0,0",
        "ac2001,2.5,80.5,20",
    ]
    assert "the 2 of 5 instances" in solve.items["means"].notes[0]


def test_classes_instances_and_failures(report):
    found = report(two_algorithms())
    assert lines(found["solve"], "classes")[1:] == ["easy,2,2,2,,,", "hard,3,2,0,,,"]
    assert lines(found["solve"], "instances")[3:] == [
        "c,hard,UNSAT,1,ac2001,8.0",
        "d,hard,SAT,1,ac3,4.0",
        "e,hard,,0,,",
    ]
    assert lines(found["solve"], "failures")[1:] == ["error,it broke,1,d,ac2001"]
    assert "means" not in found["solve, class hard"].items
    assert "0 of 3 instances" in found["solve, class hard"].notes[-1]


@pytest.mark.parametrize(("times", "named"), [((2, 2.1, 2.2), "ac3"), ((1.01, 1.3, 0.99), "")])
def test_a_variant_is_named_best_only_if_that_is_shown(report, times, named):
    runs = [run("b", "ac3", 0.0001, **{"class": "tiny"}), run("b", "ado", 0.0003, **{"class": "tiny"})]
    for repeat, cpu in enumerate(times, 1):
        runs += [run("a", "ac3", 1, repeat=repeat), run("a", "ado", cpu, repeat=repeat)]
    solve = report(runs)["solve"]
    for table in ("classes", "instances"):
        assert [line.split(",")[4] for line in lines(solve, table)[1:]] == ["", named]


def test_a_class_compares_the_variants_that_ran_on_it(report):
    runs = [run("a", "ac3", 1), run("a", "maxrpc3", 2), run("b", "ac3", 7, **{"class": "ternary"})]
    found = report(runs)
    assert lines(found["solve"], "solved")[2:] == ["ac3,2,2,0,1.0", "maxrpc3,1,1,1,2.0"]
    assert "ran on only 1 of them" in found["solve"].notes[1]
    assert lines(found["solve, class ternary"], "means")[1:] == ["ac3,7.0"]


def test_repeats_count_once_by_their_median(report):
    runs = [run("a", "ac3", cpu, repeat=repeat) for repeat, cpu in enumerate([1, 2, 9], 1)]
    runs += [run("b", "ac3", 4), run("c", "ac3", 5), run("c", "ac3", 6, repeat=2, stop="time")]
    solve = report(runs)["solve"]
    assert lines(solve, "means")[1:] == ["ac3,3.0"]
    assert lines(solve, "solved")[1:] == ["ac3,2,2,1,"]


def test_a_raised_limit_completes_a_variant_and_does_not_split_it(report):
    runs = [run("a", "ac3", 1, time_limit=1, stop="time"), run("a", "ac3", 6, time_limit=10)]
    runs += [run("b", "ac3", limit, time_limit=limit, stop="time") for limit in (10, 1)]
    assert lines(report(runs)["solve"], "solved")[1:] == ["ac3,1,1,1,13.0"]


def test_a_lower_limit_earns_no_lower_penalty(report):
    runs = [run("a", "ac3", 1, time_limit=1, stop="time"), run("a", "ac2001", 6, time_limit=10)]
    solve = report(runs)["solve"]
    assert lines(solve, "solved")[-1] == "ac3,0,0,1,20.0"
    assert any("lower time limit" in note for note in solve.notes)
    assert "Finished none: ac3." in solve.notes[-1]


def test_different_jobs_are_kept_apart(report):
    found = report(
        [
            run("a", "ac3", 1),
            run("a", "ac3", 2, count=True),
            run("a", "ac3", 3, "filter", status="UNKNOWN", removed=4),
            run("b", "ac3", 5, "filter", status="UNSAT"),
        ]
    )
    assert [lines(found[job], "means")[1] for job in found] == ["ac3,1.0", "ac3,2.0", "ac3,4.0"]
    assert lines(found["filter"], "solved")[0].startswith("variant,finished,consistent,wipe-out,")
    versions = report([run("a", "ac3"), run("a", "ac3", counting_version=2)])
    assert list(versions) == ["solve (counting rules 1)", "solve (counting rules 2)"]


def test_edited_instances_and_plugins_are_told_apart(report):
    runs = [
        run("a", "ac3", instance_sha256=digit * 64, plugin_sha256=digit * 64) | {"alg": "mine.py"}
        for digit in "ab"
    ]
    assert lines(report(runs)["solve"], "instances")[1:] == [
        f"a @{digit * 8},(no class),SAT,1,mine.py @{digit * 8} (interpreted),1.0" for digit in "ab"
    ]


def test_shared_options_are_named_once(report):
    solve = report([run("a", "ac3r", size, residues=size, var_order="lex") for size in (1, 2)])["solve"]
    assert solve.notes[0] == "2 runs of 2 variants on 1 instance, all with var_order=lex."
    assert lines(solve, "means")[2:] == ["ac3r,1.0", "ac3r residues=2,2.0"]


@pytest.mark.parametrize(
    ("cells", "warning"),
    [
        ({"cpu_model": "B"}, "processors: A, B"),
        ({"code_sha256": "a" * 64}, "different code: unknown, aaaaaaaa"),
        ({"status": "UNSAT"}, "disagree on a"),
    ],
)
def test_warnings(report, cells, warning):
    def warnings(**changes):
        runs = [run("a", "ac3", cpu_model="A"), run("a", "ac2001", **{"cpu_model": "A"} | changes)]
        return [note for note in report(runs)["solve"].notes if note.startswith("Warning")]

    assert not warnings()
    assert warning in warnings(**cells)[0]


def test_cactus_and_scatter_points(report):
    plots = report(two_algorithms())["solve"].items
    curves = {line.get_label(): list(line.get_ydata()) for line in data_lines(plots["cactus"])}
    assert curves == {"ac3": [1, 4, 5], "ac2001": [2, 3, 8], "virtual best": [1, 3, 4, 8]}
    finished, unfinished = data_lines(plots["scatter cpu"])
    assert finished.get_xydata().tolist() == [[1, 2], [5, 3]]
    edge = unfinished.get_xydata().max()
    assert edge > 8
    assert unfinished.get_xydata().tolist() == [[edge, 8], [4, edge], [edge, edge]]


def test_a_point_is_drawn_where_the_labels_of_both_scales_say(report):
    runs = [run(name, alg, cpu) for name, cpu in (("a", 1), ("b", 100)) for alg in ("ac3", "ado")]
    figure = report(runs)["solve"].items["scatter cpu"].draw()
    (line,) = [line for line in figure.artists if line.get_label() == "o"]
    across, up = (
        text.get_transform().transform(text.get_position())
        for text in figure.texts
        if text.get_text() == "100"
    )
    assert line.get_transform().transform([100, 100]) == pytest.approx([across[0], up[1]])


def test_a_crowded_cactus_names_fifteen_distinct_curves_with_every_algorithm(report):
    runs = [run("a", "ac3rm", size, residues=size) for size in range(1, 41)] + [run("a", "ac3", 2.5)]
    *named, _ = data_lines(report(runs)["solve"].items["cactus"])
    assert len({(line.get_linestyle(), line.get_marker()) for line in named}) == len(named) == 15
    assert {"ac3rm", "ac3", "ac3rm residues=40"} <= {line.get_label() for line in named}


def test_word_parallel_algorithms_stay_out_of_the_scatter_of_checks(report):
    runs = [
        run("a", "ac3bit", 1, ccks=1, word_ops=9),
        run("a", "ac3", 2, ccks=70),
        run("a", "ado", 3, ccks=50),
    ]
    (points,) = data_lines(report(runs)["solve"].items["scatter ccks"])
    assert points.get_xydata().tolist() == [[70, 50]]
