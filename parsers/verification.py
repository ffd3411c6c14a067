"""Checks a solver's output against an instance, without the solver's core."""

import json
import re
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

import numpy as np

from acsolve.solver.common.errors import InputError
from acsolve.solver.model.constraints import (
    Constraint,
    Table,
    Variable,
    WideRelation,
    WideVariable,
    bounds,
    size_of,
)
from acsolve.solver.model.expression import MAX_MAGNITUDE
from acsolve.solver.model.network import Network

from .common.cell_names import cell_names
from .common.decoding import decode
from .common.files import decompress
from .common.limits import ITEM_BYTES, Budget
from .common.numbers import is_integer
from .common.xml_document import Node, parse_xml, tag, text_of
from .source import Source
from .xcsp3.names import repetition, selection

_COLOUR = re.compile(r"\x1b\[[0-9;]*m")
_FREE = "*"
SATISFIED = ("SATISFIABLE", "SAT", "OPTIMUM FOUND")
_BARE_STATUSES = {
    **dict.fromkeys(["SAT", "SATISFIABLE"], "SATISFIABLE"),
    **dict.fromkeys(["UNSAT", "UNSATISFIABLE"], "UNSATISFIABLE"),
    **dict.fromkeys(["INDET", "INDETERMINATE", "UNKNOWN"], "UNKNOWN"),
}


class _WrongSolutionError(Exception):
    pass


class Finding(NamedTuple):
    fault: str | None
    cost: int | None = None
    """The value of the objective, for a solution of an optimisation instance."""


class _Claim(NamedTuple):
    assignment: Iterable[tuple[str, str]]
    """Pairs of a name and a value."""
    costs: list[str]


class Verifier:
    """It reads the instance once, for any number of outputs."""

    def __init__(self, source: Source, was_cnf: bool = False) -> None:
        """`was_cnf` says that it has been converted from CNF, so that literals are read too."""
        self.network = source.load()
        self._source = source
        self.reads_literals = was_cnf or source.format == "cnf"

    def examine(self, output: bytes, name: str) -> Finding:
        text = _COLOUR.sub("", decode(decompress(output, name), name))
        try:
            claim = _claim(self.network, self._source.array_shapes, text, self.reads_literals)
            given = _assignment(self.network, claim.assignment)
            self._check_constraints(given)
            return Finding(None, _cost(self.network, given, claim.costs))
        except _WrongSolutionError as fault:
            return Finding(str(fault))
        except InputError as error:
            raise InputError(f"{name}: {error}") from None

    def _check_constraints(self, given: Mapping[Variable, int]) -> None:
        values = [given[variable] for variable in self.network.variables]
        if (violated := self.network.first_violated(values)) is None:
            return
        name, scope = violated.name, violated.scope
        if self._source.format == "cnf" and scope:
            from .cnf import first_false_clause

            ((path, data),) = self._source.files.items()
            name, numbers = first_false_clause(path, decode(decompress(data, path), path), values)
            scope = tuple(self.network.variables[number - 1] for number in numbers)
        shown = ", ".join(f"{variable.name}={variable.label(given[variable])}" for variable in scope)
        raise _WrongSolutionError(f"constraint {name} is violated" + (f" by {shown}" if shown else ""))


def first_fault(source: Source, output: bytes, name: str) -> str | None:
    """What is wrong with the solution in a solver's output, called `name`; None if it is a solution."""
    return Verifier(source).examine(output, name).fault


def protocol_lines(lines: Iterable[str], reads_literals: bool = False) -> Iterator[tuple[str, str]]:
    """The letter and the content of each `s`, `v` and `o` line.

    MiniSat and its heirs write the status and the literals after it without those letters.
    """
    follows_bare_status = False
    for line in lines:
        letter, *content = _COLOUR.sub("", line).split(maxsplit=1) or [""]
        if letter in ("s", "v", "o"):
            yield letter, "".join(content).strip()
        elif reads_literals and not content and letter.upper() in _BARE_STATUSES:
            follows_bare_status = True
            yield "s", _BARE_STATUSES[letter.upper()]
        elif follows_bare_status and letter and all(map(is_integer, line.split())):
            yield "v", line.strip()


def _claim(
    network: Network, shapes: Mapping[str, tuple[int, ...]], text: str, reads_literals: bool
) -> _Claim:
    if text.lstrip().startswith("{"):
        return _from_json(text)
    lines = list(protocol_lines(text.split("\n"), reads_literals))
    statuses = [content for letter, content in lines if letter == "s"]
    values = [content for letter, content in lines if letter == "v"]
    if statuses and statuses[-1].upper() not in SATISFIED:
        raise InputError(f"there is no solution to verify: the status is {statuses[-1]!r}")
    costs = [word for letter, content in lines if letter == "o" for word in content.split()[:1]][-1:]
    body = "\n".join(values) if values else text
    if "<instantiation" in body:
        element, closing, _ = body[body.rindex("<instantiation") :].partition("</instantiation>")
        root = parse_xml((element + closing).encode(), "the <instantiation>")
        return _Claim(_from_instantiation(root, shapes), [*costs, *root.get("cost", "").split()])
    words = body.split()
    if not values and (not words or not all(map(is_integer, words))):
        raise InputError("there is no solution to verify: no line starts with `v `")
    if reads_literals and _are_literals(words, len(network.variables)):
        return _Claim(_from_literals(network, words), costs)
    if len(words) != len(network.variables):
        raise _WrongSolutionError(f"{len(words)} values are given for {len(network.variables)} variables")
    return _Claim(zip((variable.name for variable in network.variables), words, strict=True), costs)


