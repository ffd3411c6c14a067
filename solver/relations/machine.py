"""A stack machine that evaluates a predicate in 64 bits. On overflow, exact arithmetic decides."""

import cython
import numpy as np
from cython.cimports.acsolve.solver.relations.machine import (
    Binding,
    BindingRef,
    Op,
    Verdict,
    add_overflows,
    mul_overflows,
    sub_overflows,
)
from cython.cimports.acsolve.solver.state.arena import address
from cython.cimports.acsolve.solver.state.bits import i64, ints, longs
from cython.cimports.acsolve.solver.state.meter import MeterRef, Watch
from cython.cimports.libc.limits import LLONG_MIN
from numpy.typing import NDArray

from acsolve.solver.model.constraints import Predicate, Variable

from .check import Check


class ProgramCheck(Check):
    def __init__(self, predicate: Predicate, code: NDArray[np.int64]) -> None:
        """`code` is the predicate's expression as `bytecode.assemble` gives it."""
        self.predicate = predicate
        self.arity = len(predicate.scope)
        terms = predicate.arguments
        arguments = np.array([0 if isinstance(term, Variable) else term for term in terms], np.int64)
        stack = np.zeros(len(code) + 1, np.int64)
        bindings = np.zeros(len(terms) * cython.sizeof(Binding), np.uint8)
        self.arrays = (code, arguments, stack, bindings)
        self.code = cython.cast(longs, address(code))
        self.arguments = cython.cast(longs, address(arguments))
        self.stack = cython.cast(longs, address(stack))
        self.bindings = cython.cast(BindingRef, address(bindings))
        self.binding_count = 0
        positions = {variable: place for place, variable in enumerate(predicate.scope)}
        for argument, term in enumerate(terms):
            if isinstance(term, Variable):
                binding = self.bindings + self.binding_count
                binding.values = cython.cast(longs, address(term.values))
                binding.position, binding.argument = positions[term], argument
                self.binding_count += 1

    def allows(self, indexes: ints, meter: MeterRef) -> bool:
        for k in range(self.binding_count):
            binding = self.bindings + k
            self.arguments[binding.argument] = binding.values[indexes[binding.position]]
        meter.other_work += self.binding_count
        verdict = run(self.code, self.arguments, self.stack)
        if verdict == Verdict.OVERFLOWED:
            return self.allows_exactly(indexes, meter)
        return verdict == Verdict.ACCEPTED

    def allows_exactly(self, indexes: ints, meter: MeterRef) -> bool:
        meter.other_work += 1000
        try:
            scope = self.predicate.scope
            return self.predicate.holds([int(scope[k].values[indexes[k]]) for k in range(self.arity)])
        except BaseException as cause:
            cython.cast(Watch, meter.watch).halt(cause)
            return False


def run(code: longs, arguments: longs, top: longs) -> Verdict:
    """An instruction is an Op and a number. The stack's uppermost value is `value`, the next `top[0]`."""
    value: i64 = 0
    while True:
        op, number = cython.cast(Op, code[0]), code[1]
        code += 2
        overflow: cython.bint = False
        if op == Op.ARGUMENT:
            top += 1
            top[0], value = value, arguments[number]
        elif op == Op.CONSTANT:
            top += 1
            top[0], value = value, number
        elif op == Op.END:
            return Verdict.ACCEPTED if value == 1 else Verdict.REJECTED
        elif op == Op.NEG:
            overflow = sub_overflows(0, value, cython.address(value))
        elif op == Op.ABS:
            overflow = value < 0 and sub_overflows(0, value, cython.address(value))
        elif op == Op.SQR:
            overflow = mul_overflows(value, value, cython.address(value))
        elif op == Op.NOT:
            value = value == 0
        elif op == Op.TRUTH:
            value = value != 0
        elif op == Op.JUMP:
            code += 2 * number
        elif op == Op.JUMP_IF_FALSE:
            code += 0 if value else 2 * number
            value = top[0]
            top -= 1
        elif op in (Op.AND_THEN, Op.OR_ELSE):
            if (value != 0) == (op == Op.OR_ELSE):
                code += 2 * number
            else:
                value = top[0]
                top -= 1
        elif op in (Op.ALL_EQUAL, Op.ALL_DIFFERENT, Op.IN):
            top[1] = value
            top -= number - 1
            value = test_many(op, top + 1, number)
        else:
            left = top[0]
            top -= 1
            if op == Op.ADD:
                overflow = add_overflows(left, value, cython.address(value))
            elif op == Op.SUB:
                overflow = sub_overflows(left, value, cython.address(value))
            elif op == Op.MUL:
                overflow = mul_overflows(left, value, cython.address(value))
            elif op in (Op.DIV, Op.MOD):
                if value == 0:
                    return Verdict.REJECTED
                if left == LLONG_MIN:
                    return Verdict.OVERFLOWED
                value = left // value if op == Op.DIV else left % value  # compiled, both truncate
            elif op == Op.POW:
                if left == 0 and value < 0:
                    return Verdict.REJECTED
                overflow = power_overflows(left, value, top + 1)
                value = top[1]
            elif op == Op.DIST:
                overflow = sub_overflows(max(left, value), min(left, value), cython.address(value))
            elif op == Op.MIN:
                value = min(left, value)
            elif op == Op.MAX:
                value = max(left, value)
            elif op == Op.LT:
                value = left < value
            elif op == Op.LE:
                value = left <= value
            elif op == Op.GE:
                value = left >= value
            elif op == Op.GT:
                value = left > value
            elif op == Op.EQ:
                value = left == value
            elif op == Op.NE:
                value = left != value
        if overflow:
            return Verdict.OVERFLOWED


def power_overflows(base: i64, exponent: i64, result: longs) -> bool:
    if -1 <= base <= 1:
        result[0] = 1 if exponent == 0 else base if exponent & 1 else base * base
        return False
    result[0] = exponent >= 0
    while exponent > 0:
        if mul_overflows(result[0], base, result):
            return True
        exponent -= 1
    return False


def test_many(op: i64, operands: longs, count: i64) -> bool:
    equal_pairs: i64 = 0
    for first in range(count if op == Op.ALL_DIFFERENT else 1):
        for second in range(first + 1, count):
            equal_pairs += operands[first] == operands[second]
    if op == Op.ALL_EQUAL:
        return equal_pairs == count - 1
    return (equal_pairs > 0) == (op == Op.IN)
