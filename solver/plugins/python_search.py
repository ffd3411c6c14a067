"""A support search from a Python file: its `seek_support(arc, a)` returns a support of a, or None."""

from collections.abc import Callable

import cython
from cython.cimports.acsolve.solver.filtering.arcs import ArcRef, allows
from cython.cimports.acsolve.solver.state.bits import has, next_member, words
from cython.cimports.acsolve.solver.state.domains import remove_value
from cython.cimports.acsolve.solver.state.meter import must_stop

from acsolve.solver.algorithms import Revisers
from acsolve.solver.filtering.arcs import Arcs
from acsolve.solver.filtering.problem import Problem
from acsolve.solver.filtering.reviser import Reviser

from .loading import Plugin

WORK_PER_CALL = 64
_Indexes = dict[int, tuple[list[int], dict[object, int]]]
"""By the id of a domain: its values, and the index of each."""


class ArcView:
    """Variable x against variable y in one binary constraint. It speaks of values, not indexes."""

    def __init__(self, arcs: Arcs, k: cython.int, indexes: _Indexes, reverse: "ArcView | None") -> None:
        self.arcs, self.arc, self.meter = arcs, arcs.items + k, arcs.problem.meter
        variable = arcs.problem.network.variables[self.arc.x]
        self.x, self.y = variable.name, arcs.problem.network.variables[self.arc.y].name
        if id(variable.values) not in indexes:
            values = variable.values.tolist()
            indexes[id(variable.values)] = values, {value: index for index, value in enumerate(values)}
        self.values, self.index_of = indexes[id(variable.values)]
        self.memory: dict[object, object] = {}
        if reverse is not None:
            self.reverse: ArcView = reverse
            self.reverse.reverse = self

    def candidates(self) -> list[int]:
        """The current values of y, in increasing order."""
        found = []
        b = next_member(self.arc.y_bits, self.arc.y_words, 0)
        while b >= 0:
            found.append(self.reverse.values[b])
            b = next_member(self.arc.y_bits, self.arc.y_words, b + 1)
        return found

    def check(self, a: object, b: object) -> bool:
        """Whether the constraint allows x = a with y = b. Counts one of `ccks`."""
        self.meter.other_work += WORK_PER_CALL
        if must_stop(self.meter):
            self.arcs.problem.watch.raise_if_stopped()
        return allows(self.arc, self.index_of[a], self.reverse.index_of[b], self.meter)

    def is_valid(self, b: object) -> bool:
        """Whether y still has the stored value b. Counts one of `vcks`, unless b is None."""
        if b is None:
            return False
        self.meter.vcks += 1
        return has(self.arc.y_bits, self.reverse.index_of[b])

    def is_supported(self, seek_support: Callable[..., object], a: cython.int) -> bool:
        support = seek_support(self, self.values[a])
        if support is None:
            return False
        b: cython.int = -1 if isinstance(support, bool) else self.reverse.index_of.get(support, -1)
        ccks = self.meter.ccks
        is_support = b >= 0 and has(self.arc.y_bits, b) and allows(self.arc, a, b, self.meter)
        self.meter.ccks = ccks  # this check is ours, not the algorithm's
        if not is_support:
            raise ValueError(
                f"seek_support returned {support!r}, no support of {self.x} = {self.values[a]} in {self.y}"
            )
        return True


class PythonSearch(Reviser):
    def __init__(self, arcs: Arcs, plugin: Plugin) -> None:
        super().__init__(arcs)
        self.plugin = plugin
        self.function = plugin.function("seek_support")
        self.views: list[ArcView | None] = []
        indexes: _Indexes = {}
        for k in range(arcs.count):
            reverse = self.views[k - 1] if arcs.items[k].position else None
            self.views.append(ArcView(arcs, k, indexes, reverse) if arcs.items[k].y >= 0 else None)

    def revise(self, arc: ArcRef, values: words) -> None:
        try:
            view: ArcView = self.views[arc - self.arcs.items]
            a = next_member(values, arc.x_words, 0)
            while a >= 0 and not must_stop(self.meter):
                self.meter.other_work += WORK_PER_CALL
                if not view.is_supported(self.function, a):
                    remove_value(self.domains, arc.x, a)
                a = next_member(values, arc.x_words, a + 1)
        except BaseException as cause:
            self.problem.watch.halt(self.plugin.blame(cause) if isinstance(cause, Exception) else cause)


def build(problem: Problem, plugin: Plugin) -> Revisers:
    return Revisers(PythonSearch(Arcs(problem), plugin))
