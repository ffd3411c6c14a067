cimport cython

from acsolve.solver.filtering.arcs cimport Arcs
from acsolve.solver.filtering.reviser cimport Reviser
from acsolve.solver.state.bits cimport ints


@cython.final
cdef class Ac3bit(Reviser):
    cdef ints residues  # NULL for plain ac3bit
