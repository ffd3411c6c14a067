"""CPMpy's variables and expressions, as those of a network.

Partial functions have been made safe before, so one that is left must be defined in every solution.
"""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable
from numbers import Real
from typing import Any

import numpy as np
from cpmpy.exceptions import NotSupportedError
from cpmpy.expressions.core import BoolVal, Expression
from cpmpy.expressions.utils import get_bounds
from cpmpy.expressions.variables import NegBoolView, _NumVarImpl

from acsolve.solver.model.constraints import Constraint, Predicate, Term, Variable, scope_of
from acsolve.solver.model.definitions import within
from acsolve.solver.model.formulas import Condition, Operand, Tree, apply, as_tree, join, times
from acsolve.solver.model.network import Network
from acsolve.solver.model.operands import Operands

COMPARISONS = {"==": "eq", "!=": "ne", "<=": "le", "<": "lt", ">=": "ge", ">": "gt"}
_OPERATORS = COMPARISONS | {"->": "imp", "-": "neg", "ite": "if"}
_OPERATORS |= {name: name for name in ("not", "sub", "abs", "mul", "div", "mod", "pow")}
_OF_ANY_ARITY = {"sum": "add"} | {name: name for name in ("and", "or", "xor", "min", "max")}
GLOBAL_FUNCTIONS = frozenset({"count", "among", "nvalue", "nvalue_except", "element", "nd_element"})
"""Each has a constraint that compares it with a term."""
IN_FORMULAS = frozenset({*_OPERATORS, *_OF_ANY_ARITY, "indomain"})


class _Posting(Operands):
    """Into the network at once."""

    def __init__(self, network: Network) -> None:
        super().__init__(network, "")
        self._network = network

    def add(self, constraint: Constraint) -> None:
        self._network.append(constraint)


