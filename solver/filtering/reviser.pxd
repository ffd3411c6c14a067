from acsolve.solver.state.bits cimport ints, words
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
    # For a detailed trace: the supports that `revise` would test for a, in order, each as `stored` gives it.
    # None if it does not tell. If it does, it must do the same work on a set of values as on each in turn.
    cdef list stored_supports(self, ArcRef arc, int a)


cdef inline list stored(str kind, ArcRef arc, ints support):
    """A value of y, or a tuple. The list is empty if the place is."""
    return [(kind, [support[i] for i in range(1 if arc.y >= 0 else arc.arity)])] if support[0] >= 0 else []
