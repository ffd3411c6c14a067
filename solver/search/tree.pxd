from acsolve.solver.state.bits cimport i64
from acsolve.solver.state.domains cimport DomainsRef
from acsolve.solver.state.meter cimport MeterRef

from .propagation cimport Propagation
from .orders cimport Ranking
from .refutations cimport Refutations


cdef class TreeSearch:
    cdef Propagation propagation
    cdef DomainsRef domains
    cdef MeterRef meter
    cdef Ranking ranking
    cdef Refutations refutations
    cdef i64 nodes, assignments, restart_count
    cdef public i64 node_limit
    cdef int conflict  # the variable of the last failed decision, or -1

    # False if a limit forbids another node.
    cdef bint open_node(self) noexcept
    cdef void backjump(self, int level) noexcept
    # Whether the variable of the last conflict is still unassigned. If not, it is forgotten.
    cdef bint has_open_conflict(self) noexcept
