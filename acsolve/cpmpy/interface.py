"""The solver interface that CPMpy asks for."""

import time
import warnings
from collections.abc import Iterable, Mapping
from importlib import metadata
from typing import Any, Self

from cpmpy.exceptions import NotSupportedError
from cpmpy.expressions.core import Expression
from cpmpy.expressions.globalconstraints import DirectConstraint
from cpmpy.expressions.globalfunctions import FloatSum
from cpmpy.expressions.utils import flatlist, implies
from cpmpy.expressions.variables import NegBoolView, _BoolVarImpl
from cpmpy.solvers.solver_interface import ExitStatus, SolverInterface, SolverStatus
from cpmpy.transformations.decompose_global import decompose_in_tree, decompose_objective
from cpmpy.transformations.get_variables import get_variables
from cpmpy.transformations.normalize import toplevel_list
from cpmpy.transformations.safening import no_partial_functions, safen_objective

from acsolve.solver import InputError, Network, Result, Variable
from acsolve.solver.api import result_of
from acsolve.solver.assuming import Assuming
from acsolve.solver.engine import Solution
from acsolve.solver.model.constraints import Term
from acsolve.solver.model.formulas import Condition, apply
from acsolve.solver.options import Settings
from acsolve.solver.run import Run

from .constraints import GLOBAL_CONSTRAINTS, Constraints
from .expressions import GLOBAL_FUNCTIONS, IN_FORMULAS

_EXIT_STATUSES = {
    "SAT": ExitStatus.FEASIBLE,
    "OPTIMUM": ExitStatus.OPTIMAL,
    "UNSAT": ExitStatus.UNSATISFIABLE,
    "UNKNOWN": ExitStatus.UNKNOWN,
}
_AT_ONCE = 1e-9


