"""Constraint networks and the algorithms that solve them."""

from .constraints import STAR, Constraint, Variable
from .errors import InputError
from .network import Network
from .result import Counts, FilterResult, Result

__all__ = ["STAR", "Constraint", "Counts", "FilterResult", "InputError", "Network", "Result", "Variable"]
