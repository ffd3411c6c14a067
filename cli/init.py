import shlex
from pathlib import Path

import click

from acsolve.experiments.ideas.starters import write_first_sweep

from .common.help import as_argument, examples
from .common.paths import OutputPath


@click.command(epilog=examples("acsolve init", "acsolve init residues.yaml"))
@click.argument("file", type=OutputPath(path_type=Path), default="study.yaml")
def command(file: Path) -> None:
    """Write a commented sweep config to start from.

    FILE is study.yaml unless you name another. The config works offline, and no file is replaced.
    """
    write_first_sweep(file)
    shown = as_argument(str(file))
    click.echo(f"Wrote {file}. Edit it if you like, then:\n  acsolve sweep {shlex.quote(shown)}")
