from pathlib import Path

import click

from acsolve.parsers import load
from acsolve.solver import FilterResult, enforce
from acsolve.solver.options import resolve

from .common.solver_flags import answering_unsupported, report, run_parameters
from .main import stop_on_termination


@click.command("filter")
@run_parameters("filter")
def command(file: Path, as_json: bool, **options: object) -> None:
    """Enforce a consistency once, and print the domains.

    \b
    Examples:
      acsolve filter domino-100-100.xml --alg ac2001
      acsolve filter scen11.xml.bz2 --alg ac3rm --sac --json
    """
    settings = resolve(options, "filter")
    stop_on_termination()
    try:
        with answering_unsupported(as_json):
            network = load(file)
        result = enforce(network, **settings)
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
