"""What the engines that search with MAC share: shuffling, plugins, orders, SAC and the trace.

The layers below get plain arguments, and never see the settings. A module is imported only when a run needs
it, as most runs are short.
"""

from abc import abstractmethod
from collections import Counter
from collections.abc import Iterator
from functools import cached_property
from importlib import import_module
from typing import TYPE_CHECKING, Protocol

from acsolve.solver.common.decision_tree import DecisionTree
from acsolve.solver.common.digits import counted
from acsolve.solver.common.trace_file import TraceFile
from acsolve.solver.engine import Engine, Solution
from acsolve.solver.filtering.chooser import Chooser
from acsolve.solver.filtering.problem import Problem
from acsolve.solver.model.constraints import SIGNS, Variable
from acsolve.solver.model.network import Network
from acsolve.solver.options import Settings
from acsolve.solver.plugins.loading import Plugin
from acsolve.solver.search.adaptive.scored import ScoredOrder
from acsolve.solver.search.mac import Search
from acsolve.solver.search.objective_bound import ObjectiveBound
from acsolve.solver.search.propagation import Propagation
from acsolve.solver.search.restarts import cutoffs
from acsolve.solver.state.alarm import unchecked
from acsolve.solver.state.meter import Watch

if TYPE_CHECKING:
    from acsolve.solver.model.shuffling import Ranks
    from acsolve.solver.plugins.hosts import Hosted
    from acsolve.solver.search.look_ahead import LookAhead
    from acsolve.solver.search.replay import Replay
    from acsolve.solver.search.sac import Sac
    from acsolve.solver.search.tracing import Tracer

_DYNAMIC_ORDERS = ("dom/ddeg", "dom/wdeg", "comp")


class AnySearch(Protocol):
    @property
    def solutions(self) -> int: ...

    def __iter__(self) -> Iterator[list[int]]:
        """For each solution, the index of each variable's value."""

    def counts(self) -> dict[str, int]: ...


