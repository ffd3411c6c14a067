"""A study's layout.yaml: where its instances come from, its tables, its claims and its known gaps."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from acsolve.experiments.analysis.ratios import COUNTS, MEASURES
from acsolve.experiments.planning.instances import Wanted
from acsolve.experiments.planning.instances_section import read_entry
from acsolve.experiments.planning.yaml_document import Value
from acsolve.solver.declaration import OptionValue
from acsolve.solver.errors import unknown
from acsolve.solver.options import OPTIONS

from .study_values import Selector, amount, choice, choices, keys_of, labelled, selector, texts

Options = dict[str, OptionValue]
Groups = dict[str, list[str]]
"""The classes that each label stands for: one, or several that are averaged together."""


@dataclass(frozen=True)
class Origin:
    """How a class relates to what the paper ran."""

    published: list[str]
    """Shell patterns for the names of the paper's own instances."""
    count: int = 1
    """How many instances the paper's figure is the mean of."""
    note: str = ""
    absent: str = ""
    """Why no sweep has it."""
    stand_in: list[Wanted] = field(default_factory=list)


@dataclass(frozen=True)
class Column:
    options: Options
    measure: str | None


@dataclass(frozen=True)
class Plot:
    along: str
    label: str
    paired: bool


@dataclass(frozen=True)
class TableLayout:
    """A line for each group, row and measure. A cell has the options of its table, row and column."""

    name: str
    title: str
    sweep: str
    groups: Groups
    options: Options
    rows: dict[str, Options]
    measures: list[str]
    columns: dict[str, Column]
    totals: list[str]
    relative_to: Options | None
    plot: Plot | None
    transition_for: str | None
    notes: list[str]
    place: Value


@dataclass(frozen=True)
class Test:
    """In each group, the subject's figure over that of its rivals must lie within the bounds."""

    sweep: str
    groups: Groups
    measure: str
    subject: Selector
    against: Selector
    take: str
    at_least: float
    at_most: float
    share: float
    place: Value


@dataclass(frozen=True)
class Claim:
    text: str
    test: Test | None
    untestable: str


@dataclass(frozen=True)
class Cause:
    """Why counts differ from the paper's. An empty list stands for all."""

    tables: list[str]
    classes: list[str]
    measures: list[str]
    columns: list[str]
    text: str


def read_origin(name: str, entry: Value) -> Origin:
    keys = keys_of(entry, (), ("published", "count", "note", "absent", "stand_in"))
    return Origin(
        texts(keys.get("published")) or [name],
        amount(keys["count"], int) if "count" in keys else 1,
        _text(keys.get("note")),
        _text(keys.get("absent")),
        read_entry(keys["stand_in"]) if "stand_in" in keys else [],
    )


def read_table(name: str, entry: Value, classes: Mapping[str, list[str]]) -> TableLayout:
    """`classes` holds those that each sweep may be asked for."""
    optional = ("options", "rows", "measures", "columns", "totals", "relative_to", "plot", "transition_for")
    keys = keys_of(entry, ("title", "sweep"), ("classes", "notes", *optional))
    if not re.fullmatch(r"\w[\w-]*", name):
        raise entry.error(
            f"{name!r} names the table's files, so it may hold only letters, digits and hyphens"
        )
    sweep = choice(keys["sweep"], "sweep", classes)
    measures = choices(keys.get("measures"), "measure", MEASURES)
    columns = {label: _column(item) for label, item in labelled(keys.get("columns")).items()}
    if not columns and "transition_for" not in keys:
        raise entry.error("columns is missing")
    if any(bool(column.measure) == bool(measures) for column in columns.values()):
        raise entry.error("give either measures for the table or a measure in every column")
    if "plot" in keys and not measures:
        raise entry.error("a plot needs measures")
    return TableLayout(
        name,
        keys["title"].text(),
        sweep,
        _groups(keys.get("classes"), classes[sweep]),
        _options(keys["options"].mapping()) if "options" in keys else {},
        {label: _options(item.mapping()) for label, item in labelled(keys.get("rows")).items()},
        measures,
        columns,
        choices(keys.get("totals"), "measure", measures),
        _options(keys["relative_to"].mapping()) if "relative_to" in keys else None,
        _plot(keys["plot"]) if "plot" in keys else None,
        choice(keys["transition_for"], "sweep", classes) if "transition_for" in keys else None,
        texts(keys.get("notes")),
        entry,
    )


def read_claim(entry: Value, classes: Mapping[str, list[str]]) -> Claim:
    keys = keys_of(entry, ("claim",), ("test", "untestable"))
    if ("test" in keys) == ("untestable" in keys):
        raise entry.error("a claim has either a test or, under untestable, the reason why it has none")
    test = _test(keys["test"], classes) if "test" in keys else None
    return Claim(keys["claim"].text(), test, _text(keys.get("untestable")))


def read_cause(entry: Value, tables: Mapping[str, TableLayout]) -> Cause:
    keys = keys_of(entry, ("cause",), ("tables", "classes", "measures", "columns"))
    return Cause(
        choices(keys.get("tables"), "table", tables),
        choices(keys.get("classes"), "class", [name for table in tables.values() for name in table.groups]),
        choices(keys.get("measures"), "measure", COUNTS),
        choices(keys.get("columns"), "column", [name for table in tables.values() for name in table.columns]),
        keys["cause"].text(),
    )


def _text(value: Value | None) -> str:
    return value.text() if value else ""


def _groups(value: Value | None, classes: list[str]) -> Groups:
    if value is None:
        return {name: [name] for name in classes}
    groups: Groups = {}
    for item in value.items():
        pools = labelled(item) if item.is_mapping else {item.text(): item}
        groups |= {label: choices(members, "class", classes) for label, members in pools.items()}
    return groups


def _options(keys: Mapping[str, Value]) -> Options:
    options = {}
    for name, value in keys.items():
        with value.blamed():
            if name not in OPTIONS:
                raise unknown("option", name, OPTIONS)
            options[name] = OPTIONS[name].convert(value.scalar(OPTIONS[name].kind), value.path.parent)
    return options


def _column(entry: Value) -> Column:
    keys = entry.mapping()
    measure = choice(keys.pop("measure"), "measure", MEASURES) if "measure" in keys else None
    return Column(_options(keys), measure)


def _plot(entry: Value) -> Plot:
    keys = keys_of(entry, ("along", "label"), ("paired",))
    paired = "paired" in keys and keys["paired"].scalar(bool) is True
    return Plot(choice(keys["along"], "axis", ("columns", "classes")), keys["label"].text(), paired)


def _test(entry: Value, classes: Mapping[str, list[str]]) -> Test:
    optional = ("classes", "against", "take", "at_least", "at_most", "share")
    keys = keys_of(entry, ("sweep", "measure", "subject"), optional)
    if "at_least" not in keys and "at_most" not in keys:
        raise entry.error("the test needs at_least or at_most")
    sweep = choice(keys["sweep"], "sweep", classes)
    return Test(
        sweep,
        _groups(keys.get("classes"), classes[sweep]),
        choice(keys["measure"], "measure", MEASURES),
        selector(keys["subject"]),
        selector(keys.get("against")),
        choice(keys["take"], "summary", ("min", "mean", "max")) if "take" in keys else "min",
        amount(keys["at_least"], float) if "at_least" in keys else 0,
        amount(keys["at_most"], float) if "at_most" in keys else math.inf,
        amount(keys["share"], float) if "share" in keys else 0.75,
        entry,
    )
