cimport cython

from acsolve.solver.state.bits cimport i64, ints, longs

from .base cimport Propagator
from .terms cimport TermRef, TermRefs, Terms


@cython.final
cdef class CardinalityPropagator(Propagator):
    cdef TermRefs terms, counts
    cdef longs counted
    cdef ints is_first  # a value that is listed twice takes up its terms only once
    cdef int term_count, counted_count

    cdef bint count_value(self, i64 value, TermRef count) noexcept
