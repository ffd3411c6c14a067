"""Puts an AC algorithm's revisers under the conditions and the queue that the settings ask for."""

from .filtering.arcs import Arcs
from .filtering.queues import ArcQueue, Queue, VariableQueue
from .filtering.reviser import Reviser
from .options import Settings


def assemble(binary: Reviser, wide: Reviser, settings: Settings) -> Queue:
    if settings["weights"] is not None:
        from .algorithms.conditions import Conditions

        binary = Conditions(binary, settings)
    queue = VariableQueue if settings["queue"] == "var" else ArcQueue
    return queue(binary, wide, settings["revision_order"])


def gac3rm_beside(technique: object, arcs: Arcs) -> Reviser:
    """The reviser of the non-binary constraints beside a technique for binary ones."""
    from .algorithms.multires.ac3rm import Ac3rm
    from .algorithms.multires.stores import Stores

    if arcs.max_arity > 2:
        arcs.problem.notes.append(f"{technique} applies to the binary constraints; GAC3rm revises the others")
    return Ac3rm(arcs, Stores(arcs, False, "fifo", "static", 1), True)
