import sys
from pathlib import Path

import click

from acsolve.parsers import read_source
from acsolve.parsers.common.files import read_bytes
from acsolve.parsers.verification import first_fault

WRONG_SOLUTION = 1


@click.command()
@click.argument("file", type=click.Path(path_type=Path))
@click.argument("solution", type=click.Path(allow_dash=True))
def command(file: Path, solution: str) -> None:
    """Check any solver's solution against an instance.

    SOLUTION holds the solver's output (- is standard input): `v` lines with the values in order of
    declaration or with an XCSP3 <instantiation>, or the output of `solve --json`. A wrong solution ends
    with exit status 1 and names the first violated constraint.

    \b
    Example:
      acsolve solve queens-8.xml | acsolve verify queens-8.xml -
    """
    source = read_source(file)
    if solution == "-":
        fault = first_fault(source, sys.stdin.buffer.read(), "standard input")
    else:
        fault = first_fault(source, read_bytes(Path(solution)), solution)
    click.echo(f"INVALID: {fault}" if fault else "OK: the solution satisfies every constraint")
    if fault:
        raise SystemExit(WRONG_SOLUTION)
