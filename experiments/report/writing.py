"""From a results file to a report."""

from pathlib import Path

from ...solver.errors import InputError
from ..analysis.comparison import comparisons
from ..results import read_results
from . import documents
from .contents import sections
from .folder import write_folder
from .text import plain


def write_report(results: Path, folder: Path | None = None) -> str:
    """Write the report, by default beside the results, and return its summary for a terminal."""
    runs = read_results(results)
    if runs.empty:
        raise InputError(f"{results}: it holds no runs yet")
    folder = folder or results.with_name(f"{results.stem}-report")
    found = [section for comparison in comparisons(runs) for section in sections(comparison)]
    write_folder(folder, documents.files(f"acsolve report: {results.name}", found))
    page = plain(str(folder / "report.html"))
    return f"{documents.summary(found)}\nWrote {page}, with report.md, report.tex and their parts beside it."
