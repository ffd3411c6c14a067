"""Solving, filtering and enumerating on a Network, with keywords or with ready settings."""

from collections.abc import Iterator
from typing import Any

from .keywords import with_keywords_of
from .model.network import Network
from .options import Options
from .result import FilterResult, Result
from .run import Run
from .settings import Settings


@with_keywords_of(Options)
def solve(network: Network, **options: Any) -> Result:
    """As `acsolve.solve`."""
    return solve_with(network, Settings.of(Options(**options), "solve"))


@with_keywords_of(Options)
def enforce(network: Network, **options: Any) -> FilterResult:
    """As `acsolve.enforce`."""
    return enforce_with(network, Settings.of(Options(**options), "filter"))


@with_keywords_of(Options)
def solutions(network: Network, **options: Any) -> Iterator[dict[str, int | str]]:
    """As `acsolve.solutions`."""
    return solutions_with(network, Settings.of(Options(**options), "solve"))


def solve_with(network: Network, settings: Settings) -> Result:
    run = Run(network, settings)
    solution = None
    with run.until_stopped():
        solution = run.next_solution() if run.start() else None
        if solution is not None and settings.count:
            run.count_remaining()
    return Result(
        status="SAT" if solution is not None else "UNSAT" if run.stop == "done" else "UNKNOWN",
        stop=run.stop,
        solution=solution,
        solutions=run.search.solutions if run.search and solution is not None else 0,
        notes=run.notes,
        interpreted=settings.is_interpreted,
        **vars(run.counts()),
    )


def enforce_with(network: Network, settings: Settings) -> FilterResult:
    run = Run(network, settings)
    domains = removed = None
    with run.until_stopped():
        if run.start():
            domains = run.domains()
            removed = sum(
                len(variable.values) - len(domains[variable.name]) for variable in network.variables
            )
    return FilterResult(
        consistent=domains is not None if run.stop == "done" else None,
        stop=run.stop,
        domains=domains,
        removed=removed,
        notes=run.notes,
        interpreted=settings.is_interpreted,
        **vars(run.counts()),
    )


def solutions_with(network: Network, settings: Settings) -> Iterator[dict[str, int | str]]:
    run = Run(network, settings)

    def found() -> Iterator[dict[str, int | str]]:
        if run.start():
            yield from iter(run.next_solution, None)

    return found()
