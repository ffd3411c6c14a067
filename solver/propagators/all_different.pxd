cimport cython

from acsolve.solver.state.bits cimport i64, ints, longs

from .base cimport Propagator
from .terms cimport TermRef, TermRefs, Terms

# A term in the graph of the matching.
cdef struct Vertex:
    TermRef term
    ints numbers    # for each of its value indexes, a number that all terms give that value
    int matched     # a value index, or -1; kept between calls as a first guess
    int cursor      # the next value index to follow; while augmenting, the one that leads here
    int visit       # 0 until it is visited
    int low
    int component   # 0 while it is open
    bint escapes    # an alternating path leads from it to an unmatched value
    Vertex* parent

ctypedef Vertex* VertexRef
ctypedef Vertex** VertexRefs


@cython.final
cdef class Elimination(Propagator):
    cdef TermRefs terms, repeated
    cdef int free  # the values of the terms from here on are gone from all others
    cdef longs offsets  # by term, or NULL
    cdef int repeated_count
    cdef longs excepted
    cdef int excepted_count

    cdef bint is_excepted(self, i64 value) noexcept


@cython.final
cdef class Matching(Propagator):
    cdef VertexRef vertices
    cdef int count
    cdef VertexRefs members  # the free terms; the first `tight` of them may be in a Hall set
    cdef int free, tight
    cdef VertexRefs stack
    cdef VertexRefs owner    # by value number; all NULL between calls
    cdef ints histogram
    cdef longs excepted
    cdef int excepted_count

    cdef void select(self) noexcept
    cdef bint match(self) noexcept
    cdef bint augment(self, VertexRef root) noexcept
    cdef void explore(self, VertexRef root) noexcept
    cdef void prune(self) noexcept
