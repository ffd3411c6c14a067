cimport cython

from ..arcs cimport Arcs
from ..bits cimport i64
from .stores cimport Stores


@cython.final
cdef class PythonStores(Stores):
    cdef object plugin, function
    cdef i64 clock
