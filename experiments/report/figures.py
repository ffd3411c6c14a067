"""Cactus plots and scatter plots."""

import math

import numpy as np
from matplotlib.figure import Figure

from acsolve.experiments.analysis.pairing import Comparison
from acsolve.experiments.analysis.ratios import TICK

from .sheet import LINE, Panel, Scale, Sheet, key_width
from .standings import VIRTUAL_BEST
from .style import AXIS_LABELS, COLOURS, FAINT, line_style, styled
from .text import shorten

MAX_CURVES = 15
MAX_SCATTER_PANELS = 8


def representatives(comparison: Comparison, candidates: list[int], count: int) -> list[int]:
    """The first of each algorithm in the ranking, then others spread evenly through it."""
    ranking = [index for index in comparison.ranking if index in candidates]
    leaders: dict[str, int] = {}
    for index in ranking:
        leaders.setdefault(comparison.variants[index].alg, index)
    chosen = set(list(leaders.values())[:count])
    rest = [index for index in ranking if index not in chosen]
    places = np.linspace(len(rest) - 1, 0, min(count - len(chosen), len(rest)))
    chosen |= {rest[round(place)] for place in places}
    return [index for index in ranking if index in chosen]


def cactus_figure(comparison: Comparison, baseline: int, rivals: list[int]) -> Figure | None:
    def curve(cpu: np.ndarray) -> np.ndarray:
        times = np.sort(np.maximum(cpu[~np.isnan(cpu)], TICK))
        return np.column_stack([np.arange(1, len(times) + 1), times])

    cpu, named = comparison.grids["cpu"], [baseline, *representatives(comparison, rivals, MAX_CURVES - 1)]
    shown = cpu[:, [baseline, *rivals]]
    if np.isnan(shown).all():
        return None
    curves = [
        (shorten(comparison.variants[index].title, 60), curve(cpu[:, index]), line_style(place, place))
        for place, index in enumerate(named)
    ]
    if rivals:
        look = {"color": "black", "marker": ".", "linewidth": 2, "zorder": 1.5}
        curves.append((VIRTUAL_BEST, curve(np.fmin.reduce(shown, axis=1)), look))
    others = [curve(cpu[:, index]) for index in rivals if index not in named]
    counts = Scale.linear([1, max(len(points) for _, points, _ in curves)], 10, integer=True)
    with styled():
        sheet = Sheet(8.3 + max(1.8, *(key_width(label) for label, _, _ in curves)), 5)
        panel = Panel(sheet, (0.9, 0.55, 7.2, 4.3), counts, Scale.log(curve(shown.ravel())[:, 1], 10))
        panel.lines(others)
        for place, (label, points, look) in enumerate(curves):
            marked = list(range(len(points) - 1, -1, -math.ceil(len(cpu) / 15)))
            panel.plot(points[:, 0], points[:, 1], label=label, markevery=marked, **look)
            sheet.key(8.3, 4.75 - LINE * place, label, **look)
        if others:
            sheet.key(8.3, 4.75 - LINE * len(curves), f"the other {len(others):,}", color=FAINT)
        panel.label_x(f"instances finished, of {len(cpu):,}")
        panel.label_y("cpu (s) allowed for each")
    return sheet.figure


def scatter_figure(comparison: Comparison, baseline: int, rivals: list[int], measure: str) -> Figure | None:
    """The baseline against others. Word-parallel ones, whose ccks are few or none, show only in cpu."""
    comparable = np.asarray((comparison.grids[measure] > 0).any(axis=0))
    if measure == "ccks":
        comparable &= ~(comparison.grids["word_ops"] > 0).any(axis=0)
    working = [index for index in (baseline, *rivals) if comparable[index]]
    if len(working) < 2:
        return None
    base, others = working[0], representatives(comparison, working[1:], MAX_SCATTER_PANELS)
    values = np.maximum(comparison.grids[measure], TICK if measure == "cpu" else 1)
    low, high = np.nanmin(values[:, [base, *others]]), np.nanmax(values[:, [base, *others]])
    edge = high * max(high / low, 10) ** 0.12
    scale, values = Scale.log([low, edge]), np.nan_to_num(values, nan=edge)
    across = len(others) if len(others) <= 4 else math.ceil(len(others) / 2)
    down, side = math.ceil(len(others) / across), 2.3 if across > 1 else 3.8
    with styled():
        size = 1 + (side + 0.2) * across, 1 + (side + 0.55) * down
        sheet = Sheet(*size, f"{AXIS_LABELS[measure]} on each instance")
        for place, other in enumerate(others):
            row, column = divmod(place, across)
            box = 0.9 + (side + 0.2) * column, 0.7 + (side + 0.55) * (down - 1 - row), side, side
            panel = Panel(sheet, box, scale, scale)
            panel.lines([[(scale.low, scale.low), (edge, edge)]], "#888888")
            both_ran = comparison.ran[:, base] & comparison.ran[:, other]
            both_finished = comparison.finished[:, base] & comparison.finished[:, other]
            for rows, marker, colour in ((both_finished, "o", 0), (both_ran & ~both_finished, "x", 1)):
                look = {"marker": marker, "color": COLOURS[colour], "mfc": "none", "linestyle": "none"}
                if rows.any():
                    points = values[rows, base], values[rows, other]
                    panel.plot(*points, label=marker, rasterized=rows.sum() > 2000, **look)
            if (both_ran & ~both_finished).any():
                panel.plot([scale.low, edge, edge], [edge, edge, scale.low], ls=":", color=COLOURS[1], lw=0.7)
            panel.title(_two_lines(comparison.variants[other].title))
            if row == down - 1:
                panel.label_x(_two_lines(comparison.variants[base].title))
            if column == 0:
                panel.label_y("the variant named above")
    return sheet.figure


def _two_lines(label: str, width: int = 32) -> str:
    label = shorten(label, 2 * width)
    cut = label.rfind(" ", len(label) - width - 1, width + 1)
    if len(label) <= width:
        return label
    return f"{label[:cut]}\n{label[cut + 1 :]}" if cut > 0 else f"{label[:width]}\n{label[width:]}"
