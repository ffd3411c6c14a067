"""What the assembly asks of a plugin, whether it is compiled or interpreted."""

from collections.abc import Callable
from functools import partial
from typing import Protocol

from acsolve.solver.algorithms import Revisers
from acsolve.solver.algorithms.multires.stores import Stores
from acsolve.solver.filtering.arcs import Arcs
from acsolve.solver.filtering.chooser import Chooser
from acsolve.solver.filtering.problem import Problem
from acsolve.solver.filtering.reviser import Reviser

from .loading import Plugin


class Host(Protocol):
    """One plugin in one run. If it serves several options, they share its memory."""

    def reviser(self) -> Reviser: ...

    def stores(self, arcs: Arcs, is_binary: bool, policy: object, update: str, capacity: int) -> Stores: ...

    def chooser(self, option: str) -> Chooser: ...


def loaded(plugin: Plugin, debugs: bool) -> Callable[[Problem, int], Host]:
    """What makes its host from a problem and a seed. Any compiling is done now."""
    if plugin.is_compiled:
        from .compiled.compiled_host import CompiledHost, CompiledPlugin

        return partial(CompiledHost, CompiledPlugin(plugin, debugs))
    from .interpreted.python_host import PythonHost

    return partial(PythonHost, plugin)


def build(_problem: Problem, host: Host) -> Revisers:
    """As an algorithm's module has."""
    return Revisers(host.reviser())
