"""A compiled plugin counts like the built-in algorithm that it imitates, and its faults stay in its run."""

import itertools
import shutil

import pytest
from plugin_runs import COMPILED, EXAMPLES, assert_same_run
from random_networks import SHAPES, cases

from acsolve import Acs, InputError, Network, generate, solutions, solve

OPTIONS = [{}, {"queue": "arc"}, {"sac": True}, {"check_cost": 1}, {"shuffle": True}, {"restarts": True}]


@pytest.mark.parametrize("name", ["ac3rm", "ac2001"])
def test_the_example_algorithms(name, tmp_path):
    copy = shutil.copy(EXAMPLES / f"{name}.py", tmp_path / "my idea's 2nd-try.py")
    assert len(copy.read_text().splitlines()) < 50
    for options in OPTIONS:
        assert_same_run({"alg": copy} | options, {"alg": name} | options, SHAPES)
    queens = generate("queens", n=7)
    ours, theirs = (solve(queens, alg=alg, checks="predicate", count=True) for alg in (copy, name))
    assert (ours.solutions, ours.ccks, ours.vcks, ours.interpreted) == (40, theirs.ccks, theirs.vcks, False)


@pytest.mark.parametrize("update", ["static", "dynamic", "full"])
def test_the_example_policy(update):
    store = {"alg": "ac3rm", "residues": 3, "update": update}
    assert_same_run(store | {"policy": EXAMPLES / "level_policy.py"}, store | {"policy": "levelmin"})


def test_the_example_variable_order():
    assert_same_run({"alg": "ac3", "var_order": EXAMPLES / "dom_wdeg.py"}, {"alg": "ac3"})


def test_runs_side_by_side_share_no_memory():
    first, second = cases(2, ["lanes"])
    streams = [solutions(case.network, alg=EXAMPLES / "ac2001.py") for case in (first, second)]
    found = zip(*itertools.zip_longest(*streams), strict=True)
    assert [len(list(filter(None, own))) for own in found] == [len(first.solutions), len(second.solutions)]


# Each hook uses what the others do not. The interpreted twin differs only in its memory.
EVERY_MEMBER = """
def revise(arc: Arc) -> None:
    for a in reversed(arc.values()):
        for b in reversed(arc.candidates()):
            if arc.check(a, b):
                break
        else:
            arc.remove(a)
            arc.remove(a)

def variable_key(x: Variable) -> float:
    total = 0
    for arc in x.arcs():
        total += arc.weight + arc.level + (arc.random() < 0.5)
    return (x.size * 7 + x.initial_size + x.level) / (x.deg + 2 * x.ddeg + x.wdeg + total + 1) + x.is_assigned

def value_key(x: Variable, a: int) -> float:
    higher = 0
    for other in x.values():
        higher += other > a
    return (higher - 1) ** 2 + 3 * x.random()

def revision_key(x: Variable) -> float:
    return -x.size

def utility(residue: Residue) -> float:
    return (residue.score or 0) / 2 + residue.time % 5 - residue.domain_size * residue.valid + residue.level
"""


def test_every_member_means_what_it_does_in_an_interpreted_plugin(plugin):
    compiled = plugin(COMPILED + EVERY_MEMBER, "compiled.py")
    interpreted = plugin("from __future__ import annotations\n" + EVERY_MEMBER, "interpreted.py")
    for roles, others in [
        (("alg", "var_order", "val_order", "revision_order"), {"seed": 3}),
        (("alg", "val_order", "revision_order"), {"queue": "arc", "branching": "d-way"}),
        (("policy",), {"alg": "ac3rm", "residues": 3, "update": "full"}),
        (("var_order", "val_order"), {"alg": "fast"}),
    ]:
        both = (dict.fromkeys(roles, file) | others for file in (compiled, interpreted))
        assert_same_run(*both, ("dense", "mixed", "words"))


RESTORED_KINDS = """
small = Array(Variable, fill=NONE, restored=True)
large = Array(Variable, Value, 2, fill=2**40, restored=True)
real = Array(2, 3, fill=0.5, restored=True)
kept = Array(Arc, fill=0)

def revise(arc: Arc) -> None:
    if arc.x.index == 1:
        print(small[arc.y], large[arc.x, 2, 1], large[arc.x, 2, 0], real[1, 2], kept[arc], kept[arc.reverse])
        small[arc.y] += 1
        large[arc.x, 2, 1] += 1
        real[1, 2] *= 3
        kept[arc] += 1
"""


