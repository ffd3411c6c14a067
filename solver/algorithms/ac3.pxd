cimport cython

from ..reviser cimport Reviser


@cython.final
cdef class Ac3(Reviser):
    pass
