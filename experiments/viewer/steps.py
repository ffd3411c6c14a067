"""A detailed trace as the steps of a page. Each says what it changes, so that it can be undone."""

from collections.abc import Callable, Mapping
from contextlib import closing
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from acsolve.experiments.report.text import plain
from acsolve.solver.common.digits import counted
from acsolve.solver.common.errors import InputError
from acsolve.solver.common.trace_file import events_in

MAX_CELLS = 5000
COUNTS = ("ccks", "vcks", "word_ops", "revisions", "nodes")
_ANSWERS = {
    "SAT": "a solution has been found",
    "OPTIMUM": "the last solution is optimal",
    "UNSAT": "there is no solution",
    "UNKNOWN": "there is no answer",
    True: "the domains are consistent",
    False: "there is no solution",
    None: "there is no answer",
}

Members = Mapping[str, Any]


@dataclass
class Step:
    """A cell is a value of a variable, and they are numbered through all the domains."""

    event: str
    text: str
    subject: int | None = None
    """The cell whose support is at stake."""
    others: list[int] = field(default_factory=list)
    """The cells that it is tested with."""
    passes: bool | None = None
    label: str = ""
    """What stands for it in the list of its revision."""
    flipped: list[int] = field(default_factory=list)
    """The cells that go or come back."""
    counts: list[int] = field(default_factory=list)
    queue: int = 0
    node: int = 0


@dataclass
class Node:
    parent: int
    label: str
    end: str = ""
    """`wipe-out` or `solution`, from step `ended` on."""
    ended: int = 0


class _Level(NamedTuple):
    """A decision or a probe in force, with the number of absent cells and the node before it."""

    is_probe: bool
    absent: int
    node: int


