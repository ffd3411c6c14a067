from .bits cimport i64, longs, words
from .checks cimport Check
from .meter cimport Watch

cdef int index_of(longs values, int size, i64 value) noexcept
