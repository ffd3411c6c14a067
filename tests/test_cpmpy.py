"""CPM_acsolve against brute force over CPMpy's own `value()`. CPMpy's suite is in `make test-cpmpy`."""

import itertools
import os
import random
import signal

import pytest

import acsolve

cp = pytest.importorskip("cpmpy", reason="needs the extra cpmpy")

from cpmpy.exceptions import IncompleteFunctionError, NotSupportedError  # noqa: E402
from cpmpy.expressions.utils import argval  # noqa: E402
from cpmpy.solvers.solver_interface import ExitStatus  # noqa: E402
from cpmpy.tools import mus  # noqa: E402

from acsolve.cpmpy import CPM_acsolve  # noqa: E402

X = [cp.intvar(low, low + 3, name=name) for name, low in (("x", -1), ("y z", 0), ("add(x,1)", 0))]
B = [cp.boolvar(name=name) for name in "pq"]
MODELS = int(os.environ.get("ACSOLVE_CPMPY_MODELS", 120))


class Maker:
    def __init__(self, seed):
        self.chance = random.Random(seed)

    def some(self, depth, count=3):
        return [self.number(depth - 1) for _ in range(count)]

    def mixed(self, depth, count=3):
        return [
            self.chance.choice([item, item, self.chance.randint(0, 2)]) for item in self.some(depth, count)
        ]

    def number(self, depth):
        pick, small = self.chance.choice, self.chance.randint
        if depth <= 0 or small(0, 2) == 0:
            return pick([*X, *X, *B, ~B[0]])
        a, b, c = items = self.some(depth)
        return pick(
            [
                lambda: a + b - 2 * c + small(-1, 1),
                lambda: -a * b,
                lambda: cp.Division(a, b),
                lambda: cp.Modulo(a, b),
                lambda: cp.Abs(a - b),
                lambda: cp.Power(a, 2),
                lambda: cp.max(items) - cp.min([a, b, 1]),
                lambda: cp.Element([a, 2, b], pick(X)),
                lambda: cp.NDElement(cp.cpm_array([[a, b], [c, 1]]), self.chance.choices(X, k=2)),
                lambda: cp.NDElement(cp.cpm_array([[[a, b], [c, 1]], [[0, a], [3, 2]]]), X),
                lambda: cp.Count(items, pick([1, X[1]])),
                lambda: cp.Among(items, [0, 2]),
                lambda: cp.NValue(items),
                lambda: cp.NValueExcept(items, 1),
                lambda: self.constraint(depth - 1),
            ]
        )()

    def constraint(self, depth):
        pick, kind = self.chance.choice, self.chance.randint(0, 4)
        if kind < 2 or depth <= 0:
            left, right = self.number(depth), pick([self.number(depth - 1), 1])
            return pick([left == right, left != right, left <= right, right < left])
        if kind == 2:
            a, b = self.constraint(depth - 1), self.constraint(depth - 1)
            return pick([a | b, a.implies(b), ~a, a == b, cp.Xor([a, b, B[0]]), cp.IfThenElse(B[1], a, b)])
        items, others, flags = self.some(depth), self.mixed(depth), [B[0], ~B[1], True]
        rows = [[self.chance.randint(0, 2) for _ in range(3)] for _ in range(8)]
        plain = self.chance.choices(X, k=3)
        return pick(
            [
                lambda: cp.AllDifferent(items[0], *others[1:]),
                lambda: cp.AllDifferentExceptN(items, [0, 2]),
                lambda: cp.AllEqual(items),
                lambda: cp.AllEqualExceptN(items, 1),
                lambda: pick([cp.Increasing, cp.DecreasingStrict])(items),
                lambda: pick([cp.LexLess, cp.LexLessEq])(items, others),
                lambda: cp.LexChainLessEq([items[:2], plain[:2], plain[1:]]),
                lambda: cp.Precedence(items, pick([[1, 2], [2, 0, 1], [1, 1]])),
                lambda: cp.Circuit(pick([X, plain])),
                lambda: cp.Inverse(plain[:2], [plain[2], X[0] + 1]),
                lambda: cp.GlobalCardinalityCount(items, [0, 1], others[:2], closed=pick([True, False])),
                lambda: pick([cp.Table, cp.NegativeTable])([items[0], *others[1:]], rows),
                lambda: cp.ShortTable(items, [[0, "*", 1], ["*", 2, "*"]]),
                lambda: cp.InDomain(items[0], [0, 2]),
                lambda: cp.Regular(plain, [(0, 0, 0), (0, 1, 1), (1, 2, 0), (1, 1, 1)], 0, [0]),
                lambda: cp.MDD(plain[:2], [("r", 0, "a"), ("r", 2, "b"), ("a", 1, "t"), ("b", 2, "t")]),
                lambda: cp.Cumulative(plain, others, demand=self.mixed(1), capacity=items[0]),
                lambda: cp.Cumulative(plain[:2], others[:2], items[:2], 1, 1),
                lambda: cp.CumulativeOptional(plain, others, None, self.mixed(1), 2, flags),
                lambda: cp.NoOverlap(plain, others),
                lambda: cp.NoOverlapOptional(plain[:2], others[:2], items[:2], flags[:2]),
                lambda: cp.Reservoir(plain, [2, -1, -1], 0, 2),
            ]
        )()


