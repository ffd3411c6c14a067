"""Ratios to a baseline, as a table and in sentences."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple, get_args

from acsolve.experiments.analysis.pairing import Comparison
from acsolve.experiments.analysis.ratios import SAME, TIMES, TOO_QUICK, Ratio, Verdict, against
from acsolve.experiments.analysis.scores import PAR2, PRIMAL_INTEGRAL, SCORES
from acsolve.experiments.results.labels import Entrant
from acsolve.solver.common.digits import counted

from .finishing import who_finished
from .text import listing, number
from .text_table import Table, Value


class _Words(NamedTuple):
    noun: str
    verb: str
    infinitive: str
    less: str
    more: str
    same: str

    @property
    def plural(self) -> str:
        return "are" if self.infinitive == "be" else self.infinitive


_MAX_NAMED = 3
_WORDS = {
    "cpu": _Words("time", "is", "be", "quicker than", "slower than", "as quick as"),
    "ccks": _Words("checks", "makes", "make", "fewer checks than", "more checks than", "as many checks as"),
    **{
        measure: _Words(
            noun, "has", "have", f"a lower {noun} than", f"a higher {noun} than", f"the same {noun} as"
        )
        for measure, noun in ((PAR2, "PAR2"), (PRIMAL_INTEGRAL, "primal integral"))
    },
}


def method(measures: Collection[str] = ("cpu",)) -> str:
    scores = [name for name in measures if name in SCORES]
    if not scores:
        kinds = "geometric means with"
    elif len(scores) == len(measures):
        kinds = "of plain means, unfinished runs included, with"
    else:
        kinds = f"geometric means where both finish, but of plain means for {' and '.join(scores)}; with"
    return (
        f"Ratios are {kinds} 95% intervals. Same is {SAME[0]} to {SAME[1]}; less and more are Holm-corrected."
    )


@dataclass(frozen=True)
class Matchup:
    """A baseline and the variants that are measured against it, as places in the comparison."""

    comparison: Comparison
    baseline: int
    rivals: list[int]
    _ratios: dict[str, list[Ratio]] = field(default_factory=dict)

    @property
    def entrant(self) -> Entrant:
        return self.comparison.variants[self.baseline]

    def ratios_in(self, measure: str) -> list[Ratio]:
        if measure not in self._ratios:
            sides = self.comparison.sides
            self._ratios[measure] = against(
                sides[self.baseline], [sides[index] for index in self.rivals], measure
            )
        return self._ratios[measure]

    @cached_property
    def ratios(self) -> dict[str, list[Ratio]]:
        """Of time and, if the baseline makes any, of checks. Other solvers report none."""
        sides = self.comparison.sides
        baseline, rivals = sides[self.baseline], [sides[index] for index in self.rivals]
        has_checks = any(baseline.figures("ccks").values()) and not (
            rivals and all(rival.is_other_solver for rival in rivals)
        )
        measures = ["cpu", "ccks"] if has_checks else ["cpu"]
        return {measure: self.ratios_in(measure) for measure in measures}

    def counter_ratios(self) -> dict[str, list[Ratio]]:
        """In each counter that the baseline shares with a rival, of the rivals that have any of those."""
        baseline = self.comparison.sides[self.baseline]
        rivals = [self.comparison.sides[index] for index in self.rivals]
        rivals = [side for side in rivals if not set(side.counters).isdisjoint(baseline.counters)]
        shared = [name for name in baseline.counters if any(name in side.counters for side in rivals)]
        return {name: against(baseline, rivals, name) for name in shared}

    def ranked_ratios(self, measures: Collection[str] = ()) -> dict[str, list[Ratio]]:
        places = {index: place for place, index in enumerate(self.rivals)}
        order = [places[index] for index in self.comparison.ranking if index in places]
        return {name: [self.ratios_in(name)[place] for place in order] for name in measures or self.ratios}


def matchups(comparison: Comparison, baseline: int) -> list[Matchup]:
    """The baseline's own comes first. At another cost of a check, variants meet the baseline at that cost."""
    variants = comparison.variants
    own, options = variants[baseline].check_cost, variants[baseline].apart_from("check_cost")
    sizes = Counter(variant.check_cost for variant in variants)
    twins = {
        variant.check_cost or 0: index
        for index, variant in enumerate(variants)
        if variant.check_cost != own and sizes[variant.check_cost] > 1
        if variant.apart_from("check_cost") == options and variant.plugin == variants[baseline].plugin
    }
    groups: dict[int, list[int]] = {baseline: [], **{twins[cost]: [] for cost in sorted(twins)}}
    for index, variant in enumerate(variants):
        if index not in groups:
            groups[
                baseline if variant.check_cost is None else twins.get(variant.check_cost, baseline)
            ].append(index)
    return [Matchup(comparison, index, rivals) for index, rivals in groups.items()]


