cimport cython

from acsolve.solver.state.bits cimport i64, ints, longs

from .base cimport Propagator
from .terms cimport TermRef, Terms
from .touched cimport Touched

# A row of the automaton's transitions.
cdef struct Step:
    i64 source
    i64 value
    i64 target

ctypedef Step* StepRef

cdef struct Layer:
    TermRef term
    ints steps  # the first `live` are on some path from the start to a final state
    int live

ctypedef Layer* LayerRef


@cython.final
cdef class RegularPropagator(Propagator):
    cdef StepRef transitions
    cdef LayerRef layers
    cdef int count
    cdef Touched touched
    cdef longs stamps  # two for each state, for the even and the odd layers
    cdef i64 clock     # no stamp is as high

    cdef bint sweep(self, int k, bint forward, bint is_first) noexcept