def values():
    return tuple(variable.value() for variable in X + B)


def brute_force(constraints, objective=0):
    """The objective of each solution."""
    found = {}
    for row in itertools.product(*(range(x.lb, x.ub + 1) for x in X), *[(False, True)] * len(B)):
        for variable, value in zip(X + B, row, strict=True):
            variable._value = value
        try:
            if all(map(argval, constraints)):
                found[row] = argval(objective)
        except IncompleteFunctionError:
            pass
    return found


def solver_for(constraints, **options):
    return CPM_acsolve(cp.Model([[x >= x.lb for x in X + B], constraints]), **options)


@pytest.mark.parametrize("seed", range(MODELS))
def test_random_models(seed):
    maker = Maker(seed)
    constraints, objective = [maker.constraint(2)], maker.number(1)
    solver, found = solver_for(constraints, alg=["fast", "lcg", "ac3rm"][seed % 3]), []
    expected = brute_force(constraints)
    assert solver.solveAll(lambda: found.append(values())) == solver.solveAll() == len(expected)
    assert sorted(found) == sorted(expected)
    costs = brute_force(constraints, objective)
    best = [min, max][seed % 2](costs.values(), default=None)
    solver.objective(objective, minimize=not seed % 2)
    assert solver.solve() == bool(costs)
    assert solver.objective_value() == costs.get(values()) == best
    assert solver.solveAll() == list(costs.values()).count(best)


