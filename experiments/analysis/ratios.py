"""The one way in which two variants are compared; docs/comparing.md gives the rules."""

import math
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from statistics import fmean, median
from typing import Literal

from scipy.special import stdtr, stdtrit

from acsolve.experiments.results.code_hash import toggle_plugins
from acsolve.experiments.results.columns import COLUMNS, COUNT_COLUMNS
from acsolve.experiments.results.row import Row, figure_of, is_interpreted

MEASURES = (*COUNT_COLUMNS, "removed", "solutions", "peak_memory", "process_cpu", "process_wall")
TIMES = tuple(name for name in MEASURES if name.endswith(("cpu", "wall")))
COUNTS = tuple(name for name in MEASURES if COLUMNS[name] is int)

ORIGIN_COLUMNS = ("cpu_model", "version", "code_sha256", "plugin_sha256", "interpreted", "solver")
ALPHA = 0.05
SAME = (0.95, 1.05)
ONE = (0.995, 1.005)
"""What reads as 1.00. An interval excludes 1 only if it clears this, so false winners stay below ALPHA."""
MIN_SECONDS = 0.01
TICK = 1e-6
"""The resolution of times in a results file."""

Verdict = Literal["less", "more", "same", "inconclusive"]


@dataclass(frozen=True)
class Side:
    """For each instance that a variant ran: the rows of its repeats, or none if it did not finish."""

    label: str
    runs: Mapping[Hashable, Sequence[Row]]
    costs: Mapping[Hashable, float] = field(default_factory=dict)
    """For those of them that have an objective: that of its best solution, with less better, or infinity."""
    _medians: dict[str, dict[Hashable, float]] = field(default_factory=dict, compare=False, repr=False)

    def figures(self, measure: str) -> dict[Hashable, float]:
        """The median of the repeats on each finished instance."""
        if measure not in self._medians:
            known = {key: _values(rows, measure) for key, rows in self.runs.items()}
            self._medians[measure] = {key: middle(values) for key, values in known.items() if values}
        return self._medians[measure]

    @cached_property
    def origins(self) -> dict[Hashable, set[tuple[str | None, str | None]]]:
        """The processors and the versions of the solver that each instance was timed on."""
        return {
            key: {(row.get("cpu_model"), solver_of(row)) for row in rows} for key, rows in self.runs.items()
        }

    @cached_property
    def is_interpreted(self) -> bool:
        return any(is_interpreted(rows[0]) for rows in self.runs.values() if rows)

    @cached_property
    def is_other_solver(self) -> bool:
        return any(rows[0].get("solver") for rows in self.runs.values() if rows)

    @cached_property
    def is_word_parallel(self) -> bool:
        return any(rows[0].get("word_ops") for rows in self.runs.values() if rows)

    @cached_property
    def tests_listed_tuples(self) -> bool:
        """Then its work on non-binary tables is in `vcks`."""
        return any(rows[0].get("tables") in ("allowed", "str2") for rows in self.runs.values() if rows)


@dataclass(frozen=True)
class Ratio:
    """A variant's figure over the baseline's. What could not be computed is None."""

    variant: str
    baseline: str
    measure: str
    ratio: float | None
    low: float | None
    high: float | None
    instances: int
    """How many the ratio is taken over."""
    verdict: Verdict
    p_value: float | None
    """Of the t test behind the interval, before any correction."""
    wins: int
    """Instances that both ran and only the variant finished."""
    losses: int
    left_out: int
    """Instances that both finished, but too quickly to time, or with a count of zero on one side."""
    warnings: tuple[str, ...]
    task: str = ""
    optimised: int = 0
    """Instances with an objective that both ran. The next four are counted among them."""
    proofs: int = 0
    baseline_proofs: int = 0
    better: int = 0
    """Those on which the variant's best solution is better than the baseline's, or the only one."""
    worse: int = 0


