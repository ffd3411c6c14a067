cimport cython

from acsolve.solver.propagators.base cimport Propagator
from acsolve.solver.propagators.terms cimport TermRefs, Terms
from acsolve.solver.state.bits cimport i64, longs


@cython.final
cdef class Shifted(Propagator):
    cdef TermRefs terms
    cdef longs offsets
    cdef int free  # the values of the items from here on are gone from all others
