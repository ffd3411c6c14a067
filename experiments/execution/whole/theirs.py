"""A run of another solver: its `s`, `v` and `o` lines become a row, and its solutions are verified."""

import math
import re
from pathlib import Path

from acsolve.experiments.execution.job import failure
from acsolve.experiments.other_solver import OtherSolver
from acsolve.experiments.planning.recipe import Loadable
from acsolve.experiments.results.row import Row
from acsolve.parsers import Source, read_source
from acsolve.parsers.verification import SATISFIED, first_fault, protocol_lines
from acsolve.solver.errors import InputError
from acsolve.solver.settings import Settings

from .instance_files import written
from .process_tree import Ended, run_tree

_NEAR_LIMIT = 0.9
"""A solver that was told the time limit and gives up after this share of it has met that limit."""


def run_theirs(solver: OtherSolver, settings: Settings, source: Loadable, scratch: Path) -> Row:
    files = {format: written(source, scratch / format, format) for format in solver.formats}
    values = {
        # Most solvers take only whole seconds.
        "time_limit": math.ceil(settings.time_limit or 0),
        "memory_limit": settings.memory_limit,
        "seed": settings.seed,
    }
    arguments = solver.arguments({name: str(value) for name, value in (files | values).items()})
    instance = read_source(files[solver.formats[0]])  # now, as the solver may change the file
    cwd = solver.folder if solver.folder.is_dir() else scratch
    ended = run_tree(arguments, cwd, scratch, settings.time_limit, settings.memory_limit)
    lines = _lines(ended.output)
    objective = next(
        (text.split()[0] for text in reversed(lines["o"]) if re.match(r"[-+]?\d{1,18}(\s|$)", text)), None
    )
    figures = ended.figures | Row(objective=int(objective) if objective else None)
    if ended.stop:
        return figures | ended.stopped_row()
    status = lines["s"][-1].upper() if lines["s"] else None
    if status in SATISFIED:
        if fault := _fault(instance, lines["v"]):
            return figures | failure("wrong", fault)
        return figures | Row(status="SAT", stop="done", solutions=1)
    if status in ("UNSATISFIABLE", "UNSAT"):
        if lines["v"] and not _fault(instance, lines["v"]):
            return figures | failure("wrong", "it says UNSATISFIABLE, but has printed a solution")
        return figures | Row(status="UNSAT", stop="done", solutions=0)
    return figures | _without_answer(
        status, ended, settings.time_limit if "time_limit" in solver.placeholders else None
    )


def _lines(output: Path) -> dict[str, list[str]]:
    lines: dict[str, list[str]] = {"s": [], "v": [], "o": []}
    with output.open(encoding="utf-8-sig", errors="replace") as file:
        for line in file:
            for letter, text in protocol_lines(line):
                lines[letter].append(text)
    return lines


def _fault(instance: Source, values: list[str]) -> str | None:
    """Each <instantiation> is a solution of its own; without any, all the lines make up one."""
    if not values:
        return "it says SATISFIABLE, but has printed no v line to verify"
    body = " ".join(values)
    for solution in re.findall(r"<instantiation.*?</instantiation>", body) or [body]:
        try:
            fault = first_fault(instance, f"v {solution}".encode(), "its v lines")
        except InputError as error:
            fault = str(error)
        if fault:
            return f"its solution is wrong: {fault}"
    return None


def _without_answer(status: str | None, ended: Ended, own_limit: float | None) -> Row:
    spent = max(ended.figures["process_cpu"] or 0, ended.figures["process_wall"] or 0)
    if own_limit and spent >= _NEAR_LIMIT * own_limit:
        return Row(status="UNKNOWN", stop="time")
    if status in ("UNKNOWN", "UNSUPPORTED"):
        return Row(status="UNKNOWN", stop="unknown", notes=f"it says {status}")
    cause = f"its s line, {status[:40]}, is no answer" if status else "it has printed no s line"
    return ended.failed_row(cause)
