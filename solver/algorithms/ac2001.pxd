cimport cython

from acsolve.solver.filtering.arcs cimport Arcs
from acsolve.solver.filtering.reviser cimport Reviser
from acsolve.solver.filtering.tuple_reviser cimport TupleReviser
from acsolve.solver.state.bits cimport ints


cdef class Ac2001(Reviser):
    cdef ints last


@cython.final
cdef class Gac2001(TupleReviser):
    cdef ints last
