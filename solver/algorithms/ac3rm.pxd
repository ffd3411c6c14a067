cimport cython

from ..arcs cimport Arcs
from ..bits cimport ints
from ..reviser cimport Reviser
from ..tuples cimport TupleReviser


@cython.final
cdef class Ac3rm(Reviser):
    cdef ints residues
    cdef bint multidirectional


@cython.final
cdef class Gac3rm(TupleReviser):
    cdef ints residues
    cdef bint multidirectional
