cimport cython

from acsolve.solver.filtering.arcs cimport ArcRef, Arcs
from acsolve.solver.filtering.problem cimport Problem
from acsolve.solver.state.bits cimport ints, word, words

cdef enum:
    WORK_PER_CALL = 64


@cython.final
cdef class Views:
    cdef Problem problem
    cdef Arcs arcs
    cdef list arc_views, variable_views
    cdef dict namings  # by the id of a domain: its values, and the index of each
    cdef public bint renames_values
    cdef ArcRef revised
    cdef word chance
    cdef list log
    cdef ints logged  # how much of the log is still in force; the trail restores it

    cdef VariableView variable(self, int x)
    cdef object all_arcs(self)
    cdef object naming(self, int x)
    cdef void work(self) except *


cdef class View:
    cdef Views views
    cdef int own  # the variable whose values `values()` gives
    cdef list names
    cdef dict index_of
    cdef readonly dict memory
    cdef readonly object restored

    cdef object named(self, words members, int start)
    cdef int place_of(self, object value) except -1


@cython.final
cdef class VariableView(View):
    cdef readonly str name


@cython.final
cdef class ArcView(View):
    cdef ArcRef arc
    cdef readonly str x, y
    cdef readonly ArcView reverse
