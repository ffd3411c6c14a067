"""Global constraints as formulas over their own variables.

These stand in where no propagator fits a form, and where a file format lacks a constraint.
"""

import itertools
from collections.abc import Iterable, Iterator, Sequence

from acsolve.solver.errors import InputError, TooLargeError

from .constraints import Constraint
from .expression import MAX_MAGNITUDE
from .formulas import Condition, Operand, apply, join, times
from .global_constraints import (
    AllDifferent,
    BinPacking,
    Cardinality,
    Channel,
    Count,
    Cumulative,
    Element,
    Lex,
    MatrixElement,
    NoOverlap,
    NValues,
    Precedence,
)

Rows = Sequence[Sequence[Operand]]


def formulas_of(constraint: Constraint) -> Iterable[Operand]:
    """Formulas that all hold just where it does."""
    match constraint:
        case AllDifferent(terms=terms, excepted=excepted):
            for first, second in itertools.combinations(terms, 2):
                excuses = [apply("eq", first, value) for value in sorted(excepted)]
                yield join("or", [apply("ne", first, second), *excuses])
        case Element(index=index, items=items, value=value, start=start):
            yield apply("and", apply("ge", index, start), apply("le", index, start + len(items) - 1))
            for position, item in enumerate(items, start):
                yield apply("or", apply("ne", index, position), apply("eq", item, value))
        case MatrixElement(rows=rows, row=row, column=column, value=value, starts=starts):
            yield from matrix_element(rows, (row, column), Condition("eq", value), starts)
        case Cumulative(origins=origins, durations=durations, heights=heights, limit=limit):
            ends = [apply("add", *pair) for pair in zip(origins, durations, strict=True)]
            for time in origins or [0]:
                yield apply("le", load_at(time, zip(origins, ends, heights, strict=True)), limit)
        case Cardinality(terms=terms, counted=counted, counts=counts):
            for value, count in zip(counted, counts, strict=True):
                yield apply("eq", number_among(terms, [value]), count)
        case Lex(left=left, right=right, strict=strict):
            yield from lex(left, right, strict)
        case Precedence(terms=terms, order=order):
            for earlier, later in itertools.pairwise(order):
                for place, term in enumerate(terms):
                    yield apply("or", apply("ne", term, later), apply("in", earlier, *terms[:place]))
        case Count(terms=terms, counted=among, condition=condition):
            yield condition.on(number_among(terms, sorted(among)))
        case NValues(terms=terms, excepted=excepted, condition=condition):
            yield condition.on(number_of_values(terms, sorted(excepted)))
        case Channel(left=left, right=right, starts=starts):
            for i, term in enumerate(left, starts[0]):
                yield within(term, starts[1], len(right))
                for j, other in enumerate(right, starts[1]):
                    yield apply("or", apply("ne", term, j), apply("eq", other, i))
        case NoOverlap(origins=corners, lengths=lengths, ignores_zero=ignores_zero):
            yield from no_overlap(corners, lengths, ignores_zero)
        case BinPacking(terms=terms, sizes=sizes, bins=bins, conditions=conditions):
            for number, condition in zip(bins, conditions, strict=True):
                yield condition.on(load_of(number, terms, sizes))
        case _:
            raise InputError(f"a {type(constraint).__name__} constraint cannot be written to a file")


def within(index: Operand, start: int, length: int) -> Operand:
    check_indexes(start, length)
    return apply("and", apply("ge", index, start), apply("lt", index, start + length))


def check_indexes(start: int, length: int) -> None:
    if start + length > MAX_MAGNITUDE:
        raise TooLargeError(f"an index is beyond the limit of {MAX_MAGNITUDE} in magnitude")


def matrix_element(
    rows: Rows, index: Sequence[Operand], condition: Condition, starts: Sequence[int]
) -> Iterator[Operand]:
    yield within(index[0], starts[0], len(rows))
    yield within(index[1], starts[1], len(rows[0]))
    for row, items in enumerate(rows, starts[0]):
        for column, item in enumerate(items, starts[1]):
            yield apply("or", apply("ne", index[0], row), apply("ne", index[1], column), condition.on(item))


def lex(left: Sequence[Operand], right: Sequence[Operand], strict: bool) -> Iterator[Operand]:
    """Where the lists first differ, the left item is the smaller."""
    differences: list[Operand] = []
    for pair in zip(left, right, strict=True):
        yield join("or", [*differences, apply("le", *pair)])
        differences.append(apply("ne", *pair))
    if strict:
        yield join("or", differences)


def no_overlap(origins: Rows, lengths: Rows, ignores_zero: bool) -> Iterator[Operand]:
    boxes = [list(zip(*box, strict=True)) for box in zip(origins, lengths, strict=True)]
    for pair in itertools.combinations(boxes, 2):
        sides = [length for box in pair for _, length in box if not isinstance(length, int) or not length]
        ways = [
            apply("le", apply("add", *first), second[0])
            for spans in zip(*pair, strict=True)
            for first, second in (spans, spans[::-1])
        ]
        yield join("or", [*ways, apply("in", 0, *sides)] if ignores_zero and sides else ways)


def number_among(items: Sequence[Operand], values: Sequence[Operand]) -> Operand:
    return join("add", (apply("eq" if len(values) == 1 else "in", item, *values) for item in items))


def number_of_values(items: Sequence[Operand], excepted: Sequence[int]) -> Operand:
    return join("add", (apply("notin", item, *excepted, *items[:place]) for place, item in enumerate(items)))


def load_of(number: int, items: Sequence[Operand], sizes: Sequence[Operand]) -> Operand:
    """The total size of the items in this bin."""
    return join(
        "add", (times(size, apply("eq", item, number)) for item, size in zip(items, sizes, strict=True))
    )


def load_at(time: Operand, tasks: Iterable[tuple[Operand, Operand, Operand]]) -> Operand:
    """The total height of the (origin, end, height) tasks that run at this time."""
    return join(
        "add",
        (
            apply("if", apply("and", apply("le", origin, time), apply("lt", time, end)), height, 0)
            for origin, end, height in tasks
        ),
    )