def against(baseline: Side, variants: Sequence[Side], measure: str, questions: int = 1) -> list[Ratio]:
    """Holm's method keeps the chance of any false `less` or `more` among the variants at ALPHA.

    A caller who asks this several times for one table shares that chance out by giving the number.
    """
    ratios = [_ratio(variant, baseline, measure) for variant in variants]
    tested = sorted((item.p_value, index) for index, item in enumerate(ratios) if item.p_value is not None)
    is_proven = True
    for rank, (p_value, index) in enumerate(tested):
        is_proven &= p_value * (len(tested) - rank) * questions < ALPHA
        if not is_proven and ratios[index].verdict in ("less", "more"):
            ratios[index] = replace(ratios[index], verdict="inconclusive")
    return ratios


def across(ratios: Sequence[Ratio]) -> Ratio:
    """The ratios of several classes as one. Each class counts once, however many instances it has."""
    if len(ratios) == 1:
        return ratios[0]
    logs = [math.log(item.ratio) for item in ratios if item.ratio]
    low, high, p_value = _interval(logs, is_exact=False)
    wins, losses = sum(item.wins for item in ratios), sum(item.losses for item in ratios)
    return replace(
        ratios[0],
        ratio=math.exp(fmean(logs)) if logs else None,
        low=low,
        high=high,
        instances=sum(item.instances for item in ratios),
        verdict=_verdict(low, high, wins - losses),
        p_value=p_value,
        wins=wins,
        losses=losses,
        left_out=sum(item.left_out for item in ratios),
        warnings=tuple(dict.fromkeys(warning for item in ratios for warning in item.warnings)),
    )


def ranking(sides: Sequence[Side], measure: str) -> list[int]:
    """By instances finished, then by geometric mean. It is an order to look at, and proves nothing."""
    figures = [side.figures(measure) for side in sides]
    found: dict[Hashable, list[float]] = {}
    for own in figures:
        for key, value in own.items():
            found.setdefault(key, []).append(value)
    least = {key: max(min(values), TICK) for key, values in found.items()}
    judged = {key for key, values in found.items() if not _is_too_quick(max(values), measure)} or set(found)

    def place(index: int) -> tuple[int, float]:
        logs = [
            math.log(max(value, TICK) / least[key]) for key, value in figures[index].items() if key in judged
        ]
        return -len(figures[index]), fmean(logs or [0])

    return sorted(range(len(sides)), key=place)


def contenders(sides: Sequence[Side], measure: str) -> list[int]:
    """The first of the ranking, and all that are not shown to need more."""
    first, *others = ranking(sides, measure)
    ratios = against(sides[first], [sides[index] for index in others], measure)
    return [first, *(index for index, item in zip(others, ratios, strict=True) if item.verdict != "more")]


def winner(sides: Sequence[Side], measure: str, questions: int = 1) -> int | None:
    """The one that is shown to need less than every other, if there is one."""
    first, *others = ranking(sides, measure)
    rivals = [sides[index] for index in others]
    for tested in (rivals[:1], rivals):  # the runner-up alone mostly settles it
        if any(item.verdict != "more" for item in against(sides[first], tested, measure, questions)):
            return None
    return first


def middle(values: Sequence[float]) -> float:
    """The median of repeats. Equal counts stay exact, though they may be too large for a float."""
    return values[0] if min(values) == max(values) else median(values)


def solver_of(row: Row) -> str | None:
    """The hash of the solver without the row's plugins, or for want of it the release."""
    code = row.get("code_sha256")
    return toggle_plugins(code, row.get("plugin_sha256")) if code else row.get("version")