def _are_literals(words: list[str], variable_count: int) -> bool:
    """`1 0` could be either; for two variables it is their values, as acsolve prints them."""
    if set(words) <= {"0", "1", _FREE}:
        return len(words) != variable_count and words in (["0"], ["1", "0"])
    return all(is_integer(word) and len(word) < 100 for word in words)


def _from_literals(network: Network, words: list[str]) -> Iterator[tuple[str, str]]:
    """A variable may be left out if the others satisfy all its clauses."""
    literals, variables = list(map(int, words)), network.variables
    if 0 in literals[:-1]:
        raise _WrongSolutionError("a 0 ends the literals, but more follow")
    values = {}
    for literal in filter(None, literals):
        if abs(literal) > len(variables):
            raise _WrongSolutionError(f"there is the literal {literal}, but only {len(variables)} variables")
        values[variables[abs(literal) - 1]] = int(literal > 0)
        yield variables[abs(literal) - 1].name, str(int(literal > 0))
    if free := set(variables).difference(values):
        needed = (item.scope for item in network.constraints if not _is_settled(item, values))
        yield from ((variable.name, "0") for variable in free.difference(*needed))


def _is_settled(clauses: Constraint, values: Mapping[Variable, int]) -> bool:
    if not isinstance(clauses, Table) or clauses.relation.supports:
        return False
    return all(
        any(values.get(variable, a) != a for variable, a in zip(clauses.scope, row, strict=True))
        for row in clauses.relation.tuples.tolist()
    )


def _from_json(text: str) -> _Claim:
    try:
        result = json.loads(text, parse_int=str)
    except (ValueError, RecursionError) as error:
        raise InputError(f"malformed JSON: {error}") from None
    solution, cost = result.get("solution"), result.get("objective")
    if not isinstance(solution, dict):
        raise InputError("there is no solution to verify")
    return _Claim(
        [(name, str(value)) for name, value in solution.items()], [] if cost is None else [str(cost)]
    )


def _from_instantiation(root: Node, shapes: Mapping[str, tuple[int, ...]]) -> Iterator[tuple[str, str]]:
    if sorted(map(tag, root)) != ["list", "values"]:
        raise InputError("an <instantiation> holds one <list> and one <values>")
    parts = {tag(part): text_of(part).split() for part in root}
    budget = Budget()
    values: list[str] = []
    for word in parts["values"]:
        value, count = repetition(word) if re.fullmatch(r"([-+]?[0-9]+|\*)x[0-9]+", word) else (word, 1)
        budget.spend(ITEM_BYTES * count)
        values += [value] * count
    remaining = iter(values)
    for name in (name for word in parts["list"] for name in _expand(word, shapes)):
        if (given := next(remaining, None)) is None:
            raise _WrongSolutionError(f"the values end before {name}")
        yield name, given
    if next(remaining, None) is not None:
        raise _WrongSolutionError("there are more values than variables in the list")


def _expand(word: str, shapes: Mapping[str, tuple[int, ...]]) -> Iterable[str]:
    array = word.partition("[")[0]
    if array not in shapes:
        return [word]
    axes = (
        range(part.start, part.stop) if isinstance(part, slice) else [part]
        for part in selection(word, shapes[array])
    )
    return cell_names(array, axes)


def _assignment(network: Network, assignment: Iterable[tuple[str, str]]) -> dict[Variable, int]:
    given: dict[Variable, int] = {}
    for name, word in assignment:
        if word == _FREE:
            continue
        if name not in network:
            raise _WrongSolutionError(f"{name} is not a variable of the instance")
        variable = network.variable(name)
        value = _value(variable, word)
        if given.setdefault(variable, value) != value:
            raise _WrongSolutionError(f"{name} is given two values")
    bound = {
        variable
        for constraint in [*network.posted, *filter(None, [network.objective])]
        if _restricts(constraint)
        for variable in constraint.scope
    }
    for variable in network.variables:
        if variable not in given:
            if variable in bound or not size_of(variable):
                raise _WrongSolutionError(f"{variable.name} has no value")
            given[variable] = bounds(variable)[0]
    return given


def _cost(network: Network, given: Mapping[Variable, int], claimed: list[str]) -> int | None:
    if network.objective is None:
        return None
    cost = network.objective.value([given[variable] for variable in network.objective.scope])
    if cost is None:
        raise _WrongSolutionError("the objective has no value, as it divides by zero")
    for word in claimed:
        if not (is_integer(word) and len(word) < 100 and int(word) == cost):
            raise _WrongSolutionError(f"the cost is {cost}, not {word[:40]}")
    return cost


def _value(variable: Variable, word: str) -> int:
    if variable.symbols is not None:
        for value, symbol in variable.symbols.items():
            if symbol == word:
                return value
    elif is_integer(word) and len(word) < 100 and abs(value := int(word)) <= MAX_MAGNITUDE:
        if isinstance(variable, WideVariable):
            is_inside = variable.domain.has(np.array([value]))[0]
        else:
            place = variable.values.searchsorted(value)
            is_inside = value in variable.values[place : place + 1]
        if is_inside:
            return value
    raise _WrongSolutionError(f"{word[:40]} is not in the domain of {variable.name}")


def _restricts(constraint: Constraint) -> bool:
    """False for a table without conflicts, whose variables solvers treat as unconstrained."""
    return (
        not isinstance(constraint, Table)
        or constraint.relation.supports
        or isinstance(constraint.relation, WideRelation)
        or len(constraint.relation.tuples) > 0
    )
