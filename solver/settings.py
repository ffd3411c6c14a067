"""The frozen settings of a run."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Self

from .declaration import OptionValue
from .options import OPTIONS, Options, Task, algorithm_named, resolve
from .plugins.loading import Plugin
from .registry import Algorithm


@dataclass(frozen=True, kw_only=True, init=False, repr=False, eq=False)
class Settings(Options, Mapping[str, OptionValue]):
    """A task, and a value for every option: None where it does not apply, is no limit, or is left to `fast`.

    Code that treats all options alike reads it as a mapping from their names.
    """

    task: Task
    alg: str | Plugin
    policy: str | Plugin | None

    def __init__(self, task: Task, **resolved: OptionValue) -> None:
        vars(self).update(resolved, task=task)

    def __repr__(self) -> str:
        return f"<Settings to {self.task}: {dict(self)}>"

    @classmethod
    def of(cls, given: Options | Mapping[str, object], task: Task) -> Self:
        return cls(task, **resolve(given if isinstance(given, Mapping) else vars(given), task))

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
