"""XCSP3's global constraints."""

import re
from collections.abc import Callable, Collection, Mapping, Sequence
from typing import NamedTuple

from acsolve.parsers.common.limits import ITEM_BYTES
from acsolve.parsers.common.numbers import integer, intervals
from acsolve.parsers.common.xml_document import Node, tag, written
from acsolve.solver.errors import InputError, UnsupportedError, unknown
from acsolve.solver.model.decomposition import Condition, Global, same_length
from acsolve.solver.model.formulas import Operand, apply
from acsolve.solver.model.global_constraints import COMPARISONS

from .names import IntegerSet, Item, Names, repetition, rows_of
from .parts import Parts

_ORDERS = {"increasing": "le", "strictlyincreasing": "lt", "decreasing": "ge", "strictlydecreasing": "gt"}
_RANKS = ("any", "first", "last")


def prepare_global(node: Node, names: Names) -> Callable[[str], None]:
    if tag(node) not in _FORMS:
        raise UnsupportedError(f"the constraint <{written(node)}> is not supported")
    form = _FORMS[tag(node)]
    parts = Parts(node, form.children, form.bare, form.options)
    return lambda name: form.post(Global(names.builder, name), parts, names)


def _all_different(target: Global, parts: Parts, names: Names) -> None:
    excepted = parts.text("except", "").strip()
    if parts.either("list", "matrix") == "matrix":
        *rows, values = names.comparable(*names.matrix(parts.text("matrix")), names.items(excepted))
        target.all_different_matrix(rows, _constants(values))
        return
    lists = [names.items(text) for text in parts.texts["list"]]
    if len(lists) == 1:
        items, values = names.comparable(lists[0], names.items(excepted))
        target.all_different(items, _constants(values))
        return
    exceptions = [[names.item(word) for word in row] for row in (rows_of(excepted) if excepted else [])]
    same_length("the lists", *lists, *exceptions)
    columns = [names.comparable(column)[0] for column in zip(*lists, *exceptions, strict=True)]
    rows = [[column[position] for column in columns] for position in range(len(lists) + len(exceptions))]
    target.different_lists(rows[: len(lists)], [_constants(row) for row in rows[len(lists) :]])


def _all_equal(target: Global, parts: Parts, names: Names) -> None:
    items, values = names.comparable(names.items(parts.text("list")), names.items(parts.text("except", "")))
    target.all_equal(items, _constants(values))


def _ordered(target: Global, parts: Parts, names: Names) -> None:
    if "case" in parts.options:
        case = parts.options["case"].lower()
        if "operator" in parts:
            raise InputError("both `case` and <operator> are given")
        if case not in _ORDERS:
            raise unknown("case", case, _ORDERS)
        comparison = _ORDERS[case]
    else:
        comparison = parts.text("operator").strip().lower()
        if comparison not in _ORDERS.values():
            raise unknown("operator", comparison, _ORDERS.values())
    items = _numbers(parts, "list", names)
    lengths = _numbers(parts, "lengths", names) if "lengths" in parts else [0] * (len(items) - 1)
    target.ordered(items, lengths, comparison)


def _sum(target: Global, parts: Parts, names: Names) -> None:
    items = _numbers(parts, "list", names)
    coefficients = _numbers(parts, "coeffs", names) if "coeffs" in parts else [1] * len(items)
    target.sum(items, coefficients, _condition(parts.text("condition"), [0], names)[0])


def _element(target: Global, parts: Parts, names: Names) -> None:
    is_matrix = parts.either("list", "matrix") == "matrix"
    rows = names.matrix(parts.text("matrix")) if is_matrix else [names.items(parts.text("list"), holes=False)]
    is_value = parts.either("value", "condition") == "value"
    text = f"(eq,{parts.text('value')})" if is_value else parts.text("condition")
    condition, items = _condition(text, [item for row in rows for item in row], names)
    index = _numbers(parts, "index", names) if "index" in parts or is_matrix else [None]
    rank = parts.options.get("rank", "any").lower()
    if rank not in (_RANKS[:1] if is_matrix else _RANKS):
        raise UnsupportedError(f'rank="{rank}" is not supported here')
    if len(index) != 1 + is_matrix:
        raise InputError(
            f"<index> holds {'two variables' if is_matrix else 'one variable'}, not {len(index)}"
        )
    if is_matrix:
        starts = [integer(parts.options.get(key, "0")) for key in ("startrowindex", "startcolindex")]
        target.matrix_element(items, len(rows[0]), _numbers(parts, "index", names), condition, starts)
    else:
        target.element(items, index[0], condition, integer(parts.options.get("startindex", "0")), rank)


