cimport cython

from ..arcs cimport Arcs
from ..bits cimport i64
from .stores cimport ScoredStores


@cython.final
cdef class PythonStores(ScoredStores):
    cdef object plugin, function
    cdef i64 clock
