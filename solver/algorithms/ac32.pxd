cimport cython

from acsolve.solver.filtering.arcs cimport ArcRef, Arcs, allows, end_scan, row_of
from acsolve.solver.filtering.reviser cimport Reviser
from acsolve.solver.filtering.tuple_reviser cimport TupleReviser
from acsolve.solver.state.bits cimport from_bit, ints, lowest, next_member, unlikely, word
from acsolve.solver.state.meter cimport MeterRef, must_stop


@cython.final
cdef class Ac32(Reviser):
    cdef ints last, residues


@cython.final
cdef class Gac32(TupleReviser):
    cdef ints last, residues

    cdef bint was_passed_over(self, ArcRef arc) noexcept


cdef inline int seek_unrefuted(ArcRef arc, int a, int start, ints reverse_last, MeterRef meter) noexcept:
    """Like seek_support, but without checking a value of y whose own search has gone past a."""
    cdef int i, b, checks = 0
    cdef word rest, row, wanted = from_bit(start)
    if unlikely(not arc.rows):
        b = next_member(arc.y_bits, arc.y_words, start)
        while b >= 0 and (reverse_last[b] > a or not allows(arc, a, b, meter)):
            b = -1 if must_stop(meter) else next_member(arc.y_bits, arc.y_words, b + 1)
        return b
    for i in range(start >> 6, arc.y_words):
        rest, row = arc.y_bits[i] & wanted, row_of(arc, a)[i]
        while rest:
            if reverse_last[i * 64 + lowest(rest)] <= a:
                checks += 1
                if row & rest & -rest:
                    return end_scan(i * 64 + lowest(rest), checks, meter)
            rest &= rest - 1
        wanted = from_bit(0)
    return end_scan(-1, checks, meter)
