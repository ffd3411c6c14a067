"""From settings to an engine and a search. The layers below get plain arguments, and never see the settings.

A module is imported only when a run needs it, as most runs are short.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from .filtering.consistency import Consistency
from .filtering.problem import Problem
from .model.network import Network
from .plugins.loading import Plugin
from .search.engine import Engine
from .search.mac import Search
from .settings import Settings
from .state.meter import Watch

if TYPE_CHECKING:
    from .algorithms import Revisers
    from .filtering.reviser import Reviser

_DYNAMIC_ORDERS = ("dom/ddeg", "dom/wdeg", "comp")


def build_problem(network: Network, settings: Settings, watch: Watch) -> Problem:
    orders = [value for name, value in settings.items() if name.endswith("_order")]
    needs_dynamic_degrees = any(order in _DYNAMIC_ORDERS for order in orders)
    return Problem(network, watch, settings.checks != "predicate", needs_dynamic_degrees)


def build_engine(problem: Problem, settings: Settings) -> Engine:
    consistency: Consistency
    if settings.alg == "fast":
        from .fast.methods import build

        consistency = build(problem, will_search=settings.task == "solve", simd=bool(settings.simd))
    else:
        consistency = _queue_around(_revisers(problem, settings), settings)
    propagators = []
    if indexes := sorted(problem.propagated + consistency.left_over):
        from .propagators.selection import build_propagators

        propagators = build_propagators(problem, indexes)
    problem.watch.check()
    return Engine(problem, consistency, propagators)


def build_search(engine: Engine, settings: Settings) -> Search:
    def chosen(option: bool | None) -> bool:
        """Only `fast` has options that are left open."""
        if option is not None:
            return option
        from .fast.methods import is_structured

        return is_structured(engine.problem, engine.consistency)

    assert settings.var_order
    return Search(
        engine,
        settings.var_order,
        is_d_way=settings.branching == "d-way",
        follows_conflict=chosen(settings.last_conflict),
        restarts=chosen(settings.restarts),
        records_nogoods=bool(settings.nogoods),
        node_limit=settings.node_limit,
        takes_shortcuts=settings.algorithm.takes_shortcuts,
    )


def _revisers(problem: Problem, settings: Settings) -> "Revisers":
    algorithm = settings.algorithm
    keywords = {**algorithm.parameters, **{name: settings[name] for name in algorithm.own_options}}
    if isinstance(settings.alg, Plugin):
        keywords["plugin"] = settings.alg
    if isinstance(settings.policy, Plugin):
        from .plugins.python_policy import PythonStores

        keywords["kind"] = PythonStores
    revisers: Revisers = import_module(f".{algorithm.module}", __package__).build(problem, **keywords)
    return revisers


def _queue_around(revisers: "Revisers", settings: Settings) -> Consistency:
    from .filtering.queues import ArcQueue, VariableQueue

    binary, wide = revisers.binary, revisers.wide or _gac3rm_beside(revisers.binary, settings)
    if settings.weights and settings.revision_condition:
        from .algorithms.conditions import Conditions

        binary = Conditions(
            binary, bool(settings.support_condition), settings.revision_condition, settings.weights
        )
    queue = revisers.queue or (VariableQueue if settings.queue == "var" else ArcQueue)
    assert settings.revision_order
    return queue(binary, wide, settings.revision_order)


def _gac3rm_beside(binary: "Reviser", settings: Settings) -> "Reviser":
    from .algorithms.multires.ac3rm import Ac3rm
    from .algorithms.multires.stores import Stores

    arcs = binary.arcs
    if arcs.max_arity > 2:
        arcs.problem.notes.append(
            f"{settings.alg} applies to the binary constraints; GAC3rm revises the others"
        )
    return Ac3rm(arcs, Stores(arcs, False, "fifo", "static", 1), True)
