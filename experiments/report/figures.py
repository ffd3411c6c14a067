"""Cactus plots, scatter plots, and the bands of cost in which each store size wins."""

import math

import numpy as np
from matplotlib import colormaps
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator

from ..analysis.comparison import Comparison
from .standings import VIRTUAL_BEST
from .stores import Win
from .style import AXIS_LABELS, COLOURS, FAINT, label_ticks, line_style, styled
from .text import shorten

MAX_CURVES = 15
MAX_SCATTER_PANELS = 8
_TICK = 1e-6
"""The resolution of times in a results file; a logarithmic axis has no place for zero."""


def representatives(comparison: Comparison, count: int) -> list[int]:
    """The best variant of each algorithm, then others spread evenly through the ranking; best first."""
    ranking = comparison.ranking
    leaders: dict[str, int] = {}
    for index in ranking:
        leaders.setdefault(comparison.variants[index].settings["alg"], index)
    chosen = set(list(leaders.values())[:count])
    rest = [index for index in ranking if index not in chosen]
    places = np.linspace(len(rest) - 1, 0, min(count - len(chosen), len(rest)))
    chosen |= {rest[round(place)] for place in places}
    return [index for index in ranking if index in chosen]


def cactus_figure(comparison: Comparison) -> Figure:
    def curve(cpu: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        times = np.sort(np.maximum(cpu[~np.isnan(cpu)], _TICK))
        return np.arange(1, len(times) + 1), times

    cpu, named = comparison.grids["cpu"], representatives(comparison, MAX_CURVES)
    others = [index for index in comparison.ranking if index not in named]
    with styled():
        figure = Figure((12, 5.5), layout="constrained")
        axes = figure.subplots()
        step = math.ceil(len(cpu) / 15)
        for place, index in enumerate(named):
            counts, times = curve(cpu[:, index])
            label = f"{comparison.ranking.index(index) + 1}. {shorten(comparison.variants[index].label, 60)}"
            marked = list(range(len(times) - 1, -1, -step))
            axes.plot(counts, times, label=label, markevery=marked, **line_style(place, place))
        if len(comparison.variants) > 1:
            axes.plot(
                *curve(comparison.best_cpu), "k.-", label=VIRTUAL_BEST, lw=2, markevery=step, zorder=1.5
            )
        handles = list(axes.lines)
        for index in others:
            axes.plot(*curve(cpu[:, index]), color=FAINT, linewidth=0.6, zorder=1)
        if others:
            handles.append(Line2D([], [], color=FAINT, label=f"the other {len(others):,}"))
        axes.set(
            yscale="log", xlabel=f"instances finished, of {len(cpu):,}", ylabel="cpu (s) allowed for each"
        )
        axes.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
        label_ticks(axes.yaxis, long=True)
        figure.legend(handles=handles, loc="outside right upper")
    return figure


def scatter_figure(comparison: Comparison, measure: str) -> Figure | None:
    """The best variant against others. Word-parallel ones, whose ccks are few or none, show only in cpu."""
    comparable = (comparison.grids[measure] > 0).any(axis=0)
    if measure == "ccks":
        comparable &= ~(comparison.grids["word_ops"] > 0).any(axis=0)
    working = np.flatnonzero(comparable)
    if len(working) < 2:
        return None
    comparison = comparison.select(working.tolist())
    best, *others = representatives(comparison, MAX_SCATTER_PANELS + 1)
    values = np.maximum(comparison.grids[measure], _TICK if measure == "cpu" else 1)
    low, high = np.nanmin(values[:, [best, *others]]), np.nanmax(values[:, [best, *others]])
    margin = max(high / low, 10) ** 0.06
    edge = high * margin**2
    values = np.nan_to_num(values, nan=edge)
    across = len(others) if len(others) <= 4 else math.ceil(len(others) / 2)
    down = math.ceil(len(others) / across)
    with styled():
        figure = Figure(
            (max(2.9 * across, 5), (2.9 if across > 1 else 4.2) * down + 0.5), layout="constrained"
        )
        for place, other in enumerate(others):
            axes = figure.add_subplot(down, across, place + 1, xscale="log", yscale="log", box_aspect=1)
            both_ran = comparison.ran[:, best] & comparison.ran[:, other]
            both_finished = comparison.finished[:, best] & comparison.finished[:, other]
            for rows, marker, colour in ((both_finished, "o", 0), (both_ran & ~both_finished, "x", 1)):
                points = values[rows, best], values[rows, other]
                axes.plot(*points, marker, color=COLOURS[colour], mfc="none", rasterized=rows.sum() > 2000)
            axes.plot([low / margin, edge], [low / margin, edge], color="#888888", linewidth=0.7, zorder=1)
            if (both_ran & ~both_finished).any():
                axes.plot(
                    [low / margin, edge, edge], [edge, edge, low / margin], ":", color=COLOURS[1], lw=0.7
                )
            axes.set(xlim=(low / margin, edge * margin), ylim=(low / margin, edge * margin))
            axes.set_xlabel(_two_lines(comparison.variants[best].label))
            axes.set_ylabel(_two_lines(comparison.variants[other].label))
            label_ticks(axes.xaxis)
            label_ticks(axes.yaxis)
        figure.suptitle(f"{AXIS_LABELS[measure]} on each instance")
    return figure


def _two_lines(label: str, width: int = 32) -> str:
    label = shorten(label, 2 * width)
    cut = label.rfind(" ", len(label) - width - 1, width + 1)
    if len(label) <= width:
        return label
    return f"{label[:cut]}\n{label[cut + 1 :]}" if cut > 0 else f"{label[:width]}\n{label[width:]}"


def cost_figure(lines: dict[tuple[str, str], dict[int, Win]], unit: str, title: str) -> Figure:
    """A bar for each policy and update mode, split where another size takes over."""
    changes = [win.start for wins in lines.values() for win in wins.values() if win.start > 0] or [1]
    low, high = min(changes) / 4, max(changes) * 4
    sizes = sorted({size for wins in lines.values() for size in wins})
    with styled():
        figure = Figure((9, 0.28 * len(lines) + 1.2), layout="constrained")
        axes = figure.subplots()
        for row, wins in enumerate(lines.values()):
            for size, win in wins.items():
                start, end = max(win.start, low), min(win.end, high)
                shade = sizes.index(size) / max(len(sizes) - 1, 1)
                colour = colormaps["YlGnBu"](0.1 + 0.8 * shade)
                axes.barh(row, end - start, left=start, color=colour, edgecolor="white")
                if math.log(end / start) > 0.012 * len(str(size)) * math.log(high / low):
                    ink = "white" if shade > 0.5 else "black"
                    axes.text(
                        math.sqrt(start * end), row, str(size), color=ink, ha="center", va="center_baseline"
                    )
        axes.set(xscale="log", xlim=(low, high), ylim=(len(lines) - 0.5, -0.5), xlabel=unit)
        axes.set_yticks(range(len(lines)), [f"{shorten(policy, 30)}, {update}" for policy, update in lines])
        axes.grid(False, axis="y")
        label_ticks(axes.xaxis, long=True)
        figure.suptitle(shorten(title, 100))
    return figure
