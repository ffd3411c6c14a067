cimport cython

from .bits cimport ints
from .degrees cimport Degrees
from .domains cimport DomainsRef
from .meter cimport MeterRef
from .problem cimport Problem
from .trail cimport TrailRef


cdef class Propagator:
    cdef Problem problem
    cdef DomainsRef domains
    cdef TrailRef trail
    cdef MeterRef meter
    cdef int constraint
    cdef bint is_idempotent  # its own removals need not wake it

    # Remove values that are in no solution of the constraint. Return False if it has none: at the latest
    # when every variable has one value, and always after emptying a domain.
    cdef bint propagate(self) noexcept


@cython.final
cdef class Schedule:
    cdef list propagators
    cdef Degrees degrees
    cdef DomainsRef domains
    cdef MeterRef meter
    cdef ints watcher_start, watchers
    cdef ints ring, queued
    cdef int size, head, count

    cdef void wake(self, int k) noexcept
    cdef void wake_all(self) noexcept
    cdef void wake_since(self, int since) noexcept
    cdef bint run_until_change(self) noexcept
    cdef void clear(self) noexcept
