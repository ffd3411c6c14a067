"""Times relative to one variant at each cost of a check, as a table and as a figure."""

import math

from matplotlib.figure import Figure

from acsolve.experiments.analysis.ratios import MIN_SECONDS, Ratio, across, against
from acsolve.experiments.report.findings import with_interval
from acsolve.experiments.report.style import line_style, styled
from acsolve.experiments.report.text_table import Cell, Table, Value
from acsolve.experiments.tables.costs import CheckCost, at_each_cost
from acsolve.experiments.tables.layout import TableLayout
from acsolve.experiments.tables.lines import cell_variants
from acsolve.experiments.tables.measured import Measured
from acsolve.experiments.tables.provenance import scale_note
from acsolve.experiments.tables.study import Study

Curves = dict[str, dict[CheckCost, Ratio]]
"""For each column of the layout."""
_TICKS = (0.02, 0.03, 0.05, 0.07, 0.1, 0.15, 0.25, 0.33, 0.5, 0.8, 1, 1.25, 2, 3, 4, 6, 10, 15, 25, 50)


class ByCost:
    def __init__(self, study: Study, table: TableLayout, measured: Measured) -> None:
        self.layout, self.measured = table, measured
        self.base = str(table.by_cost)
        plain = {column: variant for (_, column), variant in cell_variants(study, table).items()}
        self.variants = {
            cost: {column: names[variant] for column, variant in plain.items()}
            for cost, names in at_each_cost(study.sweeps[table.sweep]).items()
            if all(variant in names for variant in plain.values())
        }
        by_class = {
            group: [self._curves(name) for name in classes] for group, classes in table.groups.items()
        }
        self.judged = {group: [curves for curves in found if curves] for group, found in by_class.items()}
        self.panels: dict[str, Curves] = {
            group: {
                column: {cost: across([curves[column][cost] for curves in found]) for cost in self.variants}
                for column in found[0]
            }
            for group, found in self.judged.items()
            if found
        }

    def table(self) -> Table:
        rows: list[list[Cell | Value]] = [
            [
                group,
                len(self.judged[group]),
                column,
                *(Cell(item.ratio, with_interval(item)) for item in curve.values()),
            ]
            for group, curves in self.panels.items()
            for column, curve in curves.items()
        ]
        method = (
            f"Each figure is the time over that of {self.base}, with its 95% interval. Every class counts"
            " once, with the instances that were run at all costs. A class is left out if its times are under"
            f" {MIN_SECONDS} s."
        )
        classes = [name for names in self.layout.groups.values() for name in names]
        notes = [*self.layout.notes, method, *filter(None, [scale_note(self.measured, classes)])]
        return Table(
            self.layout.title, ["instances", "classes", "variant", *map(str, self.variants)], rows, notes
        )

    def figure(self) -> Figure | None:
        if not self.panels:
            return None
        with styled():
            figure = Figure((max(3.4 * len(self.panels) + 1.8, 6.5), 4.4), layout="constrained")
            grid = figure.subplots(1, len(self.panels), squeeze=False, sharey=True)[0]
            for axes, (group, curves) in zip(grid, self.panels.items(), strict=True):
                axes.axhline(1, color="black", linewidth=1, label=self.base)
                for index, (column, curve) in enumerate(curves.items()):
                    style = line_style(index, index)
                    heights = [item.ratio or math.nan for item in curve.values()]
                    axes.plot(range(len(curve)), heights, label=column, **style)
                axes.set_xticks(
                    range(len(self.variants)), [str(cost).removesuffix(" units") for cost in self.variants]
                )
                axes.set(title=group, xlabel="units of work added to a check", yscale="log")
            low, high = grid[0].get_ylim()
            ticks = [tick for tick in _TICKS[:: 2 if high / low > 6 else 1] if low <= tick <= high]
            grid[0].set_yticks(ticks, [f"{tick:g}" for tick in ticks])
            grid[0].minorticks_off()
            grid[0].set_ylabel(f"time over that of {self.base}")
            figure.legend(*grid[0].get_legend_handles_labels(), loc="outside right center")
            figure.suptitle(self.layout.title)
        return figure

    def _curves(self, class_name: str) -> Curves | None:
        names = [name for columns in self.variants.values() for name in columns.values()]
        sides = self.measured.sides(list(dict.fromkeys(names)), self.measured.instances([class_name]))
        if not all(name in sides for name in names):
            return None
        curves = {
            column: {
                cost: against(sides[columns[self.base]], [sides[columns[column]]], self.layout.measures[0])[0]
                for cost, columns in self.variants.items()
            }
            for column in self.layout.columns
            if column != self.base
        }
        return (
            curves
            if all(
                item.ratio and item.left_out <= item.instances
                for curve in curves.values()
                for item in curve.values()
            )
            else None
        )
