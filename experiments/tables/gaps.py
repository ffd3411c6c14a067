"""Counts that are far from the paper's on the very instances that it ran, and their causes."""

from collections.abc import Iterator
from dataclasses import dataclass

from acsolve.experiments.analysis.ratios import COUNTS

from .layout import TableLayout
from .lines import Line
from .study import Study

FACTOR = 2
UNKNOWN = "cause unknown"


@dataclass(frozen=True)
class Gap:
    table: str
    group: str
    measure: str
    columns: list[str]
    ratios: list[float]
    cause: str


def compared_counts(lines: list[Line]) -> dict[tuple[str, ...], float]:
    """Ours over the paper's, by what tells a printed count from all others."""
    return {
        (line.group, line.row, entry.measure, column, str(entry.printed)): entry.ratio
        for line in lines
        for column, entry in line.entries.items()
        if entry.measure in COUNTS and entry.ratio is not None
    }


def gaps_in(study: Study, table: TableLayout, lines: list[Line]) -> Iterator[Gap]:
    found: dict[tuple[str, str, str], list[tuple[str, float]]] = {}
    for line in lines:
        for column, entry in line.entries.items():
            ratio = entry.ratio
            if entry.measure in COUNTS and ratio is not None and not 1 / FACTOR <= ratio <= FACTOR:
                cause = _cause(study, table.name, line.group, entry.measure, column)
                found.setdefault((line.group, entry.measure, cause), []).append((column, ratio))
    for (group, measure, cause), cells in found.items():
        columns = list(dict.fromkeys(column for column, _ in cells))
        yield Gap(table.name, group, measure, columns, [ratio for _, ratio in cells], cause)


def _cause(study: Study, *cell: str) -> str:
    for cause in study.causes:
        scopes = (cause.tables, cause.classes, cause.measures, cause.columns)
        if all(not scope or name in scope for name, scope in zip(cell, scopes, strict=True)):
            return cause.text
    return UNKNOWN
