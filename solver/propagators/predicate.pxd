cimport cython

from acsolve.solver.relations.check cimport Check
from acsolve.solver.state.bits cimport i64, ints

from .base cimport Propagator
from .intervals cimport Intervals
from .terms cimport TermRefs, Terms


@cython.final
cdef class PredicatePropagator(Propagator):
    cdef Intervals intervals
    cdef Check check
    cdef TermRefs arguments, scope
    cdef int arity
    cdef ints current   # the tuple under examination
    cdef ints free      # the positions of the variables that are not fixed
    cdef int free_count
    cdef ints residues  # allowed tuples, with 1 added to each index; values share the slots
    cdef int slot_count

    cdef bint has_few_tuples(self) noexcept
    cdef bint enumerate(self) noexcept
    cdef bint has_support(self, int position, int a) noexcept
    cdef bint seek_support(self, int position, int a) noexcept
