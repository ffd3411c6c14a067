"""An interpreted algorithm: its `seek_support(arc, a)` returns a support or None, or it has `revise(arc)`."""

from collections.abc import Callable

import cython
from cython.cimports.acsolve.solver.filtering.arcs import ArcRef, is_support
from cython.cimports.acsolve.solver.state.bits import next_member, words
from cython.cimports.acsolve.solver.state.domains import remove_value

from acsolve.solver.filtering.reviser import Reviser
from acsolve.solver.plugins.loading import Plugin

from .views import ArcView, Views


class PythonSearch(Reviser):
    def __init__(
        self, views: Views, plugin: Plugin, function: Callable[..., object], is_revision: bool
    ) -> None:
        views.all_arcs()
        assert views.arcs is not None
        super().__init__(views.arcs)
        self.views, self.plugin, self.function, self.is_revision = views, plugin, function, is_revision

    def revise(self, arc: ArcRef, values: words) -> None:
        self.was_called = True
        try:
            view: ArcView = self.views.arc_views[arc - self.arcs.items]
            if self.is_revision:
                self.views.work()
                self.views.revised = arc
                self.function(view)
                self.views.revised = cython.NULL
                return
            a = next_member(values, arc.x_words, 0)
            while a >= 0:
                self.views.work()
                if not self.is_supported(view, a):
                    remove_value(self.domains, arc.x, a)
                a = next_member(values, arc.x_words, a + 1)
        except BaseException as cause:
            self.problem.watch.halt(self.plugin.blame(cause))

    def is_supported(self, view: ArcView, a: cython.int) -> bool:
        support = self.function(view, view.names[a])
        if support is None:
            return False
        b: cython.int = -1 if isinstance(support, bool) else view.reverse.index_of.get(support, -1)
        if b < 0 or not is_support(view.arc, a, b, self.meter):
            raise ValueError(
                f"seek_support returned {support!r}, no support of {view.x} = {view.names[a]} in {view.y}"
            )
        return True
