"""The frozen settings of a run."""

import os
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Self

from acsolve.solver.common.errors import InputError
from acsolve.solver.plugins.loading import PROPAGATOR_ROLES, Plugin

from .declaration import OptionValue
from .methods import Method, Number, method_of
from .named_values import NamedValues
from .options import KEYWORDS, OPTIONS, Options, Task, algorithm_named, plugins_in, resolve
from .plugin_options import default_params
from .registry import Algorithm


@dataclass(frozen=True, kw_only=True, init=False, repr=False, eq=False)
class Settings(Options, Mapping[str, OptionValue]):
    """A task, and a value for every option: None where it does not apply, is no limit, or is left open.

    Code that treats all options alike reads it as a mapping from their names.
    """

    task: Task
    alg: str | Plugin
    policy: str | Plugin | None
    var_order: str | Plugin | None
    val_order: str | Plugin | None
    revision_order: str | Plugin | None
    tables: str | Plugin | None
    propagator: NamedValues[Plugin | str] | None
    look_ahead: str | Plugin | None
    replay: str | None
    params: NamedValues[Number] | None
    """Those that differ from their defaults."""
    trace: Path | None

    def __init__(self, task: Task, trace: Path | None = None, **resolved: OptionValue) -> None:
        vars(self).update(resolved, task=task, trace=trace)

    def __repr__(self) -> str:
        return f"<Settings to {self.task}: {dict(self)}>"

    @classmethod
    def of(cls, given: Options | Mapping[str, object], task: Task) -> Self:
        values = given if isinstance(given, Mapping) else vars(given)
        trace = values.get("trace")
        if not isinstance(trace, str | os.PathLike | None):
            raise InputError(f"trace must be a path, not {trace!r:.80}")
        is_detailed = bool(KEYWORDS["detailed_trace"].convert(values.get("detailed_trace") or False))
        path = None if trace is None else Path(trace)
        settings = cls(task, path, detailed_trace=is_detailed, **resolve(values, task))
        if is_detailed and trace is None:
            raise InputError("option detailed_trace does not apply without trace")
        if is_detailed and settings.algorithm.takes_shortcuts:
            raise InputError(
                f"option detailed_trace does not apply to {settings.alg}, which does not work check by check;"
                " name an algorithm such as ac3rm"
            )
        with suppress(OSError):
            if settings.trace and settings.replay and settings.trace.samefile(settings.replay):
                raise InputError(
                    f"{trace}: the trace would replace the one that is replayed; name another file"
                )
        return settings

    @property
    def plugins(self) -> dict[str, Plugin]:
        """By the role that each serves in."""
        return plugins_in(vars(self))

    @property
    def propagators(self) -> dict[str, Plugin]:
        """By the kind of constraint."""
        plugins = self.plugins
        return {kind: plugins[role] for kind, role in PROPAGATOR_ROLES.items() if role in plugins}

    @property
    def filtering_plugins(self) -> list[Plugin]:
        """Those on which it depends that no wrong solution is accepted."""
        return [item for item in (self.alg, *self.propagators.values()) if isinstance(item, Plugin)]

    @property
    def default_params(self) -> NamedValues[Number]:
        """The other params of its plugins and its variable order."""
        defaults = default_params(self.plugins.values(), self.method("var_order").constants)
        return NamedValues(
            {name: value for name, value in defaults.items() if name not in (self.params or ())}
        )

    def method(self, option: str) -> Method:
        return method_of(option, self[option])

    def built_in_propagator(self, kind: str) -> str | None:
        """If one is named."""
        method = self.propagator.get(kind) if self.propagator else None
        return method if isinstance(method, str) else None

    def roles_of(self, plugin: Plugin) -> tuple[str, ...]:
        return tuple(role for role, own in self.plugins.items() if own == plugin)

    @property
    def is_interpreted(self) -> bool:
        return not all(plugin.is_compiled for plugin in self.plugins.values())

    @property
    def algorithm(self) -> Algorithm:
        return algorithm_named(self.alg)

    def __getitem__(self, name: str) -> OptionValue:
        if name not in OPTIONS:
            raise KeyError(name)
        value: OptionValue = getattr(self, name)
        return value

    def __iter__(self) -> Iterator[str]:
        return iter(OPTIONS)

    def __len__(self) -> int:
        return len(OPTIONS)
