cimport cython

from ..arcs cimport ArcRef, Arcs
from ..bits cimport ints, longs
from ..reviser cimport Reviser


@cython.final
cdef class ResOpt(Reviser):
    cdef ints last, stop
    cdef longs epoch

    cdef inline int seek_circular(self, ArcRef arc, int a) noexcept
