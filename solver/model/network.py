"""A constraint network, as parsers, generators and users build it."""

import itertools
import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from copy import copy
from typing import Self

import numpy as np
from numpy.typing import NDArray

from acsolve.solver.common.digits import counted
from acsolve.solver.common.errors import InputError, TooLargeError, unknown

from .constraints import (
    Bundle,
    Constraint,
    Predicate,
    Relation,
    Table,
    Variable,
    WideVariable,
    scope_of,
    size_of,
)
from .domains import MAX_DOMAIN_SIZE, MAX_NARROW_SIZE, Domain, Listing, WideDomain, intervals_in, is_wide
from .expression import MAX_MAGNITUDE, Intervals, parse
from .global_methods import GlobalMethods

MAX_FUNCTION_TUPLES = 10_000_000


class Network(GlobalMethods):
    """Variables and constraints in order of declaration, which decides ties and so the counts."""

    _constraints: list[Constraint]
    _has_bundles: bool
    _last_unfolding: tuple[list[Constraint], list[Constraint]]
    """The constraints before it, and after."""

    def __init__(self, name: str = "") -> None:
        self.name = name
        self.variables: list[Variable] = []
        self.constraints = []
        self.objective = None
        self.notes: list[str] = []
        """What a reader of the answer should know, such as a file that contradicts itself."""
        self.uncountable = ""
        """Why the number of solutions is not the count that its file asks for."""
        self._by_name: dict[str, Variable] = {}
        self._domains: dict[bytes, NDArray[np.int64]] = {}
        self._domain_ids: set[int] = set()
        self._wide_domains: dict[tuple[tuple[int, int], ...], WideDomain] = {}
        self.listing = Listing()

    def __repr__(self) -> str:
        name = f" {self.name!r:.80}" if self.name else ""
        sizes = list(map(size_of, self.variables))
        least = f"{min(sizes):,} to " if len(set(sizes)) > 1 else ""
        values = f" of {least}{counted(max(sizes), 'value')}" if sizes else ""
        parts = counted(len(sizes), "variable") + values, counted(len(self.constraints), "constraint")
        goal = f", to {self.objective.goal}" if self.objective else ""
        return f"<Network{name}: {', '.join(parts)}{goal}>"

    def __contains__(self, name: str) -> bool:
        return name in self._by_name

    @property
    def constraints(self) -> list[Constraint]:
        """The network's own list. An allDifferent on expressions is there as its pairs."""
        if self._has_bundles:
            posted = list(self.posted)
            self._constraints[:] = unfolded(self._constraints)
            self._has_bundles, self._last_unfolding = False, (posted, list(self._constraints))
        return self._constraints

    @constraints.setter
    def constraints(self, constraints: list[Constraint]) -> None:
        self._constraints, self._has_bundles = constraints, False
        self._last_unfolding = [], []

    @property
    def posted(self) -> list[Constraint]:
        """The same with each Bundle whole, whether or not `constraints` has been read. Do not change it."""
        whole, parts = self._last_unfolding
        is_intact = parts and self._constraints[: len(parts)] == parts
        return whole + self._constraints[len(parts) :] if is_intact else self._constraints

    def fork(self) -> Self:
        """The same variables and constraints, in a network that can grow without changing this one."""
        fork = copy(self)
        vars(fork).update(
            {
                name: copy(member)
                for name, member in vars(self).items()
                if isinstance(member, list | dict | set)
            }
        )
        fork.listing = Listing()  # what an engine adds does not count against the file
        return fork

    def variable(self, name: str) -> Variable:
        if name not in self._by_name:
            raise unknown("variable", name, itertools.islice(self._by_name, 1000))
        return self._by_name[name]

    def domain(self, values: Iterable[int]) -> NDArray[np.int64]:
        """The network's one sorted array of these values. Passing it to `add_variable` costs nothing."""
        if isinstance(values, np.ndarray) and id(values) in self._domain_ids:
            return values
        if isinstance(values, range) and values.step == 1 and abs(values.start) <= MAX_MAGNITUDE:
            values = values.start + np.arange(len(values[: MAX_DOMAIN_SIZE + 1]))
        elif not isinstance(values, np.ndarray):
            values = list(itertools.islice(values, MAX_DOMAIN_SIZE + 1))
        array = _integers(np.asarray(values), "a domain").ravel()
        if len(array) > MAX_DOMAIN_SIZE:
            raise TooLargeError(f"a domain has more values than the limit of {MAX_DOMAIN_SIZE}")
        if len(array):
            _check_magnitude(array.min(), array.max())
        if (array[1:] <= array[:-1]).any():
            array = np.unique(array)
        if len(array) > MAX_NARROW_SIZE and is_wide(len(array), 1 + int((np.diff(array) > 1).sum())):
            wide = self.wide_domain(intervals_in(array))  # so that equal domains share, however given
            if wide.array is None:
                wide.array = np.frombuffer(array.tobytes(), np.int64)
            shared = wide.array
        else:
            content = array.tobytes()
            shared = self._domains.setdefault(content, np.frombuffer(content, np.int64))
        self._domain_ids.add(id(shared))
        return shared

    def wide_domain(self, intervals: Intervals) -> WideDomain:
        """The network's one domain of these intervals, which are sorted, do not touch, and meet `is_wide`."""
        key = tuple(intervals)
        if key not in self._wide_domains:
            _check_magnitude(key[0][0], key[-1][1])
            self._wide_domains[key] = WideDomain(intervals, self.listing)
        return self._wide_domains[key]

    def add_variable(
        self, name: str, values: Iterable[int] | Domain, symbols: Mapping[int, str] | None = None
    ) -> Variable:
        """Declare a variable. `symbols` gives the names under which its values are shown.

        A long `range` of consecutive values is not listed, and may have any width.
        """
        if isinstance(values, range) and abs(values.step) == 1 and values[MAX_NARROW_SIZE:]:
            values = self.wide_domain([(min(values[0], values[-1]), max(values[0], values[-1]))])
        if isinstance(values, WideDomain):
            return self.adopt(WideVariable(name, len(self.variables), values, symbols))
        return self.adopt(Variable(name, len(self.variables), self.domain(values), symbols))

    def add_helper(self, kind: str, values: Iterable[int]) -> Variable:
        """Declare a variable under a name that is still free, such as `(part 12)`."""
        name = f"({kind} {len(self.variables)})"
        while name in self:
            name += "'"
        return self.add_variable(name, values)

    def adopt(self, variable: Variable) -> Variable:
        """Declare a ready variable, whose index is the next one."""
        if variable.name in self._by_name:
            raise InputError(f"variable {variable.name!r} is declared twice")
        self.variables.append(variable)
        self._by_name[variable.name] = variable
        return variable

    def add(self, constraint: Constraint) -> None:
        """Post a constraint on variables of this network. An empty scope makes it simply true or false."""
        for variable in constraint.scope:
            if self._by_name.get(variable.name) is not variable:
                raise InputError(f"variable {variable.name!r} belongs to another network")
        if len(set(constraint.scope)) != len(constraint.scope):
            raise InputError("a scope names one variable twice")
        self.append(constraint)

    def append(self, constraint: Constraint) -> None:
        """As `add`, for a scope that is known to be right."""
        self._has_bundles |= Bundle in type(constraint).__bases__  # `isinstance` is slow on an abstract class
        self._constraints.append(constraint)

    def add_table(
        self,
        scope: Sequence[Variable | str],
        tuples: Iterable[Sequence[int]] | NDArray[np.int64],
        *,
        supports: bool = True,
        name: str = "",
    ) -> None:
        """Allow only these tuples or, with `supports=False`, forbid them. STAR matches any value."""
        rows = tuples if isinstance(tuples, np.ndarray) else list(tuples)
        if not scope or any(np.shape(row) != (len(scope),) for row in (rows[:1] if rows is tuples else rows)):
            raise InputError("a table needs variables, and a value for each of them in every tuple")
        relation = Relation(_integers(np.array(rows), "a table").reshape(len(rows), len(scope)), supports)
        self.add(Table(scope=self._resolve(scope), relation=relation, name=name))

    def add_predicate(self, text: str, *, name: str = "") -> None:
        """Post a predicate in functional notation over the variables' names, such as `lt(add(x,1),y)`."""
        expression, names = parse(text)
        arguments = self._resolve(names)
        self.add(Predicate(scope=scope_of(arguments), expression=expression, arguments=arguments, name=name))

    def add_function(
        self, scope: Sequence[Variable | str], allows: Callable[..., object], *, name: str = ""
    ) -> None:
        """Post a Python function of the scope's values. It is called once for each tuple, to make a table."""
        if math.prod(map(size_of, self._resolve(scope))) > MAX_FUNCTION_TUPLES:
            raise InputError(f"a function has more than {MAX_FUNCTION_TUPLES} tuples; use add_predicate")
        domains = [variable.values.tolist() for variable in self._resolve(scope)]
        self.add_table(scope, [row for row in itertools.product(*domains) if allows(*row)], name=name)

    def first_violated(self, values: Sequence[int]) -> Constraint | None:
        """The first constraint that rejects these values, given for all variables in order."""

        def is_violated(constraint: Constraint) -> bool:
            return not constraint.holds([values[variable.index] for variable in constraint.scope])

        first = next(filter(is_violated, self.posted), None)
        return next(filter(is_violated, first.parts())) if isinstance(first, Bundle) else first

    def _resolve(self, scope: Sequence[Variable | str]) -> tuple[Variable, ...]:
        return tuple(self.variable(item) if isinstance(item, str) else item for item in scope)


def unfolded(constraints: Iterable[Constraint]) -> list[Constraint]:
    return [part for own in constraints for part in (own.parts() if isinstance(own, Bundle) else [own])]


def _check_magnitude(least: int, greatest: int) -> None:
    if least < -MAX_MAGNITUDE or greatest > MAX_MAGNITUDE:
        raise TooLargeError(f"a value is beyond the limit of {MAX_MAGNITUDE} in magnitude")


def _integers(array: NDArray[np.generic], owner: str) -> NDArray[np.int64]:
    if array.size and not np.can_cast(array.dtype, np.int64):
        raise InputError(f"the values of {owner} must be integers of at most 64 bits")
    return array.astype(np.int64, copy=False)
