"""The default solver. It keeps arc consistency, and picks its methods from the structure of the network.

Binary constraints with a bit matrix are revised a whole domain at a time, in lanes.py, strips.py or rows.py.
All others are left to the propagators.
"""

from acsolve.solver.filtering.arcs import Arcs
from acsolve.solver.filtering.consistency import Consistency
from acsolve.solver.filtering.problem import Problem
from acsolve.solver.model.constraints import Predicate

from .cliques import implied_all_different
from .lanes import Lanes, lane_bytes
from .rows import Rows
from .strips import Strips, strips_fit


def build(problem: Problem, will_search: bool, simd: bool) -> Consistency:
    # Merged pairs and implied constraints prune beyond arc consistency, which is what `filter` promises.
    arcs = Arcs(problem, merges_pairs=will_search, needs_matrices=True)
    if will_search:
        problem.add_implied(implied_all_different(arcs))
    consistency: Consistency
    if will_search and (width := lane_bytes(arcs)):  # a lane holds one constraint for each pair
        consistency = Lanes(arcs, width, simd)
    else:
        consistency = Strips(arcs) if strips_fit(arcs) else Rows(arcs)
    consistency.left_over.extend(arcs.left_over)
    return consistency


def is_structured(problem: Problem, consistency: Consistency) -> bool:
    """Whether restarts and last conflict are worth having, if the user has left them open.

    Among tables of which no two are alike there is no hard core to find, and restarts only repeat work.
    """
    has_propagators = bool(consistency.left_over or problem.propagated)
    has_predicates = any(type(constraint) is Predicate for constraint in problem.revisable.values())
    return (
        has_propagators or has_predicates or problem.relations.distinct_pairs < 0.9 * len(problem.revisable)
    )