def leading(found: Sequence[Matchup]) -> Iterator[str]:
    """Who finished how many, which comes before all ratios. At other costs of a check, if some did not."""
    for matchup in filter(lambda item: item.rivals, found):
        ratios = matchup.ranked_ratios(["cpu"])["cpu"]
        if matchup is found[0] or any(
            min(item.finished, item.baseline_finished) < item.both_ran for item in ratios
        ):
            yield from who_finished(ratios)


def sentences(found: Sequence[Matchup]) -> Iterator[str]:
    """Checks are spoken of once, as their cost does not change their number."""
    for matchup in filter(lambda item: item.rivals, found):
        for measure, ratios in matchup.ratios.items():
            if measure == "cpu" or matchup is found[0]:
                yield from in_words(ratios)
        if len(matchup.rivals) == 1:
            yield from on_objectives(matchup.ratios["cpu"])


def in_words(ratios: Sequence[Ratio]) -> Iterator[str]:
    """Of ratios in one measure."""
    if judged := [ratio for ratio in ratios if not ratio.no_verdict]:
        yield _of_one(judged[0]) if len(judged) == 1 else _of_many(judged)
    yield from without_verdict(ratios)


def without_verdict(ratios: Sequence[Ratio]) -> Iterator[str]:
    """Of ratios in one measure."""
    variants: dict[str, list[str]] = {}
    for ratio in ratios:
        if ratio.no_verdict:
            variants.setdefault(ratio.no_verdict, []).append(ratio.variant)
    if variants:
        names = [name for found in variants.values() for name in found]
        subject = "any variant" if len(names) == len(ratios) > 1 else listing(names)
        yield f"No verdict on {subject} in {ratios[0].measure}: {listing(list(variants))}."


def on_objectives(ratios: Sequence[Ratio]) -> Iterator[str]:
    for ratio in filter(lambda item: item.optimised, ratios):
        yield (
            f"Of {counted(ratio.optimised, 'instance')} with an objective, {ratio.variant} proves "
            f"{ratio.proofs:,} and {ratio.baseline} {ratio.baseline_proofs:,}; its best value is better on "
            f"{ratio.better:,} and worse on {ratio.worse:,}."
        )


def cautions(found: Sequence[Matchup]) -> Iterator[str]:
    """What a reader of their ratios of time must know."""
    ratios = [ratio for matchup in found for ratio in matchup.ratios_in("cpu")]
    if left_out := sum(ratio.left_out for ratio in ratios):
        yield f"Not judged: {counted(left_out, 'pair')} of times that are both {TOO_QUICK}."
    if lopsided := sum(ratio.wins + ratio.losses for ratio in ratios):
        yield f"In {counted(lopsided, 'pair')} only one side finished; the ratios of time leave those out."
    if any(ratio.instances == 1 and ratio.low is None for ratio in ratios):
        yield "One pair of times has no interval: add instances or repeats."
    warnings = (warning for ratio in ratios for warning in ratio.warnings if warning != ratio.no_verdict)
    for warning, count in Counter(warnings).items():
        yield f"Warning: {warning} in {counted(count, 'ratio')} of time."


def with_interval(ratio: Ratio) -> str:
    if ratio.ratio is None:
        return "-"
    if ratio.low is None or ratio.high is None or ratio.low == ratio.high:
        return number(ratio.ratio)
    return f"{number(ratio.ratio)} ({number(ratio.low)} to {number(ratio.high)})"


def verdict_of(ratio: Ratio) -> str:
    return "no verdict" if ratio.no_verdict else ratio.verdict


def remarks(ratios: Sequence[Ratio]) -> str | None:
    """What stands beside one variant's figures. The first ratio speaks for the instances."""
    first = ratios[0]
    counts = {"won {}": first.wins, "lost {}": first.losses}
    if first.measure in TIMES:
        counts[f"{{}} {TOO_QUICK}"] = first.left_out
    for ratio in ratios:
        counts[f"ahead on {{}} with zero {ratio.measure}"] = ratio.ahead
        counts[f"behind on {{}} against zero {ratio.measure}"] = ratio.behind
    counts |= {"better value on {}": first.better, "worse value on {}": first.worse}
    parts = [] if first.finished_verdict == "inconclusive" else [f"finishes {first.finished_verdict}"]
    parts += [text.format(count) for text, count in counts.items() if count]
    parts += dict.fromkeys(warning for ratio in ratios for warning in ratio.warnings)
    return ", ".join(parts) or None


