import pytest
from made_up_results import write_results

from acsolve.experiments.analysis.pairing import comparisons
from acsolve.experiments.report.contents import sections
from acsolve.experiments.results import read_results


@pytest.fixture
def report(tmp_path):
    """The sections of the report on some runs, by title. Figures are drawn only on request."""

    def make(runs, **options):
        results = read_results(write_results(tmp_path / "results.csv", runs))
        return {
            part.title: part
            for comparison in comparisons(results)
            for part in sections(comparison, **options)
        }

    return make
