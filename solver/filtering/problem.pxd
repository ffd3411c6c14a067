cimport cython

from .arena cimport Arena
from .degrees cimport Degrees
from .domains cimport DomainsRef, full_domains
from .meter cimport MeterRef, Watch
from .trail cimport TrailRef


@cython.final
cdef class Problem:
    cdef readonly object network, relations
    cdef readonly list scopes, notes
    cdef readonly Watch watch
    cdef readonly list unary, revisable, propagated  # indexes of constraints, by who enforces them
    cdef Arena arena
    cdef Degrees degrees
    cdef DomainsRef domains
    cdef TrailRef trail
    cdef MeterRef meter
