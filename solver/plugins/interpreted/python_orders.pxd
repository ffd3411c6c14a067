cimport cython

from acsolve.solver.filtering.chooser cimport Chooser
from acsolve.solver.state.bits cimport words

from .views cimport VariableView, Views


@cython.final
cdef class PythonOrder(Chooser):
    cdef Views views
    cdef object plugin, function
    cdef readonly bint was_called

    cdef int least(self, int x, words members, int count) noexcept
    cdef object key_of(self, object arguments)
