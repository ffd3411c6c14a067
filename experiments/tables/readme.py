"""results/README.md: the verdicts, the gaps, and how the runs were made."""

from collections import Counter
from collections.abc import Iterator, Sequence
from urllib.parse import quote

from acsolve.experiments.analysis.ratios import MIN_SECONDS, solver_of
from acsolve.experiments.catalogue.locating import FOLDERS_VARIABLE
from acsolve.experiments.report.text import escape_markdown, number
from acsolve.experiments.report.text_table import Cell, Table, Value
from acsolve.experiments.results.row import figure_of

from .claims import HOLDS, UNTESTED
from .gaps import FACTOR, UNKNOWN
from .measured import DONE, PENDING, Measured, variants_of
from .rendering import Rendered
from .study import Study

HEADING = "# Results of acsolve tables"

_INTRODUCTION = f"""\
`acsolve tables` wrote this page and the tables from the CSV files in `raw/`.

A verdict divides the figure of some variants by that of others, in each class of instances, as
`acsolve compare` does: it takes the geometric mean over the instances that all finished, and leaves out pairs
of times under {MIN_SECONDS} s. Each side is its best variant in the class, unless the test says otherwise. A
class does not count if a variant finished none of its instances. The thresholds are ours, as the papers put
their claims in words.

The evidence ends with the ratio over all instances, its 95% interval, and whether that is less than 1, more,
the same within 5%, or inconclusive. The interval does not allow for picking the best variant of a side.
Counts are the same on every machine. Times are not, and a verdict whose interval spans its threshold can
change with another run."""


def readme(studies: Sequence[Rendered]) -> str:
    parts = [HEADING, _INTRODUCTION, _overview(studies).markdown()]
    for rendered in studies:
        parts += _section(rendered)
    parts.append(_runs(studies).markdown())
    return "\n\n".join(part.strip() for part in parts) + "\n"


def _overview(studies: Sequence[Rendered]) -> Table:
    rows: list[list[Cell | Value]] = []
    for rendered in studies:
        words = Counter(verdict.word for verdict in rendered.verdicts)
        failed = words.total() - words[HOLDS] - words[UNTESTED]
        rows.append([rendered.study.name, rendered.study.title, words[HOLDS], failed, words[UNTESTED]])
    return Table("Claims", ["study", "title", "hold", "do not hold", UNTESTED], rows)


def _section(rendered: Rendered) -> Iterator[str]:
    study = rendered.study
    yield f"## {escape_markdown(study.name)}"
    yield escape_markdown(study.printed.citation if study.printed else study.title)
    yield "\n".join(
        f"- [{escape_markdown(table.title)}]({quote(study.name)}/{name}.md): "
        + ", ".join(
            f"[{kind}]({quote(study.name)}/{name}.{kind})"
            for kind in ("tex", "csv", "png", "pdf")
            if f"{name}.{kind}" in rendered.files
        )
        for name, table in study.tables.items()
    )
    if study.claims:
        verdicts: list[list[Cell | Value]] = [
            [claim.text, Cell(verdict.word, bold=True), verdict.evidence, verdict.rule]
            for claim, verdict in zip(study.claims, rendered.verdicts, strict=True)
        ]
        yield Table("Verdicts", ["claim", "verdict", "evidence", "test"], verdicts).markdown(3)
    title = f"Counts off by more than a factor of {FACTOR} on the same instance"
    if rendered.gaps:
        yield _gaps(rendered, title).markdown(3)
    elif study.printed:
        yield f"{title}: none."


def _gaps(rendered: Rendered, title: str) -> Table:
    """A cause that explains several gaps is written once, below."""
    uses = Counter(gap.cause for gap in rendered.gaps if gap.cause != UNKNOWN)
    notes = {cause: f"note {index}" for index, cause in enumerate(uses, 1)}
    rows: list[list[Cell | Value]] = []
    for gap in rendered.gaps:
        ratios = " to ".join(dict.fromkeys(map(number, (min(gap.ratios), max(gap.ratios)))))
        rows.append(
            [
                gap.table,
                gap.group,
                gap.measure,
                ", ".join(gap.columns),
                ratios,
                notes.get(gap.cause, gap.cause),
            ]
        )
    header = ["table", "instance", "count", "columns", "ours over the paper's", "cause"]
    return Table(title, header, rows, [f"{note.capitalize()}: {cause}" for cause, note in notes.items()])


def _runs(studies: Sequence[Rendered]) -> Table:
    rows: list[list[Cell | Value]] = []
    totals = [0.0] * 5
    for rendered in studies:
        for sweep, measured in rendered.measured.items():
            stops: Counter[str] = Counter(row["stop"] for row in measured.rows)
            cpu = sum(figure_of(row, "cpu") or 0 for row in measured.rows)
            other = stops.total() - stops[DONE] - stops["time"]
            figures = [stops[DONE], stops["time"], other, _pending(rendered.study, sweep, measured), cpu]
            totals = [total + figure for total, figure in zip(totals, figures, strict=True)]
            rows.append([f"{rendered.study.name}-{sweep}.csv", *figures, measured.record.command])
    rows.append([Cell("total", bold=True), *map(int, totals[:-1]), totals[-1], ""])
    every = [row for rendered in studies for measured in rendered.measured.values() for row in measured.rows]
    machines = Counter(
        (row["cpu_model"], row["version"], solver_of(row) if row["code_sha256"] else None)
        for row in every
        if row["cpu_model"]
    )
    notes = [
        f"{count:,} runs on {model}, with acsolve {version}{f' and code {code[:8]}' if code else ''}."
        for (model, version, code), count in machines.items()
    ]
    notes.append(f"A command finds published instances through {FOLDERS_VARIABLE} or after acsolve fetch.")
    header = ["raw file", "finished", "time-outs", "failed or other limit", PENDING, "cpu (s)", "command"]
    return Table("The runs", header, rows, notes)


def _pending(study: Study, sweep: str, measured: Measured) -> int:
    return sum(
        measured.outcome(instance, variant, entry) == PENDING
        for entry in measured.record.classes.values()
        for variant in variants_of(study.sweeps[sweep])
        for instance in entry.instances
    )
