"""A paper's table as LaTeX that fits across a landscape page."""

import re
from dataclasses import replace

from acsolve.experiments.report.text_table import Cell, Table, Value

from .side_by_side import KINDS, RUN_ON


def latex(table: Table) -> str:
    body = _with_footnotes(_with_spans(table)).latex()
    body = body.replace(r"\caption{", r"\caption*{", 1)  # the title has the paper's number
    return f"% For a landscape page\n{{\\scriptsize\\setlength{{\\tabcolsep}}{{2pt}}\n{body}}}\n"


def _with_spans(table: Table) -> Table:
    """A column's name stands once, above its three figures."""
    names, spans = list(table.header), []
    header: list[str] = []
    while names:
        if names[1:2] == [f"{names[0]}, {KINDS[1]}"]:
            spans.append((names[0], len(KINDS)))
            header += KINDS
        else:
            spans.append(("", 1))
            header.append(names[0])
        del names[: spans[-1][1]]
    return replace(table, header=header, spans=spans) if len(spans) < len(header) else table


def _with_footnotes(table: Table) -> Table:
    """What a row ran on keeps its first words; the whole text goes below."""
    if table.header[-1] != RUN_ON:
        return table
    marks: dict[str, int] = {}
    rows: list[list[Cell | Value]] = []
    for *cells, origin in table.cells:
        text = str(origin.value)
        kind = re.split("[,:;]", text)[0]
        if kind != text:
            kind += f" ({marks.setdefault(text, len(marks) + 1)})"
        rows.append([*cells, kind])
    return replace(
        table, rows=rows, notes=[*(f"({mark}) {text}" for text, mark in marks.items()), *table.notes]
    )
