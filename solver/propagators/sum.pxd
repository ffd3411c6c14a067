cimport cython

from acsolve.solver.state.bits cimport i64, longs

from .base cimport Propagator
from .terms cimport TermRefs, Terms


@cython.final
cdef class SumPropagator(Propagator):
    cdef TermRefs terms
    cdef longs factors
    cdef int free      # the terms from here on are fixed,
    cdef i64 settled   # and add up to this
    cdef i64 lower, upper
    cdef bint excludes  # the sum must differ from `lower`

    cdef void settle(self) noexcept
    cdef bint exclude(self) noexcept
    cdef bint narrow(self, i64 room_up, i64 room_down) noexcept
    cdef bint solve_equation(self) noexcept
    cdef inline bint mark_pairs(self, i64 goal) noexcept
    cdef inline int words_to_shift(self) noexcept
    cdef inline bint mark_by_shifts(self, i64 goal) noexcept
    cdef inline void swap(self, int j, int k) noexcept
