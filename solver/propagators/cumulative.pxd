cimport cython

from acsolve.solver.state.bits cimport i64, ints, longs

from .base cimport Propagator
from .terms cimport TermRef, Terms
from .touched cimport Touched

cdef struct Task:
    TermRef origin
    TermRef duration
    TermRef height
    i64 load  # the least height, if the task has a compulsory part, else 0

ctypedef Task* TaskRef

# What a task was like when it was last fitted.
cdef struct Fitted:
    i64 earliest
    i64 latest
    i64 duration
    i64 height

ctypedef Fitted* FittedRef


@cython.final
cdef class CumulativePropagator(Propagator):
    cdef TaskRef tasks
    cdef int count
    cdef TermRef capacity
    cdef i64 limit  # its greatest value
    # Event 2k is the start of task k's compulsory part, and event 2k + 1 its end.
    cdef longs times
    cdef ints order  # the events by time; it changes little between calls
    # The profile has the height levels[j] from steps[j] until steps[j + 1].
    cdef longs steps, levels
    cdef int step_count
    cdef Touched touched
    cdef FittedRef fitted
    cdef i64 changed_from, changed_until  # outside these times, the room is as it was in the last call

    cdef bint sort_events(self) noexcept
    cdef bint build_profile(self) noexcept
    cdef bint fit(self, int k) noexcept
    cdef inline int step_at(self, i64 time) noexcept
