cimport cython

from acsolve.solver.filtering.arcs cimport ArcRef, Arcs
from acsolve.solver.filtering.problem cimport Problem
from acsolve.solver.filtering.reviser cimport Reviser
from acsolve.solver.state.meter cimport MeterRef


@cython.final
cdef class ArcView:
    cdef Arcs arcs
    cdef ArcRef arc
    cdef MeterRef meter
    cdef list values
    cdef dict index_of
    cdef readonly str x, y
    cdef readonly dict memory
    cdef readonly ArcView reverse

    cdef bint is_supported(self, object seek_support, int a) except -1


@cython.final
cdef class PythonSearch(Reviser):
    cdef object plugin, function
    cdef list views
