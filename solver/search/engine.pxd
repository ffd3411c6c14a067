cimport cython

from .bits cimport i64, ints
from .checks cimport Check
from .degrees cimport Degrees
from .domains cimport DomainsRef
from .meter cimport MeterRef
from .nogoods cimport Nogoods
from .problem cimport Problem
from .propagation cimport Propagation
from .propagator cimport Schedule
from .trail cimport TrailRef

# A decision x = a, and where everything stood before it.
cdef struct Decision:
    int x
    int a
    int changes
    int assigned
    i64 narrow
    i64 wide

ctypedef Decision* DecisionRef


@cython.final
cdef class Engine:
    cdef readonly Problem problem
    cdef readonly Propagation propagation
    cdef Schedule schedule
    cdef Nogoods nogoods
    cdef Degrees degrees
    cdef DomainsRef domains
    cdef TrailRef trail
    cdef MeterRef meter
    cdef DecisionRef decisions
    cdef int capacity
    cdef ints assigned
    cdef int assigned_count

    cpdef bint try_(self, int x, int a) noexcept
    cpdef bint add_infer(self, int x, int a) noexcept
    cpdef void backjump(self, int level) noexcept
    cdef void assign(self, int x) noexcept
    cdef bint fixpoint(self, int since) noexcept
    cdef bint apply_unary(self, object constraint) except -1
