cimport cython

from acsolve.solver.filtering.arcs cimport ArcRef, Arcs
from acsolve.solver.filtering.reviser cimport Reviser
from acsolve.solver.state.bits cimport i64, ints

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
