cimport cython

from acsolve.solver.state.bits cimport i64, ints

from .base cimport Propagator
from .terms cimport TermRef, TermRefs, Terms
from .touched cimport Touched


@cython.final
cdef class ElementPropagator(Propagator):
    cdef TermRef index, value
    cdef TermRefs items
    cdef i64 start, last
    cdef Touched touched  # the index, the value, and then the items
    cdef int cover        # the value index of `index` at which the last cover has ended

    cdef bint is_covered(self) noexcept


@cython.final
cdef class MatrixPropagator(Propagator):
    cdef TermRef row, column, value
    cdef TermRefs items  # row by row
    cdef int height, width
    cdef i64 first_row, first_column
    cdef ints is_supported  # by column; scratch

    cdef bint scan(self, i64 i) noexcept
