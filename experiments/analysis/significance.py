"""The tests and intervals behind a comparison."""

import math
from collections.abc import Mapping, Sequence
from statistics import fmean
from typing import NamedTuple

from scipy.special import bdtr, ndtri, stdtr, stdtrit

ALPHA = 0.05


class Picks(NamedTuple):
    """A ratio that was picked after seeing the data is the lowest, or the highest, of so many."""

    lowest_of: int = 1
    highest_of: int = 1


NO_PICKS = Picks()


def t_interval(
    logs: Sequence[float], is_exact: bool, picks: Picks = NO_PICKS
) -> tuple[float, float, float] | tuple[None, None, None]:
    """Student's interval for the mean of the logarithms, as two ratios, and its p-value.

    The end that picking favours is moved out, so that it holds for all the candidates at once.
    """
    if len(logs) < (1 if is_exact else 2):
        return None, None, None
    mean, freedom = fmean(logs), len(logs) - 1
    error = math.sqrt(sum((log - mean) ** 2 for log in logs) / max(freedom, 1) / len(logs))
    if not error:
        return math.exp(mean), math.exp(mean), float(mean == 0)
    above, below = (float(stdtrit(freedom, 1 - ALPHA / 2 / count)) * error for count in picks)
    p_value = 2 * float(stdtr(freedom, -abs(mean) / error))
    return math.exp(mean - below), math.exp(min(mean + above, 700)), p_value


def luck_in_margin(candidates: int) -> float:
    """What the best of equal candidates gains by luck, as a share of its margin in `t_interval`."""
    expected_best = ndtri((candidates - 0.375) / (candidates + 0.25))  # Blom's approximation
    return float(expected_best / ndtri(1 - ALPHA / 2 / candidates))


def sign_test(wins: int, losses: int) -> float:
    """The exact two-sided p-value."""
    return min(1.0, 2 * float(bdtr(min(wins, losses), wins + losses, 0.5)))


def holm(p_values: Mapping[int, float], questions: float) -> set[int]:
    """The keys whose differences are shown, at the level ALPHA / questions."""
    shown: set[int] = set()
    for key in sorted(p_values, key=p_values.__getitem__):
        if p_values[key] * (len(p_values) - len(shown)) * questions >= ALPHA:
            break
        shown.add(key)
    return shown
