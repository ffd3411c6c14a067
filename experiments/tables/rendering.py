"""From the raw CSV files to a study's tables and figures, and to its part of the README."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from acsolve.experiments.report.style import render
from acsolve.parsers.common.files import write_bytes
from acsolve.solver.errors import InputError

from .claims import Verdict, judge, sides
from .gaps import Gap, gaps_in
from .lines import cell_variants, lines_of
from .measured import Measured
from .plotting import plot_table
from .record import raw_file
from .side_by_side import tabulate
from .study import Study
from .transition import transition_table
from .typesetting import latex


@dataclass
class Rendered:
    study: Study
    measured: dict[str, Measured]
    verdicts: list[Verdict]
    gaps: list[Gap] = field(default_factory=list)
    files: dict[str, bytes] = field(default_factory=dict)
    """By their names in the study's folder of results."""


def check_layout(study: Study) -> None:
    """So that a layout which does not fit its sweeps is found before they run."""
    for table in study.tables.values():
        cell_variants(study, table)
    for claim in study.claims:
        if claim.test:
            sides(study, claim.test)


def has_results(study: Study, output: Path) -> bool:
    paths = [raw_file(output, study.name, sweep) for sweep in study.sweeps]
    return any(path.exists() or path.with_suffix(".json").exists() for path in paths)


def render_study(study: Study, output: Path) -> Rendered:
    measured = {sweep: Measured(raw_file(output, study.name, sweep)) for sweep in study.sweeps}
    rendered = Rendered(study, measured, [judge(study, claim, measured) for claim in study.claims])
    for name, layout in study.tables.items():
        image = ""
        if layout.transition_for:
            table = transition_table(study, layout, measured[layout.sweep])
        else:
            lines = list(lines_of(study, layout, measured[layout.sweep]))
            table = tabulate(study, layout, lines, measured[layout.sweep])
            rendered.gaps += gaps_in(study, layout, lines)
            if layout.plot and (figure := plot_table(layout, layout.plot, lines)):
                rendered.files |= {f"{name}.{kind}": render(figure, kind) for kind in ("png", "pdf")}
                image = f"\n\n![The table below, drawn]({name}.png)"
        markdown = table.markdown(level=1).replace("\n\n", f"{image}\n\n", 1)
        texts = {"md": markdown, "tex": latex(table), "csv": table.csv()}
        rendered.files |= {f"{name}.{kind}": text.encode() for kind, text in texts.items()}
    return rendered


def write_studies(studies: Sequence[Rendered], readme: str, output: Path) -> None:
    try:
        for rendered in studies:
            folder = output / rendered.study.name
            folder.mkdir(parents=True, exist_ok=True)
            for name, content in rendered.files.items():
                write_bytes(folder / name, content)
        write_bytes(output / "README.md", readme.encode())
    except OSError as error:
        raise InputError(f"cannot write {error.filename or output}: {error.strerror}") from None
