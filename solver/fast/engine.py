"""Keeps arc consistency, and picks its methods and its search from the structure of the network."""

from collections.abc import Iterator
from functools import cached_property
from typing import TYPE_CHECKING

from acsolve.solver.classic.mac_engine import AnySearch, MacEngine
from acsolve.solver.engine import Solution
from acsolve.solver.filtering.arcs import Arcs
from acsolve.solver.filtering.consistency import Consistency
from acsolve.solver.model.constraints import Bundle, Predicate, Table
from acsolve.solver.model.network import Network
from acsolve.solver.options import OPTIONS, Settings
from acsolve.solver.propagators.base import Propagator
from acsolve.solver.search.propagation import Propagation
from acsolve.solver.state.meter import Watch

from .filtering.lanes import Lanes, lane_bytes
from .filtering.rows import Rows
from .filtering.strips import Strips, strips_fit
from .rewriting.cliques import implied_all_different

if TYPE_CHECKING:
    from .search.portfolio import Portfolio

_SEARCH_OPTIONS = ("var_order", "val_order", "restarts", "nogoods", "last_conflict", "count")


class FastEngine(MacEngine):
    keeps_values_sorted = True  # any constraint may be left to a propagator
    portfolio: "Portfolio | None" = None

    def uses_seed(self) -> bool:
        return super().uses_seed() or self._is_free

    def rewritten(self, watch: Watch) -> Network:
        if self.settings.task == "filter" or _is_binary(self.network):
            return self.network
        if not (
            self._is_free or any(issubclass(kind, Bundle) for kind in set(map(type, self.network.posted)))
        ):
            return self.network
        from .rewriting.network import rewritten, with_views

        return rewritten(self.network, watch.check) if self._is_free else with_views(self.network)

    def assemble(self) -> Propagation:
        # Merged pairs and implied constraints prune beyond arc consistency, which is what `filter` promises.
        problem, will_search = self.problem, self.settings.task == "solve"
        arcs = Arcs(problem, merges_pairs=will_search, needs_matrices=True)
        if will_search:
            problem.add_implied(implied_all_different(arcs))
        consistency: Consistency
        if self.settings.var_order == "pick":  # only these tell what each variable's revisions remove
            consistency = Rows(arcs)
        elif will_search and (width := lane_bytes(arcs)):  # a lane holds one constraint for each pair
            consistency = Lanes(arcs, width, bool(self.settings.simd))
        else:
            consistency = Strips(arcs) if strips_fit(arcs) else Rows(arcs)
        self._propagated = sorted(problem.propagated + arcs.left_over)
        propagators: list[Propagator] = []
        if self._propagated:
            from acsolve.solver.propagators.selection import build_propagators

            from .filtering.tuning import tuned_propagators

            propagators = (tuned_propagators if will_search else build_propagators)(problem, self._propagated)
        return Propagation(problem, consistency, propagators)

    def make_search(self) -> AnySearch:
        settings, is_structured = self.settings, self._is_structured()
        if is_structured and self._is_free:
            from .search.portfolio import Portfolio

            seed = settings.seed or 0
            self.portfolio = Portfolio(
                self.propagation, self.val_order, seed, settings.node_limit, self.bound
            )
            return self.portfolio
        if is_structured and self._chosen:
            chosen = ", ".join(self._chosen)
            self.problem.notes.append(f"fast's tactics and helper variables are turned off by {chosen}")
        return self.mac(
            is_structured if settings.restarts is None else settings.restarts,
            is_structured if settings.last_conflict is None else settings.last_conflict,
        )

    def turns(self) -> Iterator[Solution | None]:
        """With None where it can wait for another engine. On a random network it never does."""
        found = self.portfolio.turns() if self.portfolio else self._found
        return (None if indexes is None else self.solution_of(indexes) for indexes in found)

    def follow(self, solution: Solution, cost: int) -> None:
        assert self.portfolio
        pairs = zip(self.network.variables, self._own_variables, strict=True)
        indexes = {own.index: int(own.values.searchsorted(solution(given))) for given, own in pairs}
        self.portfolio.follow(indexes, cost)

    def limit_nodes(self, limit: int) -> None:
        if self.portfolio:
            self.portfolio.limit_nodes(limit)

    @cached_property
    def _chosen(self) -> list[str]:
        return chosen_options(self.settings)

    @property
    def _is_free(self) -> bool:
        return self.wants_one and not self._chosen

    def _is_structured(self) -> bool:
        """Among tables of which no two are alike there is no hard core to find: restarts only repeat work."""
        revisable = self.problem.revisable.values()
        return (
            bool(self._propagated)
            or any(type(constraint) is Predicate for constraint in revisable)
            or self.problem.relations.distinct_pairs < 0.9 * len(revisable)
        )


def chosen_options(settings: Settings) -> list[str]:
    """Those by which the user has taken over the search."""
    return [
        name
        for name in _SEARCH_OPTIONS
        if settings[name] not in (None, OPTIONS[name].default_beside(settings))
    ]


def _is_binary(network: Network) -> bool:
    return network.objective is None and all(
        type(item) in (Table, Predicate) and len(item.scope) <= 2 for item in network.posted
    )
