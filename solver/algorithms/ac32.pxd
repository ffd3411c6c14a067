cimport cython

from acsolve.solver.filtering.arcs cimport ArcRef, Arcs
from acsolve.solver.filtering.reviser cimport Reviser
from acsolve.solver.filtering.tuple_reviser cimport TupleReviser
from acsolve.solver.state.bits cimport ints


@cython.final
cdef class Ac32(Reviser):
    cdef ints last, residues

    cdef inline int seek_support(self, ArcRef arc, int a, int start) noexcept


@cython.final
cdef class Gac32(TupleReviser):
    cdef ints last, residues

    cdef bint was_passed_over(self, ArcRef arc) noexcept
