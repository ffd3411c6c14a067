"""Puts an AC algorithm's revisers under the conditions and the queue that the settings ask for."""

from ..arcs import Arcs
from ..options import Settings
from ..queues import ArcQueue, Queue, VariableQueue
from ..reviser import Reviser


def assemble(binary: Reviser, wide: Reviser, settings: Settings) -> Queue:
    if settings["weights"] is not None:
        from .conditions import Conditions

        binary = Conditions(binary, settings)
    queue = VariableQueue if settings["queue"] == "var" else ArcQueue
    return queue(binary, wide, settings["revision_order"])


def gac3rm_beside(technique: object, arcs: Arcs) -> Reviser:
    """The reviser of the non-binary constraints beside a technique for binary ones."""
    from .ac3rm import Ac3rm
    from .stores import Stores

    if arcs.max_arity > 2:
        arcs.problem.notes.append(f"{technique} applies to the binary constraints; GAC3rm revises the others")
    return Ac3rm(arcs, Stores(arcs, False, "fifo", "static", 1), True)
