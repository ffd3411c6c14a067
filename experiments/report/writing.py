"""From results files to a report."""

from pathlib import Path

from acsolve.experiments.analysis.pairing import comparisons, with_baselines
from acsolve.experiments.planning.study_rows import read_study
from acsolve.experiments.results.reading import Paths

from . import documents
from .contents import sections
from .folder import write_folder
from .sweep_summary import baseline_among
from .text import plain


def write_report(
    results: Paths, folder: Path | None = None, baseline: str | None = None, all_figures: bool = False
) -> str:
    """Write the report, by default beside the first results file, and return its summary for a terminal.

    A config among the results picks its own runs, and names the baseline.
    A task that lacks the baseline is compared with its first variant.
    """
    rows, paths, usual_baseline = read_study(results)
    arranged = comparisons(rows)
    if baseline is None and usual_baseline:
        baseline = baseline_among(arranged, usual_baseline)
    tasks = with_baselines(arranged, baseline)
    folder = folder or paths[0].with_name(f"{paths[0].stem}-report")
    found = [section for task, place in tasks for section in sections(task, place or 0, all_figures)]
    title = f"acsolve report: {', '.join(path.name for path in paths)}"
    write_folder(folder, documents.files(title, found))
    page = plain(str(folder / "report.html"))
    return f"{documents.summary(found)}\nWrote {page}, with report.md, report.tex and their parts beside it."
