cimport cython

from acsolve.solver.filtering.reviser cimport Reviser

from .views cimport ArcView, Views


@cython.final
cdef class PythonSearch(Reviser):
    cdef Views views
    cdef object plugin, function
    cdef readonly bint was_called
    cdef bint is_revision

    cdef bint is_supported(self, ArcView view, int a) except -1
