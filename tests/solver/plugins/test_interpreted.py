"""A support search or a policy in a Python file is counted like the compiled one that it imitates."""

import pytest
from plugin_runs import BINARY, assert_same_run

from acsolve.generators import generate
from acsolve.parsers import load, save
from acsolve.solver import Acs, InputError, Network, solve

AC3RM = """
def seek_support(arc, a):
    if arc.is_valid(arc.memory.get(a)):
        return arc.memory[a]
    for b in arc.candidates():
        if arc.check(a, b):
            arc.memory[a], arc.reverse.memory[b] = b, a
            return b
"""
AC2001 = """
def seek_support(arc, a):
    last = arc.restored.get(a)
    if arc.is_valid(last):
        return last
    for b in arc.candidates(after=last):
        if arc.check(a, b):
            arc.restored[a] = b
            return b
"""
AC3_AS_A_REVISION = """
def revise(arc):
    for a in arc.values():
        if not any(arc.check(a, b) for b in arc.candidates()):
            arc.remove(a)
"""


def test_a_support_search(plugin):
    assert_same_run({"alg": plugin(AC3RM)}, {"alg": "ac3rm"})


@pytest.mark.parametrize("options", [{}, {"sac": True}, {"restarts": True}, {"branching": "d-way"}])
def test_backtracking_restores_a_dictionary(plugin, options):
    assert_same_run({"alg": plugin(AC2001)} | options, {"alg": "ac2001"} | options, BINARY)


def test_values_still_increase_after_a_shuffle(plugin):
    compares = AC2001.replace(
        "arc.candidates(after=last)", "[b for b in arc.candidates() if last is None or b > last]"
    )
    assert_same_run({"alg": plugin(compares), "shuffle": True}, {"alg": "ac2001", "shuffle": True}, BINARY)


def test_deleted_and_new_entries_are_restored_too():
    seen = []

    def revise(arc):
        if arc.x == "y":
            seen.append(dict(arc.restored))
            arc.restored[arc.level] = True
            arc.restored.pop(arc.level - 1, None)

    network = Network()
    for name in "xy":
        network.add_variable(name, range(3))
    network.add_predicate("ge(add(x,y),0)")
    acs = Acs(network, alg=revise)
    assert acs.init() and acs.try_("x", 0)
    acs.backjump("x", 0)
    assert acs.try_("x", 1)
    assert seen == [{}, {0: True}, {0: True}]


def test_a_whole_revision(plugin):
    assert_same_run({"alg": plugin(AC3_AS_A_REVISION + "NON_BINARY = 'ac3'")}, {"alg": "ac3"})


@pytest.mark.parametrize(
    ("source", "name", "built_in"), [(AC3RM, "seek_support", "ac3rm"), (AC3_AS_A_REVISION, "revise", "ac3")]
)
def test_a_callable_serves_as_a_file_does(source, name, built_in):
    exec(source, namespace := {})
    assert_same_run({"alg": namespace[name]}, {"alg": built_in}, BINARY)


def test_the_time_of_an_interpreted_plugin_is_marked(plugin, acsolve, tmp_path):
    save(generate("pigeons", n=4), file := tmp_path / "p.xml")
    result = solve(load(file), alg=plugin(AC3RM))
    assert result.interpreted and "interpreted" in repr(result)
    assert not solve(load(file), alg="ac3rm").interpreted
    for command in ("solve", "filter"):
        assert (
            "c CPU is that of an interpreted plugin" in acsolve(command, file, "--alg", plugin(AC3RM)).stdout
        )


@pytest.mark.parametrize(
    ("utility", "policy", "update"),
    [
        ("residue.time", "fifo", "static"),
        ("residue.time", "fifo", "dynamic"),
        ("residue.level", "levelmin", "dynamic"),
        ("-residue.domain_size", "dommax", "full"),
    ],
)
def test_a_policy(plugin, utility, policy, update):
    options = {"alg": "ac3rm", "residues": 3, "update": update}
    ours = plugin(f"def utility(residue):\n    return {utility}\n")
    assert_same_run(options | {"policy": ours}, options | {"policy": policy})


@pytest.mark.parametrize(
    ("option", "source", "message"),
    [
        ("alg", "def seek_support(arc, a):\n    return 1 / 0\n", "idea.py, line 2: ZeroDivisionError"),
        ("alg", "def seek_support(arc, a):\n    return a\n", "idea.py: ValueError: .* no support of"),
        ("alg", "def seek_support(arc, a):\n    return True\n", "returned True"),
        (
            "alg",
            "def seek_support(arc a):\n",
            r"idea.py, line 1: SyntaxError: .*\n    def seek_support\(arc a\):",
        ),
        ("alg", AC3RM + "NON_BINARY = ['ado']", "idea.py: NON_BINARY must be"),
        ("alg", "x = 1\n", "must define a function named seek_support"),
        ("alg", "import sys\nsys.exit()\n", "idea.py, line 2: SystemExit"),
        ("alg", "def seek_support(arc, a):\n    arc.check(a, 99)\n", "line 2: ValueError: 99 is no value of"),
        ("alg", "def seek_support(arc, a):\n    arc.remove(a)\n", "line 2: ValueError: only revise"),
        ("alg", "def revise(arc):\n    arc.reverse.remove(0)\n", "line 2: ValueError: only revise"),
        ("alg", "def revise(arc):\n    pass\n", "idea.py: it has kept a value without support"),
        ("var_order", "def variable_key(x):\n    return 1 / 0\n", "line 2: ZeroDivisionError"),
        ("var_order", "def variable_key(x):\n    pass\n", "the key is None"),
        ("val_order", "def value_key(x, a):\n    return float('nan')\n", "the key is nan"),
        ("val_order", "def variable_key(x):\n    return 0\n", "must define a function named value_key"),
        ("revision_order", "def revision_key(x):\n    return 'first'\n", "idea.py: TypeError"),
        ("policy", "def utility(residue):\n    return residue.age\n", "idea.py, line 2: AttributeError"),
        ("policy", "def utility(residue):\n    return None\n", "idea.py: TypeError"),
    ],
)
def test_a_faulty_plugin_is_named(plugin, option, source, message):
    with pytest.raises(InputError, match=message):
        solve(generate("pigeons", n=5), **{"alg": "ac3rm", option: plugin(source)})


def test_the_time_limit_ends_a_search_that_checks_for_ever(plugin):
    endless = plugin("def seek_support(arc, a):\n    while True:\n        arc.check(a, a)\n")
    assert solve(generate("pigeons", n=5), alg=endless, time_limit=0.05).stop == "time"


def test_files_as_windows_saves_them(tmp_path):
    file, pigeons = tmp_path / "IDEA.PY", generate("pigeons", n=4)
    file.write_text(AC3RM, "utf-8-sig", newline="\r\n")
    assert solve(pigeons, alg=file).ccks == solve(pigeons, alg="ac3rm").ccks
    file.write_text(AC3RM, "utf-16")
    with pytest.raises(InputError, match="save it as UTF-8"):
        solve(pigeons, alg=file)