class Playback:
    def __init__(self, path: Path, most_steps: int) -> None:
        self.steps: list[Step] = []
        self.queues: list[list[str]] = [[]]
        self.nodes = [Node(-1, "root")]
        self.is_cut = False
        self._cells: dict[str, dict[object, int]] = {}
        self._absent: list[int] = []
        self._levels: list[_Level] = []
        self._node, self._revised = 0, ""
        self._is_refutable = False
        """Whether a decision has just been undone. The refutation of a probe is no node."""
        self._counts = dict.fromkeys(COUNTS, 0)
        with closing(events_in(path)) as events:  # type: ignore[type-var]
            for line, members in events:
                if not self.steps and members["event"] != "start":
                    break
                if len(self.steps) >= most_steps:
                    self.is_cut = True
                    break
                try:
                    self._take(members)
                except InputError as error:
                    raise InputError(f"{path}: {error}") from None
                except (LookupError, TypeError, ValueError, AttributeError):
                    raise InputError(f"{path}, line {line}: this event does not fit the run so far") from None
        if not self.steps:
            raise InputError(
                f"{path}: a page needs a detailed trace; make one with"
                " `acsolve solve INSTANCE --alg ac3rm --trace FILE --detailed-trace`"
            )

    def _take(self, members: Members) -> None:
        event = members["event"]
        if event == "queue":
            arcs = [[plain(name) for name in item] for item in members["waiting"]]
            self.queues.append([f"({', '.join(arc)})" if len(arc) > 1 else arc[0] for arc in arcs])
            return
        if event == "start" and self.steps:
            raise ValueError
        step = _HANDLERS[event](self, members)
        self._counts |= {name: int(members[name]) for name in ("ccks", "vcks", "word_ops")}
        step.text, step.label = plain(step.text), plain(step.label)
        step.counts, step.queue, step.node = list(self._counts.values()), len(self.queues) - 1, self._node
        self.steps.append(step)

    def _start(self, members: Members) -> Step:
        domains: dict[str, list[object]] = members["domains"]
        count = 0
        for name, values in domains.items():
            self._cells[name] = {value: cell for cell, value in enumerate(values, count)}
            count += len(values)
        if count > MAX_CELLS:
            raise InputError(f"the domains have {count:,} values, and a page shows at most {MAX_CELLS:,}")
        self.domains = [(plain(name), [plain(str(value)) for value in own]) for name, own in domains.items()]
        options = (f"{name}={value}" for name, value in members["options"].items())
        self.title, self.instance = (
            plain(" ".join([members["algorithm"], *options])),
            plain(members["instance"]),
        )
        return Step("start", "Every value is in its domain.")

    def _revision(self, members: Members) -> Step:
        self._counts["revisions"] += int(members.get("count", 1))
        self._revised = members["variable"]
        if self._revised is None:
            return Step("revision", f"Start {counted(members['count'], 'revision')} at once.")
        against = f" against {', '.join(members['against'])}" if members["against"] else ""
        return Step("revision", f"Revise {self._revised}{against}, in constraint {members['constraint']}.")

    def _check(self, members: Members) -> Step:
        values, passes = dict(members["values"]), bool(members["allowed"])
        text = f"Check {_literals(values)}: {'allowed' if passes else 'forbidden'}."
        subject = self._cells[self._revised][values.pop(self._revised)] if self._revised in values else None
        return Step("check", text, subject, self._cells_of(values), passes, _literals(values) or "check")

    def _validity(self, members: Members) -> Step:
        kind, passes = members["kind"], bool(members["valid"])
        support = {name: value for name, value in members["support"].items() if name != members["variable"]}
        outcome = "is still there, so no check is needed" if passes else "has been removed"
        text = f"The {kind} of {_literal(members)} is {_literals(support)}. It {outcome}."
        label = f"{kind} {_literals(support)}"
        return Step("validity", text, self._cell(members), self._cells_of(support), passes, label)

    def _removal(self, members: Members) -> Step:
        cell, text = self._cell(members), f"Remove {members['value']} from {members['variable']}."
        return Step("removal", text, cell, label="removed", flipped=self._remove([cell]))

    def _decision(self, members: Members) -> Step:
        kept, is_probe = self._cell(members), members["event"] == "probe"
        self._levels.append(_Level(is_probe, len(self._absent), self._node))
        gone = self._remove([cell for cell in self._cells[members["variable"]].values() if cell != kept])
        if not is_probe:
            self._branch(_literal(members))
        text = f"{'Probe' if is_probe else 'Decide'} {_literal(members)}."
        return Step(members["event"], text, kept, flipped=gone)

    def _refutation(self, members: Members) -> Step:
        cell, label = self._cell(members), _literal(members, "\N{NOT EQUAL TO}")
        if self._is_refutable and self.steps[-1].event == "backtrack":
            self._branch(label)
        return Step("refutation", f"Refute it: {label}.", cell, flipped=self._remove([cell]))

    def _backtrack(self, members: Members) -> Step:
        level = members["level"]
        is_probe, size, self._node = self._levels[level]
        back = self._absent[size:]
        del self._absent[size:], self._levels[level:]
        self._is_refutable = not is_probe and self.steps[-1].event != "restart"
        where = f"level {level}" if level else "the root"
        text = f"Go back to {where}, which restores {counted(len(back), 'value')}."
        return Step("backtrack", text, flipped=back)

    def _leaf(self, members: Members) -> Step:
        event, name = members["event"], members.get("variable")
        if not any(level.is_probe for level in self._levels):
            self.nodes[self._node].end, self.nodes[self._node].ended = event, len(self.steps)
        cause = f"{name} has no value left" if name else "a constraint cannot hold"
        return Step(
            event,
            "Every variable has its value: a solution." if event == "solution" else f"Wipe-out: {cause}.",
        )

    def _end(self, members: Members) -> Step:
        answer = _ANSWERS[members["status" if "status" in members else "consistent"]]
        how = "ends" if members["stop"] == "done" else f"is stopped ({members['stop']})"
        return Step("end", f"The run {how}: {answer}.")

    def _branch(self, label: str) -> None:
        self._counts["nodes"] += 1
        self.nodes.append(Node(self._node, plain(label)))
        self._node = len(self.nodes) - 1

    def _remove(self, cells: list[int]) -> list[int]:
        gone = sorted(set(cells).difference(self._absent))
        self._absent += gone
        return gone

    def _cell(self, members: Members) -> int:
        return self._cells[members["variable"]][members["value"]]

    def _cells_of(self, values: Members) -> list[int]:
        return [self._cells[name][value] for name, value in values.items()]


def _literal(members: Members, sign: str = "=") -> str:
    return f"{members['variable']} {sign} {members['value']}"


def _literals(values: Members) -> str:
    return ", ".join(f"{name} = {value}" for name, value in values.items())


_HANDLERS: dict[str, Callable[[Playback, Members], Step]] = {
    "start": Playback._start,
    "revision": Playback._revision,
    "check": Playback._check,
    "validity": Playback._validity,
    "removal": Playback._removal,
    "decision": Playback._decision,
    "probe": Playback._decision,
    "refutation": Playback._refutation,
    "backtrack": Playback._backtrack,
    "wipe-out": Playback._leaf,
    "solution": Playback._leaf,
    "restart": lambda *_: Step("restart", "Restart."),
    "stop": lambda *_: Step("stop", "The node limit is reached."),
    "end": Playback._end,
}
