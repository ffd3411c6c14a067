cimport cython

from acsolve.solver.learning.core.store cimport EntryRef, Store
from acsolve.solver.state.bits cimport i64, ints

# A clause is these numbers, then its literals, of which the first two are watched.
cdef enum:
    SIZE = 0
    LEVELS = 1    # of a nogood, its LBD; 0 for a clause of the model
    LAST_USE = 2  # the conflict whose analysis last needed it
    RESUME = 3    # where the search for another watch goes on
    HEADER = 4

cdef struct Term:
    i64 coefficient
    i64 span  # by how much its product could rise at most, when it was posted
    int view

cdef struct Sum:
    i64 limit
    i64 slack      # the limit, less the least value of the terms
    i64 span       # its first term's, which is the largest
    int start
    int end
    int condition
    int next       # in the queue; -1 for its last, and -2 outside it

ctypedef Term* Terms
ctypedef Sum* Sums


cdef class Propagator:
    cdef Store store
    cdef readonly list views  # all that it reads
    cdef readonly bint is_dear
    cdef bint is_queued
    cdef int next

    cdef bint propagate(self) noexcept


@cython.final
cdef class Fixpoint:
    cdef readonly Store store
    cdef readonly list propagators
    cdef void** table  # the same, for the inner loop
    cdef ints clauses, groups
    cdef Sums sums
    cdef Terms terms
    cdef i64 clause_room, group_room, sum_room, term_room, table_room
    cdef int clause_size, group_size, sum_count, term_count
    cdef int head  # the entries before it have been propagated
    cdef int first_sum, last_sum
    cdef int[2] first_propagator, last_propagator  # the cheap ones, and the dear ones
    cdef i64 last_step  # after it, `propagate` returns True short of the fixpoint, and can go on later
    cdef readonly i64 posted  # clauses and terms of sums
    cdef readonly bint is_refuted  # at the root

    cdef void post_clause(self, ints literals, int size) except *
    cdef int store_clause(self, ints literals, int size, int levels) noexcept
    cpdef void demand(self, int view, i64 value) except *
    cdef bint propagate(self) noexcept
    cdef inline void notify(self, EntryRef entry) noexcept
    cdef inline void enqueue_sum(self, int number) noexcept
    cdef inline void enqueue(self, int number) noexcept
    cdef inline bint wake(self, int literal) noexcept
    cdef bint exclude_others(self, int literal, int group) noexcept
    cdef inline bint propagate_sum(self, int number) noexcept
    cdef void retract(self, EntryRef entry) noexcept
    cdef void clear_queues(self) noexcept
