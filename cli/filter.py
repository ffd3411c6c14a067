import click

from acsolve.solver import FilterResult
from acsolve.solver.api import enforce_with
from acsolve.solver.options import Settings
from acsolve.solving import read_within_limits

from .common.answers import answering, report
from .common.ending import stop_on_signals
from .common.help import examples
from .common.solver_flags import SolverCommand, run_parameters


@click.command(
    "filter",
    cls=SolverCommand,
    epilog=examples(
        "acsolve filter domino.xml --alg ac2001", "acsolve filter scen11 --alg ac3rm --sac --json"
    ),
)
@run_parameters("filter")
def command(file: str, as_json: bool, as_summary: bool, **options: object) -> None:
    """Enforce a consistency once, and print the domains.

    FILE is an instance, or a name from `acsolve fetch --list`.
    """
    settings = Settings.of(options, "filter")
    result = FilterResult(consistent=None, stop="interrupted")
    with answering(result, as_json):
        stop_on_signals()
        _, network, spent = read_within_limits(file, settings)
        result = enforce_with(network, settings, spent)
        result.notes[:0] = network.notes
    lines = [f"c {name}: {' '.join(map(str, values))}" for name, values in (result.domains or {}).items()]
    lines.append("s UNSATISFIABLE" if result.consistent is False else "s UNKNOWN")
    counts = [] if result.consistent is None else [f"d CONSISTENT {str(result.consistent).lower()}"]
    counts += [] if result.removed is None else [f"d REMOVED {result.removed}"]
    report(result, settings, lines, counts, as_json, as_summary)
