"""The content of a table: for each line, our figures and the paper's."""

from collections.abc import Iterator
from dataclasses import dataclass
from statistics import fmean, geometric_mean

from acsolve.experiments.results.variants import chosen_options

from .layout import Options, TableLayout
from .measured import Measured, Sample, variants_of
from .printed import value_of
from .provenance import is_papers_own, provenance
from .study import Study


@dataclass(frozen=True)
class Entry:
    measure: str
    ours: float | str
    """A text says why there is no figure."""
    printed: str | None
    is_comparable: bool
    """Whether both figures are of the same instances."""

    @property
    def ratio(self) -> float | None:
        if isinstance(self.ours, str) or not self.is_comparable or not self.printed:
            return None
        return self.ours / theirs if (theirs := value_of(self.printed, self.measure)) else None


@dataclass(frozen=True)
class Line:
    """`row` and `measure` are empty in a table that has none."""

    group: str
    row: str
    measure: str
    entries: dict[str, Entry]
    unplaced: list[str]
    """The paper's cells, if they are too few or too many to tell which column each belongs to."""
    provenance: str


def cell_variants(study: Study, table: TableLayout) -> dict[tuple[str, str], str]:
    """The variant of each row and column; under ("", ""), the one that figures are relative to."""
    variants = variants_of(study.sweeps[table.sweep])

    def plainest(options: Options) -> str:
        wanted = table.options | options
        sizes = {
            name: len(chosen_options(settings))
            for name, settings in variants.items()
            if all(settings[option] == value for option, value in wanted.items())
        }
        found = [name for name, size in sizes.items() if size == min(sizes.values())]
        if len(found) != 1:
            problem = f"fits both `{found[0]}` and `{found[1]}`" if found else "fits no run"
            shown = ", ".join(f"{option}: {value}" for option, value in wanted.items())
            raise table.place.error(f"{{{shown}}} {problem} of the sweep {table.sweep}")
        return found[0]

    cells = {
        (row, label): plainest(options | column.options)
        for row, options in (table.rows or {"": {}}).items()
        for label, column in table.columns.items()
    }
    return cells if table.relative_to is None else cells | {("", ""): plainest(table.relative_to)}


def lines_of(study: Study, table: TableLayout, measured: Measured) -> Iterator[Line]:
    variants = cell_variants(study, table)
    printed = study.printed.tables.get(table.name, {}) if study.printed else {}
    for group, classes in table.groups.items():
        sample = measured.sample(classes, variants.values())
        origin = provenance(study, measured, group, classes, sample)
        is_own = is_papers_own(study, group, sample.common)
        for row in table.rows or [""]:
            for measure in table.measures or [""]:
                labels = (group if len(table.groups) > 1 or not row else "", row, measure)
                cells = printed.get(", ".join(filter(None, labels)), [])
                placed = (
                    dict(zip(table.columns, cells, strict=True)) if len(cells) == len(table.columns) else {}
                )
                entries = {}
                for label, column in table.columns.items():
                    what = column.measure or measure
                    ours = _figure(measured, sample, variants[row, label], variants.get(("", "")), what)
                    if what in table.totals and not isinstance(ours, str):
                        ours *= len(sample.common)
                    entries[label] = Entry(what, ours, placed.get(label), is_own and what not in table.unlike)
                unplaced = [] if placed else cells
                yield Line(group, row, measure, entries, unplaced, origin)


def _figure(measured: Measured, sample: Sample, variant: str, base: str | None, measure: str) -> float | str:
    for name in (variant, base):
        if name in sample.setbacks:
            return sample.setbacks[name]
    values = [measured.value(instance, variant, measure) for instance in sample.common]
    if max(values, default=0) > 1e300:  # a number of solutions, which floats cannot hold
        return "too large to show"
    if base is None:
        return values[0] if len(values) == 1 else fmean(values)
    bases = [measured.value(instance, base, measure) for instance in sample.common]
    ratios = [value / unit for value, unit in zip(values, bases, strict=True) if value and unit]
    return geometric_mean(ratios) if ratios else "zero"
