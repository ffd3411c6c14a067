"""What `solve` and `filter` share: their flags, made from the solver's options, and their printing."""

import json
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import click
from click.shell_completion import CompletionItem

from acsolve.cli.main import INTERRUPTED
from acsolve.solver import FilterResult, Result
from acsolve.solver.digits import to_digits
from acsolve.solver.errors import UnsupportedError
from acsolve.solver.options import OPTIONS, Option, Settings, Task, algorithm_of

Decorator = Callable[[Callable[..., None]], Callable[..., None]]


def run_parameters(task: Task) -> Decorator:
    """The FILE argument, --json, and a flag for each option of the task."""

    def decorate(function: Callable[..., None]) -> Callable[..., None]:
        function = click.option("--json", "as_json", is_flag=True, help="Print one JSON object instead.")(
            function
        )
        for option in reversed(OPTIONS.values()):
            if task == "solve" or not option.search_only:
                function = _flag(option)(function)
        return click.argument("file", type=click.Path(path_type=Path))(function)

    return decorate


@contextmanager
def answering_unsupported(as_json: bool) -> Iterator[None]:
    """The competitions' protocol has an answer for an instance that a solver cannot take."""
    try:
        yield
    except UnsupportedError:
        if not as_json:
            click.echo("s UNSUPPORTED")
        raise


def report(result: Result | FilterResult, settings: Settings, lines: Iterable[str], as_json: bool) -> None:
    """Print the notes, the given answer lines and the counts; exit with the status of Ctrl-C after one."""
    if as_json:
        members = (
            f'"{name}": {to_digits(value) if name == "solutions" else json.dumps(value)}'
            for name, value in result.as_dict().items()
        )
        click.echo(f"{{{', '.join(members)}}}")
    else:
        notes = [*result.notes, *([] if result.stop == "done" else [f"stopped: {result.stop}"])]
        comments = [f"c {line}" for note in notes for line in note.splitlines()]
        counts = result.counts()
        statistics = [f"d {name.upper()} {round(value, 6)}" for name, value in counts.items()]
        checks = [f"d CHECKS {result.ccks}"]
        if "checks" not in algorithm_of(settings).options:
            checks.append(f"c {settings['alg']} counts word operations instead of most checks: see WORD_OPS")
        click.echo("\n".join([*comments, *lines, *checks, *statistics]))
    if result.stop == "interrupted":
        raise SystemExit(INTERRUPTED)


def _flag(option: Option) -> Decorator:
    flag = "--" + option.name.replace("_", "-")
    text = option.help
    if option.kind is bool:
        names = flag if option.default is False else f"{flag}/--no-{flag[2:]}"
        return click.option(names, option.name, is_flag=True, default=None, help=text)
    if option.choices:
        text += f" One of: {', '.join(option.choices)}."
    if option.default is not None and not callable(option.default):
        text += f" Default: {option.default}."

    def complete(ctx: click.Context, parameter: click.Parameter, start: str) -> list[CompletionItem]:
        return [CompletionItem(choice) for choice in option.choices if choice.startswith(start)]

    kind: Any = option.kind
    metavar = "NAME" if option.choices else "N"
    return click.option(flag, option.name, type=kind, metavar=metavar, help=text, shell_complete=complete)
