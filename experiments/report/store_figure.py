"""Figures of residue stores: a colour for each policy, a line style for each update mode."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

import pandas as pd
from matplotlib import colormaps
from matplotlib.figure import Figure

from acsolve.solver.options import OPTIONS

from .best_size import BestSize
from .sheet import LETTER, LINE, Panel, Scale, Sheet, key_width
from .store_sizes import Lines
from .style import AXIS_LABELS, FAINT, line_style, styled, tick_label
from .text import shorten

_MEASURES = ("ccks", "vcks", "cpu")
_UPDATES = OPTIONS["update"].choices


def store_size_figure(means: pd.DataFrame, title: str) -> Figure:
    """`means` has a row for each policy, update and residues, with those columns and the measures."""
    lines = {
        (str(policy), str(update)): line[["residues", *_MEASURES]].to_numpy(float)
        for (policy, update), line in means.sort_values("residues").groupby(["policy", "update"])
    }
    order = _policy_order(means["policy"].tolist())
    policies = [policy for policy in order if any(policy == line[0] for line in lines)]
    is_row = len(policies) == 1
    width = 2.4 if is_row else max(1.45, 6.5 / len(policies))
    across, up = (10, 3.6) if is_row else (1 + (width + 0.15) * len(policies), 7.3)
    sizes = _size_scale(means["residues"].tolist())
    with styled():
        sheet = Sheet(across, up, shorten(title, int(11 * across)))
        for row, measure in enumerate(_MEASURES):
            heights = Scale.linear(means[measure].to_numpy(float))
            for column, policy in enumerate(policies):
                left = 0.85 + (3.3 * row if is_row else (width + 0.15) * column)
                panel = Panel(sheet, (left, 0.9 if is_row else 4.8 - 1.95 * row, width, 1.8), sizes, heights)
                panel.lines([points[:, [0, row + 1]] for line, points in lines.items() if line[0] != policy])
                for line, points in lines.items():
                    if line[0] == policy:
                        panel.plot(points[:, 0], points[:, row + 1], label=measure, **_look(line, order))
                if is_row or row == 0:
                    panel.title(shorten(policy, 20), color=_look((policy, _UPDATES[0]), order)["color"])
                if is_row or row == len(_MEASURES) - 1:
                    panel.label_x("store size")
                if column == 0:
                    panel.label_y(AXIS_LABELS[measure])
        keys = {
            f"{update} update": line_style(0, shape) | {"color": "black"}
            for shape, update in enumerate(_UPDATES)
            if any(update == line[1] for line in lines)
        }
        keys |= {} if is_row else {"the other policies": {"color": FAINT}}
        place = (across - sum(map(key_width, keys))) / 2
        for label, style in keys.items():
            place = sheet.key(place, LINE, label, **style)
    return sheet.figure


def best_size_figure(lines: Mapping[tuple[str, str], Sequence[BestSize]], title: str) -> Figure:
    """Against the cost of a check: the quickest size, and its time relative to the smallest size."""
    points = [best for line in lines.values() for best in line]
    costs = sorted({best.cost for best in points})
    across = Scale(-0.5, len(costs) - 0.5, range(len(costs)), labels=[tick_label(cost) for cost in costs])
    sizes = _size_scale([size for best in points for size in (best.smallest, *best.contenders)])
    gains = Scale.linear([1, *(bound for best in points for bound in _gain(best))])
    labels = {line: f"{shorten(line[0], 30)}, {line[1]}" for line in lines}
    order = _policy_order([policy for policy, _ in lines])
    width, height = 9.2 + max(map(key_width, labels.values())), max(3.8, LINE * len(lines) + 0.8)
    with styled():
        sheet = Sheet(width, height, shorten(title, 100))
        left, right = (
            Panel(sheet, (x, 0.55, 3.7, height - 1.05), across, y) for x, y in ((0.7, sizes), (5.3, gains))
        )
        right.lines([[(across.low, 1), (across.high, 1)]], "#888888")
        for number, (line, own) in enumerate(lines.items()):
            look = _look(line, order)
            shift = (number - (len(lines) - 1) / 2) * min(0.08, 0.7 / len(lines))
            xs = [costs.index(best.cost) + shift for best in own]
            left.plot(xs, [best.size for best in own], label="size", **look)
            right.plot(xs, [_gain(best)[0] for best in own], label="gain", **look)
            ties = [
                [(x, best.contenders[0]), (x, best.contenders[-1])] for x, best in zip(xs, own, strict=True)
            ]
            left.lines(ties, str(look["color"]))
            right.lines(
                [[(x, y) for y in _gain(best)[1:]] for x, best in zip(xs, own, strict=True)],
                str(look["color"]),
            )
            sheet.key(9.2, height - 0.6 - LINE * number, labels[line], **look)
        for panel, name in (
            (left, "store size with the least time"),
            (right, "its time over that of the smallest"),
        ):
            panel.label_x("check cost (units)")
            panel.label_y(name)
    return sheet.figure


def bands_figure(lines: Lines, unit: str, title: str) -> Figure:
    """A bar for each policy and update mode, split where another size takes over."""
    changes = [win.start for wins in lines.values() for win in wins.values() if win.start > 0] or [1]
    low, high = min(changes) / 4, max(changes) * 4
    sizes = sorted({size for wins in lines.values() for size in wins})
    labels = [f"{shorten(policy, 30)}, {update}" for policy, update in lines]
    across = Scale(
        low, high, [tick for tick in Scale.log([low, high], 10).ticks if low <= tick <= high], True
    )
    down = Scale(len(lines) - 0.5, -0.5, range(len(lines)), labels=labels)
    left, height = 0.3 + LETTER * max(map(len, labels)), 0.28 * len(lines)
    with styled():
        sheet = Sheet(left + 7.7, height + 1, shorten(title, 100))
        panel = Panel(sheet, (left, 0.55, 7.5, height), across, down)
        for row, wins in enumerate(lines.values()):
            for size, win in wins.items():
                start, end = max(win.start, low), min(win.end, high)
                shade = sizes.index(size) / max(len(sizes) - 1, 1)
                colour = colormaps["YlGnBu"](0.1 + 0.8 * shade)
                panel.plot([start, end], [row] * 2, label="band", color=colour, lw=16, solid_capstyle="butt")
                if math.log(end / start) > 0.012 * len(str(size)) * math.log(high / low):
                    panel.text(
                        math.sqrt(start * end), row, str(size), color="white" if shade > 0.5 else "black"
                    )
        panel.label_x(unit)
        panel.label_y()
    return sheet.figure


def _policy_order(policies: list[str]) -> list[str]:
    return list(dict.fromkeys([*OPTIONS["policy"].choices, *policies]))


def _look(line: tuple[str, str], order: list[str]) -> dict[str, object]:
    return line_style(order.index(line[0]), _UPDATES.index(line[1]))


def _size_scale(sizes: Sequence[int]) -> Scale:
    if max(sizes) > 20 * min(sizes):
        return Scale.log(sizes)
    scale, distinct = Scale.linear(sizes, 5, integer=True), sorted(set(sizes))
    far_enough = [tick for tick in scale.ticks if tick - distinct[0] > (scale.high - scale.low) / 6]
    return replace(scale, ticks=[distinct[0], *far_enough])


def _gain(best: BestSize) -> tuple[float, float, float]:
    """The ratio and the ends of its interval, as far as they are known."""
    if best.gain is None or best.gain.ratio is None:
        return 1, 1, 1
    return best.gain.ratio, best.gain.low or best.gain.ratio, best.gain.high or best.gain.ratio
