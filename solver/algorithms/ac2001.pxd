cimport cython

from ..arcs cimport Arcs
from ..bits cimport ints
from ..reviser cimport Reviser
from ..tuples cimport TupleReviser


cdef class Ac2001(Reviser):
    cdef ints last


@cython.final
cdef class Gac2001(TupleReviser):
    cdef ints last
