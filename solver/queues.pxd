cimport cython

from .agenda cimport Agenda
from .arcs cimport ArcRef, ArcRefs, Arcs
from .bits cimport ints
from .propagation cimport Propagation
from .reviser cimport Reviser


cdef class Queue(Propagation):
    cdef Arcs arcs
    cdef readonly Reviser binary
    cdef Reviser wide
    cdef Agenda agenda

    @cython.final
    cdef inline bint revise(self, ArcRef arc) noexcept
    @cython.final
    cdef inline bint is_needed(self, ArcRef arc) noexcept


cdef class VariableQueue(Queue):
    cdef ints cause  # the constraint of the one revision that has changed a queued variable, or -1
    cdef bint skips_cause

    cdef void push(self, int x, int cause) noexcept
    cdef bint run(self) noexcept
    cdef ArcRefs neighbours(self, int y) noexcept
    @cython.final
    cdef inline bint survives(self, ArcRef arc) noexcept


@cython.final
cdef class ArcQueue(Queue):
    # Linked lists of arcs: a single one for fifo, else one for each revised variable.
    cdef bint is_fifo
    cdef ints head, tail, behind, queued
    cdef ints other  # each arc's y, packed for `comp` to scan

    cdef void push(self, ArcRef arc) noexcept
    cdef void push_around(self, int y, int cause) noexcept
    cdef ArcRef pop(self) noexcept
    cdef ArcRef unlink(self, int chain, int before) noexcept
    cdef int before_best(self, int x) noexcept
    cdef bint run(self) noexcept
