cimport cython

from acsolve.solver.filtering.problem cimport Problem
from acsolve.solver.state.bits cimport ints
from acsolve.solver.state.domains cimport DomainsRef

ctypedef ints* Watches


@cython.final
cdef class Nogoods:
    cdef Problem problem
    cdef DomainsRef domains
    cdef Watches first_watch  # by variable and value; NULL for a variable that is in no nogood
    cdef ints pool
    cdef int used, capacity

    # Forbid these pairs of variable and value together. There are at least two, and none holds yet.
    cdef void add(self, ints literals, int count) except *
    cdef bint propagate(self, int since) noexcept
    cdef bint visit(self, int x, int a) noexcept
    cdef inline void watch(self, int nogood, int side) noexcept
