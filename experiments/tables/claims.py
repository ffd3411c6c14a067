"""A layout's claims, and the tests that decide them."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from operator import attrgetter

from acsolve.experiments.analysis.ratios import COUNTS, MEASURES, TIMES
from acsolve.experiments.planning.yaml_document import Value
from acsolve.experiments.results.variants import option_word

from .study_values import (
    Groups,
    Selector,
    amount,
    choice,
    flag,
    groups_of,
    keys_of,
    labelled,
    selector,
    text_of,
    texts,
)
from .vocabulary import SHARE, VOCABULARY, Bounds

_TAKES = ("min", "mean", "max")


@dataclass(frozen=True)
class Party:
    """One side of a test. `take` says how its variants make one figure."""

    name: str
    variants: Selector
    take: str = "min"


@dataclass(frozen=True)
class Test:
    """In each group, the subject's figure over that of its rival must lie within the bounds."""

    sweep: str
    groups: Groups
    where: str
    """Words that tell it from the claim's other tests, such as those of its sweep."""
    measure: str
    subject: Party
    rival: Party
    per: str | None
    """Another count of the subject, which takes the rival's place."""
    by_cost: bool
    """Whether the ratio at each cost of a check is divided by that at the cost before."""
    costs: list[int]
    """The values of check_cost at which it is made. Empty for all."""
    bounds: Bounds
    share: float
    allowance: float
    control_for: str
    """What else might explain the verdict. Such a test is shown, and decides nothing."""
    place: Value

    def has_ratio_of(self, other: "Test") -> bool:
        """Whether both divide the same figures, whatever they ask of the result."""
        ratio = attrgetter("sweep", "groups", "measure", "subject", "rival", "per", "by_cost")
        return ratio(self) == ratio(other)


@dataclass(frozen=True)
class Claim:
    text: str
    section: str
    quotes: list[str]
    tests: list[Test]
    untestable: str
    note: str
    is_theorem: bool
    """Then it speaks of all instances, and not only of the paper's."""
    is_headline: bool


def read_parties(value: Value | None) -> dict[str, Party]:
    parties = {}
    for name, entry in labelled(value).items():
        take = entry.mapping().get("take")
        parties[name] = Party(
            name, selector(entry, but="take"), choice(take, "take", _TAKES) if take else "min"
        )
    return parties


def read_claim(entry: Value, classes: Mapping[str, list[str]], parties: Mapping[str, Party]) -> Claim:
    """`classes` holds those that each sweep may be asked for."""
    optional = ("test", "untestable", "section", "quote", "note", "theorem", "headline")
    keys = keys_of(entry, ("claim",), optional)
    tests = [_test(item, classes, parties) for item in keys["test"].items()] if "test" in keys else []
    if any(not test.control_for for test in tests) == ("untestable" in keys):
        raise entry.error("a claim has either a test or, under untestable, the reason why it has none")
    return Claim(
        keys["claim"].text(),
        text_of(keys.get("section")),
        texts(keys.get("quote")),
        tests,
        text_of(keys.get("untestable")),
        text_of(keys.get("note")),
        flag(keys.get("theorem")),
        flag(keys.get("headline")),
    )


def _test(entry: Value, classes: Mapping[str, list[str]], parties: Mapping[str, Party]) -> Test:
    optional = ("classes", "costs", "where", "against", "per", "by_cost", "take", "control_for")
    thresholds = ("is", "at_least", "at_most", "share", "allowance")
    keys = keys_of(entry, ("sweep", "measure", "subject"), (*thresholds, *optional))
    sweep = choice(keys["sweep"], "sweep", classes)
    measure = choice(keys["measure"], "measure", COUNTS if "per" in keys else MEASURES)
    if "per" in keys and "against" in keys:
        raise entry.error("give either against or per")
    if flag(keys.get("by_cost")) and measure not in TIMES:
        raise entry.error("by_cost needs a time, as no count depends on the cost of a check")
    allowance = amount(keys["allowance"], float) if "allowance" in keys else 1
    if allowance < 1:
        raise keys["allowance"].error("an allowance is a factor of at least 1")
    subject, rival = (_party(keys.get(key), parties) for key in ("subject", "against"))
    if "take" in keys:
        take = choice(keys["take"], "take", _TAKES)
        subject, rival = (replace(party, take=take) for party in (subject, rival))
    return Test(
        sweep,
        groups_of(keys.get("classes"), classes[sweep]),
        text_of(keys.get("where")),
        measure,
        subject,
        rival,
        choice(keys["per"], "count", COUNTS) if "per" in keys else None,
        flag(keys.get("by_cost")),
        [amount(item, int) for item in keys["costs"].items()] if "costs" in keys else [],
        _bounds(keys, entry),
        amount(keys["share"], float) if "share" in keys else SHARE,
        allowance,
        text_of(keys.get("control_for")),
        entry,
    )


def _bounds(keys: Mapping[str, Value], entry: Value) -> Bounds:
    if ("is" in keys) == ("at_least" in keys or "at_most" in keys):
        raise entry.error("the test needs either a word under is, or at_least or at_most")
    if "is" in keys:
        return VOCABULARY[choice(keys["is"], "word", VOCABULARY)]
    return Bounds(
        amount(keys["at_least"], float) if "at_least" in keys else 0,
        amount(keys["at_most"], float) if "at_most" in keys else math.inf,
    )


def _party(value: Value | None, parties: Mapping[str, Party]) -> Party:
    if value and value.is_single:
        return parties[choice(value, "side", parties)]
    variants = selector(value)
    words = (" or ".join(option_word(name, one) for one in values) for name, values in variants.items())
    return Party(", ".join(words) or "the rest", variants)
