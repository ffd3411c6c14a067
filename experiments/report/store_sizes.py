"""Residue stores of several sizes: their mean work, and the cost of a check at which each size wins."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction

import pandas as pd

from acsolve.experiments.analysis.pairing import Comparison
from acsolve.solver.options import OPTIONS

from .text_table import Cell, Table, Value

_STORE_OPTIONS = ("policy", "update", "residues")


@dataclass(frozen=True)
class CostModel:
    """A variant costs its `fixed` measure plus x times its ccks; `scale` turns x into `unit`."""

    name: str
    fixed: str
    scale: int
    unit: str
    method: str


BY_COUNTS = CostModel(
    "counts",
    "vcks",
    1,
    "cost of a constraint check, in validity checks",
    "Estimated from the measured counts: if a constraint check costs c validity checks, a variant costs "
    "c \N{MULTIPLICATION SIGN} ccks + vcks, and the cheapest wins. This assumes that all checks of a kind "
    "cost the same and that all other work is equal. It leaves out the upkeep of the store and its cache "
    "misses, and so favours large stores and dynamic updates.",
)
BY_TIME = CostModel(
    "time",
    "cpu",
    10**9,
    "time added to each constraint check, in ns",
    "Estimated from the measured times: if each constraint check took t longer than it did here, a variant "
    "would take cpu + t \N{MULTIPLICATION SIGN} ccks, and the quickest wins. This includes the upkeep of the "
    "store, but holds for this machine only and carries the noise of its timings.",
)


@dataclass(frozen=True)
class Win:
    """The candidate at `index` is the cheapest for costs from `start` to `end`."""

    index: int
    start: float
    end: float


Lines = dict[tuple[str, str], dict[int, Win]]


def families(comparison: Comparison) -> Iterator[tuple[str, Comparison]]:
    """The groups of variants that differ only in their stores and the cost of a check, if sizes differ."""
    groups = defaultdict(list)
    for index, variant in enumerate(comparison.variants):
        if all(option in variant.settings for option in _STORE_OPTIONS):
            groups[variant.apart_from(*_STORE_OPTIONS, "check_cost", *comparison.shared)].append(index)
    for name, members in groups.items():
        if len({comparison.variants[index].settings["residues"] for index in members}) > 1:
            yield name, comparison.select(members)


def at_least_cost(family: Comparison) -> Comparison:
    """One variant for each store, at the least cost of a check that the family has."""
    least = min(variant.check_cost or 0 for variant in family.variants)
    stores = {
        (variant.apart_from(), variant.plugin): index
        for index, variant in enumerate(family.variants)
        if variant.check_cost == least
    }
    return family.select(list(stores.values()))


def store_totals(family: Comparison) -> pd.DataFrame:
    """ccks, vcks and cpu, summed over the common instances. Unlike means, sums of counts are exact."""
    stores = [variant.store for variant in family.variants]
    totals = {key: family.grids[key][family.common].sum(axis=0) for key in ("ccks", "vcks", "cpu")}
    frame = pd.DataFrame(stores, columns=list(_STORE_OPTIONS)).assign(**totals)
    places = {name: place for key in ("policy", "update") for place, name in enumerate(OPTIONS[key].choices)}

    def place(column: pd.Series) -> pd.Series:
        return column if column.name == "residues" else column.map(places)

    return frame.sort_values(list(_STORE_OPTIONS), key=place).dropna()


def winners(fixed: Sequence[float], checks: Sequence[float]) -> list[Win]:
    """The lower envelope of the lines fixed + x * checks, for x from 0 up. The first of equal lines wins."""
    lines: dict[int, tuple[Fraction, Fraction]] = {}
    least_slope = math.inf
    for height, rise, index in sorted(zip(fixed, checks, range(len(fixed)), strict=True)):
        if rise < least_slope:  # else an earlier line is nowhere higher
            lines[index], least_slope = (Fraction(height), Fraction(rise)), rise
    current, start = next(iter(lines)), 0.0
    wins: list[Win] = []
    while True:
        base, slope = lines[current]
        crossings = [
            ((other_base - base) / (slope - other_slope), other_slope, index)
            for index, (other_base, other_slope) in lines.items()
            if other_slope < slope
        ]
        if not crossings:
            return [*wins, Win(current, start, math.inf)]
        end, _, successor = min(crossings)
        wins.append(Win(current, start, float(end)))
        current, start = successor, float(end)


def _winners(totals: pd.DataFrame, model: CostModel) -> list[Win]:
    wins = winners(totals[model.fixed].tolist(), totals["ccks"].tolist())
    return [Win(win.index, win.start * model.scale, win.end * model.scale) for win in wins]


def winning_sizes(totals: pd.DataFrame, model: CostModel) -> Lines:
    """For each policy and update mode, the sizes that ever win, in order of rising cost."""
    return {
        (str(policy), str(update)): {
            int(line["residues"].iloc[win.index]): win for win in _winners(line, model)
        }
        for (policy, update), line in totals.groupby(["policy", "update"], sort=False)
        if len(line) > 1
    }


def thresholds_table(totals: pd.DataFrame, lines: Lines, model: CostModel, title: str, basis: str) -> Table:
    sizes = sorted(set(totals["residues"]))
    tried = set(totals[list(_STORE_OPTIONS)].itertuples(index=False, name=None))
    rows: list[list[Cell | Value]] = [
        [
            *line,
            *(
                wins[size].start if size in wins else Cell(None, "-" if (*line, size) in tried else "not run")
                for size in sizes
            ),
        ]
        for line, wins in lines.items()
    ]
    reading = (
        f"A cell is the {model.unit}, from which that size beats the others of its row, "
        "up to the next higher figure. A dash marks a size that never does."
    )
    header = ["policy", "update", *(f"size {size}" for size in sizes)]
    return Table(title, header, rows, [reading, model.method, basis])


def winners_table(totals: pd.DataFrame, model: CostModel, title: str, basis: str) -> Table:
    """The best of all policies, update modes and sizes at each cost."""
    totals = totals.sort_values("residues", kind="stable")  # The smaller store wins a tie.
    rows: list[list[Cell | Value]] = [
        [
            win.start,
            win.end if math.isfinite(win.end) else Cell(None, "any"),
            *totals[list(_STORE_OPTIONS)].iloc[win.index],
        ]
        for win in _winners(totals, model)
    ]
    notes = [f"From and to: the {model.unit}. {model.method}", basis]
    return Table(title, ["from", "to", "policy", "update", "size"], rows, notes)
