"""The FILE argument, for which a name of the catalogue may stand."""

import click
from click.shell_completion import CompletionItem


def _complete(_context: click.Context, _parameter: click.Parameter, start: str) -> list[CompletionItem]:
    """A shell cannot mix files with other words, so names are offered where no file fits."""
    import glob

    from acsolve.experiments.catalogue import CATALOGUE

    has_file = any(glob.iglob(glob.escape(start) + "*"))
    names = [name for name in CATALOGUE if name.startswith(start) and not has_file]
    return [*map(CompletionItem, names)] or [CompletionItem(start, type="file")]


# Text and not a Path, which would make a name of `./scen11`.
instance_argument = click.argument("file", type=click.Path(), shell_complete=_complete)
