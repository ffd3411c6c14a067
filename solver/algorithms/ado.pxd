cimport cython

from ..arcs cimport ArcRef, Arcs
from ..bits cimport i64, ints
from .ac2001 cimport Ac2001

# A supporting node: its bag holds the values of x whose search resumes at `value` of y.
cdef struct Node:
    int value  # the paper's `for`
    int size
    int first  # the bag is a doubly linked list of members

cdef struct Member:
    int lastp
    int before
    int after

ctypedef Node* NodeRef
ctypedef Member* MemberRef

# The part of each array that belongs to one arc.
cdef struct View:
    NodeRef nodes
    ints buf
    MemberRef members

ctypedef View* ViewRef


@cython.final
cdef class Ado(Ac2001):
    cdef ViewRef views
    # Each domain in its adaptive order: a ring of value indexes through the tail, whose index is the initial size.
    cdef ints ring_start, successor, predecessor
    cdef int seen

    cdef inline bint has_support(self, ArcRef arc, ViewRef view, int a) noexcept
    cdef inline void update(self, ViewRef view, int a, int b) noexcept
    cdef inline void join(self, ViewRef view, int a, int b) noexcept
    cdef inline void swap(self, ViewRef view, int b, int c) noexcept
    cdef void remove(self, int y, int b) noexcept
    cdef void restore(self, int y, int b) noexcept
    cdef void append(self, int y, int b) noexcept