class CPM_acsolve(SolverInterface):
    """A keyword of `acsolve.solve` holds for every call if given here, and else for one.

    After a call, `result` has acsolve's counts, and so has `status().result`, which a Model keeps too.
    """

    supported_global_constraints = frozenset({*GLOBAL_CONSTRAINTS, *GLOBAL_FUNCTIONS, *IN_FORMULAS})
    supported_reified_global_constraints = IN_FORMULAS

    @staticmethod
    def supported() -> bool:
        return True

    @classmethod
    def version(cls) -> str:
        return metadata.version("acsolve")

    def __init__(self, cpm_model: Any = None, subsolver: str | None = None, **options: Any) -> None:
        """A `subsolver`, as in `solver="acsolve:ac3rm"`, is the algorithm."""
        self._options = {"alg": subsolver} | options if subsolver else options
        self._posting = Constraints(Network())
        self._hints: dict[Variable, int] = {}
        self._assuming: tuple[object, Assuming] | None = None
        """With all that it was made for."""
        self._core: list[Any] | None = None
        self.result: Result | None = None
        self.objective_value_: int | None = None
        super().__init__(name="acsolve", cpm_model=cpm_model)

    @property
    def native_model(self) -> Network:
        return self._posting.network

    def solver_var(self, cpm_var: Any) -> Term:
        return self._posting.term(cpm_var)

    def transform(self, cpm_expr: Any) -> list[Any]:
        return list(decompose_in_tree(no_partial_functions(toplevel_list(cpm_expr)), **self._what_stays()))

    def add(self, cpm_expr: Any) -> Self:
        self._declare(cpm_expr)
        self._post(cpm_expr)
        return self

    def objective(self, expr: Any, minimize: bool = True) -> None:
        if isinstance(expr, FloatSum):
            raise NotSupportedError("acsolve has only integers, so it takes no FloatSum")
        self._declare(expr)
        if isinstance(expr, Expression):
            expr, guards = safen_objective(expr)
            expr, definitions = decompose_objective(expr, **self._what_stays())
            self._post(guards + definitions)
        self.native_model.objective = self._posting.objective("minimize" if minimize else "maximize", expr)

    def has_objective(self) -> bool:
        return self.native_model.objective is not None

    def solution_hint(self, cpm_vars: Any, vals: Any) -> None:
        """The values to try first, in place of earlier hints. They make `lcg` the default algorithm."""
        pairs = zip(flatlist([cpm_vars]), self._posting.constants(flatlist([vals])), strict=True)
        self._hints = {}
        for theirs, value in pairs:
            variable, is_straight = self._literal(theirs)
            self._hints[variable] = value if is_straight else 1 - value

    def solve(
        self,
        time_limit: float | None = None,
        assumptions: Iterable[Any] | None = None,
        display: Any = None,
        **options: Any,
    ) -> bool:
        """Whether a solution was found. `display` is shown for each better one.

        `assumptions` are Boolean variables or their negations. They need `lcg`, which is then the default.
        """
        clock, network, self._core, result = _Clock(time_limit), self.native_model, None, None
        if self._hints or assumptions is not None:
            options = {"alg": "lcg"} | self._options | options
        if self._hints and options["alg"] != "lcg":
            warnings.warn(f"only lcg follows hints, and not {options['alg']}", stacklevel=2)
        if assumptions is not None:
            result, network = self._solve_assuming(list(assumptions), options, clock)
        if result is None or (result.solution is not None and network.objective):
            result = _in_all(result, self._solve(network, options, clock, display))
        if result.solution is not None and not result.goal:
            self._show(result.solution, display)
        self._conclude(result, _EXIT_STATUSES[result.status], clock)
        return result.solution is not None

    def solveAll(
        self,
        display: Any = None,
        time_limit: float | None = None,
        solution_limit: int | None = None,
        call_from_model: bool = False,
        **options: Any,
    ) -> int:
        """The number of solutions, or of optimal ones. The solver stays as it was."""
        clock, network, self._core, best = _Clock(time_limit), self.native_model, None, None
        if network.objective:
            best = self._solve(network, options, clock, None)
            if best.status != "OPTIMUM":
                best.solutions = 0  # none is known to be optimal
                self._conclude(best, _EXIT_STATUSES[best.status], clock)
                return 0
            network = _at_cost(network, best.objective)
        # CPMpy's own helpers may have several values for one solution of the user's.
        may_repeat = len(self._posting.variables) > len(self.user_vars)
        if display is None and solution_limit is None and not may_repeat:
            result = self._solve(network, options | {"count": True}, clock, None)
        else:
            run = Run(network, self._settings(options, clock.left()))
            result = self._enumerate(run, display, solution_limit, may_repeat)
        is_whole = result.stop == "done" and 0 < result.solutions != solution_limit
        if best:
            result = _in_all(best, result)
            result.goal, result.objective = best.goal, best.objective
        self._conclude(result, ExitStatus.OPTIMAL if is_whole else _EXIT_STATUSES[result.status], clock)
        return result.solutions

    def get_core(self) -> list[Any]:
        """Those of the last call's assumptions that allow no solution. It need not be minimal."""
        if self._core is None:
            raise InputError("there is a core only after solve(assumptions=...) has proved unsatisfiability")
        return self._core

    def _what_stays(self) -> dict[str, object]:
        return {
            "supported": self.supported_global_constraints,
            "supported_reified": self.supported_reified_global_constraints,
            "csemap": self._csemap,
            "decompose_custom": {"no_overlap_optional": _apart_if_present},
        }

    def _declare(self, expressions: Any) -> None:
        """In order of appearance, as the order of a set would make the counts vary."""
        for theirs in get_variables(expressions):
            self.user_vars.add(theirs)
            self._posting.variable(theirs)

    def _post(self, constraints: Any) -> None:
        for constraint in self.transform(constraints):
            if isinstance(constraint, DirectConstraint):
                constraint.callSolver(self, self.native_model)
            else:
                self._posting.add(constraint)

    def _literal(self, theirs: Any) -> tuple[Variable, bool]:
        """Its variable, and whether it is not negated."""
        is_negated = isinstance(theirs, NegBoolView)
        self._declare(theirs)
        return self._posting.variable(theirs._bv if is_negated else theirs), not is_negated

    def _settings(self, options: Mapping[str, object], time_limit: float | None) -> Settings:
        limit = {} if time_limit is None else {"time_limit": time_limit}
        return Settings.of({**self._options, **options, **limit}, "solve")

    def _solve(
        self, network: Network, options: Mapping[str, object], clock: "_Clock", display: Any
    ) -> Result:
        settings = self._settings(options, clock.left())
        run = Run(network, settings, not settings.count)
        run.engine.hints = self._hints

        def show(objective: int, solution: Solution) -> None:
            if display is not None:
                self.objective_value_ = objective
                self._show(run.named(solution), display)

        return result_of(run, show)

    def _solve_assuming(
        self, assumptions: list[Any], options: Mapping[str, object], clock: "_Clock"
    ) -> tuple[Result, Network]:
        """Without the objective. It also gives a network in which the assumptions are constraints."""
        for theirs in assumptions:
            if not isinstance(theirs, _BoolVarImpl):
                raise InputError(f"an assumption is a Boolean variable or its negation, not {theirs!r:.80}")
        flags, network = list(map(self._literal, assumptions)), self.native_model
        settings = self._settings(options, None)
        state = len(network.variables), len(network.posted), dict(settings), self._hints
        if not self._assuming or self._assuming[0] != state:
            self._assuming = state, Assuming(network, settings, self._hints)
        result, core = self._assuming[1].solve(flags, clock.left() or settings.time_limit)
        self._core = None if core is None else [assumptions[place] for place in core]
        if network.objective:
            network = network.fork()
            network.add_instantiation({variable: int(is_set) for variable, is_set in flags})
        return result, network

    def _enumerate(self, run: Run, display: Any, limit: int | None, may_repeat: bool) -> Result:
        shown = [self._posting.variable(theirs) for theirs in self.user_vars]
        seen: set[tuple[int, ...]] = set()
        count, last = 0, None
        with run.until_stopped():
            for solution in iter(run.next_solution, None) if run.start() else ():
                if may_repeat:
                    seen.add(tuple(map(solution, shown)))
                    if len(seen) == count:
                        continue
                run.check(solution)
                count, last = count + 1, run.named(solution)
                self._show(last, display)
                if count == limit:
                    break
                run.watch.check()  # the engine polls by its own work, which is little here
        result = run.result()
        result.solution, result.solutions, result.status = last, count, "SAT" if count else result.status
        return result

    def _show(self, solution: Mapping[str, int | str] | None, display: Any) -> None:
        for theirs in self.user_vars:
            kind = bool if theirs.is_bool() else int
            theirs._value = None if solution is None else kind(solution[theirs.name])
        self.print_display(display)

    def _conclude(self, result: Result, status: Any, clock: "_Clock") -> None:
        self._show(result.solution, None)
        self.objective_value_ = result.objective
        self.cpm_status = SolverStatus(self.name)
        self.cpm_status.exitstatus, self.cpm_status.solve_time = status, clock.elapsed()
        self.result = self.cpm_status.result = result
        if result.stop == "interrupted":  # CPMpy's tools would take False for a proof
            raise KeyboardInterrupt


