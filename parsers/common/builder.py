"""What every reader does to a network: domains, tables and expressions, shared and within the limits."""

from collections.abc import Callable, Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from acsolve.solver.common.errors import InputError
from acsolve.solver.model.constraints import Constraint, Relation, Table, Term, Variable, scope_of
from acsolve.solver.model.domains import Domain, count_in, is_wide, values_in
from acsolve.solver.model.expression import Expression, Intervals
from acsolve.solver.model.network import Network

from .limits import (
    CONSTRAINT_BYTES,
    INTERVAL_BYTES,
    ITEM_BYTES,
    MAX_DISTINCT_DOMAIN_VALUES,
    NUMBER_BYTES,
    Budget,
)
from .tuples import project


class Builder:
    def __init__(self, name: str, budget: Budget) -> None:
        self.network = Network(name)
        self.network.listing.limit = MAX_DISTINCT_DOMAIN_VALUES
        self.spend = budget.spend
        self.variables: dict[str, Variable] = {}
        self._domains: dict[tuple[tuple[int, int], ...], Domain] = {}
        self._expressions: dict[Expression, Expression] = {}
        self._warnings: dict[str, tuple[str, int]] = {}

    def warn(self, kind: str, describe: Callable[[], str]) -> None:
        """Note a contradiction. Only the first of each kind is described; the rest are counted."""
        first, count = self._warnings.get(kind) or (describe(), 0)
        self._warnings[kind] = (first, count + 1)

    def finish(self) -> Network:
        for first, count in self._warnings.values():
            self.network.notes.append(f"warning: {first}" + (f" (and {count - 1} more)" if count > 1 else ""))
        return self.network

    def domain(self, pieces: Intervals) -> Domain:
        key = tuple(pieces)
        if key not in self._domains:
            if is_wide(count_in(pieces), len(pieces)):
                self.spend(INTERVAL_BYTES * len(pieces))
                self._domains[key] = self.network.wide_domain(pieces)
            else:
                self._domains[key] = self.listed_domain(pieces)
        return self._domains[key]

    def listed_domain(self, pieces: Intervals) -> NDArray[np.int64]:
        size = count_in(pieces)
        self.network.listing.admit(size)
        self.spend(NUMBER_BYTES * size)
        return self.network.domain(values_in(pieces))

    def variable(self, name: str, values: Domain, symbols: Mapping[int, str] | None = None) -> Variable:
        self.variables[name] = variable = self.network.add_variable(name, values, symbols)
        return variable

    def shared(self, expression: Expression) -> Expression:
        return self._expressions.setdefault(expression, expression)

    def reserve(self, parts: int, tokens: int) -> None:
        self.spend(parts * (CONSTRAINT_BYTES + ITEM_BYTES * tokens))

    def add(self, constraint: Constraint) -> None:
        """Post a constraint whose scope is known to be distinct variables of this network."""
        self.spend(CONSTRAINT_BYTES)
        self.network.append(constraint)

    def table(self, terms: Sequence[Term], relation: Relation, name: str) -> None:
        """Post a table whose columns may belong to constants, or several of them to one variable."""
        scope = scope_of(terms)
        if not scope:
            raise InputError("a table needs a variable")
        if len(scope) < len(terms):
            self.spend(relation.tuples.nbytes)
            relation = Relation(project(relation.tuples, terms), relation.supports)
        self.add(Table(scope=scope, relation=relation, name=name))
