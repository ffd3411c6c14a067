cimport cython

from ..arcs cimport Arcs
from ..bits cimport ints
from ..reviser cimport Reviser


@cython.final
cdef class Ac3bit(Reviser):
    cdef ints residues  # NULL for plain ac3bit
