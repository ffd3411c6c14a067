"""Comparisons from Python: `compare("results.csv", baseline="ac3rm")`."""

from dataclasses import replace

import pandas as pd

from acsolve.solver.errors import unknown

from .analysis.pairing import comparisons, with_baselines
from .analysis.ratios import MEASURES, Ratio, against
from .results.reading import Paths, read_together

__all__ = ["Ratio", "compare"]


def compare(results: Paths | pd.DataFrame, baseline: str, measure: str = "cpu") -> list[Ratio]:
    """Every other variant against the baseline, in each task that the baseline ran.

    `results` is a results file, several of them, or rows that `read_results` or a sweep has given.
    """
    if measure not in MEASURES:
        raise unknown("measure", measure, MEASURES)
    runs = results if isinstance(results, pd.DataFrame) else read_together(results)
    ratios = []
    for comparison, place in with_baselines(comparisons(runs), baseline):
        if place is not None:
            others = [side for index, side in enumerate(comparison.sides) if index != place]
            found = against(comparison.sides[place], others, measure)
            ratios += [replace(ratio, task=comparison.name) for ratio in found]
    return ratios
