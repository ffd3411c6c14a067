import sys
from pathlib import Path

import click

from acsolve.parsers import read_source
from acsolve.parsers.common.files import read_bytes
from acsolve.parsers.verification import first_fault
from acsolve.solving import find_file

from .common.help import examples
from .common.instance_argument import instance_argument

WRONG_SOLUTION = 1


@click.command(epilog=examples("acsolve solve queens-8.xml | acsolve verify queens-8.xml -"))
@instance_argument
@click.argument("solution", type=click.Path(allow_dash=True))
def command(file: str, solution: str) -> None:
    """Check any solver's solution against an instance.

    FILE is an instance, or a name from `acsolve fetch --list`.

    SOLUTION holds the solver's output (- is standard input): `v` lines with the values in order of
    declaration or with an XCSP3 <instantiation>, or the output of `solve --json`. A wrong solution ends
    with exit status 1 and names the first violated constraint.
    """
    source = read_source(find_file(file))
    if solution == "-":
        fault = first_fault(source, sys.stdin.buffer.read(), "standard input")
    else:
        fault = first_fault(source, read_bytes(Path(solution)), solution)
    click.echo(f"INVALID: {fault}" if fault else "OK: the solution satisfies every constraint")
    if fault:
        raise SystemExit(WRONG_SOLUTION)
