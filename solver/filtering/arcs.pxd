cimport cython

from acsolve.solver.relations.check cimport Check
from acsolve.solver.state.arena cimport Arena
from acsolve.solver.state.bits cimport (
    Walk, from_bit, has, i64, ints, likely, lowest, popcount, step, unlikely, walk_over, word, word_count, words
)
from acsolve.solver.state.meter cimport MeterRef, count_checks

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
    i64 cell        # like `slot`, in an array with a tuple for each entry
    void* check

ctypedef Arc* ArcRef
ctypedef Arc** ArcRefs

cdef enum:
    NO_END = 0x7fffffff


@cython.final
cdef class Arcs:
    cdef readonly Problem problem
    cdef ArcRef items
    cdef int count
    cdef readonly int max_arity
    cdef int max_degree, largest_domain  # the second of the variables of binary arcs
    # Binary and non-binary arcs number their slots and cells apart.
    cdef i64 binary_slots, wide_slots, wide_cells
    # From into_start[y] on, in constraint order: each binary arc (x, y), and y's own arc in wider constraints.
    cdef ints into_start
    cdef ArcRefs into
    cdef list checks
    cdef readonly list left_over

    cdef void add(self, int constraint, object matrices, Check check) except *
    cdef void link(self) except *


# Without a bit matrix. These are calls, so that the loops over a matrix stay small.
cdef bint check_allows(ArcRef arc, int a, int b, MeterRef meter) noexcept
cdef bint check_confirms(ArcRef arc, int a, int b, MeterRef meter) noexcept
cdef int seek_by_check(ArcRef arc, int a, int start, int end, MeterRef meter) noexcept


cdef inline words row_of(ArcRef arc, i64 a) noexcept:
    """The values of y that the matrix allows with a. Whoever tests a bit of it counts a check."""
    return arc.rows + a * arc.y_words


cdef inline bint allows(ArcRef arc, int a, int b, MeterRef meter) noexcept:
    """One counted check on a binary arc."""
    count_checks(meter, 1)
    if unlikely(not arc.rows):
        return check_allows(arc, a, b, meter)
    return has(row_of(arc, a), b)


cdef inline int end_scan(int found, int checks, MeterRef meter) noexcept:
    """A scan keeps its checks in a register until it ends. Each has its own loop, as a shared one is slower."""
    count_checks(meter, checks)
    return found


cdef inline int seek_support(ArcRef arc, int a, int start, MeterRef meter) noexcept:
    """The least support of a from `start` on, checking one value at a time, or -1."""
    return seek_between(arc, a, start, NO_END, meter)


cdef inline int seek_between(ArcRef arc, int a, int start, int end, MeterRef meter) noexcept:
    """Like seek_support, among the values before `end`."""
    cdef int i, checks = 0
    cdef word rest, row, wanted = from_bit(start)
    if unlikely(not arc.rows):
        return seek_by_check(arc, a, start, end, meter)
    for i in range(start >> 6, arc.y_words if end == NO_END else word_count(end)):
        rest = arc.y_bits[i] & wanted
        if end != NO_END and i == end >> 6:
            rest &= ~from_bit(end)
        row = row_of(arc, a)[i]
        while rest:
            checks += 1
            if row & rest & -rest:
                return end_scan(i * 64 + lowest(rest), checks, meter)
            rest &= rest - 1
        wanted = from_bit(0)
    return end_scan(-1, checks, meter)


cdef inline word check_word(ArcRef arc, int a, int i, word rest, MeterRef meter) noexcept:
    """Those of some values in word i of y that support a, checked one at a time."""
    cdef word supports = 0, row = row_of(arc, a)[i] if arc.rows else 0
    count_checks(meter, popcount(rest))
    while rest:
        if arc.rows:
            supports |= row & rest & -rest
        elif check_allows(arc, a, i * 64 + lowest(rest), meter):
            supports |= rest & -rest
        rest &= rest - 1
    return supports


cdef inline bint is_present(ArcRef arc, int b, MeterRef meter) noexcept:
    """One counted validity check of a stored value of y."""
    if unlikely(b < 0):
        return False
    meter.vcks += 1
    return has(arc.y_bits, b)


# A pass over the values of x whose stored support y has lost. The caller adds `vcks` to the meter at the end.
cdef struct Unsupported:
    Walk walk
    ints stored
    words y_bits
    i64 vcks


cdef inline Unsupported unsupported_values(ArcRef arc, words values, ints stored) noexcept:
    return Unsupported(walk_over(values, arc.x_words), stored + arc.slot, arc.y_bits, 0)


cdef inline bint next_unsupported(Unsupported* lost) noexcept:
    while likely(step(&lost.walk)):
        if likely(lost.stored[lost.walk.member] >= 0):
            lost.vcks += 1
            if likely(has(lost.y_bits, lost.stored[lost.walk.member])):
                continue
        return True
    return False


cdef inline bint allows_uncounted(ArcRef arc, int a, int b, MeterRef meter) noexcept:
    return has(row_of(arc, a), b) if arc.rows else check_confirms(arc, a, b, meter)


cdef inline bint is_support(ArcRef arc, int a, int b, MeterRef meter) noexcept:
    """Not counted: it is for holding a plugin to what it has returned."""
    return has(arc.y_bits, b) and allows_uncounted(arc, a, b, meter)
