cimport cython

from ..arcs cimport Arcs
from ..reviser cimport Reviser
from ..tuples cimport TupleReviser
from .stores cimport Stores


@cython.final
cdef class MultipleResidues(Reviser):
    cdef Stores stores
    cdef bint multidirectional


@cython.final
cdef class WideMultipleResidues(TupleReviser):
    cdef Stores stores
    cdef bint multidirectional
