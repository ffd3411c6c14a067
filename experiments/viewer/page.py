"""The page of one run or of two, which holds all that it needs."""

from collections.abc import Iterator, Sequence
from pathlib import Path

import jinja2

from acsolve.experiments.report.text import plain
from acsolve.parsers.common.files import write_bytes
from acsolve.solver.common.errors import InputError

from .alignment import moves
from .steps import Playback

_OPENING = b'<!DOCTYPE html>\n<html lang="en" class="acsolve-trace">'
_TEMPLATES = jinja2.Environment(
    loader=jinja2.PackageLoader(__package__, ""), autoescape=True, undefined=jinja2.StrictUndefined
)
_TEMPLATES.policies["json.dumps_kwargs"] = {"separators": (",", ":")}


def write_page(traces: Sequence[Path], page: Path, most_steps: int) -> list[str]:
    """It replaces an earlier page, but no other file. Returns the notices that the page has."""
    try:
        if page.is_file():
            with page.open("rb") as earlier:
                if earlier.read(len(_OPENING)) not in (b"", _OPENING):
                    raise InputError(f"{page}: it exists and is no page of a trace; name another file")
    except OSError as error:
        raise InputError(f"cannot write {page}: {error.strerror}") from None
    runs = [Playback(path, most_steps) for path in traces]
    timeline = list(_timeline(runs))
    notices = list(_notices(traces, runs, len(timeline) - 1))
    shown = [
        {
            "domains": run.domains,
            "queues": run.queues,
            "nodes": list(map(vars, run.nodes)),
            # Most members of a step are empty, and the page knows that.
            "steps": [
                {name: member for name, member in vars(step).items() if member not in (None, [], "")}
                for step in run.steps
            ],
        }
        for run in runs
    ]
    text = _TEMPLATES.get_template("page.html.j2").render(
        runs=runs, notices=notices, data={"runs": shown, "timeline": timeline}
    )
    write_bytes(page, text.encode())
    return notices


def _timeline(runs: list[Playback]) -> Iterator[list[int]]:
    """The step of each run. It ends where a run is cut, as their counts would no longer compare."""
    places = [-1] * len(runs)
    for move in moves(runs[0].steps, runs[1].steps) if runs[1:] else [(True,)] * len(runs[0].steps):
        places = [place + is_moved for place, is_moved in zip(places, move, strict=True)]
        yield places
        if any(run.is_cut and place == len(run.steps) - 1 for run, place in zip(runs, places, strict=True)):
            return


def _notices(traces: Sequence[Path], runs: list[Playback], steps: int) -> Iterator[str]:
    if any(run.is_cut for run in runs):
        yield (
            f"The run is too long, so the page is cut after {steps:,} steps, and its counts are those up to"
            " there. Take a smaller instance, or raise --steps."
        )
    for path, run in zip(traces, runs, strict=True):
        if not run.is_cut and run.steps[-1].event != "end":
            yield f"{plain(path.name)} breaks off before the end of its run."
    if runs[0].domains != runs[-1].domains:
        yield "The two runs are not on the same instance."