def _instantiation(target: Global, parts: Parts, names: Names) -> None:
    """It may be a solution as a solver prints it, with a `type` and with `*` for any value."""
    if parts.options.get("type", "solution").lower() not in ("solution", "optimum"):
        raise UnsupportedError(f'type="{parts.options["type"]}" is not supported here')
    values: list[Item | None] = []
    for word in parts.text("values").split():
        if word.partition("x")[0] == "*":
            count = repetition(word)[1] if "x" in word else 1
            names.builder.spend(ITEM_BYTES * count)
            values += [None] * count
        else:
            values += names.items(word)
    items = names.items(parts.text("list"))
    same_length("<list> and <values>", items, values)
    for item, given in zip(items, values, strict=True):
        if given is not None:
            operand, value = names.comparable([item, given])[0]
            target.formula(apply("eq", operand, *_constants([value])))


def _condition(text: str, subjects: Sequence[Item], names: Names) -> tuple[Condition, list[Operand]]:
    """Read `(operator,operand)`. The items that it will test are returned as operands."""
    text = text.strip()
    operator, comma, operand = (piece.strip() for piece in text[1:-1].partition(","))
    if not (comma and text.startswith("(") and text.endswith(")")):
        raise InputError("a condition is written (operator,operand)")
    operator = operator.lower()
    if operator in ("in", "notin"):
        if re.fullmatch("%[0-9]+", operand) and isinstance(given := names.argument(operand), IntegerSet):
            return Condition(operator, given.intervals), names.numbers(subjects)
        for opening, closing in (("{", "}"), ("set(", ")")):
            if operand.startswith(opening) and operand.endswith(closing):
                operand = operand[len(opening) : -1].replace(",", " ")
        if "%" in operand:
            words = operand.replace("..", " .. ").split()
            operand = " ".join(
                word if word == ".." else str(*_constants([names.item(word)])) for word in words
            )
        return Condition(operator, intervals(operand)), names.numbers(subjects)
    if operator not in COMPARISONS:
        raise unknown("operator", operator, [*COMPARISONS, "in", "notin"])
    operands = names.items(operand)
    if len(operands) != 1:
        raise InputError(f"one value is needed, not {len(operands)}")
    together = [*operands, *subjects]
    value, *items = names.comparable(together)[0] if operator in ("eq", "ne") else names.numbers(together)
    return Condition(operator, value), items


def _numbers(parts: Parts, name: str, names: Names) -> list[Operand]:
    return names.numbers(names.items(parts.text(name)))


def _constants(items: Sequence[Item]) -> list[int]:
    constants = [item for item in items if isinstance(item, int)]
    if len(constants) < len(items):
        raise InputError("a constant is needed where a variable or an expression stands")
    return constants


class _Form(NamedTuple):
    post: Callable[[Global, Parts, Names], None]
    children: Mapping[str, Collection[str]]
    bare: str = ""
    options: Collection[str] = ()


_FORMS = {
    "alldifferent": _Form(_all_different, {"list": (), "matrix": (), "except": ()}, "list"),
    "allequal": _Form(_all_equal, {"list": (), "except": ()}, "list"),
    "ordered": _Form(_ordered, {"list": (), "lengths": (), "operator": ()}, "list", ["case"]),
    "sum": _Form(_sum, {"list": (), "coeffs": (), "condition": ()}),
    "element": _Form(
        _element,
        {
            "list": ["startindex"],
            "matrix": ["startrowindex", "startcolindex"],
            "index": ["rank"],
            "value": (),
            "condition": (),
        },
    ),
    "instantiation": _Form(_instantiation, {"list": (), "values": ()}, options=["type", "cost"]),
}