def _ratio(variant: Side, baseline: Side, measure: str) -> Ratio:
    ours, theirs = variant.figures(measure), baseline.figures(measure)
    paired = [key for key in ours if key in theirs]
    judged = [key for key in paired if _can_be_judged(ours[key], theirs[key], measure)]
    pairs = [(ours[key], theirs[key]) for key in judged]
    is_exact = measure in COUNTS
    if len(judged) == 1:
        mine, other = (_values(side.runs[judged[0]], measure) for side in (variant, baseline))
        is_exact = is_exact and len(set(mine)) == len(set(other)) == 1  # counts vary only with the seed
        by_repeat = (
            _pairs_of_counts(mine, other, measure)
            if measure in COUNTS
            else list(zip(mine, other, strict=False))
        )
        pairs = by_repeat if len(by_repeat) > 1 and not is_exact else pairs
    logs = [math.log(max(top, TICK) / max(bottom, TICK)) for top, bottom in pairs]
    ratio = math.exp(fmean(logs)) if logs else None
    low, high, p_value = _interval(logs, is_exact)
    both_ran = [key for key in variant.runs if key in baseline.runs]
    wins = sum(bool(variant.runs[key]) and not baseline.runs[key] for key in both_ran)
    losses = sum(bool(baseline.runs[key]) and not variant.runs[key] for key in both_ran)
    optimised = [key for key in variant.costs if key in baseline.costs]
    return Ratio(
        variant.label,
        baseline.label,
        measure,
        ratio,
        low,
        high,
        len(judged),
        _verdict(low, high, wins - losses),
        p_value,
        wins,
        losses,
        len(paired) - len(judged),
        tuple(_warnings(variant, baseline, measure, paired)),
        optimised=len(optimised),
        proofs=sum(bool(variant.runs[key]) for key in optimised),
        baseline_proofs=sum(bool(baseline.runs[key]) for key in optimised),
        better=sum(variant.costs[key] < baseline.costs[key] for key in optimised),
        worse=sum(variant.costs[key] > baseline.costs[key] for key in optimised),
    )


def _values(rows: Sequence[Row], measure: str) -> list[float]:
    return [figure for row in rows if (figure := figure_of(row, measure)) is not None]


def _pairs_of_counts(ours: list[float], theirs: list[float], measure: str) -> list[tuple[float, float]]:
    """A side with a single run has no seeds, and would give that count each time."""
    ours, theirs = (own * len(ours + theirs) if len(own) == 1 else own for own in (ours, theirs))
    return [pair for pair in zip(ours, theirs, strict=False) if _can_be_judged(*pair, measure)]


def _is_too_quick(value: float, measure: str) -> bool:
    return measure in TIMES and value < MIN_SECONDS


def _can_be_judged(ours: float, theirs: float, measure: str) -> bool:
    if measure in TIMES:
        return not _is_too_quick(max(ours, theirs), measure)
    return (ours > 0) == (theirs > 0)


def _interval(logs: list[float], is_exact: bool) -> tuple[float, float, float] | tuple[None, None, None]:
    """Student's interval for the mean of the logarithms, as two ratios, and its p-value."""
    if len(logs) < (1 if is_exact else 2):
        return None, None, None
    mean, freedom = fmean(logs), len(logs) - 1
    error = math.sqrt(sum((log - mean) ** 2 for log in logs) / max(freedom, 1) / len(logs))
    if not error:
        return math.exp(mean), math.exp(mean), float(mean == 0)
    margin = float(stdtrit(freedom, 1 - ALPHA / 2)) * error
    p_value = 2 * float(stdtr(freedom, -abs(mean) / error))
    return math.exp(mean - margin), math.exp(mean + margin), p_value


def _verdict(low: float | None, high: float | None, net_wins: int) -> Verdict:
    if low is None or high is None:
        return "inconclusive"
    if SAME[0] <= low and high <= SAME[1]:
        return "inconclusive" if net_wins else "same"
    if high < ONE[0] and net_wins >= 0:
        return "less"
    return "more" if low > ONE[1] and net_wins <= 0 else "inconclusive"


def _warnings(variant: Side, baseline: Side, measure: str, paired: list[Hashable]) -> Iterator[str]:
    if measure.endswith("ccks") and paired:
        if variant.is_word_parallel != baseline.is_word_parallel:
            yield "word_ops in place of checks"
        if variant.tests_listed_tuples != baseline.tests_listed_tuples:
            yield "vcks in place of checks on tables"
    if measure in TIMES:
        origins = [variant.origins[key] | baseline.origins[key] for key in paired]
        is_one_program = not (variant.is_other_solver or baseline.is_other_solver)
        for place, what in enumerate(["different processors", *["different code"] * is_one_program]):
            if any(len({origin[place] for origin in found}) > 1 for found in origins):
                yield what
        if variant.is_interpreted != baseline.is_interpreted:
            yield "interpreted against compiled"
        elif variant.is_interpreted:
            yield "both interpreted"
