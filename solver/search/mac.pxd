cimport cython

from acsolve.solver.filtering.chooser cimport Chooser
from acsolve.solver.state.bits cimport i64, words
from acsolve.solver.state.degrees cimport Degrees
from acsolve.solver.state.domains cimport DomainsRef
from acsolve.solver.state.meter cimport MeterRef

from .engine cimport Engine
from .orders cimport Ranking
from .refutations cimport Refutations


@cython.final
cdef class Search:
    cdef Engine engine
    cdef Degrees degrees
    cdef DomainsRef domains
    cdef MeterRef meter
    cdef readonly i64 nodes, assignments, restart_count
    cdef i64 node_limit, solutions_met
    cdef object solutions_implied
    cdef Ranking ranking
    cdef Chooser var_chooser, val_chooser  # None for the ranking, and for increasing indexes
    cdef words untried                     # with d-way branching; laid out like the domains
    cdef bint is_d_way, takes_shortcuts, follows_conflict, records_nogoods, optimises, at_solution
    cdef int conflict
    cdef i64 failures_left
    cdef double restart_interval, restart_growth
    cdef Refutations refutations

    cdef bint advance(self, bint counts) except -1
    cdef bint open_node(self) noexcept
    cdef bint assign(self, int x, int a) noexcept
    cdef bint assign_later_value(self, int x, int a) noexcept
    cdef void backjump(self, int level) noexcept
    cdef int choose_variable(self) noexcept
    cdef inline int choose_value(self, int x, words values) noexcept
    cdef bint count_if_independent(self) except -1
    cdef bint refute(self, int x, int a) noexcept
    cdef bint restart(self) except -1
