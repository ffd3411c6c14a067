cimport cython

from acsolve.solver.filtering.chooser cimport Chooser
from acsolve.solver.propagators.terms cimport TermRef, Terms
from acsolve.solver.search.propagation cimport Propagation
from acsolve.solver.search.tree cimport TreeSearch
from acsolve.solver.state.bits cimport i64, ints
from acsolve.solver.state.trail cimport TrailRef

from .scores cimport Scores

cpdef enum Outcome:
    SOLVED, EXHAUSTED, CUT

# What a level of the branch has beside its Decision.
cdef struct Level:
    double mass    # the share of the dive's tree that lies below its current node
    double share   # of that, below the decision taken there
    i64 nodes      # how many there were when it was taken
    int middle     # a split parts the indexes below this one from the others
    bint is_lower  # and has kept those below

ctypedef Level* LevelRef


@cython.final
cdef class Dive(TreeSearch):
    cdef TrailRef trail
    cdef TermRef terms
    cdef Scores scores
    cdef Chooser values
    cdef LevelRef levels
    cdef ints guide      # by variable, the value that it has in the best solution or on the deepest branch
    cdef ints was_refuted
    cdef int deepest     # how many variables that branch had assigned
    cdef int floor       # the decisions that are never taken back
    cdef bint is_guided, splits, follows_conflict, at_solution
    cdef i64 failures_left, half
    cdef readonly i64 undone  # changes of domains, which no step counts
    cdef readonly double covered  # the share of its tree that the second half of the dive has refuted

    cdef inline int choose_variable(self) noexcept
    cdef bint decide(self, int x) noexcept
    cdef bint assign(self, int x, int a) noexcept
    cdef bint refute(self) noexcept
    cdef bint keep_side(self, int x, int middle, bint is_lower, bint is_decision) noexcept
    cdef void remember(self) noexcept
