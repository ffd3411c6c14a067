cimport cython

from acsolve.solver.state.bits cimport i64

from .engine cimport Engine


@cython.final
cdef class Sac1:
    cdef Engine engine
    cdef readonly i64 sac_checks
