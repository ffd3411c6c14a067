"""The decisions of a run, as `--replay` follows them."""

from array import array
from pathlib import Path

from .errors import InputError, unknown
from .trace_file import DETAILS, events_in

STEPS = ("decision", "refutation", "restart")
"""In the order of `Kind` in search/replay.pxd."""
_EVENTS = (*STEPS, "probe", "wipe-out", "backtrack", "solution", "stop")

Literal = tuple[str, int | str]
"""The name of a variable, and a value as the instance writes it."""


class DecisionTree:
    def __init__(self) -> None:
        self.steps = array("i")
        """For each: its kind, the number of its literal or -1, and how many decisions came before it."""
        self.literals: dict[Literal, int] = {}
        self.places: list[str] = []
        """By literal, if it was read from a file: where it first stands."""
        self.depth = 0
        """The decisions in force at the end."""
        self.is_whole = False
        """Whether the run has gone through all of its tree."""
        self.has_nogoods = False
        self._level = 0  # with probes

    def note(self, event: str, level: int, literal: Literal | None = None) -> None:
        """An event of a trace. The level of a wipe-out is not used."""
        if event == "wipe-out":
            self.is_whole = self._level == 0
            return
        self.is_whole = event == "backtrack" and level == 0 < self.depth
        self._level = level
        if event == "backtrack":
            self.depth = min(self.depth, level)
        elif event in STEPS:
            number = -1 if literal is None else self.literals.setdefault(literal, len(self.literals))
            self.steps.extend((STEPS.index(event), number, level - (event == "decision")))
            self.depth = 0 if event == "restart" else level


def read_tree(path: Path) -> DecisionTree:
    tree, is_empty = DecisionTree(), True
    for line, members in events_in(path, without=("revision", "removal", *DETAILS)):
        event, level, is_empty = members["event"], members.get("level", 0), False
        name, value = members.get("variable"), members.get("value")
        if event == "supposition" or "keeps" in members:
            cause = "the tactics of fast have made this trace; only decisions x = a can be replayed"
            raise InputError(f"{path}, line {line}: {cause}")
        if event not in _EVENTS:
            raise InputError(f"{path}, line {line}: {unknown('event', event, _EVENTS)}")
        is_decision = event == "decision"
        literal = (name, value) if isinstance(name, str) and isinstance(value, int | str) else None
        if type(level) is not int or not is_decision <= level < 2**31 or (is_decision and literal is None):
            raise InputError(f"{path}, line {line}: this event has no proper variable, value or level")
        tree.note(str(event), level, literal if is_decision else None)
        tree.has_nogoods |= members.get("nogoods") is True
        if len(tree.places) < len(tree.literals):
            tree.places.append(f"{path}, line {line}")
    if is_empty:
        raise InputError(
            f"{path}: it has no decision and no wipe-out; `acsolve solve --trace FILE` writes them"
        )
    return tree
