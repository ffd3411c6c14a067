import shlex
from pathlib import Path

import click

from acsolve.experiments.ideas.starters import STARTERS, write_starter

from .common.help import as_argument, examples
from .common.paths import OutputPath

_KINDS = [option.replace("_", "-") for option in STARTERS]


@click.command(
    epilog=examples("acsolve new alg mine.py", "acsolve new var-order order.py --interpreted"),
    context_settings={
        "token_normalize_func": lambda word: "alg" if word == "algorithm" else word.replace("_", "-")
    },
)
@click.argument("kind", type=click.Choice(_KINDS))
@click.argument("file", type=OutputPath(path_type=Path))
@click.option(
    "--interpreted", is_flag=True, help="Write plain Python, which needs no compiler but is far slower."
)
def command(kind: str, file: Path, interpreted: bool) -> None:
    """Write a working plugin to start from.

    The kind is the flag that will take FILE: alg, policy, var-order, val-order or revision-order. Beside FILE
    comes a config that compares the plugin with built-in rivals. No file is replaced.
    """
    config = write_starter(kind.replace("-", "_"), file, interpreted)
    click.echo(f"Wrote {file}{f' and {config}' if config else ''}. Edit the plugin, then:")
    click.echo(f"  acsolve check {shlex.quote(as_argument(str(file)))}")
    if config:
        click.echo(f"  acsolve sweep {shlex.quote(as_argument(str(config)))}")
