"""The bound of branch and bound: the objective must beat the best solution so far.

It sleeps until `Schedule.confine` gives it a range. The caller tests each solution in exact arithmetic.
"""

from cython.cimports.acsolve.solver.propagators.sum import SumPropagator
from cython.cimports.acsolve.solver.state.bits import i64
from cython.cimports.acsolve.solver.state.meter import must_stop

from acsolve.solver.model.formulas import Condition, Tree, are_terms, as_tree
from acsolve.solver.model.global_constraints import NValues
from acsolve.solver.model.objective import Objective

from . import n_values
from .base import Propagator
from .intervals import Intervals
from .linear import linear_form
from .terms import Terms


class ExpressionBound(Propagator):
    def __init__(self, terms: Terms, index: int, tree: Tree) -> None:
        super().__init__(terms.problem, index)
        self.intervals = Intervals(self.problem.arena, tree.expression)
        self.arguments = terms.many(tree.arguments)
        self.low = self.high = 0

    def propagate(self) -> bool:
        self.meter.other_work += self.intervals.count
        self.intervals.forward(self.arguments)
        return self.intervals.backward(self.low, self.high) and not must_stop(self.meter)

    def confine(self, low: i64, high: i64) -> None:
        self.low, self.high = low, high


def build(terms: Terms, index: int, objective: Objective) -> list[Propagator]:
    propagator: Propagator = _propagator(terms, index, objective)
    propagator.retire()
    return [propagator]


def _propagator(terms: Terms, index: int, objective: Objective) -> Propagator:
    scope, products = objective.scope, objective.products
    if objective.kind == "nValues" and are_terms(products):
        anything = Condition("in", [(0, len(products))])
        counted = NValues(scope=scope, terms=tuple(products), excepted=frozenset(), condition=anything)
        return n_values.NValuesPropagator(terms, index, counted)
    linear = linear_form(objective)
    if linear is None:
        return ExpressionBound(terms, index, as_tree(objective.formula()))
    summed: SumPropagator = SumPropagator(terms, index, linear)
    summed.settled = -linear.limit  # so that its sum is the objective
    return summed
