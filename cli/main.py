"""The entry point: finds the command, and turns bad input and Ctrl-C into exit statuses."""

import importlib
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache, partial

import click

from .common.address_space import shortage
from .common.ending import BAD_INPUT, INTERRUPTED, hold_signals
from .common.help import examples
from .common.output import checked_output
from .common.start_up import call_with_room, prepare_interpreter, skip_numpys_help

# Each is a module of this package with a `command`, imported only when it runs: start-up time counts.
COMMANDS = (
    "solve",
    "filter",
    "explain",
    "init",
    "sweep",
    "compare",
    "report",
    "tune",
    "bundle",
    "reproduce",
    "tables",
    "new",
    "check",
    "trace",
    "generate",
    "convert",
    "verify",
    "info",
    "algorithms",
    "fetch",
)


class Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name in COMMANDS:
            command: click.Command = importlib.import_module(f".{cmd_name}", __package__).command
            return command
        from acsolve.solver.common.errors import likeliest

        close = likeliest(cmd_name, COMMANDS)
        if close and not ctx.resilient_parsing:
            ctx.fail(f"No such command {cmd_name!r}. Did you mean {close!r}?")
        return None

    def invoke(self, ctx: click.Context) -> object:
        from acsolve.solver.common.errors import InputError

        try:
            with _plain_notices():
                return super().invoke(ctx)
        except InputError as error:
            click.echo(f"Error: {error}", err=True)
            ctx.exit(BAD_INPUT)
        except (MemoryError, ImportError) as error:
            if isinstance(error, ImportError) and "failed to map segment" not in str(error):
                raise
            click.echo("Error: the input needs more memory than this process can have", err=True)
            ctx.exit(BAD_INPUT)
        except KeyboardInterrupt:
            click.echo("Interrupted.", err=True)
            ctx.exit(INTERRUPTED)


@contextmanager
def _plain_notices() -> Iterator[None]:
    """Each warning about the input is printed once, without Python's file and line."""
    from acsolve.solver.common.errors import InputWarning

    show_in_full, echo_once = warnings.showwarning, cache(partial(click.echo, err=True))

    def show(message: Warning | str, category: type[Warning], *details: object) -> None:
        if category is InputWarning:
            echo_once(str(message))
        else:
            show_in_full(message, category, *details)  # type: ignore[arg-type]

    with warnings.catch_warnings(action="always", category=InputWarning):
        warnings.showwarning = show  # type: ignore[assignment]
        yield


@click.group(
    cls=Commands,
    epilog=examples(
        "acsolve generate queens --n 8 -o queens.xml",
        "acsolve solve queens.xml --alg ac3rm",
        "acsolve init && acsolve sweep study.yaml",
    ),
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
)
@click.version_option(package_name="acsolve", prog_name="acsolve")
def acsolve() -> None:
    """Compare arc-consistency algorithms on XCSP, DIMACS CNF, RLFAP, frb and FAPP instances."""


def main() -> None:
    if cause := shortage("".join(sys.argv[1:2])):
        click.echo(f"Error: {cause}", err=True)
        sys.exit(BAD_INPUT)
    prepare_interpreter()
    if sys.argv[1:2] in (["solve"], ["filter"]):
        hold_signals()
        skip_numpys_help()
    with checked_output():
        call_with_room(acsolve)
