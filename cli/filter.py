import click

from acsolve.solver import FilterResult
from acsolve.solver.api import enforce_with
from acsolve.solver.settings import Settings
from acsolve.solving import load

from .common.answers import answering_unsupported, report
from .common.ending import stop_on_termination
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
def command(file: str, as_json: bool, **options: object) -> None:
    """Enforce a consistency once, and print the domains.

    FILE is an instance, or a name from `acsolve fetch --list`.
    """
    settings = Settings.of(options, "filter")
    stop_on_termination()
    try:
        with answering_unsupported(as_json):
            network = load(file)
        result = enforce_with(network, settings)
        result.notes[:0] = network.notes
    except KeyboardInterrupt:
        result = FilterResult(consistent=None, stop="interrupted")
    lines = [f"c {name}: {' '.join(map(str, values))}" for name, values in (result.domains or {}).items()]
    lines.append("s UNSATISFIABLE" if result.consistent is False else "s UNKNOWN")
    if result.consistent is not None:
        lines.append(f"d CONSISTENT {str(result.consistent).lower()}")
    if result.removed is not None:
        lines.append(f"d REMOVED {result.removed}")
    report(result, settings, lines, as_json)
