cimport cython

from acsolve.solver.state.bits cimport i64

from .base cimport Propagator
from .terms cimport TermRef, Terms

# A task at its least length, with time running forward or backward.
cdef struct Job:
    TermRef origin
    TermRef length
    i64 release
    i64 deadline
    i64 work        # 0 leaves it out
    i64 completion  # the earliest, of the jobs from this one on that are due by the deadline at hand
    i64 update      # its new release

ctypedef Job* JobRef


@cython.final
cdef class EdgeFinder(Propagator):
    cdef JobRef jobs  # by release; the order changes little between calls
    cdef int count
    cdef bint is_mirrored
    cdef public bint is_for_root

    cdef void sort(self) noexcept
    cdef bint find_edges(self, i64 deadline) noexcept
