import json
from pathlib import Path
from typing import get_args

import click

from acsolve.experiments.ideas.traces import Detail, parting
from acsolve.solver.common.digits import counted
from acsolve.solver.common.errors import InputError

from .common.help import examples
from .common.paths import OutputPath

THEY_PART = 1
MOST_STEPS = 20_000


@click.command(
    epilog=examples("acsolve trace mine.jsonl ac3rm.jsonl", "acsolve trace a.jsonl b.jsonl --html page.html")
)
@click.argument("first", type=click.Path(path_type=Path))
@click.argument("second", type=click.Path(path_type=Path), required=False)
@click.option(
    "--by",
    "detail",
    type=click.Choice(get_args(Detail)),
    help="Compare only the search trees, all events, or also the checks made before each. Default: events.",
)
@click.option(
    "--html",
    "page",
    type=OutputPath(path_type=Path),
    metavar="FILE",
    help="Write a page that steps through the run, or through both. It needs --detailed-trace.",
)
@click.option(
    "--steps",
    type=click.IntRange(min=2),
    metavar="N",
    help=f"Cut the page after so many steps of a run. Default: {MOST_STEPS}.",
)
def command(
    first: Path, second: Path | None, detail: Detail | None, page: Path | None, steps: int | None
) -> None:
    """Watch a run step by step, or find where two runs part.

    FIRST and SECOND come from --trace of solve or filter. Without --html, the exit status is 1 if they part.
    """
    if (page and detail) or (steps and not page):
        raise InputError("--by does not apply with --html" if page else "--steps applies only with --html")
    if page:
        from acsolve.experiments.viewer.page import write_page

        notices = write_page([first, second] if second else [first], page, steps or MOST_STEPS)
        click.echo("\n".join([*notices, f"Wrote {page}. Open it in a browser."]))
    elif second:
        _compare(first, second, detail or "events")
    else:
        raise click.UsageError("Give a SECOND trace to compare with, or --html FILE to watch this one.")


def _compare(first: Path, second: Path, detail: Detail) -> None:
    found = parting(first, second, detail)
    if not any(found.next):
        click.echo(f"The runs do not part: they share all {counted(found.shared, 'event')}.")
        return
    where = f"under {', '.join(found.branch)}" if found.branch else "at the root"
    click.echo(f"The runs part after {counted(found.shared, 'event')}, {where}.")
    if found.last_shared:
        click.echo(f"Both: {json.dumps(found.last_shared.members)}")
    for path, event in zip((first, second), found.next, strict=True):
        click.echo(f"{path}, line {event.line}: {json.dumps(event.members)}" if event else f"{path}: it ends")
    raise SystemExit(THEY_PART)