class MacEngine(Engine):
    keeps_values_sorted = False
    """Even in a shuffle."""

    def __init__(self, network: Network, settings: Settings, wants_one: bool) -> None:
        super().__init__(network, settings, wants_one)
        self._is_built = False
        self._ranks: Ranks = {}
        self._hosts: dict[Plugin, Hosted] = {}
        self._sac: Sac | None = None
        self._look_ahead: LookAhead | None = None
        self._scored: ScoredOrder | None = None
        self._replay: Replay | None = None
        self._search: AnySearch | None = None
        if settings.plugins:
            from acsolve.solver.plugins.hosts import loaded

            self._loaded = {
                plugin: loaded(
                    plugin, settings.roles_of(plugin), settings.params, bool(settings.debug_plugin)
                )
                for plugin in dict.fromkeys(settings.plugins.values())
            }

    @abstractmethod
    def rewritten(self, watch: Watch) -> Network:
        """The network to search. It starts with the given one's variables."""

    @abstractmethod
    def assemble(self) -> Propagation:
        """What filters `self.problem`."""

    @abstractmethod
    def make_search(self) -> AnySearch: ...

    def uses_seed(self) -> bool:
        """A plugin may."""
        orders = map(self.settings.method, ("var_order", "val_order"))
        return bool(self.settings.shuffle or self.settings.plugins or any(item.uses_seed for item in orders))

    def build(
        self, watch: Watch, trace: TraceFile | DecisionTree | None, replayed: DecisionTree | None
    ) -> None:
        problem = self.problem = self._problem_of(self.rewritten(watch), watch)
        objective, place = self.objective and problem.network.objective, None
        if objective and objective.scope:
            place = len(problem.network.constraints)
            problem.add_implied([objective])
        if self.settings.seed and not (self.uses_seed() or replayed):
            problem.notes.append("the seed has no effect, as nothing in this run is random")
        self.propagation = self.assemble()
        self.bound = ObjectiveBound(self.propagation, place, SIGNS[objective.goal] if objective else 1)
        # Now, so that a faulty plugin shows even where no search is needed.
        self.var_order, self.val_order = self._var_order(), self._val_order()
        if isinstance(scheme := self.settings.look_ahead, Plugin):
            self._look_ahead = self.host(scheme).look_ahead(self.propagation)
        elif scheme:
            from acsolve.solver.search.singletons import Singletons

            self._look_ahead = Singletons(self.propagation, scheme).look_ahead
        if replayed:
            from acsolve.solver.search.replay import Replay

            self._replay = Replay(problem, replayed)
        self._listeners = [hooks for host in self._hosts.values() for hooks in host.listeners()]
        watch.check()
        self._is_built = True
        if isinstance(trace, DecisionTree):
            from acsolve.solver.search.tracing import Recorder

            self.propagation.tracer = Recorder(problem, trace)
        elif trace:
            self.propagation.tracer = self.tracer_for(trace)

    def tracer_for(self, trace: TraceFile) -> "Tracer":
        from acsolve.solver.search.tracing import Tracer

        return Tracer(self.problem, self.propagation.consistency, trace)

    def filter(self) -> bool:
        if not self.propagation.init():
            return False
        if self.settings.sac:
            from acsolve.solver.search.sac import Sac1, Sac3

            self._sac = (Sac3 if self.settings.sac_alg == "sac3" else Sac1)(self.propagation)
            if not self._sac.enforce():
                return False
        if not self.propagation.attach(self._look_ahead, self._listeners):
            return False
        return self._scored is None or self._scored.start()

    def domain(self, variable: Variable) -> list[int]:
        own = self._own_variables[variable.index]
        return sorted(own.values[self.problem.indexes(own)].tolist())

    def prepare_search(self) -> None:
        self._search = self.make_search()
        self._found = iter(self._search)

    def next_solution(self) -> Solution | None:
        indexes = next(self._found, None)
        return None if indexes is None else self.solution_of(indexes)

    def solution_of(self, indexes: list[int]) -> Solution:
        def value_of(variable: Variable) -> int:
            own = self._own_variables[variable.index]
            return own.values.item(indexes[own.index])

        return value_of

    def demand_less_than(self, cost: int) -> None:
        self.bound.best_cost = cost
        self.bound.tighten()

    def count_remaining(self) -> None:
        self._mac.count_remaining()

    def solutions(self) -> int:
        return self._search.solutions if self._search else 0

    def counts(self) -> dict[str, int]:
        counts = self._search.counts() if self._search else {}
        probing = (self._sac, self._look_ahead, self._scored)
        counts["sac_checks"] = sum(part.sac_checks for part in probing if part)
        # The structures of an interpreted algorithm are Python's objects.
        if self._is_built and all(plugin.is_compiled for plugin in self.settings.filtering_plugins):
            counts["structure_bytes"] = self.problem.structure_bytes()
        return counts

    def counters(self) -> dict[str, int]:
        """Those of one name add up."""
        total: Counter[str] = Counter()
        for host in self._hosts.values():
            total.update(host.counters())
        return dict(total)

    def notes(self) -> list[str]:
        idle = [note for host in self._hosts.values() for note in host.idle_notes()]
        if self._replay and self._replay.own_decisions:
            own = counted(self._replay.own_decisions, "decision")
            idle.append(f"the replay has made {own} by its own orders, where the stored run has none")
        return self.problem.notes + idle if self._is_built else idle

    def mac(self, restarts: bool, last_conflict: bool) -> Search:
        settings, replay = self.settings, self._replay
        branching: str | None = settings.branching
        records_nogoods = bool(restarts and settings.nogoods)
        schedule = cutoffs(settings.restart_policy, settings.restart_base, settings.restart_factor)
        if replay:
            stored = replay.branching or branching, records_nogoods or replay.has_nogoods
            if restarts or stored != (branching, records_nogoods):
                self.problem.notes.append(
                    "the replay has the branching, restarts and nogoods of the stored run"
                )
            branching, records_nogoods = stored
        self._mac = Search(
            self.propagation,
            self.var_order,
            self.val_order,
            is_d_way=branching == "d-way",
            follows_conflict=last_conflict,
            cutoffs=schedule if restarts and not replay else None,
            replay=replay,
            records_nogoods=records_nogoods,
            node_limit=self.settings.node_limit,
            takes_shortcuts=self.settings.algorithm.takes_shortcuts,
            optimises=self.objective is not None,
        )
        return self._mac

    def host(self, plugin: Plugin) -> "Hosted":
        from acsolve.solver.plugins.hosts import Hosted

        if plugin not in self._hosts:
            with unchecked():
                host = self._loaded[plugin](self.problem, ~(self.settings.seed or 0) % 2**64)
            self._hosts[plugin] = Hosted(plugin, host, self.problem)
        return self._hosts[plugin]

    def order(self, order: str | Plugin | None, option: str) -> str | Chooser:
        return self.host(order).chooser(option) if isinstance(order, Plugin) else order or ""

    @cached_property
    def _own_variables(self) -> list[Variable]:
        """Those that the problem has, which differ after a shuffle, in the order of declaration."""
        return [self.problem.network.variable(variable.name) for variable in self.network.variables]

    def _problem_of(self, network: Network, watch: Watch) -> Problem:
        settings = self.settings
        if settings.shuffle:
            from acsolve.solver.model.shuffling import shuffled

            reasons_on_bounds = any(plugin.may_use_bounds(role) for role, plugin in settings.plugins.items())
            keeps_sorted = self.keeps_values_sorted or reasons_on_bounds
            network, self._ranks = shuffled(network, settings.seed or 0, keeps_sorted)
        needs_dynamic_degrees = any(
            value in _DYNAMIC_ORDERS for name, value in settings.items() if name.endswith("_order")
        ) or any(plugin.may_read_degrees(role) for role, plugin in settings.plugins.items())
        return Problem(network, watch, settings.checks != "predicate", needs_dynamic_degrees)

    def _var_order(self) -> str | Chooser | ScoredOrder:
        settings, method = self.settings, self.settings.method("var_order")
        if not method.made_by:
            return self.order(settings.var_order, "var_order")
        params = {**settings.default_params, **(settings.params or {})}
        keywords = {name: params[name] for name in method.constants}
        if method.uses_seed:
            keywords["seed"] = settings.seed or 0
        module, name = method.made_by.split(".")
        kind = getattr(import_module(f"acsolve.solver.search.adaptive.{module}"), name)
        order: ScoredOrder = kind(self.propagation, **keywords)
        self._scored = order
        return order

    def _val_order(self) -> Chooser | None:
        order = self.order(self.settings.val_order, "val_order")
        if isinstance(order, Chooser):
            return order
        if not order or (order == "min" and not self._ranks):
            return None
        from acsolve.solver.search.value_orders import AtRandom, ByRank, Saved

        if order == "random":
            return AtRandom(self.problem, self.settings.seed or 0)
        by_rank = ByRank(self.problem, order == "max", self._ranks)
        return Saved(self.problem, by_rank) if order == "saved" else by_rank
