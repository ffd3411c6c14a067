cimport cython

from acsolve.solver.filtering.chooser cimport Chooser

from .views cimport VariableView, Views


@cython.final
cdef class PythonOrder(Chooser):
    cdef Views views
    cdef object plugin, function

    cdef object key_of(self, object arguments)
