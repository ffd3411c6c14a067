"""What `solve` and `filter` share: their flags, made from the solver's options, and their printing."""

import json
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

import click
from click.shell_completion import CompletionItem

from ..solver import FilterResult, Result
from ..solver.options import OPTIONS, Option, Task
from .main import INTERRUPTED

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


def report(result: Result | FilterResult, lines: Iterable[str], as_json: bool) -> None:
    """Print the notes, the given answer lines and the counts; exit with the status of Ctrl-C after one."""
    if as_json:
        click.echo(json.dumps(result.as_dict()))
    else:
        notes = [*result.notes, *([] if result.stop == "done" else [f"stopped: {result.stop}"])]
        comments = [f"c {line}" for note in notes for line in note.splitlines()]
        counts = result.counts()
        statistics = [f"d {name.upper()} {round(value, 6)}" for name, value in counts.items()]
        click.echo("\n".join([*comments, *lines, f"d CHECKS {result.ccks}", *statistics]))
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
