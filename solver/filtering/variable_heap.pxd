cimport cython

from acsolve.solver.state.bits cimport doubles, i64, ints, longs
from acsolve.solver.state.degrees cimport Degrees

from .chooser cimport Chooser
from .problem cimport Problem

cdef enum Order:
    FIFO, DOM, DOM_WDEG, COMP, CHOSEN


@cython.final
cdef class VariableHeap:
    cdef Order order
    cdef Chooser chooser
    cdef Degrees degrees
    cdef ints sizes
    cdef ints heap, place  # place[x] is -1 unless x is queued
    cdef doubles key
    cdef longs stamp
    cdef i64 clock
    cdef int count

    # Queue x, or move it because its domain has shrunk.
    cdef void push(self, int x) noexcept
    cdef int pop(self) noexcept
    cdef void clear(self) noexcept
    cdef void push_chosen(self, int x) noexcept
    cdef inline void rise(self, int x, double key) noexcept
    cdef inline void sink(self, int x, int place) noexcept
    cdef inline double key_of(self, int x) noexcept
    cdef inline bint precedes(self, int x, int z) noexcept


cdef inline i64 comp_key(i64 size, i64 degree) noexcept:
    return (size << 28) - degree
