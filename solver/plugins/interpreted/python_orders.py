"""An interpreted order: a function gives each variable or value a key, and the least comes first."""

from collections.abc import Callable, Sequence

import cython
from cython.cimports.acsolve.solver.state.bits import next_member, word_count, words
from cython.cimports.acsolve.solver.state.domains import words_of

from acsolve.solver.filtering.chooser import Chooser
from acsolve.solver.plugins.loading import Plugin

from .views import VariableView, Views


class PythonOrder(Chooser):
    def __init__(self, views: Views, plugin: Plugin, function: Callable[..., object]) -> None:
        self.views, self.plugin, self.function = views, plugin, function

    def variable(self) -> int:
        problem = self.views.problem
        unassigned, count = problem.degrees.unassigned, word_count(problem.domains.count)
        best, least = cython.cast(cython.int, -1), None
        try:
            x = next_member(unassigned, count, 0)
            while x >= 0:
                key = self.key_of((self.views.variable(x),))
                if best < 0 or key < least:  # type: ignore[operator]
                    best, least = x, key
                x = next_member(unassigned, count, x + 1)
        except BaseException as cause:
            problem.watch.halt(self.plugin.blame(cause))
        return best

    def value(self, x: cython.int, values: words) -> int:
        count = words_of(self.views.problem.domains, x)
        best, least = cython.cast(cython.int, -1), None
        try:
            view: VariableView = self.views.variable(x)
            a = next_member(values, count, 0)
            while a >= 0:
                key = self.key_of((view, view.names[a]))
                if best < 0 or key < least:  # type: ignore[operator]
                    best, least = a, key
                a = next_member(values, count, a + 1)
        except BaseException as cause:
            self.views.problem.watch.halt(self.plugin.blame(cause))
        return best

    def revision_key(self, x: cython.int) -> float:
        try:
            key: cython.double = self.key_of((self.views.variable(x),))
            return key
        except BaseException as cause:
            self.views.problem.watch.halt(self.plugin.blame(cause))
            return 0

    def key_of(self, arguments: Sequence[object]) -> object:
        self.views.work()
        key = self.function(*arguments)
        if key is None or key != key:
            raise ValueError(f"the key is {key}, which has no place in an order")
        return key
