"""A variant is an algorithm with its options: what a results table has a column for."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import pandas as pd

from ..solver.options import OPTIONS, Settings, Task
from ..solver.plugin import Plugin


@dataclass(frozen=True, eq=False)
class Variant:
    task: Task
    settings: Settings

    def __str__(self) -> str:
        return ("filter " if self.task == "filter" else "") + describe(self.settings)

    @cached_property
    def identity(self) -> str:
        """It leaves out defaults, so that a release which adds an option keeps the identity of old runs."""
        options = chosen_options(self.settings)
        return json.dumps([self.task, options], sort_keys=True, default=lambda plugin: plugin.sha256)

    @cached_property
    def columns(self) -> dict[str, Any]:
        plugins = {name: value for name, value in self.settings.items() if isinstance(value, Plugin)}
        names = {name: plugin.name for name, plugin in plugins.items()}
        hashes = " ".join(plugin.sha256 for plugin in plugins.values())
        return {"task": self.task, **self.settings, **names, "plugin_sha256": hashes}


def chosen_options(settings: Mapping[str, Any]) -> dict[str, Any]:
    """The algorithm, and the options that differ from their defaults."""
    complete = {name: None if pd.isna(settings.get(name)) else settings[name] for name in OPTIONS}
    chosen = {}
    for name, option in OPTIONS.items():
        default = option.default(complete) if callable(option.default) else option.default
        if complete[name] is not None and (name == "alg" or complete[name] != default):
            chosen[name] = complete[name]
    return chosen


def describe(settings: Mapping[str, Any]) -> str:
    """Such as `ac3rm residues=3 sac`, for resolved options or a row of results."""
    return " ".join(_word(name, value) for name, value in chosen_options(settings).items())


def _word(name: str, value: Any) -> str:
    if name == "alg":
        return str(value)
    if OPTIONS[name].kind is bool:
        return name if value else f"{name}=false"
    return f"{name}={value:g}" if OPTIONS[name].kind is float else f"{name}={value}"
