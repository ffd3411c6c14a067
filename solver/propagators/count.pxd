cimport cython

from acsolve.solver.state.bits cimport longs

from .base cimport Propagator
from .target cimport TargetRef
from .terms cimport TermRefs, Terms
from .touched cimport Touched


@cython.final
cdef class CountPropagator(Propagator):
    cdef TermRefs terms
    cdef Touched touched
    cdef int free     # the terms from here on are certain to be counted, or not to be
    cdef int certain  # how many of those are
    cdef longs counted
    cdef int counted_count
    cdef TargetRef target
