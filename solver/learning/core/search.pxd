cimport cython

from acsolve.solver.learning.core.activity cimport Activity
from acsolve.solver.learning.core.analysis cimport Analysis
from acsolve.solver.learning.core.branching cimport Brancher
from acsolve.solver.learning.core.fixpoint cimport Fixpoint
from acsolve.solver.learning.core.store cimport Atom, Store
from acsolve.solver.state.bits cimport i64, ints, longs

cpdef enum:
    PAUSED = 0
    SOLVED = 1
    EXHAUSTED = 2
    CONTRADICTED = 3  # the assumptions
    WAITING = 4       # it has used up its steps, and goes on as if it had not stopped

cdef struct Level:  # what was so when it was opened
    Atom decision
    int top
    int atom_count
    int cursor
    int assumed
    bint is_flipped  # its decision is the negation of one whose solutions have all been met
    bint is_shown    # some variable of the network was still open

ctypedef Level* Levels


@cython.final
cdef class Search:
    cdef Store store
    cdef Fixpoint fixpoint
    cdef Brancher brancher
    cdef Activity activity
    cdef Analysis analysis
    cdef list listeners
    cdef bint is_checking
    cdef Levels levels  # from 1
    cdef i64 level_room
    cdef int floor      # the latest flipped level, below which nothing jumps
    cdef object assumed_arrays
    cdef ints assumed_views
    cdef longs assumed_values
    cdef int assumption_count, assumed
    cdef readonly list core
    cdef int checked    # entries whose explanations the checker has seen
    cdef bint learns
    cdef int first_nogood
    cdef public i64 node_limit
    cdef i64 nogood_limit, next_deletion
    cdef readonly i64 decisions, refutations, conflicts, learnt, deleted

    cdef bint open_level(self, int view, i64 value, bint is_flipped) noexcept
    cdef bint recover(self) noexcept
    cdef bint flip(self, int level) noexcept
    cpdef void backtrack(self, int level) noexcept
    cdef bint count_node(self) noexcept
    cdef int next_assumption(self) except -2
    cdef void delete_nogoods(self) except *
    cdef void give_back_literals(self) except *
    cdef void check_trail(self) noexcept
    cdef void tell(self, str event, int view, i64 value) noexcept
