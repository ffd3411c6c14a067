"""Bit matrices of binary relations: row a holds the supports of value a, padded to whole words."""

from typing import Any

import cython
import numpy as np
from cython.cimports.acsolve.solver.arena import address
from cython.cimports.acsolve.solver.bits import bit, from_bit, i64, ints, longs, lowest, word_count, words
from cython.cimports.acsolve.solver.meter import must_stop
from cython.cimports.libc.limits import LLONG_MIN

from .checks import Check
from .meter import Watch


def table_matrices(relation: Any, x_values: Any, y_values: Any) -> tuple:
    """The matrices from x to y and from y to x."""
    x_size: cython.int = len(x_values)
    y_size: cython.int = len(y_values)
    width = word_count(y_size)
    matrix = np.zeros((x_size, width), np.uint64)
    listed = np.ascontiguousarray(relation.tuples, np.int64)
    cells, pairs = cython.cast(words, address(matrix)), cython.cast(longs, address(listed))
    xs, ys = cython.cast(longs, address(x_values)), cython.cast(longs, address(y_values))
    for k in range(len(listed)):
        any_x, any_y = pairs[2 * k] == LLONG_MIN, pairs[2 * k + 1] == LLONG_MIN
        first_a = 0 if any_x else index_of(xs, x_size, pairs[2 * k])
        first_b = 0 if any_y else index_of(ys, y_size, pairs[2 * k + 1])
        if first_a >= 0 and first_b >= 0:
            for a in range(first_a, x_size if any_x else first_a + 1):
                for b in range(first_b, y_size if any_y else first_b + 1):
                    cells[a * width + (b >> 6)] |= bit(b)
    if not relation.supports:
        last_word = ~from_bit(y_size) if y_size & 63 else from_bit(0)
        for a in range(x_size):
            for i in range(width):
                cells[a * width + i] ^= last_word if i == width - 1 else from_bit(0)
    backward = np.zeros((y_size, word_count(x_size)), np.uint64)
    transpose(cells, x_size, y_size, cython.cast(words, address(backward)))
    return matrix, backward


def packed_rows(allowed: Any) -> Any:
    """The bit matrix of a two-dimensional array of Booleans."""
    rows, columns = allowed.shape
    padded = np.zeros((rows, 64 * word_count(columns)), np.bool_)
    padded[:, :columns] = allowed
    return np.packbits(padded, axis=1, bitorder="little").view(np.uint64)


def checked_grid(check: Check, shape: list, watch: Watch) -> Any:
    """Booleans with an axis for each variable, from one uncounted check of each tuple."""
    allowed = np.zeros(shape, np.bool_)
    odometer = np.array([[0] * len(shape), shape], np.intc)
    cells, indexes = cython.cast(cython.p_char, address(allowed)), cython.cast(ints, address(odometer))
    arity = len(shape)
    total: i64 = allowed.size
    for cell in range(total):
        cells[cell] = check.allows(indexes, watch.meter)
        if must_stop(watch.meter):
            watch.raise_if_stopped()
        for position in range(arity - 1, -1, -1):
            indexes[position] += 1
            if indexes[position] < indexes[arity + position]:
                break
            indexes[position] = 0
    watch.raise_if_stopped()
    return allowed


def index_of(values: longs, size: cython.int, value: i64) -> int:
    if size == 0 or value < values[0] or value > values[size - 1]:
        return -1
    if values[size - 1] - values[0] == size - 1:
        return value - values[0]
    low, high = 0, size - 1
    while low < high:
        middle = (low + high) >> 1
        if values[middle] < value:
            low = middle + 1
        else:
            high = middle
    return low if values[low] == value else -1


def transpose(source: words, rows: cython.int, columns: cython.int, target: words) -> None:
    source_width, target_width = word_count(columns), word_count(rows)
    for a in range(rows):
        for i in range(source_width):
            rest = source[a * source_width + i]
            while rest:
                target[(i * 64 + lowest(rest)) * target_width + (a >> 6)] |= bit(a)
                rest &= rest - 1