class Expressions:
    def __init__(self, network: Network) -> None:
        self.network, self.given = network, _Posting(network)
        self.post = self.given.post
        self.variables: dict[str, Variable] = {}
        """Those that stand for CPMpy's, by name. The value of any other follows from theirs."""
        self._helpers: dict[Hashable, Variable] = {}
        self._divisors: set[Operand] = set()

    def variable(self, theirs: Any) -> Variable:
        if theirs.name not in self.variables:
            values = range(int(theirs.lb), int(theirs.ub) + 1)
            self.variables[theirs.name] = self.network.add_variable(theirs.name, values)
        return self.variables[theirs.name]

    def constant(self, number: Any) -> int:
        number = number.value() if isinstance(number, BoolVal) else number
        if not isinstance(number, Real | np.bool_) or number % 1:
            raise NotSupportedError(f"acsolve has only integers, not {number!r:.80}")
        return self.given.constant(int(number))  # type: ignore[arg-type]

    def constants(self, numbers: Iterable[Any]) -> list[int]:
        return list(map(self.constant, numbers))

    def operand(self, expression: Any) -> Operand:
        if isinstance(expression, NegBoolView):
            return apply("not", self.variable(expression._bv))
        if isinstance(expression, _NumVarImpl):
            return self.variable(expression)
        if isinstance(expression, BoolVal) or not isinstance(expression, Expression):
            return self.constant(expression)
        name, arguments = expression.name, expression.args
        if name in GLOBAL_FUNCTIONS:
            key, compare = self.function(expression)
            return self._helper(key, get_bounds(expression), lambda own: compare(Condition("eq", own)))
        if name == "wsum":
            return join("add", map(times, self.constants(arguments[0]), self.operands(arguments[1])))
        if name == "indomain":
            return apply("in", self.operand(arguments[0]), *self.constants(arguments[1]))
        if name not in IN_FORMULAS:
            raise NotSupportedError(f"acsolve does not take {name} here: {expression!r:.200}")
        operands = self.operands(arguments)
        if name in ("div", "mod") and (ends := get_bounds(arguments[1]))[0] <= 0 <= ends[1]:
            self._forbid_zero(operands[1])
        if name in _OF_ANY_ARITY:
            return join(_OF_ANY_ARITY[name], operands) if operands or name != "xor" else 0
        return apply(_OPERATORS[name], *operands)

    def operands(self, expressions: Iterable[Any]) -> list[Operand]:
        return list(map(self.operand, expressions))

    def term(self, expression: Any) -> Term:
        operand = self.operand(expression)
        return self.standing_for(operand, *get_bounds(expression)) if isinstance(operand, Tree) else operand

    def terms(self, expressions: Iterable[Any]) -> list[Term]:
        return list(map(self.term, expressions))

    def standing_for(self, operand: Operand, low: int, high: int, use: int = 0) -> Variable:
        """A variable that equals it, which so has to lie in this range. Each `use` gets another."""
        return self._helper(
            (operand, low, high, use), (low, high), lambda own: self.require(apply("eq", operand, own))
        )

    def require(self, operand: Operand) -> None:
        """On two variables it is revised by the algorithm, as in a file. More would mean too many tuples."""
        expression, arguments = as_tree(operand)
        if len(scope_of(arguments)) > 2:
            self.post.formula(operand)
        else:
            shared = self.given.shared(expression)
            self.post.post(Predicate, arguments, expression=shared, arguments=arguments)

    def summands(self, expression: Any, factor: int, found: Counter[Operand]) -> Counter[Operand]:
        """Adds it to these items with their coefficients. The item 1 has the constant."""
        is_compound = isinstance(expression, Expression) and not isinstance(expression, _NumVarImpl)
        name, parts = expression.name if is_compound else "", None
        if name in ("sum", "sub", "-"):
            signs = {"sum": [1] * len(expression.args), "sub": [1, -1], "-": [-1]}[name]
            parts = zip(signs, expression.args, strict=True)
        elif name == "wsum":
            parts = zip(self.constants(expression.args[0]), expression.args[1], strict=True)
        elif name == "mul" and expression.is_lhs_num:
            parts = zip([self.constant(expression.args[0])], expression.args[1:], strict=True)
        elif isinstance(expression, NegBoolView):
            parts = zip([1, -1], [1, expression._bv], strict=True)
        elif isinstance(operand := self.operand(expression), int):
            found[1] += factor * operand
        else:
            found[operand] += factor
        for weight, part in parts or ():
            self.summands(part, factor * weight, found)
        return found

    def function(self, function: Any) -> tuple[Hashable, Callable[[Condition], None]]:
        """For one of GLOBAL_FUNCTIONS: what tells it from others, and what posts a condition on it."""
        name, arguments, post = function.name, function.args, self.post
        if name in ("count", "among"):
            items = self.operands(arguments[0])
            values = self.operands(arguments[1] if name == "among" else arguments[1:])
            return ("count", tuple(items), *values), lambda wanted: post.count(items, values, wanted)
        if name in ("nvalue", "nvalue_except"):
            terms = self.terms(arguments if name == "nvalue" else arguments[0])
            excepted = self.constants([] if name == "nvalue" else arguments[1:])
            return ("nvalue", tuple(terms), *excepted), lambda wanted: post.n_values(terms, excepted, wanted)
        array, *places = arguments
        shape: tuple[int, ...] = array.shape if name == "nd_element" else (len(array),)
        cells, indexes = self.terms(array.flat if name == "nd_element" else array), self.terms(places)
        key = shape, tuple(cells), *indexes
        if len(shape) == 2:
            rows = [cells[start : start + shape[1]] for start in range(0, len(cells), shape[1])]
            return key, lambda wanted: post.matrix_element(rows, indexes, wanted, (0, 0))
        index = indexes[0] if len(shape) == 1 else self._flat_index(indexes, shape)
        return key, lambda wanted: post.element(cells, index, wanted, 0)

    def _forbid_zero(self, divisor: Operand) -> None:
        """Or a lazy operator above the division could pass over it."""
        if divisor not in self._divisors:
            self._divisors.add(divisor)
            self.require(apply("ne", divisor, 0))

    def _flat_index(self, indexes: list[Term], shape: tuple[int, ...]) -> Variable:
        flat: Operand = 0
        for index, size in zip(indexes, shape, strict=True):
            self.require(within(index, 0, size))
            flat = apply("add", times(size, flat), index)
        return self.standing_for(flat, 0, int(np.prod(shape)) - 1)

    def _helper(self, key: Hashable, ends: tuple[int, int], define: Callable[[Variable], None]) -> Variable:
        if key not in self._helpers:
            helper = self.network.add_helper("part", range(int(ends[0]), int(ends[1]) + 1))
            define(helper)
            self._helpers[key] = helper
        return self._helpers[key]
