cimport cython

from ..arcs cimport ArcRef, Arcs
from ..bits cimport ints
from ..reviser cimport Reviser
from ..tuples cimport TupleReviser


@cython.final
cdef class Ac32(Reviser):
    cdef ints last, residues

    cdef inline int seek_support(self, ArcRef arc, int a, int start) noexcept


@cython.final
cdef class Gac32(TupleReviser):
    cdef ints last, residues

    cdef bint was_passed_over(self, ArcRef arc) noexcept
