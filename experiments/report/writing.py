"""From results files to a report."""

from pathlib import Path

from acsolve.experiments.analysis.pairing import comparisons, with_baselines
from acsolve.experiments.results.reading import Paths, listed, read_together

from . import documents
from .contents import sections
from .folder import write_folder
from .text import plain


def write_report(
    results: Paths, folder: Path | None = None, baseline: str | None = None, all_figures: bool = False
) -> str:
    """Write the report, by default beside the first results file, and return its summary for a terminal.

    A task that lacks the baseline is compared with its first variant.
    """
    paths = listed(results)
    tasks = with_baselines(comparisons(read_together(paths)), baseline)
    folder = folder or paths[0].with_name(f"{paths[0].stem}-report")
    found = [section for task, place in tasks for section in sections(task, place or 0, all_figures)]
    title = f"acsolve report: {', '.join(path.name for path in paths)}"
    write_folder(folder, documents.files(title, found))
    page = plain(str(folder / "report.html"))
    return f"{documents.summary(found)}\nWrote {page}, with report.md, report.tex and their parts beside it."
