"""A residue policy that keeps the supports found deepest in the tree, as the built-in `levelmin` does."""

from acsolve.compiled import Residue


def utility(residue: Residue) -> float:
    return residue.level
