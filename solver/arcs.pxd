cimport cython

from .arena cimport Arena
from .bits cimport from_bit, has, i64, ints, lowest, next_member, word, words
from .checks cimport Check
from .meter cimport MeterRef, must_stop
from .problem cimport Problem

# Variable x in a constraint. The arcs of a constraint are adjacent, in the order of its scope.
cdef struct Arc:
    int x
    int y           # the other variable, or -1 if the constraint is not binary
    int x_words
    int y_words
    words x_bits
    words y_bits
    words rows      # the bit matrix from x to y, or NULL: then `check` decides
    i64 slot        # where value 0 lies in an array with an entry for each arc and value
    Arc* reverse
    int constraint
    int position
    int arity
    int width       # the ints in a stored support: y's value alone, or the whole tuple
    i64 cell        # like `slot`, in an array with `width` ints for each entry
    void* check

ctypedef Arc* ArcRef
ctypedef Arc** ArcRefs


@cython.final
cdef class Arcs:
    cdef readonly Problem problem
    cdef ArcRef items
    cdef int count
    cdef readonly int max_arity
    # Binary and non-binary arcs number their slots and cells apart.
    cdef i64 binary_slots, wide_slots, wide_cells
    # From into_start[y] on, in constraint order: each binary arc (x, y), and y's own arc in wider constraints.
    cdef ints into_start
    cdef ArcRefs into
    cdef list checks
    cdef readonly list left_over

    cdef void add(self, int constraint, object matrices, object check) except *
    cdef void link(self) except *


cdef inline bint allows(ArcRef arc, int a, int b, MeterRef meter) noexcept:
    """One counted check on a binary arc."""
    cdef int[2] pair
    meter.ccks += 1
    if arc.rows:
        return has(arc.rows + <i64>a * arc.y_words, b)
    pair[arc.position], pair[1 - arc.position] = a, b
    return (<Check>arc.check).allows(pair, meter)


cdef inline int seek_support(ArcRef arc, int a, int start, MeterRef meter) noexcept:
    """The least support of a from `start` on, checking one value at a time, or -1."""
    cdef int i, b, checks = 0
    cdef word rest, row, wanted = from_bit(start)
    if not arc.rows:
        b = next_member(arc.y_bits, arc.y_words, start)
        while b >= 0 and not must_stop(meter):
            if allows(arc, a, b, meter):
                return b
            b = next_member(arc.y_bits, arc.y_words, b + 1)
        return -1
    for i in range(start >> 6, arc.y_words):
        rest = arc.y_bits[i] & wanted
        row = arc.rows[<i64>a * arc.y_words + i]
        while rest:
            checks += 1
            if row & rest & -rest:
                meter.ccks += checks
                return i * 64 + lowest(rest)
            rest &= rest - 1
        wanted = from_bit(0)
    meter.ccks += checks
    return -1
