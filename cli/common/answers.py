"""How `solve` and `filter` print what they have found."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

import click

from acsolve.solver import FilterResult, Result
from acsolve.solver.common.digits import to_digits
from acsolve.solver.common.errors import LimitReachedError, UnsupportedError
from acsolve.solver.options import Settings

from .ending import INTERRUPTED, ignore_signals


@contextmanager
def answering(result: Result | FilterResult, as_json: bool) -> Iterator[None]:
    """However the block ends, the competitions' protocol gets its `s` line.

    A stop before the run has begun is noted in `result`. The block must call `stop_on_signals`.
    """
    try:
        try:
            yield
        finally:
            ignore_signals()
    except KeyboardInterrupt:
        result.stop = "interrupted"
    except LimitReachedError as limit:
        result.stop = limit.stop
    except (UnsupportedError, MemoryError) as error:
        if not as_json:
            click.echo("s UNKNOWN" if isinstance(error, MemoryError) else "s UNSUPPORTED")
        raise


def report(
    result: Result | FilterResult,
    settings: Settings,
    lines: Iterable[str],
    own_counts: Iterable[str],
    as_json: bool,
    as_summary: bool,
) -> None:
    """Print the notes, the answer's lines and the counts; exit with the status of Ctrl-C after one.

    A summary stands for all the counts, the command's own too.
    """
    notes = [*result.notes, *([] if result.stop == "done" else [f"stopped: {result.stop}"])]
    answer = [*(f"c {line}" for note in notes for line in note.splitlines()), *lines]
    if as_json:
        import json

        members = (
            f'"{name}": {to_digits(value) if type(value) is int else json.dumps(value)}'
            for name, value in result.as_dict().items()
        )
        click.echo(f"{{{', '.join(members)}}}")
    elif as_summary:
        from .summary import summary

        click.echo("\n".join([*answer, *summary(result, settings)]))
    else:
        click.echo("\n".join([*answer, *own_counts, *_d_lines(result, settings)]))
    if result.stop == "interrupted":
        raise SystemExit(INTERRUPTED)


def _d_lines(result: Result | FilterResult, settings: Settings) -> Iterator[str]:
    yield f"d CHECKS {result.ccks}"
    if not settings.algorithm.works_by_checks and settings.algorithm.has_value_sets:
        yield f"c {settings.alg} counts word operations instead of most checks: see WORD_OPS"
    yield from (f"d {name.upper()} {round(value, 6)}" for name, value in result.counts().items())
    yield from (f"d COUNTER_{name.upper()} {count}" for name, count in result.counters.items())
    if result.interpreted:
        yield "c CPU is that of an interpreted plugin, and says little about the algorithm"
