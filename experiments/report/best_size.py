"""The quickest size of a residue store at each cost of a check, as measured."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from acsolve.experiments.analysis.pairing import Comparison
from acsolve.experiments.analysis.ratios import Ratio, against, contenders

from .findings import with_interval
from .text import spans
from .text_table import Table, Value


@dataclass(frozen=True)
class BestSize:
    """Among the variants of a family that have one policy, update mode and cost of a check."""

    policy: str
    update: str
    cost: int
    size: int
    """The size with the least time, which may owe that to noise."""
    contenders: list[int]
    """The sizes that are not shown to be slower, itself included."""
    smallest: int
    gain: Ratio | None
    """Its time over that of the smallest size, unless it is the smallest."""


def best_sizes(family: Comparison) -> list[BestSize]:
    """For each policy and update mode in turn, by rising cost."""
    lines: dict[tuple[str, str], dict[int, dict[int, int]]] = {}
    for index, variant in enumerate(family.variants):
        policy, update, size = variant.store
        line = lines.setdefault((policy, update), {})
        line.setdefault(variant.check_cost or 0, {})[size] = index
    found = []
    for (policy, update), line in lines.items():
        for cost, places in sorted(line.items()):
            sizes = sorted(places)
            sides = [family.sides[places[size]] for size in sizes]
            if len(sizes) > 1 and any(side.figures("cpu") for side in sides):
                first, *others = contenders(sides, "cpu")
                gain = against(sides[0], sides[1:], "cpu")[first - 1] if first else None
                left = sorted(sizes[index] for index in (first, *others))
                found.append(BestSize(policy, update, cost, sizes[first], left, sizes[0], gain))
    return found


def across_costs(found: Sequence[BestSize]) -> dict[tuple[str, str], list[BestSize]]:
    """The policies and update modes that were run at several costs."""
    lines: dict[tuple[str, str], list[BestSize]] = {}
    for best in found:
        lines.setdefault((best.policy, best.update), []).append(best)
    return {line: points for line, points in lines.items() if len(points) > 1}


def size_sentences(found: Sequence[BestSize], family: str) -> Iterator[str]:
    """On the policy and update mode that was run at the most costs, or else on the first."""
    points = max(across_costs(found).values(), key=len, default=found[:1])
    gains = [best for best in points if best.gain and best.gain.verdict == "less"]
    says_cost = any(best.cost for best in points)
    parts = []
    if level := [best for best in points if best not in gains]:
        where = f"at check cost {' or '.join(f'{best.cost:,}' for best in level)}, " if says_cost else ""
        parts.append(f"{where}no number of residues is shown to be quicker than {level[0].smallest}")
    for best in gains:
        assert best.gain
        where = f"at check cost {best.cost:,}, " if says_cost else ""
        parts.append(
            f"{where}{best.size} residues take {with_interval(best.gain)} of the time of {best.smallest}"
        )
    if parts:
        yield f"In {family} with policy {points[0].policy} and update {points[0].update}, {'; '.join(parts)}."


def best_sizes_table(found: Sequence[BestSize], title: str) -> Table:
    rows: list[list[Value]] = [
        [
            *(best.policy, best.update, best.cost, best.size, spans(best.contenders)),
            *(getattr(best.gain, part, None) for part in ("ratio", "low", "high", "verdict")),
        ]
        for best in found
    ]
    header = [
        "policy",
        "update",
        "check cost",
        "least time",
        "not shown slower",
        "ratio",
        "low",
        "high",
        "verdict",
    ]
    note = (
        "Measured. The size with the least time is the best only if all others are shown to be slower. "
        "The ratio is of its time over that of the smallest size, with a 95% interval."
    )
    return Table(title, header, rows, [note])
