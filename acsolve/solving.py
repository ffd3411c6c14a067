"""Loading and solving, for an instance given as a network, a path or a name of the catalogue."""

import os
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from . import parsers
from .solver import FilterResult, InputError, Network, Result, api
from .solver.errors import likeliest
from .solver.keywords import with_keywords_of
from .solver.options import Options
from .solver.settings import Settings

FileOrName = str | os.PathLike[str]


def find_file(instance: FileOrName) -> Path:
    """Text without a folder in it is a name of the catalogue, unless there is such a file."""
    if not isinstance(instance, str | os.PathLike):
        raise InputError(f"an instance is a path or a name of the catalogue, not {instance!r:.80}")
    if not isinstance(instance, str) or os.sep in instance or os.path.lexists(instance):
        return Path(instance)
    from .experiments import catalogue  # only now, as reading it takes time

    if name := catalogue.spelling_of(instance):
        return catalogue.locate(name)
    if not Path(instance).suffix and (close := likeliest(instance, catalogue.CATALOGUE)):
        raise InputError(f"{instance}: No such file or directory; the catalogue has {close!r}")
    return Path(instance)


def load(path: FileOrName) -> Network:
    """Read an XCSP, RLFAP, DIMACS CNF, frb or FAPP instance, plain or compressed, or one of the catalogue."""
    return parsers.load(find_file(path))


@with_keywords_of(Options)
def solve(network: Network | FileOrName, **options: Any) -> Result:
    """Find a solution or prove that there is none; with `count=True`, count them all.

    A limit or Ctrl-C ends the run with the counts so far, and `stop` says which.
    """
    settings = Settings.of(Options(**options), "solve")
    network = _loaded(network)
    result = api.solve_with(network, settings)
    result.notes[:0] = network.notes
    return result


@with_keywords_of(Options)
def enforce(network: Network | FileOrName, **options: Any) -> FilterResult:
    """Enforce the algorithm's consistency once, without search. The network itself is not changed."""
    settings = Settings.of(Options(**options), "filter")
    network = _loaded(network)
    result = api.enforce_with(network, settings)
    result.notes[:0] = network.notes
    return result


@with_keywords_of(Options)
def solutions(network: Network | FileOrName, **options: Any) -> Iterator[dict[str, int | str]]:
    """Yield every solution once, as it is found. A limit raises LimitReachedError."""
    settings = Settings.of(Options(**options), "solve")
    return api.solutions_with(_loaded(network), settings)


def _loaded(network: Network | FileOrName) -> Network:
    return network if isinstance(network, Network) else load(network)
