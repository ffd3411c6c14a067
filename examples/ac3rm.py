"""AC3rm (Lecoutre and Hemery, Algorithm 2), with the counts of the built-in `ac3rm`.

A support is kept as a residue for both of its values. It need not stay valid, so nothing restores it.
"""

from acsolve.compiled import NONE, Arc, Array, Value

residue = Array(Arc, Value, fill=NONE)


def seek_support(arc: Arc, a: int) -> int:
    if arc.is_valid(residue[arc, a]):
        return residue[arc, a]
    for b in arc.candidates():
        if arc.check(a, b):
            residue[arc, a] = b
            residue[arc.reverse, b] = a
            return b
    return NONE
