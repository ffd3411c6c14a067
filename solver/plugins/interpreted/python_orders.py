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
        return self.least(-1, problem.degrees.unassigned, word_count(problem.domains.count))

    def value(self, x: cython.int, values: words) -> int:
        return self.least(x, values, words_of(self.views.problem.domains, x))

    def least(self, x: cython.int, members: words, count: cython.int) -> int:
        """Among values of x or, if it is -1, among variables."""
        best, least = cython.cast(cython.int, -1), None
        try:
            member = next_member(members, count, 0)
            while member >= 0:
                view: VariableView = self.views.variable(member if x < 0 else x)
                key = self.key_of((view,) if x < 0 else (view, view.names[member]))
                if best < 0 or key < least:  # type: ignore[operator]
                    best, least = member, key
                member = next_member(members, count, member + 1)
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
        self.was_called = True
        self.views.work()
        key = self.function(*arguments)
        if key is None or key != key:
            raise ValueError(f"the key is {key}, which has no place in an order")
        return key
