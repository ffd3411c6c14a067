"""A row counts only while the files that its run has read are as they were."""

import shlex
import shutil

import pytest
from sweeping import other_solver, plan, raw_rows, sweep, write_config

from acsolve import InputError, compare, generate, solve
from acsolve.experiments.planning.plan import plan_sweep
from acsolve.experiments.report.writing import write_report
from acsolve.experiments.sweep import load_config, run_sweep

QUEENS = "{generate: queens, n: 6}"
RUNS = "{alg: ac3, val_order: idea.py}"
BESIDE = "from pathlib import Path\nfile = Path(__file__).with_name('si' + 'gn.txt')\n"
KEY = "def value_key(x, a):\n    return {} * a\n"
IMPORTING = "from constants import SIGN\n" + KEY.format("SIGN")
LATE = BESIDE + KEY.format("int(file.read_text())")
LATE_IMPORT = "from parts.middle import sign\n" + KEY.format("sign()")
LOADERS = {
    "import": IMPORTING,
    "import in a function": KEY.format("sign()")
    + "def sign():\n    import constants\n    return constants.SIGN\n",
    "package": "from parts.deep import SIGN\n" + KEY.format("SIGN"),
    "data through eval": BESIDE
    + "SIGN = eval('int(file.read_text())', {'file': file})\n"
    + KEY.format("SIGN"),
    "data": BESIDE + "SIGN = int(file.read_text())\n" + KEY.format("SIGN"),
}


def set_sign(folder, sign):
    (folder / "parts").mkdir(parents=True, exist_ok=True)
    (folder / "parts/middle.py").write_text("def sign():\n    from .deep import SIGN\n    return SIGN\n")
    for name in ("constants.py", "parts/deep.py"):
        (folder / name).write_text(f"SIGN = {sign:+}\n")
    (folder / "sign.txt").write_text(f"{sign}\n")


@pytest.mark.parametrize("source", [*LOADERS.values(), LATE_IMPORT], ids=[*LOADERS, "late import"])
def test_each_run_loads_what_lies_beside_its_own_plugin(tmp_path, plugin, source):
    network, path = generate("queens", n=6), plugin(source)
    for sign, order in ((1, "min"), (-1, "max")):
        set_sign(tmp_path, sign)
        assert (
            solve(network, alg="ac3", val_order=path).solution
            == solve(network, alg="ac3", val_order=order).solution
        )
    with pytest.raises(ModuleNotFoundError):
        import constants  # noqa: F401


@pytest.mark.parametrize("source", LOADERS.values(), ids=LOADERS)
def test_what_a_plugin_loads_is_part_of_its_identity(tmp_path, plugin, source):
    plugin(source)
    config, ids = write_config(tmp_path, QUEENS, RUNS), []
    for sign in (1, -1, 1):
        set_sign(tmp_path, sign)
        ids.append(plan(config).runs[0].id)
    assert ids[0] == ids[2] != ids[1]


def test_the_rows_of_each_version_stay_and_a_report_on_the_config_has_the_latest(acsolve, tmp_path, plugin):
    study = tmp_path / "study"
    set_sign(study, 1)
    plugin(IMPORTING, "study/idea.py")
    config = write_config(study, QUEENS, f"{{alg: ac3}}, {RUNS}")
    sweep(config)
    set_sign(study, -1)
    hint, last = acsolve("sweep", config, "-j", 1).stdout.splitlines()[-2:]
    assert last.endswith("(1 made now).") and shlex.split(hint)[6] == str(config)
    assert len(compare(study / "sweep.csv", "ac3")) == 2 and len(compare(config, "ac3")) == 1
    assert "2 runs of 2 variants" in write_report(config)
    assert "3 runs of 3 variants" in write_report(study / "sweep.csv")
    assert sweep(shutil.move(study, tmp_path / "moved") / "sweep.yaml")[0].ran == 0


def test_one_text_in_two_folders_is_two_plugins(tmp_path, plugin):
    for folder, sign in (("up", 1), ("down", -1)):
        set_sign(tmp_path / folder, sign)
        plugin(IMPORTING, f"{folder}/idea.py")
    runs = "{alg: ac3, val_order: [up/idea.py, down/idea.py, min, max]}, " + other_solver(
        tmp_path, "print('s UNKNOWN')"
    )
    results = sweep(write_config(tmp_path, "{generate: ruler, length: 17, marks: 5, variant: a3}", runs))[
        0
    ].results
    up, down, least, most = results["ccks"][:4]
    assert (up, down) == (least, most) and up != down


@pytest.mark.parametrize(
    ("source", "file", "is_whole"),
    [(LATE, "sign.txt", True), (LATE_IMPORT, "deep.py", False)],
    ids=["data", "import"],
)
def test_a_file_that_is_read_during_search_is_noticed_too(tmp_path, plugin, source, file, is_whole):
    plugin(source)
    beside = ", " + other_solver(tmp_path, "print('s UNKNOWN')") if is_whole else ""
    config = write_config(tmp_path, QUEENS, RUNS + beside)
    set_sign(tmp_path, 1)
    sweep(config)
    before = raw_rows(tmp_path / "sweep.csv")
    assert sweep(config)[0].ran == 0
    set_sign(tmp_path, -1)
    outcome, messages = sweep(config)
    assert outcome.ran == 1 and f"{file} has changed" in messages
    assert raw_rows(tmp_path / "sweep.csv.1.bak") == before


