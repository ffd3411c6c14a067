"""Verdicts on a paper's claims, computed from the runs."""

import math
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from statistics import geometric_mean, median

from acsolve.experiments.analysis.ratios import COUNTS, TICK, Ratio, Side, against, ranking
from acsolve.experiments.report.findings import with_interval
from acsolve.experiments.report.text import number
from acsolve.experiments.results.row import Row, figure_of, with_values
from acsolve.solver.digits import counted

from .layout import Claim, Test
from .measured import NOT_RUN, Measured, variants_of
from .study import Study, by_class
from .study_values import Selector, selects

HOLDS = "holds"
FAILS_TODAY = "does not hold on today's hardware"
FAILS = "does not hold (by counts, which no hardware changes)"
UNTESTED = "cannot be tested"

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
    pairs = _pairs(study, test, measured[test.sweep])
    found = {group: _ratio([pair], test).ratio for group, pair in pairs.items()}
    ratios = {group: ratio for group, ratio in found.items() if ratio is not None}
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
    overall = _ratio(list(pairs.values()), test)
    evidence += (
        f". Over {counted(overall.instances, 'instance')}: {with_interval(overall)}, {overall.verdict}"
    )
    evidence += "".join(f". Warning: {warning}" for warning in overall.warnings)
    failure = FAILS if test.measure in COUNTS else FAILS_TODAY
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


def _pairs(study: Study, test: Test, measured: Measured) -> dict[str, tuple[Side, Side]]:
    """For each group of classes that can be judged: the subject, and what it is measured against."""
    both = sides(study, test)
    pairs = {}
    for group, classes in test.groups.items():
        sample = measured.sample(classes, both[0] + both[1])
        subject, rivals = (
            [
                Side(variant, {instance: measured.finished(instance, variant) for instance in sample.common})
                for variant in side
                if variant not in sample.setbacks
            ]
            for side in both
        )
        if subject and rivals and all(setback == NOT_RUN for setback in sample.setbacks.values()):
            pairs[group] = _taken(subject, test), _taken(rivals, test)
    return pairs


def _taken(variants: list[Side], test: Test) -> Side:
    """The variant that stands for a side, or for `mean` a made-up one with their geometric mean."""
    if test.take != "mean":
        return variants[ranking(variants, test.measure)[0 if test.take == "min" else -1]]

    def merged(rows: Sequence[Row]) -> Row:
        figures = (max(figure_of(row, test.measure) or 0, TICK) for row in rows)
        return with_values(rows[0], {test.measure: geometric_mean(figures)})

    runs = {
        instance: list(map(merged, zip(*(variant.runs[instance] for variant in variants), strict=False)))
        for instance in variants[0].runs
    }
    return Side("mean", runs)


def _ratio(pairs: Sequence[tuple[Side, Side]], test: Test) -> Ratio:
    runs: list[dict[Hashable, Sequence[Row]]] = [{}, {}]
    for pair in pairs:
        for joint, side in zip(runs, pair, strict=True):
            joint |= side.runs
    return against(Side("against", runs[1]), [Side("subject", runs[0])], test.measure)[0]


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
