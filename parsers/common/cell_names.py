"""The names of the variables in an XCSP3 array."""

from collections.abc import Iterable, Iterator
from itertools import product


def cell_names(array: str, axes: Iterable[Iterable[int]]) -> Iterator[str]:
    """For these indexes along each axis, with the last changing first."""
    brackets = product(*([f"[{index}]" for index in axis] for axis in axes))
    return (array + "".join(suffix) for suffix in brackets)
