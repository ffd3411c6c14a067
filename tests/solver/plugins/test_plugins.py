"""A support search or a policy in a Python file is counted like the compiled one that it imitates."""

import pytest
from random_networks import cases

from acsolve.generators import generate
from acsolve.solver import InputError, solve

AC3RM = """
def seek_support(arc, a):
    if arc.is_valid(arc.memory.get(a)):
        return arc.memory[a]
    for b in arc.candidates():
        if arc.check(a, b):
            arc.memory[a], arc.reverse.memory[b] = b, a
            return b
"""


@pytest.fixture
def plugin(tmp_path):
    def write(source):
        (tmp_path / "idea.py").write_text(source)
        return tmp_path / "idea.py"

    return write


def assert_same_run(ours, built_in):
    for case in cases(3, ("dense", "mixed", "lanes")):
        first, second = (solve(case.network, count=True, **options) for options in (ours, built_in))
        for name in ("solutions", "nodes", "ccks", "vcks", "revisions"):
            assert getattr(first, name) == getattr(second, name), (case, name)


def test_a_support_search(plugin):
    assert_same_run({"alg": plugin(AC3RM)}, {"alg": "ac3rm"})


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
        ("alg", "def seek_support(arc a):\n", "idea.py: SyntaxError.*line 1"),
        ("alg", "x = 1\n", "must define a function named seek_support"),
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
