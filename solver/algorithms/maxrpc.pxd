cimport cython

from ..arcs cimport ArcRef, ArcRefs, Arcs
from ..bits cimport i64, ints, longs
from ..queues cimport VariableQueue
from ..reviser cimport Reviser
from .triangles cimport Ordering, TriangleRef, Triangles

# maxRPCrm's second kind of residue: the witness that was found for a value and this PC-support.
cdef struct Witness:
    int support
    int witness

ctypedef Witness* WitnessRef


@cython.final
cdef class MaxRpc(Reviser):
    cdef bint light, residual, keeps_ac, shares_witness
    cdef ints last_pc, last_ac
    cdef Triangles triangles
    cdef Ordering case2, case3, case4
    cdef WitnessRef witnesses  # NULL but for maxRPCrm
    cdef longs witness_start

    cdef inline bint is_present(self, ArcRef arc, int b) noexcept
    cdef inline bint search_pc_support(self, ArcRef arc, int a) noexcept
    cdef bint seek_pc_support(self, ArcRef arc, int a, Ordering ordering) noexcept
    cdef inline bint search_pc_witness(self, ArcRef arc, int a, int b, TriangleRef triangles, ints order, int count) noexcept
    cdef inline int seek_witness(self, ArcRef ik, int a, ArcRef jk, int b) noexcept
    cdef inline bint seek_ac_support(self, ArcRef arc, int a) noexcept
    cdef bint check_pc_witness(self, ArcRef arc, int a) noexcept
    cdef inline WitnessRef witness_of(self, ArcRef arc, int a, int place) noexcept


@cython.final
cdef class MaxRpcQueue(VariableQueue):
    cdef MaxRpc maxrpc
    cdef Ordering case1
    cdef ArcRefs ordered
