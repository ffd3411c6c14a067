"""A finite automaton over integers, which need not be deterministic. A decision diagram is one too."""

from collections.abc import Hashable, Iterable, Sequence
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from acsolve.solver.common.errors import InputError

Transition = tuple[Hashable, int, Hashable]
"""A state, the value that it reads, and the next state."""


class Automaton:
    """Its states are numbered, and state 0 is the start."""

    def __init__(
        self, transitions: Iterable[Transition], start: Hashable, finals: Iterable[Hashable]
    ) -> None:
        numbers = {start: 0}
        rows = [
            (numbers.setdefault(source, len(numbers)), value, numbers.setdefault(target, len(numbers)))
            for source, value, target in transitions
        ]
        self.transitions: NDArray[np.int64] = np.array(rows, np.int64).reshape(-1, 3)
        self.finals = sorted({numbers[state] for state in finals if state in numbers})
        self.state_count = len(numbers)

    def accepts(self, word: Sequence[int]) -> bool:
        states = {0}
        for value in word:
            states = {target for state in states for target in self._targets.get((state, value), ())}
        return not states.isdisjoint(self.finals)

    def layers(self, domains: Sequence[NDArray[np.int64]]) -> list[NDArray[np.intp]]:
        """For each place, the transitions that some accepted word over these domains takes there."""
        sources, values, targets = self.transitions.T
        # In a long word most layers repeat an earlier one.
        onward: dict[tuple[bytes, int], NDArray[np.intp]] = {}
        kept: dict[tuple[bytes, int], NDArray[np.intp]] = {}
        found, states = [], np.array([0])
        for domain in domains:
            if (key := (states.tobytes(), id(domain))) not in onward:
                rows = np.flatnonzero(self._set_of(states)[sources])
                onward[key] = rows[np.isin(values[rows], domain)]
            found.append(onward[key])
            states = targets[found[-1]]
        states = np.array(self.finals, np.intp)
        for place in reversed(range(len(found))):
            if (key := (states.tobytes(), id(found[place]))) not in kept:
                kept[key] = found[place][self._set_of(states)[targets[found[place]]]]
            found[place] = kept[key]
            states = sources[found[place]]
        return found

    def _set_of(self, states: NDArray[np.integer]) -> NDArray[np.bool_]:
        members = np.zeros(self.state_count, np.bool_)
        members[states] = True
        return members

    @cached_property
    def _targets(self) -> dict[tuple[int, int], list[int]]:
        targets: dict[tuple[int, int], list[int]] = {}
        for source, value, target in self.transitions.tolist():
            targets.setdefault((source, value), []).append(target)
        return targets


class Diagram(Automaton):
    """It leads from its one root, in `depth` steps, to a node with no way out."""

    def __init__(self, transitions: Sequence[Transition]) -> None:
        below: dict[Hashable, set[Hashable]] = {}
        for source, _, target in transitions:
            below.setdefault(source, set()).add(target)
        targets = set().union(*below.values())
        roots = [node for node in below if node not in targets]
        if len(roots) != 1:
            raise InputError(f"a decision diagram has one root, not {len(roots)}")
        level, seen, self.depth = set(roots), set(roots), 0
        while following := set().union(*(below.get(node, ()) for node in level)):
            if not seen.isdisjoint(following):
                raise InputError("in a decision diagram, all paths to a node have the same length")
            level, self.depth = following, self.depth + 1
            seen |= following
        super().__init__(transitions, roots[0], level)
