"""AC2001/3.1, with the counts of the built-in `ac2001`.

No value of y before `last` supports a. Backtracking brings values back, so it must restore `last` too.
"""

from acsolve.compiled import NONE, Arc, Array, Value

NON_BINARY = "ac2001"  # the built-in algorithm for constraints on more than two variables
last = Array(Arc, Value, fill=NONE, restored=True)


def seek_support(arc: Arc, a: int) -> int:
    if arc.is_valid(last[arc, a]):
        return last[arc, a]
    for b in arc.candidates(after=last[arc, a]):
        if arc.check(a, b):
            last[arc, a] = b
            return b
    return NONE
