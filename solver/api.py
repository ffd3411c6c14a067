"""Solving, filtering and enumerating on a Network, with keywords or with ready settings."""

from collections.abc import Callable, Iterator
from typing import Any

from .errors import UnsupportedError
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


def solve_with(
    network: Network,
    settings: Settings,
    announce: Callable[[int], None] | None = None,
    spent: float = 0,
    on_end: Callable[[], None] = lambda: None,
) -> Result:
    """`announce` is given the objective of each better solution as it is found.

    So many seconds of the time limit have been `spent` on reading. `on_end` is called when only the
    result is left to make.
    """
    run = Run(network, settings, not settings.count, spent)
    if settings.count and network.uncountable:
        raise UnsupportedError(network.uncountable)
    objective, indexes, improvements, is_checked = None, None, 0, False
    with run.until_stopped():
        if run.objective is not None:
            for found in run.improvements() if run.start() else ():
                (objective, indexes), improvements = found, improvements + 1
                if announce:
                    announce(objective)
        elif run.start() and (indexes := run.next_indexes()) is not None and settings.count:
            run.check(indexes)  # now, so that a faulty plugin does not count for long
            is_checked = True
            run.count_remaining()
    is_checked = is_checked or indexes is None or run.check_unless_hurried(indexes)
    on_end()
    result = Result(
        status="UNSAT" if run.stop == "done" else "UNKNOWN",
        stop=run.stop,
        notes=run.all_notes(),
        interpreted=settings.is_interpreted,
        goal=run.objective.goal if run.objective else None,
        **vars(run.counts()),
    )
    if indexes is not None:
        assert run.search
        if not is_checked and "alg" in settings.plugins:  # which may well be wrong
            run.check(indexes)
        elif not is_checked:
            result.notes.append(
                "the stop has cut short the second check of the solution; acsolve verify makes it"
            )
        result.solution, result.objective = run.named(indexes), objective
        result.solutions = improvements or run.search.solutions
        result.status = "OPTIMUM" if run.objective and run.stop == "done" else "SAT"
    if network.objective is not None and settings.count:
        result.notes.append("the objective is not used, as all solutions are counted")
    return result


def enforce_with(network: Network, settings: Settings, spent: float = 0) -> FilterResult:
    run = Run(network, settings, spent=spent)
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
        notes=run.all_notes(),
        interpreted=settings.is_interpreted,
        **vars(run.counts()),
    )


def solutions_with(network: Network, settings: Settings, spent: float = 0) -> Iterator[dict[str, int | str]]:
    run = Run(network, settings, spent=spent)

    def found() -> Iterator[dict[str, int | str]]:
        if run.start():
            yield from iter(run.next_solution, None)

    return found()
