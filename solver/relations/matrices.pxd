from acsolve.solver.state.bits cimport i64, longs, words
from acsolve.solver.state.meter cimport Watch

from .check cimport Check

cdef int index_of(longs values, int size, i64 value) noexcept
