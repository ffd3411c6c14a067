"""The names of variants: how they are made, and how one is found by the name that a user gives."""

import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from acsolve.solver.errors import InputError, unknown
from acsolve.solver.options import OPTIONS
from acsolve.solver.registry import ALIASES

from .variants import LIMITS, chosen_options, describe, option_word

VARIANT_OPTIONS = [name for name in OPTIONS if name not in (*LIMITS, "count")]
VARIANT_COLUMNS = [*VARIANT_OPTIONS, "plugin_sha256", "label"]


@dataclass(frozen=True)
class Entrant:
    """A variant as a comparison sees it: whatever its limits."""

    label: str
    """The config's, or else made from the options that not all variants share."""
    settings: dict[str, Any]
    plugin: str
    """The start of its plugin's hash, if there are several versions of that plugin."""
    name: str
    """What finds it among any other variants: the config's label, or else all its options."""

    @property
    def check_cost(self) -> int | None:
        return self.settings.get("check_cost")

    def apart_from(self, *names: str) -> str:
        """Equal for variants that differ only in these options."""
        return describe(self.settings, OPTIONS.keys() - names)


def entrants(rows: Sequence[Mapping[str, Any]]) -> tuple[list[Entrant], dict[str, Any]]:
    """The variant of each row, and the options that all share where they differ from the defaults."""
    found = [{name: row[name] for name in VARIANT_OPTIONS if row[name] is not None} for row in rows]
    for settings in found:
        if "checks" in settings:  # a file from before the option has no such column
            settings.setdefault("check_cost", 0)
    chosen = [chosen_options(settings) for settings in found]
    shared = {
        name: value
        for name, value in chosen[0].items()
        if name != "alg" and all(options.get(name) == value for options in chosen)
    }
    versions: dict[tuple[str, str], set[str]] = {}
    for row in rows:
        versions.setdefault((row["alg"], row["policy"]), set()).add(row["plugin_sha256"])
    plugins = [
        f" @{(row['plugin_sha256'] or '')[:8]}" * (len(versions[row["alg"], row["policy"]]) > 1)
        for row in rows
    ]
    made = [
        describe(own, OPTIONS.keys() - shared) + plugin for own, plugin in zip(found, plugins, strict=True)
    ]
    given = [_canonical(row["label"] or "") or name for row, name in zip(rows, made, strict=True)]
    # A label that has stood for several variants, in several files or before an edit, is the latest one's.
    owner = dict(zip(given, made, strict=True))
    labels = [
        label if owner[label] == name else f"{label} ({name})"
        for label, name in zip(given, made, strict=True)
    ]
    names = [
        label if row["label"] else describe(own) for row, label, own in zip(rows, labels, found, strict=True)
    ]
    return list(map(Entrant, labels, found, plugins, names)), shared


def find(name: str, variants: Sequence[Entrant]) -> int:
    """The variant with this label, or else with these options, as in `ac3rm residues=1`."""
    labels = [variant.label for variant in variants]
    if _canonical(name) in labels:
        return labels.index(_canonical(name))
    words = {ALIASES.get(word, word) for word in name.split()}
    extras = {
        index: set(describe(variant.settings).split()) - words
        for index, variant in enumerate(variants)
        if set(variant.settings["alg"].split()) <= words <= _words(variant)
    }
    if not extras:
        raise unknown("baseline", name, labels)
    plainest = [index for index, own in extras.items() if own == set.intersection(*extras.values())]
    if not plainest:
        examples = " or ".join(repr(labels[index]) for index in list(extras)[:2])
        raise InputError(f"the baseline {name!r} fits {len(extras)} variants; name one, such as {examples}")
    return plainest[-1]


def _canonical(label: str) -> str:
    """Editors and spreadsheets spell accents and spaces in ways that look alike."""
    return " ".join(unicodedata.normalize("NFC", label).split())


def _words(variant: Entrant) -> set[str]:
    return {word for option in variant.settings.items() for word in option_word(*option).split()}


def find_in_each(name: str, groups: Sequence[Sequence[Entrant]]) -> list[int | None]:
    """Its place in each group of variants that has it. One group at least must."""
    places: list[int | None] = []
    errors = []
    for variants in groups:
        try:
            places.append(find(name, variants))
        except InputError as error:
            places.append(None)
            errors.append(error)
    if errors and len(errors) == len(groups):
        raise errors[0]
    return places
