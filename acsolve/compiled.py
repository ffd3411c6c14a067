"""The interface of compiled plugins. A plugin that imports this module is compiled; see docs/plugins.md."""

from .solver.plugins.compiled.interface import NONE, Arc, Array, Residue, Value, Variable

__all__ = ["NONE", "Arc", "Array", "Residue", "Value", "Variable"]
