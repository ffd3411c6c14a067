"""How each kind of constraint is posted. A global is decomposed, unless a propagator is named here."""

import itertools
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress

import numpy as np

from acsolve.solver.learning.core.store import FALSE, TRUE
from acsolve.solver.learning.propagators.permutations import HallIntervals, NoSubcycle
from acsolve.solver.model import global_constraints as kinds
from acsolve.solver.model.constraints import Constraint, Predicate, Table, Term, size_of
from acsolve.solver.model.expression import merged
from acsolve.solver.model.formulas import Condition as Demand
from acsolve.solver.model.formulas import Tree

from . import scheduling, tables
from .conditions import Condition, Linear, negation, total
from .encoder import MOST_VALUES, Encoder
from .model import TooWideError

_FEWEST_FOR_HALL, _MOST_FOR_HALL = 3, 100


def post(encoder: Encoder, constraint: Constraint) -> None:
    """What has been posted before a number proves too wide is implied, and stays."""
    with suppress(TooWideError):
        if poster := _POSTERS.get(type(constraint)):
            poster(encoder, constraint)
            return
    encoder.evaluated(constraint.scope, lambda values: int(constraint.holds(values)), 1, 1)


def likely_size(constraint: Constraint) -> int:
    """Roughly how many values or pairs posting it goes through, beyond reading it."""
    if type(constraint) is kinds.NoOverlap:
        return min(len(constraint.origins) ** 2, 2 * scheduling.MOST_PAIRS)
    if type(constraint) in (Table, Predicate, kinds.Formula, kinds.Sum, kinds.Count, kinds.Cumulative):
        return 0
    return sum([size for size in map(size_of, constraint.scope) if size <= MOST_VALUES])


def _meets(encoder: Encoder, number: Linear, demand: Demand) -> None:
    name, operand = demand
    assert not isinstance(operand, Tree)
    if isinstance(operand, list):
        inside = encoder.expressions.among(number, operand)
        encoder.conditions.require(inside if name == "in" else negation(inside))
    else:
        encoder.conditions.require(encoder.conditions.compare(name, number, encoder.linear(operand)))


def _number_of(encoder: Encoder, weighted: Iterable[tuple[int, Condition]]) -> Linear:
    return total([(weight, encoder.conditions.number(condition)) for weight, condition in weighted])


def _sum(encoder: Encoder, constraint: kinds.Sum) -> None:
    number = total(zip(constraint.coefficients, map(encoder.linear, constraint.scope), strict=True))
    _meets(encoder, number, Demand(constraint.comparison, constraint.limit))


def _all_different(encoder: Encoder, constraint: kinds.AllDifferent | kinds.DifferentItems) -> None:
    operands = constraint.terms if isinstance(constraint, kinds.AllDifferent) else constraint.items
    items = list(map(encoder.shifted, operands))
    if encoder.are_narrow(view for view, _ in items):
        _differ(encoder, items, frozenset(constraint.excepted))
    elif isinstance(constraint, kinds.AllDifferent):
        for formula in constraint.formulas():
            encoder.formula(formula)
    else:
        for part in constraint.parts():
            post(encoder, part)
    views = [view for view, offset in items if not (offset or view & 1)]
    if not constraint.excepted and _FEWEST_FOR_HALL <= len(set(views)) == len(items) <= _MOST_FOR_HALL:
        encoder.model.fixpoint.add(HallIntervals(encoder.model.store, views))


def _differ(encoder: Encoder, items: Sequence[tuple[int, int]], excepted: frozenset[int]) -> None:
    """A value has at most one taker, and in a permutation at least one."""
    takers = encoder.takers(items)
    is_free = not excepted.isdisjoint(takers)
    if len(takers) < len(items) and not is_free:
        encoder.model.clause()
    for value, literals in takers.items():
        if value not in excepted:
            encoder.model.at_most_one(literals)
        if len(takers) == len(items) and not is_free:
            encoder.model.clause(*literals)


def _index(encoder: Encoder, index: Term, start: int, count: int) -> list[int]:
    """It is held to these values, and each has a literal."""
    x = encoder.view(index)
    encoder.model.restrict(x, [(start, start + count - 1)] if count else [])
    return [encoder.model.equal(x, value) for value in range(start, start + count)]


def _element(encoder: Encoder, constraint: kinds.Element) -> None:
    choices = _index(encoder, constraint.index, constraint.start, len(constraint.items))
    options = list(zip(choices, map(encoder.view, constraint.items), strict=True))
    encoder.functions.select(options, encoder.view(constraint.value))


def _matrix_element(encoder: Encoder, constraint: kinds.MatrixElement) -> None:
    model, matrix = encoder.model, constraint.rows
    rows = _index(encoder, constraint.row, constraint.starts[0], len(matrix))
    columns = _index(encoder, constraint.column, constraint.starts[1], len(matrix[0]))
    both = [
        [encoder.conditions.literal(encoder.conditions.all_of([row, own])) for own in columns] for row in rows
    ]
    for literal, line in zip([*rows, *columns], [*both, *zip(*both, strict=True)], strict=True):
        model.clause(literal ^ 1, *line)
    cells = map(encoder.view, itertools.chain(*matrix))
    encoder.functions.select(
        list(zip(itertools.chain(*both), cells, strict=True)), encoder.view(constraint.value)
    )


def _count(encoder: Encoder, constraint: kinds.Count) -> None:
    counted = merged((value, value) for value in constraint.counted)
    inside = [encoder.expressions.among(encoder.linear(term), counted) for term in constraint.terms]
    _meets(encoder, _number_of(encoder, [(1, own) for own in inside]), constraint.condition)


