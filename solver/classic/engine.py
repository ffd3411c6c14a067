"""Assembles a published algorithm: its revisers, a queue around them, and propagators for the globals."""

from functools import partial
from importlib import import_module
from typing import TYPE_CHECKING

from acsolve.solver.algorithms import Revisers
from acsolve.solver.common.trace_file import TraceFile
from acsolve.solver.filtering.queues import ArcQueue, Queue, VariableQueue
from acsolve.solver.filtering.repeats import Repeats
from acsolve.solver.filtering.reviser import Reviser
from acsolve.solver.filtering.tuple_reviser import TupleReviser
from acsolve.solver.model.network import Network
from acsolve.solver.options import Settings
from acsolve.solver.plugins.loading import Plugin
from acsolve.solver.search.mac import Search
from acsolve.solver.search.propagation import Propagation
from acsolve.solver.state.meter import Watch

from .mac_engine import MacEngine

if TYPE_CHECKING:
    from acsolve.solver.search.tracing import Tracer


class ClassicEngine(MacEngine):
    _repeats: Repeats | None = None

    def rewritten(self, watch: Watch) -> Network:
        kinds = {type(constraint).__name__ for constraint in self.network.constraints}
        if self.network.objective or "MatrixElement" not in kinds or "element" in self.settings.propagators:
            return self.network
        from .matrix_formulas import with_formulas_for_matrices

        return with_formulas_for_matrices(self.network, watch.check)

    def assemble(self) -> Propagation:
        problem, tables = self.problem, None
        plugins = self.settings.propagators
        for kind, plugin in plugins.items():
            self.host(plugin).take(kind)
        if isinstance(self.settings.tables, str) and self.settings.tables != "valid":
            from .table_methods import TableMethod

            tables = TableMethod(problem, self.settings.tables)
        revisers = self._revisers()
        wide = revisers.wide or self._gac3rm_beside(revisers.binary)
        propagators = tables.join(wide) if tables else []
        for plugin in dict.fromkeys(plugins.values()):
            propagators += self.host(plugin).propagators()
        queue = self._queue = self._queue_around(revisers, wide)
        all_different = self._all_different_method()
        if problem.propagated:
            from acsolve.solver.propagators.selection import build_one, build_propagators

            build = partial(build_one, all_different=all_different)
            propagators += build_propagators(problem, problem.propagated, build)
        return Propagation(problem, queue, propagators)

    def make_search(self) -> Search:
        return self.mac(bool(self.settings.restarts), bool(self.settings.last_conflict))

    def tracer_for(self, trace: TraceFile) -> "Tracer":
        if not self.settings.detailed_trace:
            return super().tracer_for(trace)
        from acsolve.solver.search.detailed_tracing import DetailedTracer

        has_checks = self.settings.algorithm.works_by_checks
        return DetailedTracer(self.problem, self._queue, trace, self._opening(), has_checks)

    def counts(self) -> dict[str, int]:
        counts = super().counts()
        if repeats := self._repeats:
            counts |= {"positive_repeats": repeats.positive, "negative_repeats": repeats.negative}
        return counts

    def _opening(self) -> dict[str, object]:
        """For a detailed trace. Its options are those that differ from the algorithm's defaults."""
        settings, usual = self.settings, Settings.of({"alg": self.settings.alg}, self.settings.task)
        return {
            "instance": self.network.name,
            "algorithm": str(settings.alg),
            "options": {name: str(own) for name, own in settings.items() if own not in (None, usual[name])},
            "domains": {x.name: list(map(x.label, x.values.tolist())) for x in self.network.variables},
        }

    def _revisers(self) -> Revisers:
        settings = self.settings
        algorithm = settings.algorithm
        keywords = {**algorithm.parameters, **{name: settings[name] for name in algorithm.own_options}}
        if isinstance(settings.alg, Plugin):
            keywords |= {"plugin": settings.alg, "host": self.host(settings.alg)}
        if isinstance(settings.policy, Plugin):
            keywords["kind"] = self.host(settings.policy).stores
        return import_module(f"acsolve.solver.{algorithm.module}").build(self.problem, **keywords)

    def _all_different_method(self) -> str | None:
        method = self.settings.built_in_propagator("allDifferent")
        if method and not any(type(item).__name__ == "AllDifferent" for item in self.network.constraints):
            self.problem.notes.append(f"allDifferent={method} has no effect, as there is no such constraint")
        return method

    def _gac3rm_beside(self, binary: Reviser) -> TupleReviser:
        from acsolve.solver.algorithms.multires.ac3rm import Ac3rm
        from acsolve.solver.algorithms.multires.stores import Stores

        if binary.arcs.max_arity > 2:
            self.problem.notes.append(
                f"{self.settings.alg} applies to the binary constraints; GAC3rm revises the others"
            )
        return Ac3rm(binary.arcs, Stores(binary.arcs, False, "fifo", "static", 1), True)

    def _queue_around(self, revisers: Revisers, wide: Reviser) -> Queue:
        settings, binary = self.settings, revisers.binary
        if settings.weights and settings.revision_condition:
            from acsolve.solver.algorithms.conditions import Conditions

            binary = Conditions(
                binary, bool(settings.support_condition), settings.revision_condition, settings.weights
            )
        kind = revisers.queue or (VariableQueue if settings.queue == "var" else ArcQueue)
        queue = kind(binary, wide, self.order(settings.revision_order, "revision_order"))
        if settings.count_repeats:
            self._repeats = queue.repeats = Repeats(binary.arcs)
            if binary.arcs.max_arity > 2:
                self.problem.notes.append("repeats are counted on the binary constraints only")
        return queue
