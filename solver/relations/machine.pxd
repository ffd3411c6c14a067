cimport cython

from acsolve.solver.state.bits cimport i64, ints, longs
from acsolve.solver.state.meter cimport MeterRef, Watch

from .check cimport Check

cpdef enum Op:
    CONSTANT, ARGUMENT, END
    NEG, ABS, SQR, NOT, TRUTH
    ADD, SUB, MUL, DIV, MOD, POW, DIST, MIN, MAX
    LT, LE, GE, GT, EQ, NE
    ALL_EQUAL, ALL_DIFFERENT, IN
    JUMP, JUMP_IF_FALSE, AND_THEN, OR_ELSE

cdef enum Verdict:
    REJECTED, ACCEPTED, OVERFLOWED

cdef struct Binding:
    longs values   # the domain of the variable
    int position   # its place in the scope
    int argument

ctypedef Binding* BindingRef

cdef extern from *:
    bint add_overflows "__builtin_add_overflow" (i64, i64, i64*) noexcept nogil
    bint sub_overflows "__builtin_sub_overflow" (i64, i64, i64*) noexcept nogil
    bint mul_overflows "__builtin_mul_overflow" (i64, i64, i64*) noexcept nogil

cdef Verdict run(longs code, longs arguments, longs top) noexcept
cdef bint power_overflows(i64 base, i64 exponent, longs result) noexcept
cdef bint test_many(i64 op, longs operands, i64 count) noexcept


@cython.final
cdef class ProgramCheck(Check):
    cdef object predicate
    cdef longs code, arguments, stack
    cdef BindingRef bindings
    cdef int binding_count

    cdef bint allows_exactly(self, ints indexes, MeterRef meter) noexcept
