import click

from acsolve.parsers.solution import format_literals, format_solution
from acsolve.solver import Result
from acsolve.solver.api import solve_with
from acsolve.solver.common.digits import to_digits
from acsolve.solver.common.errors import InputError
from acsolve.solver.options import Settings
from acsolve.solving import read_within_limits

from .common.answers import answering, report
from .common.ending import ignore_signals, stop_on_signals
from .common.help import examples
from .common.solver_flags import SolverCommand, run_parameters

_ANSWERS = {"SAT": "SATISFIABLE", "OPTIMUM": "OPTIMUM FOUND", "UNSAT": "UNSATISFIABLE", "UNKNOWN": "UNKNOWN"}


@click.command(
    "solve",
    cls=SolverCommand,
    epilog=examples(
        "acsolve solve scen11", "acsolve solve scen11 --alg ac3rm --residues 3 --var-order dom/deg --json"
    ),
)
@run_parameters("solve")
@click.option(
    "--dimacs", is_flag=True, help="For a CNF file: print the solution as SAT solvers do, as in v 1 -2 0."
)
@click.option(
    "-j",
    "--jobs",
    type=click.IntRange(1, 256),
    default=1,
    metavar="N",
    help="Let fast search in so many processes. The limits are for all of them together.",
)
@click.option("--o-lines", is_flag=True, hidden=True, help="Beside --json, for a sweep that times them.")
def command(
    file: str, as_json: bool, as_summary: bool, dimacs: bool, jobs: int, o_lines: bool, **options: object
) -> None:
    """Search for a solution or the best one, or count them all.

    FILE is an instance, or a name from `acsolve fetch --list`.
    """
    settings = Settings.of(options, "solve")
    if dimacs and as_json:
        raise InputError("--dimacs does not apply with --json")
    result = Result(status="UNKNOWN", stop="interrupted")
    with answering(result, as_json):
        stop_on_signals()
        source, network, spent = read_within_limits(file, settings)
        if dimacs and source.format != "cnf":
            raise InputError(f"{file}: --dimacs applies only to DIMACS CNF, and this is {source.format}")
        announce = None if as_json and not o_lines else lambda value: click.echo(f"o {value}")
        if jobs > 1:
            from .common.processes import solve_in_processes

            result = solve_in_processes(network, settings, jobs, announce, spent)
        else:
            result = solve_with(network, settings, announce, spent, on_end=ignore_signals)
        result.notes[:0] = network.notes
    lines = [f"s {_ANSWERS[result.status]}"]
    if result.solution is not None and dimacs:
        lines.append(f"v {format_literals(result.solution)}")
    elif result.solution is not None:
        facts = result.objective, result.status == "OPTIMUM", source.array_shapes
        lines.append(f"v {format_solution(network, result.solution, source.format, *facts)}")
    counts = [f"d SOLUTIONS {to_digits(result.solutions)}"] if settings.count else []
    if settings.count and result.stop != "done":
        counts.append("c the number of solutions is a lower bound")
    elif settings.count and source.format == "xcsp3":
        # In a comment, as readers of d lines expect a name of one word.
        counts.append(f"c for PyCSP3: d FOUND SOLUTIONS {to_digits(result.solutions)}")
    report(result, settings, lines, counts, as_json, as_summary)