def _loads(
    encoder: Encoder, terms: Sequence[Term], sizes: Sequence[int], demands: Sequence[tuple[int, Demand]]
) -> None:
    """The sizes of the terms that take a value meet its demand. The loads together hold all the sizes."""
    model, views = encoder.model, list(map(encoder.view, terms))
    for value, demand in demands:
        _meets(
            encoder,
            _number_of(encoder, zip(sizes, [model.equal(x, value) for x in views], strict=True)),
            demand,
        )
    values = {value for value, _ in demands}
    rooms = [
        own.operand for _, own in demands if own.operator in ("eq", "le") and isinstance(own.operand, Term)
    ]
    if len(rooms) == len(values) == len(demands):
        room = total([(1, encoder.linear(own)) for own in rooms])
        is_sure = [model.size(x) <= len(values) and values.issuperset(model.values(x)) for x in views]
        _meets(encoder, room, Demand("ge", sum(itertools.compress(sizes, is_sure))))
        if all(own.operator == "eq" for _, own in demands):
            _meets(encoder, room, Demand("le", sum(sizes)))


def _cardinality(encoder: Encoder, constraint: kinds.Cardinality) -> None:
    demands = [
        (value, Demand("eq", count))
        for value, count in zip(constraint.counted, constraint.counts, strict=True)
    ]
    _loads(encoder, constraint.terms, [1] * len(constraint.terms), demands)


def _bin_packing(encoder: Encoder, constraint: kinds.BinPacking) -> None:
    _loads(
        encoder,
        constraint.terms,
        constraint.sizes,
        list(zip(constraint.bins, constraint.conditions, strict=True)),
    )


def _n_values(encoder: Encoder, constraint: kinds.NValues) -> None:
    if encoder.are_narrow(map(encoder.view, constraint.terms)):
        _meets(encoder, encoder.number_of_values(constraint.terms, constraint.excepted), constraint.condition)
    else:
        encoder.formula(*constraint.formulas())


def _lex(encoder: Encoder, constraint: kinds.Lex) -> None:
    """`undecided` says that the rest of the lists must settle the order."""
    conditions, undecided = encoder.conditions, TRUE
    for pair in zip(map(encoder.linear, constraint.left), map(encoder.linear, constraint.right), strict=True):
        conditions.require(conditions.compare("le", *pair), undecided)
        following = encoder.model.boolean()
        encoder.model.clause(undecided ^ 1, following, conditions.literal(conditions.compare("lt", *pair)))
        undecided = following
    if constraint.strict:
        encoder.model.clause(undecided ^ 1)


def _precedence(encoder: Encoder, constraint: kinds.Precedence) -> None:
    model, views = encoder.model, list(map(encoder.view, constraint.terms))
    for earlier, later in itertools.pairwise(constraint.order):
        seen = FALSE
        for x in views:
            model.clause(model.equal(x, later) ^ 1, seen)
            seen = encoder.conditions.literal(encoder.conditions.any_of([seen, model.equal(x, earlier)]))


def _channel(encoder: Encoder, constraint: kinds.Channel) -> None:
    model, left, right = encoder.model, constraint.left, list(map(encoder.view, constraint.right))
    for place, term in enumerate(left, constraint.starts[0]):
        for literal, other in zip(
            _index(encoder, term, constraint.starts[1], len(right)), right, strict=True
        ):
            model.clause(literal ^ 1, model.equal(other, place))
            if len(left) == len(right):
                model.clause(literal, model.equal(other, place) ^ 1)
    for term in constraint.right if len(left) == len(right) else ():
        _index(encoder, term, constraint.starts[0], len(left))


def _circuit(encoder: Encoder, constraint: kinds.Circuit) -> None:
    model, successors = encoder.model, constraint.successors
    arcs = [_index(encoder, term, constraint.start, len(successors)) for term in successors]
    for column in zip(*arcs, strict=True):
        model.at_most_one(column)
        model.clause(*column)
    visited = [own[node] ^ 1 for node, own in enumerate(arcs)]
    model.clause(*visited)
    if constraint.size is not None:
        _meets(encoder, _number_of(encoder, [(1, own) for own in visited]), Demand("eq", constraint.size))
    if arcs:
        model.fixpoint.add(NoSubcycle(model.store, list(map(encoder.view, successors)), arcs))


def _regular(encoder: Encoder, constraint: kinds.Regular) -> None:
    model, views = encoder.model, list(map(encoder.view, constraint.terms))
    letters = np.unique(constraint.automaton.transitions[:, 1])
    domains = [letters[(model.low(x) <= letters) & (letters <= model.high(x))] for x in views]
    tables.post(model, tables.of_automaton(constraint.automaton, domains), views)


_POSTERS: dict[type, Callable[..., None]] = {
    Table: Encoder.table,
    Predicate: Encoder.predicate,
    kinds.Formula: Encoder.predicate,
    kinds.Sum: _sum,
    kinds.AllDifferent: _all_different,
    kinds.DifferentItems: _all_different,
    kinds.Element: _element,
    kinds.MatrixElement: _matrix_element,
    kinds.Count: _count,
    kinds.Cardinality: _cardinality,
    kinds.BinPacking: _bin_packing,
    kinds.NValues: _n_values,
    kinds.Lex: _lex,
    kinds.Precedence: _precedence,
    kinds.Channel: _channel,
    kinds.Circuit: _circuit,
    kinds.Regular: _regular,
    kinds.Cumulative: scheduling.cumulative,
    kinds.NoOverlap: scheduling.no_overlap,
}
