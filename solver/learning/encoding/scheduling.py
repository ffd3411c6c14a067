"""cumulative and noOverlap. Two tasks that cannot overlap get a Boolean for their order."""

import itertools
from collections.abc import Sequence

from acsolve.solver.learning.propagators.edge_finding import EdgeFinding
from acsolve.solver.learning.propagators.time_table import TimeTable
from acsolve.solver.model.constraints import Term
from acsolve.solver.model.expression import MAX_MAGNITUDE
from acsolve.solver.model.global_constraints import Cumulative, NoOverlap

from .conditions import Condition, total
from .encoder import Encoder

MOST_PAIRS = 30_000
"""Of one constraint, if a time-table can stand in for them."""
_MOST_FOR_EDGES = 100


def cumulative(encoder: Encoder, constraint: Cumulative) -> None:
    model, limit = encoder.model, encoder.view(constraint.limit)
    model.fixpoint.demand(limit, 0)
    tasks = [
        task
        for task in zip(constraint.origins, constraint.durations, constraint.heights, strict=True)
        if all(model.high(encoder.view(term)) for term in task[1:])
    ]
    needs = [model.low(encoder.view(height)) for _, _, height in tasks]
    is_disjunctive = len(tasks) > 1 and sum(sorted(needs)[:2]) > model.high(limit)
    if is_disjunctive and len(tasks) ** 2 <= 2 * MOST_PAIRS:
        for first, second in itertools.combinations(tasks, 2):
            _apart(encoder, [first[:2]], [second[:2]], ignores_zero=True)
        _find_edges(encoder, [task[:2] for task in tasks])
    _time_table(encoder, [tuple(map(encoder.view, task)) for task in tasks], limit)


def no_overlap(encoder: Encoder, constraint: NoOverlap) -> None:
    model, view = encoder.model, encoder.view
    boxes = [list(zip(*box, strict=True)) for box in zip(constraint.origins, constraint.lengths, strict=True)]
    dimensions = len(boxes[0]) if boxes else 0
    shortest = min((model.low(view(length)) for box in boxes for _, length in box), default=0)
    if dimensions == 1 and len(boxes) ** 2 > 2 * MOST_PAIRS and shortest >= 1 - constraint.ignores_zero:
        _time_table(encoder, [(*map(view, box[0]), model.constant(1)) for box in boxes], model.constant(1))
        return
    for first, second in itertools.combinations(boxes, 2):
        _apart(encoder, first, second, constraint.ignores_zero)
    if dimensions == 1:
        _find_edges(encoder, [box[0] for box in boxes])
    for along, across in ((0, 1), (1, 0)) if dimensions == 2 and shortest >= 0 and len(boxes) > 2 else ():
        # The boxes that a line meets must fit side by side on it.
        ends = [model.high(view(box[across][0])) + model.high(view(box[across][1])) for box in boxes]
        room = max(ends) - min(model.low(view(box[across][0])) for box in boxes)
        if room * len(boxes) <= MAX_MAGNITUDE:
            _time_table(
                encoder,
                [(*map(view, box[along]), view(box[across][1])) for box in boxes],
                model.constant(room),
            )


def _find_edges(encoder: Encoder, tasks: Sequence[Sequence[Term]]) -> None:
    model, views = encoder.model, [(encoder.view(start), encoder.view(length)) for start, length in tasks]
    extent = sum(max(-model.low(view), model.high(view)) for task in views for view in task)
    if 2 < len(tasks) <= _MOST_FOR_EDGES and extent <= MAX_MAGNITUDE // 4:
        model.fixpoint.add(EdgeFinding(model.store, views))


def _time_table(encoder: Encoder, tasks: Sequence[tuple[int, ...]], limit: int) -> None:
    if tasks:
        encoder.model.fixpoint.add(TimeTable(encoder.model.store, tasks, limit))  # type: ignore[arg-type]


def _apart(
    encoder: Encoder, first: Sequence[Sequence[Term]], second: Sequence[Sequence[Term]], ignores_zero: bool
) -> None:
    """Two boxes, each with an origin and a length in each dimension."""
    conditions, linear = encoder.conditions, encoder.linear
    ways: list[Condition] = [
        conditions.at_most_zero(
            total([(1, linear(before[0])), (1, linear(before[1])), (-1, linear(after[0]))])
        )
        for spans in zip(first, second, strict=True)
        for before, after in (spans, spans[::-1])
    ]
    if ignores_zero:
        ways += [encoder.model.equal(encoder.view(length), 0) for _, length in (*first, *second)]
    conditions.require(conditions.any_of(ways))
