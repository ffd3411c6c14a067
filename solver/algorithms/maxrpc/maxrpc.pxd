cimport cython

from acsolve.solver.filtering.arcs cimport ArcRef, ArcRefs, Arcs, allows, row_of, seek_support
from acsolve.solver.filtering.queues cimport VariableQueue
from acsolve.solver.filtering.reviser cimport Reviser
from acsolve.solver.state.bits cimport from_bit, has, i64, ints, longs, lowest, unlikely, word
from acsolve.solver.state.meter cimport MeterRef, count_checks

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

    cdef inline bint search_pc_support(self, ArcRef arc, int a) noexcept
    cdef bint seek_pc_support(self, ArcRef arc, int a, bint lost_witness) noexcept
    cdef bint check_pc_witness(self, ArcRef arc, int a) noexcept
    cdef inline bint seek_pc_support_as(self, ArcRef arc, int a, bint lost_witness, bint residual, bint keeps_ac) noexcept
    cdef inline bint search_pc_witness(
        self, ArcRef arc, int a, int b, TriangleRef triangles, ints order, int count, bint residual, bint keeps_ac
    ) noexcept
    cdef inline int seek_witness(
        self, ArcRef ik, int a, ArcRef jk, int b, MeterRef meter, bint residual, bint keeps_ac
    ) noexcept
    cdef inline bint seek_ac_support(self, ArcRef arc, int a) noexcept
    cdef inline bint check_pc_witness_as(self, ArcRef arc, int a, bint residual, bint keeps_ac) noexcept
    cdef inline WitnessRef witnesses_of(self, ArcRef arc, i64 a) noexcept


@cython.final
cdef class MaxRpcQueue(VariableQueue):
    cdef MaxRpc maxrpc
    cdef Ordering case1
    cdef ArcRefs ordered


cdef inline bint is_present(ArcRef arc, int b, MeterRef meter) noexcept:
    """One counted validity check of a stored value of y."""
    if unlikely(b < 0):
        return False
    meter.vcks += 1
    return has(arc.y_bits, b)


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
                    count_checks(meter, checks)
                    return i * 64 + lowest(rest)
            rest &= rest - 1
        wanted = from_bit(0)
    count_checks(meter, checks)
    return -1
