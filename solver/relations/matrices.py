"""Bit matrices of binary relations: row a holds the supports of value a, padded to whole words."""

import cython
import numpy as np
from cython.cimports.acsolve.solver.state.arena import address
from cython.cimports.acsolve.solver.state.bits import bit, from_bit, i64, ints, longs, word, word_count, words
from cython.cimports.acsolve.solver.state.meter import must_stop
from cython.cimports.libc.limits import LLONG_MIN
from numpy.typing import NDArray

from acsolve.solver.model.constraints import Relation
from acsolve.solver.state.meter import Watch

from .check import Check

Matrices = tuple[NDArray[np.uint64], NDArray[np.uint64]]


def table_matrices(relation: Relation, x_values: NDArray[np.int64], y_values: NDArray[np.int64]) -> Matrices:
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
    return matrix, _transposed(matrix, y_size)


def grid_matrices(allowed: NDArray[np.bool_]) -> Matrices:
    """The same two matrices from a two-dimensional array of Booleans."""
    x_size: cython.int = allowed.shape[0]
    y_size: cython.int = allowed.shape[1]
    matrix = np.zeros((x_size, word_count(y_size)), np.uint64)
    matrix.view(np.uint8)[:, : (y_size + 7) // 8] = np.packbits(allowed, axis=1, bitorder="little")
    return matrix, _transposed(matrix, y_size)


def checked_grid(check: Check, shape: list[int], watch: Watch) -> NDArray[np.bool_]:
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


def _transposed(matrix: NDArray[np.uint64], columns: cython.int) -> NDArray[np.uint64]:
    """Goes by blocks of 64 by 64 bits, each turned over by swapping ever smaller quarters."""
    rows: cython.int = len(matrix)
    source_width, target_width = word_count(columns), word_count(rows)
    result = np.zeros((columns, target_width), np.uint64)
    source, target = cython.cast(words, address(matrix)), cython.cast(words, address(result))
    block = cython.declare(word[64])
    for j in range(target_width):
        for i in range(source_width):
            for k in range(64):
                block[k] = source[(64 * j + k) * source_width + i] if 64 * j + k < rows else 0
            half: cython.int = 32
            mask: word = ~from_bit(32)
            while half:
                for k in range(64):
                    if not k & half:
                        swapped = ((block[k] >> half) ^ block[k + half]) & mask
                        block[k] ^= swapped << half
                        block[k + half] ^= swapped
                half >>= 1
                mask ^= mask << half
            for k in range(min(64, columns - 64 * i)):
                target[(64 * i + k) * target_width + j] = block[k]
    return result
