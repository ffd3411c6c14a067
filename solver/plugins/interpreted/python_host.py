"""An interpreted plugin in one run."""

from acsolve.solver.algorithms.multires.stores import Stores
from acsolve.solver.filtering.arcs import Arcs
from acsolve.solver.filtering.chooser import Chooser
from acsolve.solver.filtering.problem import Problem
from acsolve.solver.filtering.reviser import Reviser
from acsolve.solver.plugins.loading import Plugin, functions_in

from .python_orders import PythonOrder
from .python_policy import PythonStores
from .python_search import PythonSearch
from .views import Views


class PythonHost:
    def __init__(self, plugin: Plugin, problem: Problem, seed: int) -> None:
        self._plugin = plugin
        namespace = plugin.namespace()
        self._functions = functions_in(namespace)
        self.non_binary: object = namespace.get("NON_BINARY")
        self._views = Views(problem, seed)

    def reviser(self) -> Reviser:
        hook = self._plugin.hook("alg", self._functions)
        self._views.renames_values = True
        return PythonSearch(self._views, self._plugin, self._functions[hook], hook == "revise")

    def stores(self, arcs: Arcs, is_binary: bool, policy: object, update: str, capacity: int) -> Stores:
        """The stores of non-binary constraints have a clock of their own, and a file's state of their own."""
        functions = self._functions if is_binary else functions_in(self._plugin.namespace())
        utility = functions[self._plugin.hook("policy", functions)]
        return PythonStores(arcs, is_binary, self._plugin, update, capacity, utility)

    def chooser(self, option: str) -> Chooser:
        return PythonOrder(
            self._views, self._plugin, self._functions[self._plugin.hook(option, self._functions)]
        )
