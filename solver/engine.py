"""What a run asks of an engine. The registry says which engine serves an algorithm."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from typing import Protocol

from .common.decision_tree import DecisionTree
from .common.trace_file import TraceFile
from .model.constraints import Variable
from .model.network import Network
from .options import Settings
from .search.propagation import Propagation
from .state.meter import Watch

Solution = Callable[[Variable], int]
"""Gives the value of each of the network's variables."""


class Exchange(Protocol):
    """What one of several processes on the same network knows of the others."""

    place: int
    """From 0."""

    def offer(self, cost: int, values: list[int]) -> None:
        """A better solution of its own, with a value for each variable."""

    def better_than(self, cost: int | None) -> list[int] | None:
        """The values of the best solution that any has found, if it costs less."""


class Engine(ABC):
    """A run calls the methods in this order. At a limit they raise the error that the watch holds."""

    propagation: Propagation
    """Once built, for `Acs` to drive by hand."""
    can_exchange = False
    exchange: Exchange | None = None
    """It may be set before `build`, if the engine `can_exchange`."""
    hints: Mapping[Variable, int] = {}
    """Likewise, the values to try first. Only `lcg` reads them."""

    def __init__(self, network: Network, settings: Settings, wants_one: bool) -> None:
        """With `wants_one` it seeks one solution, or the best one if there is an objective.

        What is done here, such as compiling plugins, is no part of a run's time or of its limits.
        """
        self.network, self.settings, self.wants_one = network, settings, wants_one
        self.objective = network.objective if wants_one else None

    @abstractmethod
    def build(
        self, watch: Watch, trace: TraceFile | DecisionTree | None, replayed: DecisionTree | None
    ) -> None:
        """Within the limits, but not in `cpu`. Only an algorithm with the option `replay` gets a tree."""

    @abstractmethod
    def filter(self) -> bool:
        """All that comes before the first decision. False on a wipe-out, or if the watch has stopped it."""

    @abstractmethod
    def domain(self, variable: Variable) -> list[int]: ...

    @abstractmethod
    def prepare_search(self) -> None:
        """Like `build`, once filtering has left something to search."""

    @abstractmethod
    def next_solution(self) -> Solution | None: ...

    @abstractmethod
    def demand_less_than(self, cost: int) -> None:
        """Of later solutions. A cost is the objective, with its sign turned if that is maximised."""

    @abstractmethod
    def count_remaining(self) -> None:
        """Go through the other solutions. Never with `wants_one`."""

    @abstractmethod
    def solutions(self) -> int:
        """How many search has met or counted."""

    @abstractmethod
    def counts(self) -> dict[str, int]:
        """At any time: those fields of Counts that neither the watch nor the clock has."""

    @abstractmethod
    def counters(self) -> dict[str, int]:
        """At any time: those of its plugins."""

    @abstractmethod
    def notes(self) -> list[str]:
        """At any time: what the user should know of the run."""
