from acsolve.solver.state.bits cimport words
from acsolve.solver.state.domains cimport DomainsRef
from acsolve.solver.state.meter cimport MeterRef
from acsolve.solver.state.trail cimport TrailRef

from .arcs cimport ArcRef, Arcs
from .problem cimport Problem


cdef class Reviser:
    cdef Problem problem
    cdef readonly Arcs arcs
    cdef DomainsRef domains
    cdef TrailRef trail
    cdef MeterRef meter
    cdef bint observes  # wants `observe` and `undo` called
    cdef bint screens   # wants `is_needed` asked

    # Remove those of `values`, a subset of x's domain, that have no support. The caller counts the revision.
    cdef void revise(self, ArcRef arc, words values) noexcept
    # Called once, when the network is first consistent.
    cdef void prepare(self) except *
    # False if revising the arc is known to remove nothing.
    cdef bint is_needed(self, ArcRef arc) noexcept
    # Take note of the changes to the domains since the last call.
    cdef void observe(self) noexcept
    # The changes from `mark` on are about to be undone.
    cdef void undo(self, int mark) noexcept
