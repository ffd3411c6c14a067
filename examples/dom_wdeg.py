"""A variable order: the least ratio of domain size to weighted degree, as the built-in `dom/wdeg`."""

import math

from acsolve.compiled import Variable


def variable_key(x: Variable) -> float:
    return x.size / x.wdeg if x.wdeg else math.inf
