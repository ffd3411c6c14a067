"""From the ratios in each class to a verdict on a test, and from those to one on a claim."""

from collections import Counter
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from functools import cached_property

from acsolve.experiments.analysis.ratios import Ratio, across
from acsolve.experiments.tables.claims import Claim, Test
from acsolve.experiments.tables.measured import Measured
from acsolve.experiments.tables.study import Study
from acsolve.experiments.tables.vocabulary import SHARE, Bounds, Outcome

from .evidence import Evidence, gather, is_cheap

HOLDS = "holds"
IN_PART = "holds in part"
FAILS = "does not hold"
INCONCLUSIVE = "inconclusive"
UNTESTED = "cannot be tested"
VERDICTS = (HOLDS, IN_PART, FAILS, INCONCLUSIVE, UNTESTED)
MIN_POOLED = 3
"""Fewer classes are too few for an interval over classes."""


@dataclass(frozen=True)
class Finding:
    """A test at one cost of a check."""

    test: Test
    evidence: Evidence
    decides: bool

    @cached_property
    def outcomes(self) -> dict[str, Outcome]:
        return self._outcomes(self.test.bounds)

    @cached_property
    def overall(self) -> Ratio:
        return across(list(self.evidence.ratios.values()), self.evidence.picks)

    @cached_property
    def is_only_in_direction(self) -> bool:
        """Less or more, as claimed, but not shown to be by as much."""
        weaker = None if self.test.per else self.test.bounds.direction
        return weaker is not None and self.word_on_size != HOLDS == self._verdict(weaker)

    @cached_property
    def word_on_size(self) -> str:
        return self._verdict(self.test.bounds)

    @cached_property
    def word(self) -> str:
        return IN_PART if self.is_only_in_direction else self.word_on_size

    @cached_property
    def is_pooled(self) -> bool:
        """Whether the interval over the classes has decided what their own intervals could not."""
        by_classes = verdict_on_classes(self.outcomes.values(), self.test.share)
        return self.word in (HOLDS, FAILS) and self.word != by_classes

    def _verdict(self, bounds: Bounds) -> str:
        share, allowance = self.test.share, self.test.allowance
        word = verdict_on_classes(self._outcomes(bounds).values(), share)
        values = [ratio.ratio or 0 for ratio in self.evidence.ratios.values()]
        if word in (HOLDS, FAILS) or len(values) < MIN_POOLED or self.test.per:
            return word
        pooled = bounds.outcome(self.overall, allowance)
        within = sum(bounds.reaches(value, value) for value in values)
        if pooled == Outcome.MET and within >= _needed(share, len(values)):
            return word if word == IN_PART else HOLDS
        misses = sum(not bounds.reaches(value / allowance, value) for value in values)
        # A mean cannot refute a claim about a minority of the classes.
        is_refuted = pooled == Outcome.MISSED and misses >= SHARE * len(values) and share >= 0.5
        return FAILS if is_refuted else word

    def _outcomes(self, bounds: Bounds) -> dict[str, Outcome]:
        ratios = self.evidence.ratios
        return {group: bounds.outcome(ratio, self.test.allowance) for group, ratio in ratios.items()}


@dataclass(frozen=True)
class Verdict:
    claim: Claim
    findings: list[list[Finding]]
    """For each of its tests."""

    @cached_property
    def deciding(self) -> list[Finding]:
        every = (finding for findings in self.findings for finding in findings)
        return [finding for finding in every if finding.decides and finding.word != UNTESTED]

    @cached_property
    def word(self) -> str:
        return verdict_on_parts([finding.word for finding in self.deciding])


def judge(study: Study, claim: Claim, measured: Mapping[str, Measured]) -> Verdict:
    findings = []
    for test in claim.tests:
        found = gather(study, test, measured[test.sweep], claim.is_theorem or bool(test.control_for))
        any_cost = test.by_cost or bool(test.costs) or not study.has_cheap_checks
        findings.append(
            [Finding(test, item, not test.control_for and (any_cost or is_cheap(item))) for item in found]
        )
    return Verdict(claim, findings)


def verdict_on_classes(outcomes: Collection[Outcome], share: float) -> str:
    if not outcomes:
        return UNTESTED
    counts, needed = Counter(outcomes), _needed(share, len(outcomes))
    met, missed = counts[Outcome.MET], counts[Outcome.MISSED]
    if met >= needed:
        return HOLDS
    if met + counts[Outcome.OPEN] >= needed:
        return INCONCLUSIVE
    if missed >= SHARE * len(outcomes):
        return FAILS
    if met:
        return IN_PART
    return FAILS if share == 1 or 2 * missed > len(outcomes) else INCONCLUSIVE


def verdict_on_parts(words: Collection[str]) -> str:
    if len(set(words)) <= 1:
        return next(iter(words), UNTESTED)
    return IN_PART if HOLDS in words or IN_PART in words else INCONCLUSIVE


def _needed(share: float, classes: int) -> float:
    """How many classes must meet a test. A share of 0 stands for at least one."""
    return max(share * classes, 1)
