"""The default solver. It keeps arc consistency, and picks its methods from the structure of the network.

Binary constraints with a bit matrix are revised a whole domain at a time, in lanes.py or rows.py.
All others are left to the propagators.
"""

from ..arcs import Arcs
from ..options import Settings
from ..problem import Problem
from ..propagation import Propagation
from .lanes import Lanes, lane_bytes
from .rows import Rows


def build(problem: Problem, settings: Settings) -> Propagation:
    """Also settles the search options that the user has left open."""
    constraints = problem.network.constraints
    tabulated, left_over = [], []
    relations = set()
    for index in problem.revisable:
        matrices = problem.relations.matrices(constraints[index]) if len(problem.scopes[index]) == 2 else None
        (left_over if matrices is None else tabulated).append(index)
        relations.add(id(matrices))
    arcs = Arcs(problem, tabulated, merges_pairs=True)
    width = lane_bytes(arcs)
    propagation = Lanes(arcs, width, settings["simd"]) if width else Rows(arcs)
    propagation.left_over.extend(left_over)

    # Where no two constraints are alike there is no hard core to find, and restarts only repeat work.
    is_structured = bool(left_over or problem.propagated) or len(relations) < 0.9 * len(tabulated)
    for option in ("restarts", "last_conflict"):
        if settings[option] is None:
            settings[option] = is_structured
    return propagation
