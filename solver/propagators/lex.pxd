cimport cython

from .base cimport Propagator
from .terms cimport TermRefs, Terms


@cython.final
cdef class LexPropagator(Propagator):
    cdef TermRefs left, right
    cdef int count
    cdef bint strict

    cdef bint can_follow(self, int start) noexcept
