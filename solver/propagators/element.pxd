cimport cython

from ..bits cimport i64
from ..propagator cimport Propagator
from .terms cimport TermRef, TermRefs, Terms


@cython.final
cdef class ElementPropagator(Propagator):
    cdef TermRef index, value
    cdef TermRefs items
    cdef i64 start, last
