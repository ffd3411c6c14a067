cimport cython

from acsolve.solver.state.bits cimport bit, from_bit, highest, i64, ints, next_member, word, words
from acsolve.solver.state.domains cimport DomainsRef
from acsolve.solver.state.trail cimport TrailRef

from .terms cimport Terms


@cython.final
cdef class Touched:
    cdef DomainsRef domains
    cdef TrailRef trail
    cdef int count
    cdef bint is_long
    cdef bint is_all         # every place counts as touched, whatever the marks say
    cdef bint has_gone_back  # since the last update, or it cannot tell
    cdef int seen            # the changes before this one are known
    cdef i64 drift           # the trail's epoch less its level, which a decision keeps and a backtrack raises
    cdef ints variables      # of the entries, sorted; -1 for a constant
    cdef ints places         # by entry
    cdef ints entries        # by place
    cdef words marks
    cdef int first, last     # no word outside these has a mark

    # Marks the places whose terms have changed since the last update, and no others.
    # But with many changes it is quicker to read all, which takes the owner `effort` steps.
    cdef void update(self, i64 effort) noexcept
    cdef void mark_variable(self, int x) noexcept
    # For an owner that has swapped two terms. Their marks stay where they are.
    cdef void swap(self, int one, int other) noexcept


cdef inline void touch(Touched touched, int place) noexcept:
    if not touched.is_all and 0 <= place < touched.count:
        touched.marks[place >> 6] |= bit(place)
        touched.first, touched.last = min(touched.first, place >> 6), max(touched.last, place >> 6)


cdef inline int next_touched(Touched touched, int place) noexcept:
    """The first from this place on, or -1."""
    if touched.is_all:
        return place if place < touched.count else -1
    return next_member(touched.marks, touched.last + 1, max(place, 64 * touched.first))


cdef inline int previous_touched(Touched touched, int place) noexcept:
    """The last up to this place, or -1."""
    if touched.is_all or place < 0:
        return place
    cdef int i
    cdef word rest
    for i in range(min(place >> 6, touched.last), touched.first - 1, -1):
        rest = touched.marks[i] & ~(from_bit(place) << 1) if i == place >> 6 else touched.marks[i]
        if rest:
            return 64 * i + highest(rest)
    return -1
