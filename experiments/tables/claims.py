"""Verdicts on a paper's claims, computed from the runs."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from statistics import fmean, median

from ..report.text import number
from .layout import TIMES, Claim, Test
from .measured import NOT_RUN, Measured, variants_of
from .reading import Selector, selects
from .study import Study, by_class

HOLDS = "holds"
FAILS_TODAY = "does not hold on today's hardware"
FAILS = "does not hold (by counts, which no hardware changes)"
UNTESTED = "cannot be tested"

MIN_SECONDS = 0.01
"""A class on which either side takes less is too quick to time."""

_TAKE: dict[str, Callable[[list[float]], float]] = {"min": min, "mean": fmean, "max": max}
_MAX_EXCEPTIONS = 4


@dataclass(frozen=True)
class Verdict:
    word: str
    rule: str
    evidence: str


def judge(study: Study, claim: Claim, measured: Mapping[str, Measured]) -> Verdict:
    test = claim.test
    if test is None:
        return Verdict(UNTESTED, "", claim.untestable)
    ratios = _ratios(study, test, measured[test.sweep])
    if not ratios:
        return Verdict(UNTESTED, _rule(test), "no class has finished runs that can be compared")
    misses = [name for name, ratio in ratios.items() if not test.at_least <= ratio <= test.at_most]
    met = len(ratios) - len(misses)
    evidence = f"met in {met} of {len(ratios)}; median {number(median(ratios.values()))}"
    if 0 < len(misses) <= _MAX_EXCEPTIONS and len(ratios) > 1:
        evidence += "; not in " + ", ".join(f"{name} ({number(ratios[name])})" for name in misses)
    elif len(ratios) > 1:
        evidence += f"; from {number(min(ratios.values()))} to {number(max(ratios.values()))}"
    in_sweep = by_class(study.sweeps[test.sweep]).keys()
    if untested := sum(not in_sweep.isdisjoint(classes) for classes in test.groups.values()) - len(ratios):
        evidence += f"; {untested} more not run, unfinished or too quick to time"
    failure = FAILS_TODAY if test.measure in (*TIMES, "peak_memory") else FAILS
    return Verdict(HOLDS if met >= test.share * len(ratios) else failure, _rule(test), evidence)


def sides(study: Study, test: Test) -> tuple[list[str], list[str]]:
    """The variants of the subject, and those that it is measured against."""
    variants = variants_of(study.sweeps[test.sweep])
    subject = [name for name, settings in variants.items() if selects(test.subject, settings)]
    rivals = [
        name for name, settings in variants.items() if selects(test.against, settings) and name not in subject
    ]
    if not subject or not rivals:
        raise test.place.error(f"{'against' if subject else 'subject'} fits no run of the sweep {test.sweep}")
    return subject, rivals


def _ratios(study: Study, test: Test, measured: Measured) -> dict[str, float]:
    both = sides(study, test)
    ratios = {}
    for group, classes in test.groups.items():
        sample = measured.sample(classes, both[0] + both[1])
        if any(setback != NOT_RUN for setback in sample.setbacks.values()):
            continue
        means = [
            [
                fmean(measured.value(instance, variant, test.measure) for instance in sample.common)
                for variant in side
                if variant not in sample.setbacks
            ]
            for side in both
        ]
        if all(means):
            ours, theirs = (_TAKE[test.take](side) for side in means)
            if theirs > 0 and (test.measure not in TIMES or min(ours, theirs) >= MIN_SECONDS):
                ratios[group] = ours / theirs
    return ratios


def _rule(test: Test) -> str:
    bounds = [f"at least {test.at_least:g}"] * (test.at_least > 0)
    bounds += [f"at most {test.at_most:g}"] * (test.at_most < math.inf)
    take = "" if test.take == "min" else f" ({test.take} of each side)"
    return (
        f"{test.measure} of {_words(test.subject)} over {_words(test.against) or 'the rest'}{take}:"
        f" {' and '.join(bounds)} in {test.share:.0%} of the classes"
    )


def _words(chosen: Selector) -> str:
    return " ".join(
        f"{name}=" * (name != "alg") + "/".join(str(value).lower() for value in values)
        for name, values in chosen.items()
    )
