cimport cython

from acsolve.solver.state.bits cimport i64

from .base cimport Propagator
from .terms cimport TermRef, TermRefs, Terms


@cython.final
cdef class ElementPropagator(Propagator):
    cdef TermRef index, value
    cdef TermRefs items
    cdef i64 start, last
