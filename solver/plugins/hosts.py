"""What the assembly asks of a plugin, whether it is compiled or interpreted."""

from collections.abc import Callable
from functools import partial
from typing import Protocol

from acsolve.solver.algorithms import Revisers
from acsolve.solver.algorithms.ac2001 import Gac2001
from acsolve.solver.algorithms.multires.stores import Stores
from acsolve.solver.filtering.arcs import Arcs
from acsolve.solver.filtering.chooser import Chooser
from acsolve.solver.filtering.problem import Problem
from acsolve.solver.filtering.reviser import Reviser
from acsolve.solver.filtering.tuple_reviser import TupleReviser

from .loading import Plugin

_WIDE = {"ac3": TupleReviser, "ac2001": Gac2001}


class Host(Protocol):
    """One plugin in one run. If it serves several options, they share its memory."""

    non_binary: object
    """The plugin's NON_BINARY, or None."""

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


def build(problem: Problem, plugin: Plugin, host: Host) -> Revisers:
    """As an algorithm's module has."""
    binary, name = host.reviser(), host.non_binary
    if name is None or name == "ac3rm":
        return Revisers(binary)
    if not isinstance(name, str) or name not in _WIDE:
        raise plugin.error(None, f"NON_BINARY must be 'ac3', 'ac3rm' or 'ac2001', not {name!r:.80}")
    if binary.arcs.max_arity > 2:
        problem.notes.append(f"{plugin} applies to the binary constraints; {name} revises the others")
    return Revisers(binary, _WIDE[name](binary.arcs))
