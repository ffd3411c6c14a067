cimport cython

from ..arcs cimport ArcRef, Arcs
from ..bits cimport i64, ints
from ..reviser cimport Reviser

# Where the search for one value's support ends, and the try or addInfer for which that holds.
cdef struct Circle:
    i64 epoch
    i64 stop

ctypedef Circle* CircleRef


@cython.final
cdef class ResOpt(Reviser):
    cdef ints last
    cdef CircleRef circles

    cdef inline int seek_circular(self, ArcRef arc, int a, int last) noexcept
