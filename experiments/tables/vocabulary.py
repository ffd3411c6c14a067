"""One set of thresholds for the words of all papers."""

import math
import sys
from dataclasses import dataclass
from enum import Enum

from acsolve.experiments.analysis.ratios import COUNTS, Ratio

MARGIN = 1.25
"""Within this factor two figures are about the same. Beyond it they differ clearly."""
SHARE = 0.75
"""Of the classes, unless a claim says "always" or "in most cases"."""


class Outcome(Enum):
    MET = "met"
    MISSED = "missed"
    OPEN = "open"


@dataclass(frozen=True)
class Bounds:
    """What a claim asks of a ratio."""

    low: float = 0
    high: float = math.inf
    is_strict: bool = False

    def __str__(self) -> str:
        if self.high == 0:
            return "0"
        if self.low and self.high < math.inf:
            return f"between {self.low:g} and {self.high:g}"
        if self.high < math.inf:
            return f"{'below' if self.is_strict else 'at most'} {self.high:g}"
        return f"{'above' if self.is_strict else 'at least'} {self.low:g}"

    @property
    def direction(self) -> "Bounds | None":
        """The weaker claim, if this one says how much less or more."""
        return LESS if 0 < self.high < 1 else MORE if self.low > 1 else None

    def outcome(self, ratio: Ratio, allowance: float = 1) -> Outcome:
        """A miss counts only if it would remain with the subject's figure divided by `allowance`."""
        if ratio.low is None or ratio.high is None:
            return Outcome.OPEN
        if self in (LESS, MORE) and ratio.measure not in COUNTS:
            verdict = {"more": "less", "fewer": "more"}.get(ratio.finished_verdict, ratio.verdict)
            is_met = verdict == ("less" if self == LESS else "more")
            is_missed = not is_met and verdict != "inconclusive"
        elif ratio.wins != ratio.losses and ratio.measure not in COUNTS:
            return Outcome.OPEN
        else:
            # A count of zero on one side is no part of the ratio, but leaves that end of its interval open.
            low, high = 0 if ratio.ahead else ratio.low, sys.float_info.max if ratio.behind else ratio.high
            is_met = self.reaches(low, low) and self.reaches(high, high)
            is_missed = not self.reaches(low, high)
        if is_missed and (allowance == 1 or not self.reaches(ratio.low / allowance, ratio.high)):
            return Outcome.MISSED
        return Outcome.MET if is_met else Outcome.OPEN

    def reaches(self, low: float, high: float) -> bool:
        """Whether any ratio from `low` to `high` is within the bounds."""
        if self.is_strict:
            return low < self.high and (high > self.low or self.high < math.inf)
        return low <= self.high and high >= self.low


LESS, MORE = Bounds(high=1, is_strict=True), Bounds(low=1, is_strict=True)

VOCABULARY = {
    "less": LESS,
    "more": MORE,
    "clearly less": Bounds(high=1 / MARGIN),
    "clearly more": Bounds(low=MARGIN),
    "about the same": Bounds(1 / MARGIN, MARGIN),
    "not clearly less": Bounds(low=1 / MARGIN),
    "not clearly more": Bounds(high=MARGIN),
    "none": Bounds(high=0),
    "some": Bounds(is_strict=True),
}
