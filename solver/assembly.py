"""From settings to an engine and a search. The layers below get plain arguments, and never see the settings.

A module is imported only when a run needs it, as most runs are short.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from .filtering.chooser import Chooser
from .filtering.consistency import Consistency
from .filtering.problem import Problem
from .model.constraints import Predicate, Table
from .model.network import Network
from .plugins.loading import Plugin
from .search.bar import Bar
from .search.engine import Engine
from .search.mac import Search
from .settings import Settings
from .state.alarm import unchecked
from .state.meter import Watch

if TYPE_CHECKING:
    from .algorithms import Revisers
    from .filtering.repeats import Repeats
    from .filtering.reviser import Reviser
    from .filtering.tuple_reviser import TupleReviser
    from .model.shuffling import Ranks
    from .plugins.hosts import Hosted
    from .propagators.base import Propagator
    from .search.portfolio.turns import Portfolio
    from .table_methods import TableMethod

_DYNAMIC_ORDERS = ("dom/ddeg", "dom/wdeg", "comp")


class Assembly:
    """It starts by compiling any plugins, which is no part of a run's time or of its limits."""

    def __init__(self, settings: Settings, wants_one: bool, optimises: bool) -> None:
        self._settings, self._optimises = settings, optimises
        self._is_free = wants_one and settings.leaves_search_open
        self.bound: int | None = None
        """The place among the constraints of an objective that has variables."""
        self.repeats: Repeats | None = None
        self._is_complete = False
        self._ranks: Ranks = {}
        self._hosts: dict[Plugin, Hosted] = {}
        if settings.plugins:
            from .plugins.hosts import loaded

            plugins = dict.fromkeys(settings.plugins.values())
            self._loaded = {plugin: loaded(plugin, bool(settings.debug_plugin)) for plugin in plugins}

    def engine(self, network: Network, watch: Watch) -> Engine:
        settings = self._settings
        problem = self._problem = self._problem_of(network, watch)
        consistency: Consistency
        propagators: list[Propagator] = []
        if settings.alg == "fast":
            from .fast.methods import build

            consistency = build(problem, will_search=settings.task == "solve", simd=bool(settings.simd))
        else:
            tables = self._table_method()
            revisers = self._revisers()
            wide = revisers.wide or _gac3rm_beside(revisers.binary, settings)
            propagators = tables.join(wide) if tables else []
            consistency = self._queue_around(revisers, wide)
        if indexes := sorted(problem.propagated + consistency.left_over):
            from .propagators.selection import build_propagators

            if settings.alg == "fast" and settings.task == "solve":
                from .fast.tuning import tuned_propagators

                propagators += tuned_propagators(problem, indexes)
            else:
                propagators += build_propagators(problem, indexes)
        # Now, so that a faulty plugin shows even where no search is needed.
        self._var_order, self._val_order = self._order(settings.var_order, "var_order"), self._value_chooser()
        watch.check()
        self._is_complete = True
        return Engine(problem, consistency, propagators)

    def search(self, engine: Engine, bar: Bar) -> "Search | Portfolio":
        def chosen(option: bool | None) -> bool:
            """Only `fast` has options that are left open."""
            if option is not None:
                return option
            from .fast.methods import is_structured

            return is_structured(engine.problem, engine.consistency)

        settings = self._settings
        if self._is_free and chosen(None):
            from .search.portfolio.turns import Portfolio

            return Portfolio(engine, self._val_order, settings.seed or 0, settings.node_limit, bar)
        return Search(
            engine,
            self._var_order,
            self._val_order,
            is_d_way=settings.branching == "d-way",
            follows_conflict=chosen(settings.last_conflict),
            restarts=chosen(settings.restarts),
            records_nogoods=bool(settings.nogoods),
            node_limit=settings.node_limit,
            takes_shortcuts=settings.algorithm.takes_shortcuts,
            optimises=self._optimises,
        )

    def structure_bytes(self) -> int | None:
        """None before there are any, and for an interpreted algorithm, whose objects are Python's."""
        alg = self._settings.alg
        if not self._is_complete or (isinstance(alg, Plugin) and not alg.is_compiled):
            return None
        return self._problem.structure_bytes()

    def idle_notes(self) -> list[str]:
        """On the plugins that the run has not called so far."""
        return [note for host in self._hosts.values() for note in host.idle_notes()]

    def _problem_of(self, network: Network, watch: Watch) -> Problem:
        settings = self._settings
        if settings.alg != "fast" and network.objective is None:
            network = _with_matrices_as_formulas(network, watch)
        if self._is_free and not _is_binary(network):
            from .fast.rewriting import rewritten

            network = rewritten(network, watch.check)
        if settings.shuffle:
            from .model.shuffling import shuffled

            # `fast` may leave any constraint to a propagator.
            network, self._ranks = shuffled(network, settings.seed or 0, keeps_sorted=settings.alg == "fast")
        needs_dynamic_degrees = any(
            value in _DYNAMIC_ORDERS for name, value in settings.items() if name.endswith("_order")
        ) or any(plugin.may_read_degrees(option) for option, plugin in settings.plugins.items())
        problem = Problem(network, watch, settings.checks != "predicate", needs_dynamic_degrees)
        if self._optimises and network.objective and network.objective.scope:
            self.bound = len(network.constraints)
            problem.add_implied([network.objective])
        if settings.seed and not (settings.uses_chance or self._is_free):
            problem.notes.append("the seed has no effect, as nothing in this run is random")
        return problem

    def _host(self, plugin: Plugin) -> "Hosted":
        from .plugins.hosts import Hosted

        if plugin not in self._hosts:
            with unchecked():
                host = self._loaded[plugin](self._problem, ~(self._settings.seed or 0) % 2**64)
            self._hosts[plugin] = Hosted(plugin, host)
        return self._hosts[plugin]

    def _order(self, order: str | Plugin | None, option: str) -> str | Chooser:
        return self._host(order).chooser(option) if isinstance(order, Plugin) else order or ""

    def _value_chooser(self) -> Chooser | None:
        order = self._order(self._settings.val_order, "val_order")
        if isinstance(order, Chooser):
            return order
        if not order or (order == "min" and not self._ranks):
            return None
        from .search.value_orders import AtRandom, ByRank

        if order == "random":
            return AtRandom(self._problem, self._settings.seed or 0)
        return ByRank(self._problem, order == "max", self._ranks)

    def _table_method(self) -> "TableMethod | None":
        if self._settings.tables in (None, "valid"):
            return None
        from .table_methods import TableMethod

        return TableMethod(self._problem, str(self._settings.tables))

    def _revisers(self) -> "Revisers":
        settings = self._settings
        algorithm = settings.algorithm
        keywords = {**algorithm.parameters, **{name: settings[name] for name in algorithm.own_options}}
        if isinstance(settings.alg, Plugin):
            keywords |= {"plugin": settings.alg, "host": self._host(settings.alg)}
        if isinstance(settings.policy, Plugin):
            keywords["kind"] = self._host(settings.policy).stores
        revisers: Revisers = import_module(f".{algorithm.module}", __package__).build(
            self._problem, **keywords
        )
        return revisers

    def _queue_around(self, revisers: "Revisers", wide: "Reviser") -> Consistency:
        from .filtering.queues import ArcQueue, VariableQueue
        from .filtering.repeats import Repeats

        settings, binary = self._settings, revisers.binary
        if settings.weights and settings.revision_condition:
            from .algorithms.conditions import Conditions

            binary = Conditions(
                binary, bool(settings.support_condition), settings.revision_condition, settings.weights
            )
        kind = revisers.queue or (VariableQueue if settings.queue == "var" else ArcQueue)
        queue = kind(binary, wide, self._order(settings.revision_order, "revision_order"))
        if settings.count_repeats:
            self.repeats = queue.repeats = Repeats(binary.arcs)
            if binary.arcs.max_arity > 2:
                self._problem.notes.append("repeats are counted on the binary constraints only")
        return queue


def _is_binary(network: Network) -> bool:
    return network.objective is None and all(
        type(item) in (Table, Predicate) and len(item.scope) <= 2 for item in network.constraints
    )


def _with_matrices_as_formulas(network: Network, watch: Watch) -> Network:
    """The counts of the published algorithms rest on this weaker form of an element on a matrix."""
    if not any(type(constraint).__name__ == "MatrixElement" for constraint in network.constraints):
        return network
    from .model.matrix_formulas import with_formulas_for_matrices

    return with_formulas_for_matrices(network, watch.check)


def _gac3rm_beside(binary: "Reviser", settings: Settings) -> "TupleReviser":
    from .algorithms.multires.ac3rm import Ac3rm
    from .algorithms.multires.stores import Stores

    arcs = binary.arcs
    if arcs.max_arity > 2:
        arcs.problem.notes.append(
            f"{settings.alg} applies to the binary constraints; GAC3rm revises the others"
        )
    return Ac3rm(arcs, Stores(arcs, False, "fifo", "static", 1), True)
