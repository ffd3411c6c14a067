import sys
from pathlib import Path

import click

from acsolve.parsers import read_source
from acsolve.parsers.common.files import read_bytes
from acsolve.parsers.verification import Verifier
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
    declaration or with an XCSP3 <instantiation>, the output of `solve --json`, or for CNF the literals that
    a SAT solver prints. A wrong solution ends with exit status 1 and names the first violated constraint.
    So does a wrong cost in the last `o` line, the <instantiation> or the JSON.
    """
    source = read_source(find_file(file))
    is_piped = solution == "-"
    output = sys.stdin.buffer.read() if is_piped else read_bytes(Path(solution))
    fault, cost = Verifier(source).examine(output, "standard input" if is_piped else solution)
    if fault:
        click.echo(f"INVALID: {fault}")
        raise SystemExit(WRONG_SOLUTION)
    click.echo(
        "OK: the solution satisfies every constraint" + ("" if cost is None else f", and its cost is {cost}")
    )
