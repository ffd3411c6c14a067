"""What a report holds, and in which order."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial

import numpy as np
from matplotlib.figure import Figure

from ..analysis.comparison import Comparison
from . import figures, standings, stores
from .store_figure import store_size_figure
from .table import Table
from .text import counted

MAX_CLASS_SECTIONS = 100
MAX_CLASS_FIGURES = 16
"""Store-size figures for single classes: each takes seconds to draw."""
_CLASS_ITEMS = ("store size", "cost by counts", "cost by time")


@dataclass(frozen=True)
class Plot:
    caption: str
    draw: Callable[[], Figure | None]


@dataclass
class Section:
    """The names of its tables and plots, after its title, make the names of their files."""

    title: str
    notes: list[str]
    items: dict[str, Table | Plot] = field(default_factory=dict)
    summary: tuple[str, ...] = ()
    """The tables that the terminal shows."""
    folded: bool = False


def sections(comparison: Comparison) -> list[Section]:
    name = comparison.name
    main = _standings(comparison, name, standings.overview(comparison))
    main.summary = ("solved", "means", "classes", "failures")
    details = {
        "classes": standings.classes_table(comparison, f"Classes: {name}"),
        "instances": standings.instances_table(comparison, f"Instances: {name}"),
        "failures": standings.failures_table(comparison, f"Failed runs: {name}"),
    }
    main.items |= _plots(comparison) | {key: table for key, table in details.items() if table.rows}
    found = [main]
    for family_name, family in stores.families(comparison):
        found.append(_stores(family, f"{name}, {family_name}", with_figures=True))
    classes = list(comparison.by_class())
    if len(classes) > MAX_CLASS_SECTIONS:
        main.notes.append(f"Only the first {MAX_CLASS_SECTIONS} classes have sections of their own.")
    with_figures = len(classes) * (len(found) - 1) <= MAX_CLASS_FIGURES
    if not with_figures:
        main.notes.append("There are too many classes for each to have store-size figures of its own.")
    for class_name, part in classes[:MAX_CLASS_SECTIONS]:
        title = f"{name}, class {class_name}"
        section = _standings(part, title, [f"{counted(len(part.instances), 'instance')}."])
        section.folded = True
        for family_name, family in stores.families(part):
            items = _stores(family, f"{title}, {family_name}", with_figures).items
            section.items |= {f"{family_name} {key}": items[key] for key in _CLASS_ITEMS if key in items}
        found.append(section)
    return found


def _standings(comparison: Comparison, title: str, notes: list[str]) -> Section:
    section = Section(title, notes)
    section.items["solved"] = standings.solved_table(comparison, f"Finished instances and PAR2: {title}")
    if comparison.common.any():
        section.items["means"] = standings.means_table(comparison, f"Means: {title}")
    else:
        section.notes.append(standings.basis(comparison))
    return section


def _plots(comparison: Comparison) -> dict[str, Table | Plot]:
    if np.isnan(comparison.best_cpu).all():
        return {}
    choice = " Shown are the best of each algorithm, and others spread evenly through the ranking."
    variants = len(comparison.variants)
    cactus = "Cactus plot: lower and further right is better. Variants are numbered by rank."
    cactus += choice * (variants > figures.MAX_CURVES)
    scatter = (
        "Above the diagonal, the best variant (across) needs less than the other (up). "
        "A cross on the dotted edge is a run that did not finish."
    ) + choice * (variants > figures.MAX_SCATTER_PANELS + 1)
    return {
        "cactus": Plot(cactus, partial(figures.cactus_figure, comparison)),
        **{
            f"scatter {measure}": Plot(scatter, partial(figures.scatter_figure, comparison, measure))
            for measure in ("cpu", "ccks")
        },
    }


def _stores(family: Comparison, name: str, with_figures: bool) -> Section:
    basis = standings.basis(family)
    section = Section(name, [f"{counted(len(family.variants), 'variant')} that differ only in their stores."])
    totals = stores.store_totals(family)
    if not family.common.any() or totals.empty:
        section.notes.append(basis)
        return section
    means = totals.assign(**{key: totals[key] / family.common.sum() for key in ("ccks", "vcks", "cpu")})
    if with_figures:
        draw = partial(store_size_figure, means, f"Store size: {name}")
        section.items["store size"] = Plot(f"{basis} The vertical axes do not start at zero.", draw)
    rows = means.to_numpy(object).tolist()
    header = ["policy", "update", "size", "ccks", "vcks", "cpu (s)"]
    section.items["sizes"] = Table(f"Store size: {name}", header, rows, [basis])
    for model in (stores.BY_COUNTS, stores.BY_TIME):
        title = f"Best store at each cost of a check, by {model.name}: {name}"
        section.items[f"best by {model.name}"] = stores.winners_table(totals, model, title, basis)
        if lines := stores.winning_sizes(totals, model):
            title = f"Where each store size wins, by {model.name}: {name}"
            caption = f"The numbers are store sizes; the next table has the limits of every band. {basis}"
            section.items[f"bands by {model.name}"] = Plot(
                caption, partial(figures.cost_figure, lines, model.unit, title)
            )
            section.items[f"cost by {model.name}"] = stores.thresholds_table(totals, model, title, basis)
    section.summary = ("best by counts",)
    return section
