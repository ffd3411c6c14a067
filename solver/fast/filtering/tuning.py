"""The propagators of `fast` in search, where they need not agree with those of the other algorithms."""

from acsolve.solver.filtering.problem import Problem
from acsolve.solver.model.constraints import Constraint, Predicate, bounds
from acsolve.solver.model.global_constraints import AllDifferent, Cumulative, DifferentItems, NoOverlap, Sum
from acsolve.solver.model.objective import Objective
from acsolve.solver.propagators import all_different
from acsolve.solver.propagators.base import Propagator
from acsolve.solver.propagators.linear import as_shifts, as_sum, linear_form
from acsolve.solver.propagators.selection import build_one, build_propagators
from acsolve.solver.propagators.terms import Terms

from . import hall_sets
from .inequalities import Inequalities

_MOST_PAIRWISE = 100
"""Tasks on one machine. Pairs and edge finding both take quadratic time at each node."""


def tuned_propagators(problem: Problem, indexes: list[int]) -> list[Propagator]:
    sums: dict[int, Sum] = {}

    def build(terms: Terms, index: int, constraint: Constraint) -> list[Propagator]:
        if type(constraint) is Predicate and (linear := as_sum(constraint)) and _is_better_as_sum(linear):
            constraint = linear
        if type(constraint) is Sum and _needs_only_bounds(constraint):
            sums[index] = constraint
            return []
        if type(constraint) is Objective and constraint.kind == "sum" and (linear := linear_form(constraint)):
            return [Inequalities(terms, {index: linear}, is_bound=True)]
        if type(constraint) is AllDifferent and hall_sets.suits(constraint):
            return [
                kind(terms, index, constraint) for kind in (all_different.Elimination, hall_sets.HallSets)
            ]
        if type(constraint) is DifferentItems and (shifts := as_shifts(constraint.items)):
            bases, offsets = zip(*shifts, strict=True)
            return [
                all_different.Elimination(
                    terms, index, AllDifferent(scope=constraint.scope, terms=bases), offsets
                )
            ]
        if type(constraint) is NoOverlap and _is_long_line(constraint):
            return _time_table(terms, index, constraint)
        return build_one(terms, index, constraint)

    others = build_propagators(problem, indexes, build)
    return [Inequalities(Terms(problem), sums), *others] if sums else others


def _is_long_line(boxes: NoOverlap) -> bool:
    if len(boxes.lengths) <= _MOST_PAIRWISE or len(boxes.lengths[0]) > 1:
        return False
    return all(bounds(length)[0] >= (0 if boxes.ignores_zero else 1) for (length,) in boxes.lengths)


def _time_table(terms: Terms, index: int, boxes: NoOverlap) -> list[Propagator]:
    from acsolve.solver.propagators.edge_finding import build_for

    origins, lengths = (tuple(box[0] for box in own) for own in (boxes.origins, boxes.lengths))
    finders = build_for(terms, index, origins, lengths)
    for finder in finders:
        finder.is_for_root = True
    ones = (1,) * len(origins)
    tasks = Cumulative(scope=boxes.scope, origins=origins, durations=lengths, heights=ones, limit=1)
    return [*build_one(terms, index, tasks), *finders]


def _needs_only_bounds(linear: Sum) -> bool:
    """A short equation does better with arc consistency."""
    if linear.comparison == "eq":
        return len(linear.scope) > 3 or all(len(x.values) <= 2 for x in linear.scope)
    return linear.comparison != "ne"


def _is_better_as_sum(linear: Sum) -> bool:
    """An equation is tabulated if it is small, unless its domains can be shifted onto each other."""
    return linear.comparison != "eq" or (
        len(linear.scope) <= 3
        and set(linear.coefficients) <= {1, -1}
        and all(x.values[-1] - x.values[0] < len(x.values) for x in linear.scope)
    )
