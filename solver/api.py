"""Solving, filtering and enumerating from Python. The options are those of options.OPTIONS."""

from collections.abc import Iterator

from .model.network import Network
from .options import resolve
from .result import FilterResult, Result
from .run import Run


def solve(network: Network, **options: object) -> Result:
    """Find a solution or prove that there is none; with `count=True`, count them all.

    A limit or Ctrl-C ends the run with the counts so far, and `stop` says which.
    """
    run = Run(network, resolve(options))
    solution = None
    with run.until_stopped():
        solution = run.next_solution() if run.start() else None
        if solution is not None and run.settings["count"]:
            run.count_remaining()
    return Result(
        status="SAT" if solution is not None else "UNSAT" if run.stop == "done" else "UNKNOWN",
        stop=run.stop,
        solution=solution,
        solutions=run.search.solutions if run.search and solution is not None else 0,
        notes=run.notes,
        **run.counts(),
    )


def enforce(network: Network, **options: object) -> FilterResult:
    """Enforce the algorithm's consistency once, without search. The network itself is not changed."""
    run = Run(network, resolve(options, "filter"))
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
        **run.counts(),
    )


def solutions(network: Network, **options: object) -> Iterator[dict[str, int | str]]:
    """Yield every solution once, as it is found. A limit raises LimitReachedError."""
    run = Run(network, resolve(options))

    def found() -> Iterator[dict[str, int | str]]:
        if run.start():
            yield from iter(run.next_solution, None)

    return found()
