cimport cython

from acsolve.solver.filtering.arcs cimport ArcRef, Arcs
from acsolve.solver.state.bits cimport doubles, i64, ints, longs
from acsolve.solver.state.degrees cimport Degrees
from acsolve.solver.state.domains cimport DomainsRef
from acsolve.solver.state.meter cimport MeterRef

# A third variable k that is constrained with both i and j of an arc (i, j).
cdef struct Triangle:
    ArcRef ik
    ArcRef jk

ctypedef Triangle* TriangleRef

# Where the same triangle stands among those of its other two arcs.
cdef struct Places:
    int of_j_in_ik
    int of_i_in_jk

ctypedef Places* PlacesRef

cdef enum Heuristic:
    NONE, DOM, DEL_RATIO, WDEG, DOM_WDEG


@cython.final
cdef class Triangles:
    cdef Arcs arcs
    cdef longs start  # by arc; each arc's triangles are in the order of their third variables
    cdef TriangleRef items
    cdef PlacesRef places  # for each of the items, after `find_places`

    cdef Py_ssize_t walk(self, ints neighbours, bint fills) except -1
    cdef void find_places(self) except *
    cdef int place_of(self, ArcRef arc, int k) noexcept


@cython.final
cdef class Ordering:
    cdef Heuristic heuristic
    cdef Degrees degrees
    cdef DomainsRef domains
    cdef MeterRef meter
    cdef ints order
    cdef doubles keys
    cdef ArcRef sorted_arc
    cdef i64 sorted_at

    # The places of an arc's triangles, most likely to fail first. Valid until the next call.
    cdef ints of_triangles(self, ArcRef arc, TriangleRef triangles, int count) noexcept
    # A step of insertion sort: the next place, which stands for variable x and has this constraint weight.
    cdef void insert(self, int place, int x, double weight) noexcept


cdef inline TriangleRef first_triangle(Triangles triangles, ArcRef arc) noexcept:
    return triangles.items + triangles.start[arc - triangles.arcs.items]


cdef inline int triangle_count(Triangles triangles, ArcRef arc) noexcept:
    cdef longs start = triangles.start + (arc - triangles.arcs.items)
    return start[1] - start[0]
