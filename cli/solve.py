from pathlib import Path

import click

from acsolve.parsers import read_source
from acsolve.parsers.solution import format_solution
from acsolve.solver import Result, solve
from acsolve.solver.digits import to_digits
from acsolve.solver.options import resolve

from .common.solver_flags import answering_unsupported, report, run_parameters
from .main import stop_on_termination

_ANSWERS = {"SAT": "s SATISFIABLE", "UNSAT": "s UNSATISFIABLE", "UNKNOWN": "s UNKNOWN"}


@click.command("solve")
@run_parameters("solve")
def command(file: Path, as_json: bool, **options: object) -> None:
    """Search for a solution, or count them all.

    \b
    Examples:
      acsolve solve scen11.xml.bz2
      acsolve solve scen11.xml.bz2 --alg ac3rm --residues 3 --var-order dom/deg --json
    """
    settings = resolve(options)
    stop_on_termination()
    try:
        source = read_source(file)
        with answering_unsupported(as_json):
            network = source.load()
        result = solve(network, **settings)
        result.notes[:0] = network.notes
    except KeyboardInterrupt:
        result = Result(status="UNKNOWN", stop="interrupted")
    lines = [_ANSWERS[result.status]]
    if result.solution is not None:
        lines.append(f"v {format_solution(network, result.solution, source.format)}")
    if settings["count"]:
        lines.append(f"d SOLUTIONS {to_digits(result.solutions)}")
        if result.stop != "done":
            lines.append("c the number of solutions is a lower bound")
    report(result, settings, lines, as_json)
