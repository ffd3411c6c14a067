"""`import acsolve`, as a user meets it."""

import inspect
import subprocess
import sys
from importlib.metadata import version
from pathlib import Path

import numpy as np
import pytest
from sweeping import write_config

import acsolve
from acsolve.solver.options import OPTIONS

ROOT = Path(__file__).parents[1]
PIGEONS = [{"generate": "pigeons", "n": 5}]


@pytest.fixture(autouse=True)
def queens(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    acsolve.save(acsolve.generate("queens", n=6), "queens.xml")


def python(*arguments, **options):
    return subprocess.run([sys.executable, *arguments], capture_output=True, text=True, **options)


def test_every_name_is_there():
    assert [name for name in dir(acsolve) if getattr(acsolve, name) is None] == []
    assert acsolve.__version__ == version("acsolve")
    assert not hasattr(acsolve, "slove")


@pytest.mark.parametrize("folder", [".", ROOT])
def test_nothing_is_imported_before_it_is_needed(folder):
    code = f"""if True:
        import sys, acsolve
        heavy = lambda: [name for name in ("numpy", "pandas", "acsolve.experiments") if name in sys.modules]
        print(heavy(), acsolve.solve({str(Path("queens.xml").absolute())!r}).status, heavy())
        import acsolve.experiments.execution.worker
        print(heavy())"""
    assert python("-c", code, cwd=folder).stdout == "[] SAT ['numpy']\n['numpy', 'acsolve.experiments']\n"


@pytest.mark.parametrize("given", [str, Path, acsolve.load])
def test_an_instance_is_a_path_or_a_network(given):
    instance = given("queens.xml")
    assert acsolve.solve(instance, alg="ac3rm", count=True).solutions == 4
    assert len(list(acsolve.solutions(instance))) == 4
    assert acsolve.enforce(instance, sac=True).consistent


def test_a_file_s_notes_are_in_the_result():
    Path("odd.xml").write_text(Path("queens.xml").read_text().replace('nbVariables="6"', 'nbVariables="7"'))
    assert (
        acsolve.solve("odd.xml").notes
        == acsolve.enforce("odd.xml").notes
        == acsolve.load("odd.xml").notes
        != []
    )


@pytest.mark.parametrize("function", [acsolve.solve, acsolve.solutions, acsolve.enforce, acsolve.Acs])
def test_options_are_keywords_and_a_slip_is_found_before_the_file_is_read(function):
    assert list(inspect.signature(function).parameters) == ["network", *OPTIONS, "trace", "detailed_trace"]
    with pytest.raises(acsolve.InputError, match="unknown option 'residuse'; did you mean 'residues'"):
        function("absent.xml", residuse=2)


def test_mypy_checks_the_keywords_outside_the_checkout():
    Path("user.py").write_text(
        "from pathlib import Path\nimport acsolve\n"
        "nodes: int = acsolve.solve('a.xml', alg=Path('a.py'), time_limit=1, var_order='dom').nodes\n"
        "acsolve.solve('a.xml', residuse=3)\n"
        "acsolve.enforce('a.xml', residues='3')\n"
        "acsolve.Acs(acsolve.Network(), queue='variable')\n"
        "acsolve.slove\n"
    )
    slow = ",".join(f"{name}.*" for name in ("numpy", "pandas", "scipy", "matplotlib", "distributed", "dask"))
    Path("mypy.ini").write_text(
        f"[mypy]\n[mypy-{slow}]\nfollow_imports = skip\nfollow_imports_for_stubs = true\n"
    )
    errors = [line for line in python("-m", "mypy", "user.py").stdout.splitlines() if ": error:" in line]
    assert [error.split(":")[1] for error in errors] == ["4", "5", "6", "7"]
    assert 'did you mean "residues"' in errors[0]


def test_reprs():
    network = acsolve.load("queens.xml")
    network.add_variable("wide", range(2000))
    assert repr(network) == "<Network 'queens': 7 variables of 6 to 2,000 values, 15 constraints>"
    assert repr(acsolve.Network()) == "<Network: 0 variables, 0 constraints>"
    single = acsolve.Network()
    single.add_variable("x", [0])
    assert repr(single) == "<Network: 1 variable of 1 value, 0 constraints>"
    result = acsolve.Result(status="SAT", stop="time", solutions=12 * 10**5000, nodes=1234, ccks=5, cpu=2.0)
    assert repr(result) == "<Result SAT, 1.20e+5001 solutions, stopped: time, 1,234 nodes, 5 ccks, cpu 2 s>"
    filtered = acsolve.FilterResult(consistent=True, stop="done", removed=3, domains={"x": [1]}, cpu=0.25)
    assert repr(filtered) == "<FilterResult consistent, 3 removed, cpu 0.25 s>"


def test_a_dictionary_sweeps_like_its_file_and_resumes(tmp_path):
    runs = [
        {"alg": "ac3rm", "residues": range(1, 3), "policy": {"lifo", "fifo"}, "node_limit": np.int64(999)}
    ]
    config = {"instances": (Path("queens.xml"), *PIGEONS), "runs": runs}
    rows = acsolve.sweep(config, jobs=1, progress=False)
    text = "{alg: ac3rm, residues: 1..2, policy: [fifo, lifo], node_limit: 999}"
    path = write_config(tmp_path, "queens.xml, {generate: pigeons, n: 5}", text)
    assert rows["status"].tolist() == ["SAT"] * 4 + ["UNSAT"] * 4
    assert rows.equals(acsolve.sweep(path, progress=False))
    assert rows.equals(acsolve.read_results("sweep.csv"))
    assert len(acsolve.compare(rows, "ac3rm", "ccks")) == 3


def test_a_failed_run_has_its_row_and_a_contradiction_is_raised():
    Path("broken.py").write_text("def seek_support(arc, a):\n    return 1 / 0\n")
    Path("wrong.py").write_text("def seek_support(arc, a):\n    return None\n")
    config = {"instances": "queens.xml", "runs": {"alg": ["ac3", "broken.py"]}}
    assert acsolve.sweep(config, output="a.csv", jobs=1)["status"].tolist() == ["SAT", "ERROR"]
    with pytest.raises(acsolve.SweepError, match=r"1 contradiction.*a\.csv.*SAT by ac3, but UNSAT by wrong"):
        acsolve.sweep(config | {"runs": {"alg": ["ac3", "wrong.py"]}}, output="a.csv", jobs=1)
    assert len(acsolve.read_results("a.csv")) == 3


def holding_itself():
    runs = []
    runs.append(runs)
    return runs


def doubled(times):
    return [{"alg": "ac3"}] if not times else [doubled(times - 1)] * 2


@pytest.mark.parametrize(
    ("runs", "message"),
    [
        (
            [{"alg": "ac3"}, {"residuse": 2}],
            r"^config\['runs'\]\[1\]\['residuse'\]: .*did you mean 'residues'",
        ),
        ([{"alg": ["ac3", "ac4x"]}], r"^config\['runs'\]\[0\]\['alg'\]: unknown algorithm"),
        ({"node_limit": range(1, 10**12)}, "more than 1,000,000 values"),
        ({"node_limit": range(10**12, 1, -1)}, "more than 1,000,000 values"),
        ([], r"^config\['runs'\]: the list is empty"),
        (None, "needs a list of runs"),
        (holding_itself(), "contains itself"),
        (doubled(60), "would exceed its limit"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_fault_in_a_dictionary_is_named_by_its_keys(runs, message):
    with pytest.raises(acsolve.InputError, match=message):
        acsolve.sweep({"instances": PIGEONS, "runs": runs})
    assert not Path("sweep.csv").exists()


@pytest.mark.parametrize("function", [acsolve.load, acsolve.solve, acsolve.sweep])
def test_other_things_than_paths_are_refused(function):
    with pytest.raises(acsolve.InputError, match=r"is a path or .*, not 3"):
        function(3)