def test_backtracking_restores_each_kind_of_cell(plugin, capsys):
    network = Network()
    for name in "xy":
        network.add_variable(name, range(3))
    network.add_predicate("ge(add(x,y),0)")
    acs = Acs(network, alg=plugin(COMPILED + RESTORED_KINDS))
    assert acs.init() and acs.try_("x", 0)
    acs.backjump("x", 0)
    assert acs.try_("x", 1)
    assert capsys.readouterr().out.splitlines() == [
        f"-1 {2**40} {2**40} 0.5 0 0",
        f"0 {2**40 + 1} {2**40} 1.5 1 0",
        f"0 {2**40 + 1} {2**40} 1.5 2 0",
    ]


FAULTS = {
    "return cells[arc, a + 1000000000]": "IndexError: 1000000000 is outside the values or places 0 to 0",
    "cells[arc.reverse, 2] = 1": "IndexError: 2 is outside",
    "return cells[arc, NONE]": "IndexError: NONE is outside",
    "return few[a - 5]": "IndexError: -5 is outside the values or places 0 to 2",
    "arc.check(a, 64)": "IndexError: 64",
    "arc.check(-2, 0)": "IndexError: -2",
    "arc.is_valid(2)": "IndexError: 2",
    "arc.y.number(2)": "IndexError: 2",
    "cells[arc, a] = 1 << 31": "OverflowError: 2147483648 does not fit",
    "return 1 << a + 64": "IndexError: 64",
    "return 1 // a": "ZeroDivisionError",
    "return 1 % a": "ZeroDivisionError",
    "return int(1 / a)": "ZeroDivisionError",
    "return int(1e30 + a)": "OverflowError",
    "return other.x.size": "UnboundLocalError: other has no value yet",
    "arc.remove(a)": "ValueError: only revise",
    "assert a > 0, f'a is {a:03}'": "AssertionError: a is 000",
    "raise RuntimeError('no way')": "RuntimeError: no way",
    "for k in range(0, 1, a): pass": "ValueError: the step of a range is zero",
}
ENDLESS = ["while True: pass", "while True: arc.check(a, a)", "for k in range(1 << 62): few[0] += k"]
ONLY_DEBUGGING_FINDS = {
    "return 1": "returned 1, which is no support of value 0",
    "few[0] = (a + 4) * (1 << 62)": "Overflow",
}
STATEMENTS = [*FAULTS, *ENDLESS, *ONLY_DEBUGGING_FINDS, "return -7", "pass"]
FAULTY = (
    COMPILED
    + """cells = Array(Arc, Value, fill=NONE)
few = Array(3, fill=0)
def seek_support(arc, a):
    chosen = arc.x.number(a)
    if chosen < 0: other = arc
"""
    + "".join(f"    if chosen == {place}:\n        {text}\n" for place, text in enumerate(STATEMENTS))
)


def run_statement(statement, file, **options):
    """One build serves all: the only value of x chooses the statement."""
    network = Network()
    network.add_variable("y", [100, 101])
    network.add_variable("x", [STATEMENTS.index(statement)])
    network.add_predicate("eq(y,add(100,mul(0,x)))")
    return solve(network, alg=file, revision_order="fifo", **options)


def test_a_fault_is_an_error_with_its_line(plugin):
    file = plugin(FAULTY)
    for statement, message in FAULTS.items():
        line = 8 + 2 * STATEMENTS.index(statement)
        with pytest.raises(InputError, match=f"^idea.py, line {line}: {message}"):
            run_statement(statement, file)
    with pytest.raises(InputError, match="seek_support has ended without returning an int"):
        run_statement("pass", file)
    with pytest.raises(InputError, match="returned -7"):
        run_statement("return -7", file)
    for statement in ENDLESS:
        assert run_statement(statement, file, time_limit=0.05).stop == "time"
    for statement, message in ONLY_DEBUGGING_FINDS.items():
        with pytest.raises(InputError, match=message):
            run_statement(statement, file, debug_plugin=True)


def test_debugging_needs_a_compiled_plugin():
    with pytest.raises(InputError, match="debug_plugin does not apply without a compiled plugin"):
        solve(generate("pigeons", n=3), alg="ac3", debug_plugin=True)
