"""Solving, filtering and enumerating on a Network, with keywords or with ready settings."""

from collections.abc import Callable, Iterator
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


def solve_with(network: Network, settings: Settings, announce: Callable[[int], None] | None = None) -> Result:
    """`announce` is given the objective of each better solution as it is found."""
    run = Run(network, settings, wants_one=not settings.count)
    if run.objective is not None:
        return _optimise(run, announce)
    solution = None
    with run.until_stopped():
        solution = run.next_solution() if run.start() else None
        if solution is not None and settings.count:
            run.count_remaining()
    if network.objective is not None:
        run.notes.append("the objective is not used, as all solutions are counted")
    return _result(run, solution, run.search.solutions if run.search and solution is not None else 0)


def _optimise(run: Run, announce: Callable[[int], None] | None) -> Result:
    assert run.objective is not None
    best, count = None, 0
    with run.until_stopped():
        for count, best in enumerate(run.improvements() if run.start() else (), 1):  # noqa: B007
            if announce:
                announce(best[0])
    solution = None
    for _ in range(3):  # a further Ctrl-C during the check must not cost the solution
        with run.until_stopped():
            solution = solution or (best and run.checked(best[1]))
    result = _result(run, solution, count)
    result.goal = run.objective.goal
    if best and solution is not None:
        result.objective, result.status = best[0], "OPTIMUM" if run.stop == "done" else "SAT"
    return result


def _result(run: Run, solution: dict[str, int | str] | None, solutions: int) -> Result:
    return Result(
        status="SAT" if solution is not None else "UNSAT" if run.stop == "done" else "UNKNOWN",
        stop=run.stop,
        solution=solution,
        solutions=solutions,
        notes=run.notes,
        interpreted=run.settings.is_interpreted,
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
