"""Turns the `defaults` and `runs` of a config into variants, dropping the combinations that do not apply."""

import itertools
import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

from ..solver.errors import InputError, unknown
from ..solver.options import OPTIONS, InapplicableOptionError, Option, resolve
from .document import MAX_AXIS, Value
from .labelling import labelled, reconciled
from .variants import Variant

_NOT_AXES = ("repeats", "classes", "label")
KEYS = (*OPTIONS, "task", *_NOT_AXES)

_TASKS = ("solve", "filter")
_REPEATS = Option("repeats", int, "How often each run is made.", maximum=MAX_AXIS)


@dataclass(frozen=True)
class Grid:
    """One entry of `runs`. `combinations` counts those that were dropped too."""

    variants: tuple[Variant, ...]
    combinations: int
    repeats: int
    classes: tuple[str, ...]
    """Shell patterns for the classes that it runs on."""
    place: Value


def combinations(axes: Mapping[str, list[Any]], place: Value) -> Iterator[dict[str, Any]]:
    if math.prod(map(len, axes.values())) > MAX_AXIS:
        raise place.error(f"the entry has more than {MAX_AXIS:,} combinations")
    return (dict(zip(axes, values, strict=True)) for values in itertools.product(*axes.values()))


def read_grids(defaults: Mapping[str, Value], entries: list[tuple[Value, dict[str, Value]]]) -> list[Grid]:
    """An option that applies to none of the runs that it is given for is an error."""
    grids = []
    obstacles: dict[Value, InputError | None] = {}
    for place, own in entries:
        keys = {**defaults, **own}
        axes = {name: _axis(name, value) for name, value in keys.items() if name not in _NOT_AXES}
        variants = {}
        for given in combinations(axes, place):
            variant, refused = _variant(given, own)
            for name, error in refused.items():
                obstacles.setdefault(keys[name], error)
            if variant:
                variants[variant.identity] = variant
                obstacles.update((keys[name], None) for name in given if name not in refused)
        if not variants:
            raise place.error(list(refused.values())[-1])
        classes = tuple(item.text() for item in keys["classes"].items()) if "classes" in keys else ("*",)
        size = math.prod(map(len, axes.values()))
        kept = list(variants.values())
        if "label" in keys:
            kept = labelled(kept, keys["label"])
        grids.append(Grid(tuple(kept), size, _repeats(keys.get("repeats")), classes, place))
    for value, obstacle in obstacles.items():
        if obstacle:
            raise value.error(obstacle)
    named = reconciled([(grid.place, grid.variants) for grid in grids])
    return [replace(grid, variants=tuple(variants)) for grid, variants in zip(grids, named, strict=True)]


def _axis(name: str, value: Value) -> list[Any]:
    with value.blamed():
        if name != "task":
            option = OPTIONS[name]
            items = value.axis(option.kind)
            return [None if item is None else option.convert(item, value.path.parent) for item in items]
        tasks = [item.text().lower() for item in value.items()]
        for task in tasks:
            if task not in _TASKS:
                raise unknown("task", task, _TASKS)
        return tasks


def _repeats(value: Value | None) -> int:
    if value is None:
        return 1
    with value.blamed():
        return int(_REPEATS.convert(value.scalar(int)))


def _variant(
    given: Mapping[str, Any], own: Mapping[str, Value]
) -> tuple[Variant | None, dict[str, InputError]]:
    """The variant without the options that do not apply, and why those do not.

    There is none if one of the entry's own options applies, but not with this value, as in static VALID.
    """
    options = dict(given)
    task = options.pop("task", "solve")
    refused: dict[str, InputError] = {}
    while True:
        try:
            settings = resolve(options, task)
            break
        except InapplicableOptionError as error:
            refused[error.option] = error
            del options[error.option]
    if any(name in own and settings[name] is not None for name in refused):
        return None, refused
    return Variant(task, settings), refused
