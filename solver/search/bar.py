"""What the next solution of an optimisation problem must beat."""

from acsolve.solver.model.expression import UNBOUNDED

from .engine import Engine


class Bar:
    def __init__(self, engine: Engine, constraint: int | None, sign: int) -> None:
        """The objective is this constraint, if it has variables. Times the sign, it is a cost."""
        self._engine, self._constraint, self._sign = engine, constraint, sign
        self.cost: int | None = None
        """Of the best solution so far."""

    def demand(self, gain: int = 1) -> None:
        """A gain of more than 1 loses solutions, so it must be taken back before the root is filtered."""
        if self.cost is not None:
            self._allow(max(self.cost - gain, -UNBOUNDED))

    def lift(self) -> None:
        """Allow any cost until the next `demand`."""
        self._allow(UNBOUNDED - 1)

    def _allow(self, most: int) -> None:
        if self._constraint is not None:
            self._engine.confine(self._constraint, *sorted([self._sign * most, -self._sign * UNBOUNDED]))
