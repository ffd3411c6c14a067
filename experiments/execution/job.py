"""What a sweep and its workers send each other. Workers import this, so it must stay free of pandas."""

from dataclasses import dataclass
from typing import Any, Protocol

from ..generators import FAMILIES, generate
from ..solver.network import Network
from ..solver.options import Settings, Task

Row = dict[str, Any]
"""Some columns of a row of results."""


class Loadable(Protocol):
    def load(self) -> Network: ...


@dataclass(frozen=True)
class Recipe:
    """A generated instance, which a worker builds for itself."""

    family: str
    parameters: dict[str, Any]

    @property
    def name(self) -> str:
        return FAMILIES[self.family].instance_name(self.parameters)

    def load(self) -> Network:
        return generate(self.family, **self.parameters)


@dataclass(frozen=True)
class Job:
    """`source` is left out when the worker should still hold the instance."""

    task: Task
    settings: Settings
    instance_sha256: str
    source: Loadable | None


class LostError(Exception):
    """Something outside the run took its process away, so that another try may well succeed."""


class SlotLostError(Exception):
    """The run's place has gone, as at a job's wall time. That says nothing about the run."""


class SourceNeededError(Exception):
    """The job came without its instance, and the worker does not hold it."""


class SweepError(RuntimeError):
    """The sweep cannot go on, though its config is sound. The rows written so far are safe."""


def failure(stop: str, error: str) -> Row:
    return {"status": "ERROR", "stop": stop, "error": error}
