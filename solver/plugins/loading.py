"""A researcher's Python file, given in place of an algorithm's or a policy's name."""

from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from acsolve.solver.errors import InputError


class Residue(NamedTuple):
    """What a policy's `utility` is told about a support."""

    level: int
    """The number of decisions in force."""
    time: int
    """Grows by one at each call."""
    domain_size: int
    """The summed domain sizes of the constraint's other variables."""
    score: float | None
    """Its utility so far; None for a support that was just found."""
    valid: bool
    """False if it has just failed a validity check, which only the update mode `full` reports."""


@dataclass(frozen=True)
class Plugin:
    """It carries its source, so that it runs on a worker that does not have the file."""

    name: str
    source: bytes = field(repr=False)

    @classmethod
    def read(cls, path: Path) -> "Plugin":
        try:
            return cls(path.name, path.read_bytes())
        except OSError as error:
            raise InputError(f"{path}: {error.strerror}") from None

    def __str__(self) -> str:
        return self.name

    @property
    def sha256(self) -> str:
        import hashlib  # only now, as it adds 3 ms to the start of every `solve`

        return hashlib.sha256(self.source).hexdigest()

    def function(self, name: str) -> Callable[..., Any]:
        """Run the file afresh, so that runs share none of its state, and return one of its functions."""
        namespace: dict[str, Any] = {"__name__": __name__}
        try:
            exec(compile(self.source, self.name, "exec"), namespace)
        except Exception as error:
            raise self.blame(error) from error
        if not callable(namespace.get(name)):
            raise InputError(f"{self.name}: it must define a function named {name}")
        function: Callable[..., Any] = namespace[name]
        return function

    def blame(self, error: Exception) -> InputError:
        """An error that names the line of the file at which `error` arose."""
        import traceback

        lines = [
            frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == self.name
        ]
        place = f"{self.name}, line {lines[-1]}" if lines else self.name
        return InputError(f"{place}: {type(error).__name__}: {error}")
