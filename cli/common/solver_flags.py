"""The flags of `solve` and `filter`, made from the solver's options."""

import sys
from collections.abc import Callable
from typing import get_args

import click
from click.shell_completion import CompletionItem

from acsolve.solver.options import KEYWORDS, Option, Task, Topic

from .instance_argument import instance_argument
from .paths import OutputPath

Decorator = Callable[[Callable[..., None]], Callable[..., None]]


class SolverCommand(click.Command):
    """Its help lists the options by topic."""

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        sections: dict[str, list[tuple[str, str]]] = {topic: [] for topic in (*get_args(Topic), "Output")}
        for parameter in self.get_params(ctx):
            if isinstance(parameter, click.Option) and (record := parameter.get_help_record(ctx)):
                option = KEYWORDS.get(str(parameter.name))
                other = "Search" if parameter.name == "jobs" else "Output"
                sections[option.topic if option else other].append(record)
        for topic, records in sections.items():
            if records:
                with formatter.section(topic):
                    formatter.write_dl(records)


def run_parameters(task: Task) -> Decorator:
    """The FILE argument, --json, --summary, and a flag for each option of the task."""

    def decorate(function: Callable[..., None]) -> Callable[..., None]:
        function = click.option(
            "--summary/--no-summary",
            "as_summary",
            default=None,
            callback=lambda _, __, given: sys.stdout.isatty() if given is None else given,
            help="Print a few counts for reading, in place of the d lines. Default: only to a terminal.",
        )(function)
        function = click.option("--json", "as_json", is_flag=True, help="Print one JSON object instead.")(
            function
        )
        for option in reversed(KEYWORDS.values()):
            if task == "solve" or not option.search_only:
                function = flag_of(option)(function)
        return instance_argument(function)

    return decorate


def full_help(option: Option) -> str:
    text = option.help
    if option.choices:
        text += f" One of: {', '.join(option.choices)}."
    if option.kind is not bool and option.default is not None and not callable(option.default):
        text += f" Default: {option.default}."
    return text


def flag_of(option: Option) -> Decorator:
    flag, text = option.own_flag, full_help(option)
    if option.pair:
        return click.option(flag, option.name, multiple=True, metavar=option.pair, help=text)
    if option.kind is bool:
        names = flag if option.default is False else f"{flag}/--no-{flag[2:]}"
        return click.option(names, option.name, is_flag=True, default=None, help=text)

    def complete(ctx: click.Context, parameter: click.Parameter, start: str) -> list[CompletionItem]:
        return [CompletionItem(choice) for choice in option.choices if choice.startswith(start)]

    if option.kind is str and not option.choices and not option.takes_file:
        return click.option(flag, option.name, type=OutputPath(), metavar="FILE", help=text)
    metavar = "NAME" if option.choices else "FILE" if option.takes_file else "N"
    return click.option(
        flag, option.name, type=option.kind, metavar=metavar, help=text, shell_complete=complete
    )
