"""Solving, filtering and enumerating on a Network, with keywords or with ready settings."""

from collections.abc import Callable, Iterator
from typing import Any

from .common.decision_tree import DecisionTree
from .common.errors import UnsupportedError
from .engine import Exchange, Solution
from .model.constraints import size_of
from .model.network import Network
from .options import Options, Settings
from .options.keywords import with_keywords_of
from .result import FilterResult, Result
from .run import Run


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
    *,
    recorded: DecisionTree | None = None,
    replayed: DecisionTree | None = None,
    record: Callable[[float, int], None] | None = None,
    exchange: Exchange | None = None,
) -> Result:
    """`announce` is given the objective of each better solution as it is found, and `record` the `cpu` too.

    So many seconds of the time limit have been `spent` on reading. `on_end` is called when only the
    result is left to make. The two trees are those of a Run.
    """
    run = Run(network, settings, not settings.count, spent)
    run.recorded, run.replayed, run.engine.exchange = recorded, replayed, exchange

    def on_improvement(objective: int, solution: Solution) -> None:
        if record:
            record(run.cpu, objective)
        if announce:
            announce(objective)

    return result_of(run, on_improvement, on_end)


def result_of(
    run: Run, on_improvement: Callable[[int, Solution], None], on_end: Callable[[], None] = lambda: None
) -> Result:
    """Starts the run, and takes it to its end."""
    network, settings = run.network, run.settings
    if settings.count and network.uncountable:
        raise UnsupportedError(network.uncountable)
    objective, solution, improvements, is_checked = None, None, 0, False
    with run.until_stopped():
        if run.engine.objective:
            for found in run.improvements() if run.start() else ():
                (objective, solution), improvements = found, improvements + 1
                on_improvement(objective, solution)
        elif run.start() and (solution := run.next_solution()) and settings.count:
            run.check(solution)  # now, so that a faulty plugin does not count for long
            is_checked = True
            with run.timed("search_cpu"):
                run.engine.count_remaining()
    is_checked = is_checked or solution is None or run.check_unless_hurried(solution)
    on_end()
    result = run.result()
    if solution:
        if not is_checked and settings.filtering_plugins:  # which may well be wrong
            run.check(solution)
        elif not is_checked:
            result.notes.append(
                "the stop has cut short the second check of the solution; acsolve verify makes it"
            )
        result.solution, result.objective = run.named(solution), objective
        result.solutions = improvements or run.engine.solutions()
        result.status = "OPTIMUM" if result.goal and run.stop == "done" else "SAT"
    if network.objective is not None and settings.count:
        result.notes.insert(0, "the objective is not used, as all solutions are counted")
    run.end_trace(result)
    return result


def enforce_with(network: Network, settings: Settings, spent: float = 0) -> FilterResult:
    run = Run(network, settings, spent=spent)
    domains = removed = None
    with run.until_stopped():
        if run.start():
            domains = run.domains()
            removed = sum(size_of(variable) - len(domains[variable.name]) for variable in network.variables)
    result = FilterResult(
        consistent=domains is not None if run.stop == "done" else None,
        stop=run.stop,
        domains=domains,
        removed=removed,
        notes=run.notes(),
        interpreted=settings.is_interpreted,
        **vars(run.counts()),
    )
    run.end_trace(result)
    return result


def solutions_with(network: Network, settings: Settings, spent: float = 0) -> Iterator[dict[str, int | str]]:
    run = Run(network, settings, spent=spent)

    def found() -> Iterator[dict[str, int | str]]:
        for solution in iter(run.next_solution, None) if run.start() else ():
            run.check(solution)
            yield run.named(solution)

    return found()