def ratios_table(ratios: Mapping[str, Sequence[Ratio]], title: str) -> Table:
    """A row for each variant, from its ratio in each measure."""
    parts = ("ratio", "low", "high", "verdict")
    rows: list[list[Value]] = [
        [
            own[0].variant,
            *(cell for item in own for cell in (item.ratio, item.low, item.high, verdict_of(item))),
            own[0].instances,
            remarks(own),
        ]
        for own in zip(*ratios.values(), strict=True)
    ]
    header = [f"{measure} {part}" if len(ratios) > 1 else part for measure in ratios for part in parts]
    notes = [method(ratios)]
    if any(ratio.wins or ratio.losses for found in ratios.values() for ratio in found):
        notes.append("Won and lost are instances that only the variant, or only the baseline, finished.")
    if any(ratio.optimised for name, found in ratios.items() if name != PRIMAL_INTEGRAL for ratio in found):
        notes.append(
            "With an objective, only a proof finishes a run, so times are to the proof. A better or "
            "worse value is that of the best solution, proved or not; any solution beats none."
        )
    counted_for = f"{next(iter(ratios))} " if len(ratios) > 1 else ""
    return Table(title, ["variant", *header, f"{counted_for}instances", "remarks"], rows, notes)


def _words(measure: str) -> _Words:
    phrases = f"lower {measure} than", f"higher {measure} than", f"the same {measure} as"
    return _WORDS.get(measure) or _Words(measure, "has", "have", *phrases)


def _of_one(ratio: Ratio) -> str:
    words = _words(ratio.measure)
    if ratio.verdict == "inconclusive":
        finding = f"The runs do not tell {ratio.variant} from {ratio.baseline} in {words.noun}"
    else:
        finding = f"{ratio.variant} {words.verb} {getattr(words, ratio.verdict)} {ratio.baseline}"
    if (ratio.wins or ratio.losses) and ratio.measure not in SCORES:
        finding += ", where both finish"
    if ratio.ratio is not None:
        finding += f": the ratio is {with_interval(ratio)}"
    for name, zeros in ((ratio.variant, ratio.ahead), (ratio.baseline, ratio.behind)):
        if zeros:
            finding += f"; {name} alone makes none on {counted(zeros, 'instance')}"
    return f"{finding}."


def _of_many(ratios: Sequence[Ratio]) -> str:
    """The better ones first, with the best of them."""
    baseline, words = ratios[0].baseline, _words(ratios[0].measure)
    groups = {verdict: [item for item in ratios if item.verdict == verdict] for verdict in get_args(Verdict)}

    def subject(group: list[Ratio]) -> str:
        if len(group) > _MAX_NAMED:
            return f"{'all ' if len(group) == len(ratios) else ''}{len(group):,} variants"
        *others, last = (ratio.variant for ratio in group)
        return f"{', '.join(others)} and {last}" if others else last

    def clause(verdict: Verdict, phrase: str) -> str:
        group = groups[verdict]
        text = f"{subject(group)} {words.plural if len(group) > 1 else words.verb} {phrase}"
        return text.capitalize()[0] + text[1:] if len(group) > _MAX_NAMED else text

    if len(groups["more"]) == len(ratios):
        return f"{clause('more', words.more)} {baseline}."
    found = [f"No variant is shown to {words.infinitive} {words.less} {baseline}"]
    if better := groups["less"]:
        best = min(better, key=lambda ratio: ratio.ratio or 0)
        verb = "takes" if best.measure == "cpu" else words.verb
        share = f"; {best.variant} {verb}" if len(better) > 1 else f": it {verb}"
        found = [f"{clause('less', words.less)} {baseline}{share} {with_interval(best)} of its {words.noun}"]
    rest: dict[Verdict, str] = {"same": words.same, "more": words.more}
    found += [clause(key, phrase.rpartition(" ")[0]) for key, phrase in rest.items() if groups[key]]
    if groups["inconclusive"]:
        found.append(f"The runs do not decide on {subject(groups['inconclusive'])}")
    return ". ".join(found) + "."