def test_libraries_and_its_own_output_are_no_part_of_an_identity(tmp_path, plugin):
    log = str(tmp_path / "log")
    plugin(f"import numpy, decimal\nopen({log!r}, 'a').write('x')\nopen({log!r}).read()\n" + KEY.format(1))
    config = write_config(tmp_path, QUEENS, RUNS)
    plan(config)
    assert not (tmp_path / "log").exists()
    (row,) = raw_rows(sweep(config)[0].output)
    assert (row["depends_sha256"], row["late_reads"], sweep(config)[0].ran) == ("", "", 0)


def test_a_file_that_changes_during_the_sweep_fails_its_runs(tmp_path, plugin):
    plugin(IMPORTING)
    set_sign(tmp_path, 1)
    planned = plan(write_config(tmp_path, QUEENS, RUNS))
    set_sign(tmp_path, -1)
    (failure,) = run_sweep(planned, progress=False, notify=print).failures
    assert failure.endswith("constants.py: it changed during the sweep")


@pytest.mark.parametrize("listed", ["sign.txt", "'*.txt'", "parts"])
@pytest.mark.parametrize("place", ["depends: [{}]", "defaults: {{depends: {}}}", None])
def test_depends_is_part_of_the_identity_of_other_solvers(tmp_path, listed, place):
    theirs = other_solver(tmp_path, "", keys="" if place else f"depends: [{listed}]")
    config = write_config(tmp_path, QUEENS, f"{{alg: ac3}}, {theirs}", (place or "").format(listed))
    ids = []
    for sign in (1, -1):
        set_sign(tmp_path, sign)
        ids.append([run.id for run in plan_sweep(load_config(config)).runs])
    assert [before == after for before, after in zip(*ids, strict=True)] == [True, False]


def test_depends_must_name_files_and_apply(tmp_path):
    with pytest.raises(InputError, match="line 3: depends: no file matches nix"):
        plan(write_config(tmp_path, QUEENS, other_solver(tmp_path, ""), "depends: [nix]"))
    with pytest.raises(InputError, match="line 3: depends applies only to plugins and other solvers"):
        plan(write_config(tmp_path, extra="depends: [sweep.yaml]"))


def test_a_solver_behind_a_script_makes_its_rows_stale_but_its_log_does_not(tmp_path):
    (tmp_path / "run.sh").write_text('date +%N >> log.txt\nsh "$(dirname "$0")/answer.sh"\n')
    (tmp_path / "answer.sh").write_text("echo s UNKNOWN\n")
    config = write_config(tmp_path, QUEENS, "{solver: theirs, command: 'sh run.sh {xcsp3}'}")
    assert [sweep(config, retry=["stale"])[0].ran for _ in range(2)] == [1, 0]
    (tmp_path / "answer.sh").write_text("echo s UNSUPPORTED\n")
    assert sweep(config, retry=["stale"])[0].ran == 1


@pytest.mark.parametrize(
    ("option", "source"),
    [
        ("alg", "def seek_support(arc, a):\n    raise RuntimeError\n"),
        ("var_order", "def variable_key(x):\n    raise RuntimeError\n"),
    ],
)
def test_a_plugin_that_was_never_called_gets_no_verdict(tmp_path, plugin, option, source):
    plugin(source)
    (tmp_path / "wide.xml").write_text(
        '<instance format="XCSP3" type="CSP"><variables><array id="x" size="[3]">0..4</array></variables>'
        "<constraints><intension>eq(mul(x[0],x[1]),add(x[2],50))</intension></constraints></instance>"
    )
    config = write_config(tmp_path, "wide.xml", f"{{}}, {{{option}: idea.py}}", "defaults: {alg: ac3rm}")
    (found,) = compare(sweep(config)[0].results, "ac3rm", "ccks")
    assert (found.ratio, found.verdict, found.no_verdict) == (1, "inconclusive", "idea.py was never called")


def test_a_plugin_may_say_that_it_is_not_arc_consistency(acsolve, tmp_path, plugin):
    weak = "def revise(arc):\n    for a in arc.values():\n        others = list(arc.candidates())\n"
    weak += "        if len(others) == 1 and not arc.check(a, others[0]):\n            arc.remove(a)\n"
    config = write_config(tmp_path, "{generate: domino, n: 3, d: 4}", "{alg: [ac3, idea.py], task: filter}")
    plugin(weak)
    assert 'CONSISTENCY = "sound"' in sweep(config)[0].contradictions[0]
    path = plugin(f'CONSISTENCY = "sound"\n{weak}')
    assert sweep(config)[0].ok and acsolve("check", path, "--networks", 20).returncode == 0
    plugin('CONSISTENCY = "sound"\ndef seek_support(arc, a):\n    return None\n')
    assert acsolve("check", path, "--networks", 20, cwd=tmp_path).returncode == 1
