"""Measures against store size: a panel and a colour for each policy, a line style for each update mode."""

from collections.abc import Sequence

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator

from ...solver.options import OPTIONS
from .style import AXIS_LABELS, FAINT, label_ticks, line_style, styled
from .text import shorten

_UPDATES = OPTIONS["update"].choices


def store_size_figure(
    means: pd.DataFrame, title: str, measures: Sequence[str] = ("ccks", "vcks", "cpu")
) -> Figure:
    """`means` has a row for each policy, update and residues, with those columns and the measures."""
    order = list(dict.fromkeys([*OPTIONS["policy"].choices, *means["policy"]]))
    policies = [policy for policy in order if policy in set(means["policy"])]
    lines = {
        (str(policy), str(update)): {name: line[["residues", name]].to_numpy(float) for name in measures}
        for (policy, update), line in means.sort_values("residues").groupby(["policy", "update"])
    }
    with styled():
        if len(policies) == 1:
            figure = Figure((max(3.2 * len(measures), 6), 3.3), layout="constrained")
            grid = figure.subplots(1, len(measures), squeeze=False).T
        else:
            size = (max(1.6 * len(policies) + 0.8, 8), 2.1 * len(measures) + 1)
            figure = Figure(size, layout="constrained")
            grid = figure.subplots(len(measures), len(policies), sharex=True, sharey="row", squeeze=False)
        for row, measure in zip(grid, measures, strict=True):
            for axes, policy in zip(row, policies, strict=True):
                for (line_policy, update), points in lines.items():
                    if line_policy == policy:
                        axes.plot(
                            *points[measure].T, **line_style(order.index(policy), _UPDATES.index(update))
                        )
                others = [points[measure] for key, points in lines.items() if key[0] != policy]
                axes.add_collection(LineCollection(others, colors=FAINT, linewidths=0.7, zorder=1))
                _label_axes(axes, means["residues"], policy)
            row[0].set_ylabel(AXIS_LABELS.get(measure, measure))
        handles = [
            Line2D([], [], label=f"{update} update", **line_style(0, shape) | {"color": "black"})
            for shape, update in enumerate(_UPDATES)
            if update in set(means["update"])
        ]
        if len(policies) > 1:
            handles.append(Line2D([], [], color=FAINT, label="the other policies"))
        figure.legend(handles=handles, loc="outside lower center", ncols=len(handles))
        figure.suptitle(shorten(title, int(11 * figure.get_figwidth())))
    return figure


def _label_axes(axes: Axes, sizes: pd.Series, policy: str) -> None:
    if sizes.max() > 20 * sizes.min():
        axes.set_xscale("log")
        label_ticks(axes.xaxis)
    else:
        axes.xaxis.set_major_locator(MaxNLocator(5, integer=True, steps=[1, 2, 5, 10]))
    axes.yaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 2.5, 5, 10], min_n_ticks=3))
    label_ticks(axes.yaxis)
    place = axes.get_subplotspec()
    assert place
    if place.is_first_row():
        axes.set_title(shorten(policy, 20), color=axes.lines[0].get_color(), fontweight="bold")
    if place.is_last_row():
        axes.set_xlabel("store size")
