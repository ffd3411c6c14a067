"""Random choices that are the same on every machine and with every numpy version.

numpy keeps the raw output of a bit generator stable, but not the methods of `Generator`. So all of this
is integer arithmetic on raw words. Any change here changes the instances that people have published on.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

T = TypeVar("T")

MAX_POPULATION = 2**40
"""Up to here, taking a 64-bit word modulo the population favours no member by more than 2**-24."""

_BLOCK = 2**16


class Stream:
    def __init__(self, seed: int) -> None:
        self._words = np.random.PCG64(seed).random_raw
        self._single_words = self._buffer()

    def choice(self, items: Sequence[T]) -> T:
        return items[next(self._single_words) % len(items)]

    def below(self, bound: int, count: int) -> NDArray[np.int64]:
        return (self._words(count) % np.uint64(bound)).view(np.int64)

    def permutation(self, size: int) -> NDArray[np.int64]:
        return np.argsort(self._words(size), kind="stable")

    def subsets(self, count: int, population: int, size: int) -> NDArray[np.int64]:
        """`count` sorted rows, each of `size` distinct numbers below `population`."""
        if 2 * size > population:
            kept = np.ones((count, population), bool)
            np.put_along_axis(kept, self.subsets(count, population, population - size), False, axis=1)
            return np.nonzero(kept)[1].reshape(count, size)
        rows = self.below(population, count * size).reshape(count, size)
        # Drawing repeats again treats all numbers alike, so every subset is as likely as any other.
        while True:
            rows.sort(axis=1)
            repeats = rows[:, 1:] == rows[:, :-1]
            if not repeats.any():
                return rows
            rows[:, 1:][repeats] = self.below(population, int(np.count_nonzero(repeats)))

    def each_with(self, probability: Fraction, population: int) -> NDArray[np.int64]:
        """The numbers below `population` that win a draw of their own. The probability is below 1."""
        threshold = np.uint64((probability.numerator << 64) // probability.denominator)
        return np.concatenate(
            [
                start + (self._words(min(_BLOCK, population - start)) < threshold).nonzero()[0]
                for start in range(0, population, _BLOCK)
            ]
        )

    def _buffer(self) -> Iterator[int]:
        while True:
            yield from self._words(1024).tolist()
