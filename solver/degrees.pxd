cimport cython

from .arena cimport Arena
from .bits cimport ints, longs, words

cdef struct Link:
    int constraint
    int other  # the other variable of a binary constraint, else -1

ctypedef Link* LinkRef


@cython.final
cdef class Degrees:
    cdef words unassigned
    cdef longs weight           # by constraint
    cdef longs deg, ddeg, wdeg  # by variable; the last two only if `dynamic`
    cdef bint dynamic
    cdef ints link_start, scope_start, scopes, unassigned_in
    cdef LinkRef links

    cdef void assign(self, int x) noexcept
    cdef void unassign(self, int x) noexcept
    cdef void blame(self, int constraint) noexcept
    cdef void shift(self, int x, int sign) noexcept
    cdef void shift_wide(self, int x, int constraint, int sign) noexcept
