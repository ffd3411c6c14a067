"""Timing rivals in turns."""

import os
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import partial
from typing import Any

from acsolve.experiments.analysis.ratios import Ratio, Side, against
from acsolve.solver import Counts, Network, solve

Run = dict[str, Any]


@contextmanager
def on_one_core() -> Iterator[None]:
    """The cores of a virtual machine can differ in speed for seconds on end."""
    cores = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {max(cores)})
    try:
        yield
    finally:
        os.sched_setaffinity(0, cores)


def in_turns(rivals: Mapping[str, Callable[[], Run]], repeats: int) -> dict[str, list[Run]]:
    runs: dict[str, list[Run]] = {name: [] for name in rivals}
    with on_one_core():
        for _ in range(repeats):
            for name, run in rivals.items():
                runs[name].append(run())
    return runs


def race(
    networks: Mapping[str, Network],
    rivals: Mapping[str, dict[str, object]],
    repeats: int,
    task: Callable[..., Counts] = solve,
    **shared: object,
) -> dict[str, dict[str, list[Run]]]:
    """The runs of each rival's options, by instance."""

    def run(network: Network, options: dict[str, object]) -> Run:
        return task(network, **shared | options).counts()

    turns = {
        name: in_turns({label: partial(run, network, options) for label, options in rivals.items()}, repeats)
        for name, network in networks.items()
    }
    return {label: {name: turns[name][label] for name in networks} for label in rivals}


def time_ratio(ours: Mapping[Any, list[Run]], theirs: Mapping[Any, list[Run]]) -> Ratio:
    """As `acsolve compare` gives it, from the repeats of each side by instance."""
    return against(Side("theirs", theirs), [Side("ours", ours)], "cpu")[0]
