cimport cython

from acsolve.solver.filtering.reviser cimport Reviser


@cython.final
cdef class Ac3(Reviser):
    pass
