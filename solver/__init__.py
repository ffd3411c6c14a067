"""Constraint networks and the algorithms that solve them."""

from .acs import Acs
from .api import enforce, solutions, solve
from .constraints import STAR, Constraint, Variable
from .errors import InputError, LimitReachedError
from .network import Network
from .result import Counts, FilterResult, Result

__all__ = [
    "STAR",
    "Acs",
    "Constraint",
    "Counts",
    "FilterResult",
    "InputError",
    "LimitReachedError",
    "Network",
    "Result",
    "Variable",
    "enforce",
    "solutions",
    "solve",
]
