"""A table's lines as a figure, with a column of panels for each measure."""

import math

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from acsolve.experiments.report.style import AXIS_LABELS, label_ticks, line_style, styled
from acsolve.experiments.tables.layout import Plot, TableLayout
from acsolve.experiments.tables.lines import Line

Curves = dict[str, dict[str, float]]
"""The height of each curve at each label of the horizontal axis."""


def plot_table(table: TableLayout, plot: Plot, lines: list[Line]) -> Figure | None:
    """None if there is no figure to show yet."""
    panels: dict[str, dict[str, Curves]] = {}
    for line in lines:
        for column, entry in line.entries.items():
            if plot.along == "columns":
                panel, curve, place = line.group, line.row or line.group, column
            else:
                panel, curve, place = line.row, column, line.group
            curves = panels.setdefault(panel, {}).setdefault(line.measure, {})
            curves.setdefault(curve, {})[place] = math.nan if isinstance(entry.ours, str) else entry.ours
    panels = {name: row for name, row in panels.items() if any(map(_heights, row.values()))}
    if not panels:
        return None
    with styled():
        figure = Figure((max(3.6 * len(table.measures), 8), 2.7 * len(panels) + 1.1), layout="constrained")
        grid = figure.subplots(len(panels), len(table.measures), squeeze=False)
        for row, (name, measures) in zip(grid, panels.items(), strict=True):
            for axes, (measure, curves) in zip(row, measures.items(), strict=True):
                _draw(axes, curves, plot)
                axes.set(title=name, xlabel=plot.label, ylabel=_axis_label(table, measure))
        figure.legend(
            *grid[0, 0].get_legend_handles_labels(), loc="outside lower center", ncols=4 + (not plot.paired)
        )
        figure.suptitle(table.title)
    return figure


def _heights(curves: Curves) -> list[float]:
    return [height for points in curves.values() for height in points.values() if not math.isnan(height)]


def _draw(axes: Axes, curves: Curves, plot: Plot) -> None:
    for index, (name, points) in enumerate(curves.items()):
        places = [place for place, height in enumerate(points.values()) if not math.isnan(height)]
        style = line_style(index // 2, index % 2) if plot.paired else line_style(index, index)
        axes.plot(places, _heights({name: points}), label=name, **style)  # type: ignore[arg-type]
        axes.set_xticks(range(len(points)), list(points))
    heights = _heights(curves)
    if heights and max(heights) > 30 * min(heights) > 0:
        axes.set_yscale("log")
    label_ticks(axes.yaxis)


def _axis_label(table: TableLayout, measure: str) -> str:
    label = AXIS_LABELS.get(measure, measure)
    if table.relative_to is not None:
        return f"{label.removesuffix(' (s)')}, relative"
    return f"total {label}" if measure in table.totals else label