class _Clock:
    """Of one call, which may make two runs."""

    def __init__(self, time_limit: float | None) -> None:
        if time_limit is not None and not time_limit > 0:
            raise ValueError("time_limit must be positive")
        self._began = time.perf_counter()
        self._deadline = None if time_limit is None else time.process_time() + time_limit

    def left(self) -> float | None:
        return None if self._deadline is None else max(self._deadline - time.process_time(), _AT_ONCE)

    def elapsed(self) -> float:
        return time.perf_counter() - self._began


def _apart_if_present(constraint: Any) -> tuple[list[Any], list[Any]]:
    """CPMpy's own decomposition accepts a negative duration, which the constraint does not."""
    parts, definitions = constraint.decompose()
    pairs = zip(constraint.args[1], constraint.args[-1], strict=True)
    return [*parts, *(implies(is_present, duration >= 0) for duration, is_present in pairs)], definitions


def _at_cost(network: Network, value: int | None) -> Network:
    """Its solutions are those with this objective."""
    objective, network = network.objective, network.fork()
    assert objective and value is not None
    network.objective, posting = None, Constraints(network)
    if objective.kind == "sum":
        posting.post.sum(objective.items, objective.coefficients, Condition("eq", value))
    else:
        posting.require(apply("eq", objective.formula(), value))
    return network


def _in_all(first: Result | None, second: Result) -> Result:
    """The answer of the second run, with the work of both."""
    for name, count in first.counts().items() if first else ():
        own = getattr(second, name) or 0
        setattr(second, name, max(own, count) if name == "structure_bytes" else own + count)
    return second
