"""The four methods of the acs paper, to be driven by hand with any algorithm."""

from typing import Any

import numpy as np

from .common.errors import InputError
from .model.constraints import Variable
from .model.network import Network
from .options import Options, Settings
from .options.keywords import method_with_keywords_of
from .result import Counts
from .run import Run


class Acs:
    """Arc consistency during search. It takes the options of `enforce`; a limit raises LimitReachedError.

    Call `init` first. After a failed `add_infer`, the next call must be `backjump`.
    """

    @method_with_keywords_of(Options)
    def __init__(self, network: Network, **options: Any) -> None:
        self._network = self._own_network = network
        self._settings = Settings.of(Options(**options), "filter")
        if not self._settings.algorithm.has_value_sets:
            raise InputError(
                f"{self._settings.alg} has no sets of values to drive by hand; choose another alg"
            )
        self._run: Run | None = None
        self._decisions: list[tuple[Variable, int]] = []
        self._is_consistent = False

    def init(self) -> bool:
        """Start afresh and enforce the consistency. False if the network is inconsistent."""
        self._run = Run(self._network, self._settings)
        self._decisions = []
        self._is_consistent = False
        self._is_consistent = self._run.start()
        self._own_network = self._run.engine.propagation.problem.network  # another one after a shuffle
        return self._is_consistent

    def try_(self, variable: Variable | str, value: int | str) -> bool:
        """Post variable = value and propagate. If that fails, nothing has changed."""
        run, (x, a) = self._consistent_run(), self._literal(variable, value)
        if a not in run.engine.propagation.problem.indexes(x):
            return False
        run.engine.propagation.make_room(2)  # one is for a look-ahead's probes
        with run.timed("search_cpu"):
            succeeded = run.engine.propagation.try_(x.index, a)
        run.watch.raise_if_stopped()
        if succeeded:
            self._decisions.append((x, a))
        return bool(succeeded)

    def add_infer(self, variable: Variable | str, value: int | str) -> bool:
        """Post variable != value and propagate. It stays until a decision before it is retracted."""
        run, (x, a) = self._consistent_run(), self._literal(variable, value)
        with run.timed("search_cpu"):
            self._is_consistent = run.engine.propagation.add_infer(x.index, a)
        run.watch.raise_if_stopped()
        return self._is_consistent

    def backjump(self, variable: Variable | str, value: int | str) -> None:
        """Retract the latest successful `try_` of this value, and all that was posted since."""
        decision = self._literal(variable, value)
        if self._run is None or decision not in self._decisions:
            raise InputError(f"{decision[0].name} = {value} is not a decision in force")
        while self._decisions.pop() != decision:
            pass
        self._run.engine.propagation.backjump(len(self._decisions))
        self._is_consistent = True

    @property
    def domains(self) -> dict[str, list[int | str]]:
        """The values that each variable has left."""
        return self._consistent_run().domains()

    @property
    def counts(self) -> Counts:
        """The work since `init`."""
        return Counts() if self._run is None else self._run.counts()

    def _consistent_run(self) -> Run:
        if self._run is None:
            raise InputError("call init first")
        self._run.watch.raise_if_stopped()
        if not self._is_consistent:
            raise InputError("the network is inconsistent: backjump or call init again")
        return self._run

    def _literal(self, variable: Variable | str, value: int | str) -> tuple[Variable, int]:
        x = self._own_network.variable(variable if isinstance(variable, str) else variable.name)
        number = {symbol: code for code, symbol in (x.symbols or {}).items()}.get(str(value), value)
        if isinstance(number, str) or number not in x.values:
            raise InputError(f"{value!r} is not a value of {x.name}")
        return x, int(np.argmax(x.values == number))
