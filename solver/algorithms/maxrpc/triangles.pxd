cimport cython

from acsolve.solver.filtering.arcs cimport ArcRef, Arcs, allows, end_scan, row_of, seek_support
from acsolve.solver.state.bits cimport doubles, from_bit, i64, ints, longs, lowest, unlikely, word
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

    cdef void sort_triangles(self, ArcRef arc, TriangleRef triangles, int count) noexcept
    # A step of insertion sort: the next place, which stands for variable x and has this constraint weight.
    cdef void insert(self, int place, int x, double weight) noexcept


cdef inline TriangleRef first_triangle(Triangles triangles, ArcRef arc) noexcept:
    return triangles.items + triangles.start[arc - triangles.arcs.items]


cdef inline int triangle_count(Triangles triangles, ArcRef arc) noexcept:
    cdef longs start = triangles.start + (arc - triangles.arcs.items)
    return start[1] - start[0]


cdef inline ints in_order(Ordering ordering, ArcRef arc, TriangleRef triangles, int count) noexcept:
    """The places of an arc's triangles, most likely to fail first. Valid until the next call."""
    if ordering.heuristic != NONE:
        ordering.sort_triangles(arc, triangles, count)
    return ordering.order


cdef inline int seek_common_support(ArcRef ik, int a, ArcRef jk, int b, int start, MeterRef meter) noexcept:
    """The least value of k from `start` on that supports a and then, by a second check, b; or -1."""
    cdef int i, c, checks = 0
    cdef word rest, row_of_a, row_of_b, wanted = from_bit(start)
    if unlikely(not ik.rows or not jk.rows):
        c = seek_support(ik, a, start, meter)
        while c >= 0 and not allows(jk, b, c, meter):
            c = seek_support(ik, a, c + 1, meter)
        return c
    for i in range(start >> 6, ik.y_words):
        rest, row_of_a, row_of_b = ik.y_bits[i] & wanted, row_of(ik, a)[i], row_of(jk, b)[i]
        while rest:
            checks += 1
            if row_of_a & rest & -rest:
                checks += 1
                if row_of_b & rest & -rest:
                    return end_scan(i * 64 + lowest(rest), checks, meter)
            rest &= rest - 1
        wanted = from_bit(0)
    return end_scan(-1, checks, meter)
