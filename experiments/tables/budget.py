"""A budget cuts a paper's sweep down to what a machine can run in the time at hand."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import cast

from acsolve.experiments import catalogue
from acsolve.experiments.planning.instances import Wanted
from acsolve.experiments.planning.instances_section import read_entry
from acsolve.experiments.planning.yaml_document import Scalar, Value
from acsolve.solver.options import OPTIONS

from .study_values import Selector, amount, choices, keys_of, labelled, selector


@dataclass(frozen=True)
class Caps:
    """What a budget allows one class. None and empty mean no cap."""

    instances: int | None = None
    time_limit: float | None = None
    only: Selector = field(default_factory=dict)
    seed: list[Scalar | None] = field(default_factory=list)
    use: list[Wanted] = field(default_factory=list)
    """Run these in place of the class's own."""
    repeats: int | None = None
    timed: int | None = None
    """Only this many instances get repeats and dear checks."""


@dataclass(frozen=True)
class Rule:
    classes: list[str]
    """Empty for all."""
    caps: Caps
    given: list[str]
    """The names of the caps that it sets."""


Budget = dict[str, list[Rule]]
"""The rules for each sweep. A later rule overrides an earlier one."""


def caps_for(class_name: str, rules: list[Rule]) -> Caps:
    caps = Caps()
    for rule in rules:
        if not rule.classes or class_name in rule.classes:
            caps = replace(caps, **{name: getattr(rule.caps, name) for name in rule.given})
    return caps


def read_budgets(document: Value, classes: Mapping[str, list[str]]) -> dict[str, Budget]:
    """`classes` holds those of each sweep."""
    budgets: dict[str, Budget] = {}
    for name, sweeps in labelled(document).items():
        budgets[name] = {}
        for sweep, rules in labelled(sweeps).items():
            if sweep not in classes:
                raise rules.error(f"the layout has no sweep {sweep!r}")
            budgets[name][sweep] = [_rule(rule, classes[sweep]) for rule in rules.items()]
    return budgets


def _rule(entry: Value, classes: list[str]) -> Rule:
    keys = keys_of(
        entry, (), ("classes", "instances", "time_limit", "only", "seed", "use", "repeats", "timed")
    )
    classes_given = keys.pop("classes", None)
    with entry.blamed():
        caps = Caps(
            amount(keys["instances"], int) if "instances" in keys else None,
            cast(float, OPTIONS["time_limit"].convert(amount(keys["time_limit"], float)))
            if "time_limit" in keys
            else None,
            selector(keys.get("only")),
            keys["seed"].axis(int) if "seed" in keys else [],
            _replacements(keys["use"]) if "use" in keys else [],
            amount(keys["repeats"], int) if "repeats" in keys else None,
            amount(keys["timed"], int) if "timed" in keys else None,
        )
    return Rule(choices(classes_given, "class", classes), caps, list(keys))


def _replacements(value: Value) -> list[Wanted]:
    """Entries as in a config's instances, but a bare name is one of the catalogue."""
    wanted = []
    for item in value.items():
        if item.is_mapping:
            wanted += read_entry(item)
        else:
            wanted += [Wanted(name, None, True, item) for name in catalogue.matching(item.text())]
    return wanted