@pytest.mark.parametrize("seed", range(MODELS // 6))
def test_assumptions_and_cores_as_constraints_are_added(seed):
    maker, flags = Maker(seed), cp.boolvar(shape=5, name="flag")
    constraints = [maker.constraint(1) for _ in flags]
    allowed = [set(brute_force([constraint])) for constraint in constraints]
    meaning = {flag.name: rows for flag, rows in zip(flags, allowed, strict=True)}
    meaning |= {(~flag).name: set(brute_force([])) - meaning[flag.name] for flag in flags}
    solver, literals = solver_for([]), []

    def rows_of(assumptions):
        return set(brute_force([])).intersection(*(meaning[item.name] for item in assumptions))

    for flag, constraint in zip(flags, constraints, strict=True):
        solver += flag == constraint
        literals += [flag, flag, ~flag]
        for _ in range(4):
            assumed = maker.chance.choices(literals, k=3)
            if solver.solve(assumptions=assumed):
                assert values() in rows_of(assumed)
            else:
                assert {item.name for item in solver.get_core()} <= {item.name for item in assumed}
                assert not rows_of(solver.get_core())


def test_a_reified_task_has_no_negative_duration():
    constraints = [B[0] == cp.NoOverlapOptional(X[1:], [X[0], 1], None, [B[1], True])]
    assert solver_for(constraints).solveAll() == len(brute_force(constraints))
    assert not solver_for([constraints, B, X[0] < 0]).solve()


def pigeons(count):
    holes = cp.intvar(1, count - 1, shape=count)
    return [a != b for a, b in itertools.combinations(holes, 2)]


def test_what_is_learnt_serves_the_next_call_and_a_core_leaves_out_what_is_idle():
    hard, idle = cp.boolvar(shape=2)
    solver = CPM_acsolve(cp.Model([hard.implies(pair) for pair in pigeons(7)]))
    assert not solver.solve(assumptions=[idle, hard], node_limit=3)
    assert solver.status().exitstatus == ExitStatus.UNKNOWN
    with pytest.raises(acsolve.InputError, match="there is a core only after"):
        solver.get_core()
    assert not solver.solve(assumptions=[idle, hard])
    assert solver.result.conflicts > 100
    assert not solver.solve(assumptions=[hard, idle], time_limit=60)
    assert solver.result.conflicts == 0
    assert [item.name for item in solver.get_core()] == [hard.name]
    assert solver.solve(assumptions=[idle])


def test_an_optimum_under_assumptions():
    solver = solver_for([B[0].implies(X[0] >= 2)])
    solver.minimize(X[0])
    assert solver.solve(assumptions=[B[0]]) and solver.objective_value() == 2
    assert solver.solve(assumptions=[]) and solver.objective_value() == -1
    assert not solver.solve(assumptions=[B[0], ~B[0]]) and len(solver.get_core()) == 2


def test_hints_are_tried_first():
    solver = solver_for([X[0] < X[1]])
    solver.solution_hint([*X, ~B[0], B[1]], [1, 3, 2, True, True])
    assert solver.solve() and values() == (1, 3, 2, False, True)
    with pytest.warns(UserWarning, match="only lcg follows hints"):
        solver.solve(alg="ac3")


def test_cpmpys_tools_find_it_by_name():
    soft = [X[1] > 0, X[0] > X[2], X[2] > X[0]]
    assert set(map(str, mus(soft, solver="acsolve"))) == set(map(str, soft[1:]))
    assert cp.SolverLookup.lookup() is not CPM_acsolve


@pytest.mark.parametrize(
    ("make", "kind"),
    [
        (lambda x: cp.AllDifferentExcept0(x), "AllDifferent"),
        (lambda x: cp.AllDifferent(x + [1, 2, 3]), "DifferentItems"),  # noqa: RUF005
        (lambda x: cp.Circuit(x), "Circuit"),
        (lambda x: cp.Inverse(x, x), "Channel"),
        (lambda x: cp.Table(x, [[0, 1, 2]]), "Table"),
        (lambda x: cp.Regular(x, [(0, 1, 0)], 0, [0]), "Regular"),
        (lambda x: cp.Cumulative(x, [1, 2, 1], demand=[1, 1, 2], capacity=2), "Cumulative"),
        (lambda x: cp.NoOverlap(x, [1, 2, 1]), "NoOverlap"),
        (lambda x: cp.Precedence(x, [1, 2]), "Precedence"),
        (lambda x: cp.GlobalCardinalityCount(x, [1, 2], [1, 1]), "Cardinality"),
        (lambda x: cp.LexLess(x[:2], x[1:]), "Lex"),
        (lambda x: cp.Count(x, 1) >= 2, "Count"),
        (lambda x: cp.NValue(x) < 2, "NValues"),
        (lambda x: x[x[0]] == x[1], "Element"),
        (lambda x: x[0] + 2 * x[1] <= x[2] - 1, "Sum"),
        (lambda x: abs(x[0] - x[1]) != 1, "Predicate"),
        (lambda x: cp.DirectConstraint("add_bin_packing", (x, [1, 2, 2], "le", 3), [2]), "BinPacking"),
    ],
)
def test_a_global_stays_one(make, kind):
    network = CPM_acsolve(cp.Model(make(cp.intvar(0, 2, shape=3)))).native_model
    assert [type(constraint).__name__ for constraint in network.posted] == [kind]


def test_a_divisor_is_kept_from_zero_by_one_constraint():
    network = CPM_acsolve(cp.Model(X[0] // X[1] == 1, X[2] % X[1] == 0)).native_model
    assert [len(constraint.scope) for constraint in network.posted] == [1, 2, 2]


def test_the_counts_are_those_of_the_same_network_in_a_file(tmp_path):
    model = cp.Model(pigeons(5))
    assert not model.solve(solver="acsolve:ac3rm", residues=2)
    acsolve.save(CPM_acsolve(model).native_model, tmp_path / "pigeons.xml")
    theirs, ours = model.status().result, acsolve.solve(tmp_path / "pigeons.xml", alg="ac3rm", residues=2)
    assert (theirs.ccks, theirs.nodes) == (ours.ccks, ours.nodes) and ours.ccks


def test_limits():
    solver = CPM_acsolve(cp.Model(pigeons(14)), alg="ac3")
    assert not solver.solve(time_limit=0.02)
    assert (solver.status().exitstatus, solver.result.stop) == (ExitStatus.UNKNOWN, "time")
    solver = CPM_acsolve(cp.Model(cp.any(cp.boolvar(shape=40))))
    assert solver.solveAll(solution_limit=3) == 3
    assert solver.solveAll(lambda: None, time_limit=0.02) and solver.result.stop == "time"
    assert solver.status().exitstatus == ExitStatus.FEASIBLE


def test_ctrl_c_is_not_taken_for_an_answer():
    solver = solver_for([])
    with pytest.raises(KeyboardInterrupt):
        solver.solveAll(lambda: signal.raise_signal(signal.SIGINT))
    assert solver.result.solutions == 1


@pytest.mark.parametrize(
    ("act", "error", "message"),
    [
        (lambda solver: solver.solve(algo="ac3"), acsolve.InputError, "option 'algo'"),
        (lambda solver: solver.solve(assumptions=B, alg="ac3"), acsolve.InputError, "need alg lcg"),
        (lambda solver: solver.solve(assumptions=[X[0] > 0]), acsolve.InputError, "is a Boolean variable"),
        (lambda solver: solver.add(X[0] >= 0.5), NotSupportedError, "only integers"),
        (lambda solver: solver.minimize(cp.FloatSum([0.5], X[:1])), NotSupportedError, "only integers"),
    ],
)
def test_refusals(act, error, message):
    with pytest.raises(error, match=message):
        act(solver_for([]))
