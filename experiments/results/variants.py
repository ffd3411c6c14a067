"""A variant is an algorithm with its options: what a results table has a column for."""

import json
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from acsolve.solver.options import OPTIONS, Settings, Task
from acsolve.solver.plugins.loading import Plugin

from .code_hash import plugin_sha256

LIMITS = ("time_limit", "node_limit", "memory_limit")


@dataclass(frozen=True, eq=False)
class Variant:
    task: Task
    settings: Settings
    label: str = ""
    copy: int = 0
    """Above 0 if the config asks for the same options again under another label."""

    def __str__(self) -> str:
        return ("filter " if self.task == "filter" else "") + (self.label or describe(self.settings))

    @cached_property
    def identity(self) -> str:
        """It leaves out defaults, so that a release which adds an option keeps the identity of old runs."""
        parts = [self.task, chosen_options(self.settings), *([self.copy] if self.copy else [])]
        return json.dumps(parts, sort_keys=True, default=lambda plugin: plugin.sha256)

    @cached_property
    def columns(self) -> dict[str, Any]:
        names = {name: value.name for name, value in self.settings.items() if isinstance(value, Plugin)}
        return {
            "task": self.task,
            "label": self.label or None,
            **self.settings,
            **names,
            "plugin_sha256": plugin_sha256(self.settings),
        }


def chosen_options(settings: Mapping[str, Any]) -> dict[str, Any]:
    """The algorithm, and the options that differ from their defaults."""
    complete = {name: settings.get(name) for name in OPTIONS}
    chosen = {}
    for name, option in OPTIONS.items():
        default = option.default(complete) if callable(option.default) else option.default
        if complete[name] is not None and (name == "alg" or complete[name] != default):
            chosen[name] = complete[name]
    return chosen


def describe(settings: Mapping[str, Any], only: Collection[str] = OPTIONS) -> str:
    """Such as `ac3rm residues=3 sac`, for resolved options or a row of results."""
    return " ".join(
        option_word(name, value) for name, value in chosen_options(settings).items() if name in only
    )


def option_word(name: str, value: Any) -> str:
    if name == "alg":
        return str(value)
    if OPTIONS[name].kind is bool:
        return name if value else f"{name}=false"
    return f"{name}={value:g}" if OPTIONS[name].kind is float else f"{name}={value}"
