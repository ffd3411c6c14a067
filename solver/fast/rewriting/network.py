"""The network that `fast` searches for one solution, or for the best.

It has the same variables first, and maybe helpers after them. Without the helpers its solutions are the same.
"""

import math
from collections.abc import Callable

import numpy as np

from acsolve.solver.model.constraints import Constraint, Predicate, Relation, Table
from acsolve.solver.model.formulas import are_constants
from acsolve.solver.model.global_constraints import DifferentItems, Element, Formula
from acsolve.solver.model.network import Network, unfolded
from acsolve.solver.propagators.linear import as_shifts
from acsolve.solver.relations.cache import MAX_WIDE_PREDICATE_CELLS

from .assignments import add_assignments
from .summands import Parts


def with_views(original: Network) -> Network:
    """Only a Bundle that has a propagator stays whole. There are no helpers."""
    network = original.fork()
    network.constraints = [
        part for own in original.posted for part in ([own] if _has_views(own) else unfolded([own]))
    ]
    return network


def rewritten(original: Network, check: Callable[[], None]) -> Network:
    network = original.fork()
    parts, relations = Parts(network), dict[object, Relation]()
    network.constraints = []
    for constraint in original.posted:
        check()
        if type(constraint) is DifferentItems and not _has_views(constraint):
            network.constraints.extend(parts.in_all_different(constraint))
        else:
            network.constraints.append(constraint)
    for index, constraint in enumerate(list(network.constraints)):
        check()
        if type(constraint) in (Predicate, Formula):
            assert isinstance(constraint, Predicate)
            if not _is_small(constraint):
                network.constraints[index] = parts.in_comparison(constraint)
            elif type(constraint) is Formula:  # only a predicate is tabulated
                network.constraints[index] = Predicate(**vars(constraint))
        elif type(constraint) is Element and _is_lookup(constraint):
            network.constraints[index] = _table(constraint, relations)
    network.objective = original.objective and parts.in_objective(original.objective)
    add_assignments(network, check)
    # What is tabulated for the original is kept from one run to the next.
    is_same = network.constraints == original.posted and not any(map(_has_views, original.posted))
    return original if is_same else network


def _has_views(constraint: Constraint) -> bool:
    return (
        type(constraint) is DifferentItems and not constraint.excepted and bool(as_shifts(constraint.items))
    )


def _is_small(constraint: Constraint) -> bool:
    scope = constraint.scope
    return len(scope) <= 16 and math.prod(len(x.values) for x in scope) <= MAX_WIDE_PREDICATE_CELLS


def _is_lookup(element: Element) -> bool:
    return (
        len(element.scope) == 2
        and bool(element.items)
        and are_constants(element.items)
        and _is_small(element)
    )


def _table(element: Element, relations: dict[object, Relation]) -> Table:
    key = element.items, element.start
    if key not in relations:
        relations[key] = Relation(np.array(list(enumerate(element.items, element.start)), np.int64), True)
    return Table(
        scope=element.scope if element.scope[0] is element.index else element.scope[::-1],
        relation=relations[key],
        name=element.name,
    )
