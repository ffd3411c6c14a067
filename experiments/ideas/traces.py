"""Finds the first point at which two traces part."""

import itertools
from collections.abc import Iterator
from pathlib import Path
from typing import Literal, NamedTuple

from acsolve.solver.common.trace_file import DETAILS, Event, events_in

Detail = Literal["decisions", "events", "checks"]
_OF_THE_TREE = ("decision", "refutation", "backtrack", "solution")


class Parting(NamedTuple):
    shared: int
    """How many events the traces have in common before it."""
    branch: list[str]
    """The decisions and refutations in force."""
    last_shared: Event | None
    next: tuple[Event | None, ...]
    """Of each trace; None where it ends. If both end, they do not part."""


def parting(first: Path, second: Path, detail: Detail) -> Parting:
    shared, last = 0, None
    branch: list[tuple[int, str]] = []
    for pair in itertools.zip_longest(_events(first, detail), _events(second, detail)):
        one, other = pair
        if not one or not other or one.members != other.members:
            return Parting(shared, [text for _, text in branch], last, pair)
        shared, last = shared + 1, one
        kind, level = one.members["event"], one.members.get("level")
        if isinstance(level, int) and kind == "backtrack":
            while branch and branch[-1][0] > level:
                branch.pop()
        elif isinstance(level, int) and kind not in ("solution", "supposition"):
            sign = one.members.get("keeps", "!=" if kind == "refutation" else "=")
            branch.append((level, f"{one.members.get('variable')} {sign} {one.members.get('value')}"))
    return Parting(shared, [], last, (None, None))


def _events(path: Path, detail: Detail) -> Iterator[Event]:
    # Not every trace has these.
    for event in events_in(path, without=("restart", "stop", *DETAILS)):
        if detail != "decisions" or event.members["event"] in _OF_THE_TREE:
            for count in ("vcks", "word_ops", *([] if detail == "checks" else ["ccks"])):
                event.members.pop(count, None)
            yield event
