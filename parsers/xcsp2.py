"""Reads XCSP 2.0 and 2.1."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from lxml import etree
from numpy.typing import NDArray

from ..solver.constraints import Predicate, Relation, Table, Term, Variable, scope_of
from ..solver.errors import InputError, unknown
from ..solver.expression import ARGUMENT, CONSTANT, Expression, Token, parse
from .document import (
    Document,
    Node,
    Reader,
    attributes,
    check_type,
    not_a_csp,
    required,
    tag,
    text_of,
    unsupported,
)
from .limits import VARIABLE_BYTES
from .numbers import integer, intervals, is_integer, plain_tuples, tuples_by_word
from .xcsp2_notation import abridged, constant

# In the order of reading, which lets each refer to the earlier ones wherever they stand in the file.
_SECTIONS = ("presentation", "domains", "variables", "relations", "predicates", "constraints")
_OTHER_PROBLEMS = {
    "functions": "weighted",
    "quantification": "quantified",
    "agents": "distributed optimisation",
}
_SEMANTICS = {"supports": True, "support": True, "conflicts": False, "conflict": False}
_ARITHMETIC = {"neg", "abs", "sqr", "add", "sub", "mul", "div", "mod", "pow", "dist", "min", "max"}


class _Definition(NamedTuple):
    """A <predicate>: argument i of its expression is its formal parameter i."""

    expression: Expression
    parameter_count: int
    is_all_different: bool


class Xcsp2Reader(Reader):
    def __init__(self, document: Document, name: str) -> None:
        super().__init__(document, name)
        self.domains: dict[str, NDArray[np.int64]] = {}
        self.definitions: dict[str, Relation | _Definition] = {}
        self.terms: dict[str, Term] = {}

    def read_instance(self) -> None:
        etree.strip_elements(self.root, "{*}extension", with_tail=False)
        sections = self._sections()
        for name, found in self._members(sections["domains"], "domain"):
            self._domain(name, found)
        for name, found in self._members(sections["variables"], "variable"):
            self._variable(name, found)
        for kind, read in (("relation", self._relation), ("predicate", self._predicate)):
            for name, found in self._members(sections[f"{kind}s"], kind):
                if name in self.definitions:
                    raise InputError(f"{name!r} is defined twice")
                self.definitions[name] = read(found)
        largest_arity = self._constraints(sections["constraints"])
        for self.node in sections["presentation"]:
            self._check_count(attributes(self.node), "maxConstraintArity", largest_arity)

    def _sections(self) -> dict[str, list[Node]]:
        sections: dict[str, list[Node]] = {name: [] for name in _SECTIONS}
        check_type(attributes(self.root).get("type", ""))
        for node in self.children(self.root):
            name, found = tag(node), attributes(node)
            if name in _OTHER_PROBLEMS:
                raise not_a_csp(_OTHER_PROBLEMS[name], f"<{name}>")
            if name not in sections:
                raise unsupported(node)
            check_type(found.get("type", ""))
            if "maximize" in found:
                raise not_a_csp("optimisation", "maximize")
            if "maximalcost" in found or "initialcost" in found:
                raise not_a_csp("weighted", "maximalCost or initialCost")
            sections[name].append(node)
        if not sections["variables"]:
            raise InputError("<variables> is missing")
        if not sections["constraints"]:
            self.warn("constraints", "<constraints> is missing")
        return sections

    def _members(self, sections: list[Node], kind: str) -> Iterator[tuple[str, dict[str, str]]]:
        for section in sections:
            for node in self.children(section):
                if tag(node) != kind:
                    raise unsupported(node)
                found = attributes(node)
                yield required(found, "name"), found
            self._check_count(attributes(section), f"nb{kind.title()}s", len(section))

    def _check_count(self, found: dict[str, str], attribute: str, actual: int) -> None:
        declared = found.get(attribute.lower(), "?")
        if declared != str(actual) and declared != "?":
            self.warn(attribute, f"{attribute} is {declared[:40]}, but the content gives {actual}")

    def _domain(self, name: str, found: dict[str, str]) -> None:
        if name in self.domains:
            raise InputError(f"{name!r} is defined twice")
        self.domains[name] = self.builder.domain(intervals(abridged(self.node)))
        self._check_count(found, "nbValues", len(self.domains[name]))

    def _variable(self, name: str, found: dict[str, str]) -> None:
        domain = required(found, "domain")
        if domain not in self.domains:
            raise unknown("domain", domain, self.domains)
        if text_of(self.node).strip():
            raise InputError("a <variable> has no content; its values belong in a <domain>")
        self.spend(VARIABLE_BYTES)
        variable = self.builder.variable(name, self.domains[domain])
        if not is_integer(name):
            self.terms[name] = variable

    def _relation(self, found: dict[str, str]) -> Relation:
        semantics = required(found, "semantics").lower()
        if semantics == "soft" or "defaultcost" in found:
            raise not_a_csp("weighted", "a soft relation")
        if semantics not in _SEMANTICS:
            raise unknown("semantics", semantics, ["supports", "conflicts"])
        text = abridged(self.node).strip().strip("|").strip()
        arity = integer(found["arity"]) if "arity" in found else len(text.partition("|")[0].split())
        if not 0 <= arity <= len(text) + len(self.network.variables) or (text and not arity):
            raise InputError(f"the arity cannot be {arity}")
        tuples = self._tuples(text, arity) if text else np.empty((0, arity), np.int64)
        self._check_count(found, "nbTuples", len(tuples))
        return self.builder.relation(tuples, _SEMANTICS[semantics])

    def _tuples(self, text: str, arity: int) -> NDArray[np.int64]:
        tuples = plain_tuples(text, arity, b" ", b"|")
        if tuples is not None:
            return tuples
        if ":" in text:
            raise not_a_csp("weighted", "tuples with costs")
        text = " ".join(text.split()).replace(" |", "|").replace("| ", "|")
        if arity == 1 and " " in text and "|" not in text:
            self.warn("bars", "the values are not separated by |; each is read as a tuple")
            text = text.replace(" ", "|")
        tuples = plain_tuples(text, arity, b" ", b"|")
        if tuples is not None:
            return tuples
        return tuples_by_word([row.split() for row in text.split("|")], [integer] * arity)

    def _predicate(self, _: dict[str, str]) -> _Definition:
        parts = {tag(node): node for node in self.children(self.node)}
        if sorted(parts) != ["expression", "parameters"] or len(self.node) != 2:
            raise InputError("a <predicate> holds one <parameters> and one <expression>")
        words = abridged(parts["parameters"]).split()
        if len(words) % 2 or any(kind.lower() != "int" for kind in words[::2]):
            raise InputError("formal parameters are written `int name int name ...`")
        formals = {name: Token(ARGUMENT, position) for position, name in enumerate(words[1::2])}
        if len(formals) != len(words) // 2:
            raise InputError("a formal parameter is named twice")
        if any(is_integer(name) or name in ("true", "false") for name in formals):
            raise InputError("a formal parameter has the name of a constant")
        text = _functional_text(parts["expression"])
        head, bracket, rest = text.partition("(")
        is_all_different = head.strip().lower() == "alldifferent"
        tokens, names = parse("ne" + bracket + rest if is_all_different else text)
        if tokens[-1].kind in _ARITHMETIC:
            raise InputError(
                f"the expression is not a condition: its outermost operator is {tokens[-1].kind}"
            )
        leaves = [_leaf(name, formals) for name in names]
        expression = tuple(leaves[token.number] if token.kind == ARGUMENT else token for token in tokens)
        return _Definition(self.builder.shared(expression), len(formals), is_all_different)

    def _constraints(self, sections: list[Node]) -> int:
        """Post every constraint, and return the largest arity."""
        names: set[str] = set()
        largest_arity = 0
        variables, definitions, add = self.builder.variables, self.definitions, self.builder.add
        for name, found in self._members(sections, "constraint"):
            if name in names:
                self.warn("names", "another constraint has the same name")
            names.add(name)
            try:
                scope = tuple([variables[word] for word in required(found, "scope").split()])
            except KeyError as error:
                raise unknown("variable", error.args[0], variables) from None
            arity = len(scope)
            if arity > largest_arity:
                largest_arity = arity
            self._check_count(found, "arity", arity)
            distinct = len(set(scope)) == arity
            if not distinct:
                self.warn("repeat", "the scope names a variable twice")
            reference = required(found, "reference")
            definition = definitions.get(reference)
            if isinstance(definition, Relation):
                if len(self.node) or self.node.text or definition.tuples.shape[1] != arity or not arity:
                    definition = self._fitted(definition, reference, scope)
                if distinct:
                    add(Table(scope=scope, relation=definition, name=name))
                else:
                    self.builder.table(scope, definition, name)
            elif definition is not None:
                self._call(definition, scope if distinct else scope_of(scope), name)
            elif reference.lower().startswith("global:"):
                from .xcsp2_globals import post_global

                used = post_global(self.builder, reference[7:].strip(), self._parameters(), scope, name)
                self._check_scope(scope, used)
            else:
                raise unknown("relation or predicate", reference, definitions)
        return largest_arity

    def _fitted(self, relation: Relation, reference: str, scope: tuple[Variable, ...]) -> Relation:
        """The checks of a table that is out of the ordinary."""
        if self._parameters().split() not in ([], [variable.name for variable in scope]):
            raise InputError("a constraint on a relation takes no parameters")
        if not scope:
            raise InputError("the scope is empty")
        arity = relation.tuples.shape[1]
        if not arity:  # An empty relation without `arity` fits any scope.
            return Relation(np.empty((0, len(scope)), np.int64), relation.supports)
        if arity != len(scope):
            raise InputError(f"the scope has {len(scope)} variables, but {reference} has arity {arity}")
        return relation

    def _parameters(self) -> str:
        node = self.node
        if node.text and not node.text.isspace():
            raise InputError("the text of a <constraint> belongs in <parameters>")
        if not len(node):
            return ""
        child = node[0]
        if len(node) > 1 or tag(child) != "parameters" or (child.tail or "").strip():
            raise InputError("a <constraint> holds one <parameters> and nothing else")
        return abridged(child)

    def _call(self, definition: _Definition, scope: tuple[Variable, ...], name: str) -> None:
        terms = self.terms
        arguments = tuple(
            [terms[word] if word in terms else self._constant(word) for word in self._parameters().split()]
        )
        if len(arguments) != definition.parameter_count:
            raise InputError(
                f"the predicate takes {definition.parameter_count} parameters, not {len(arguments)}"
            )
        scope = self._check_scope(scope, {term for term in arguments if isinstance(term, Variable)})
        expression = definition.expression
        if definition.is_all_different and all(token.kind == ARGUMENT for token in expression[:-1]):
            from .decomposition import Global

            Global(self.builder, name, scope).all_different(
                [arguments[leaf.number] for leaf in expression[:-1]]
            )
        else:
            self.builder.add(Predicate(scope=scope, expression=expression, arguments=arguments, name=name))

    def _constant(self, word: str) -> int:
        self.terms[word] = value = constant(word, self.builder.variables)
        return value

    def _check_scope(self, scope: tuple[Variable, ...], used: set[Variable]) -> tuple[Variable, ...]:
        """The scope, with any variable that only the parameters name."""
        if len(used) == len(scope) and used.issuperset(scope):
            return scope
        if used != set(scope):
            self.warn("scope", "the scope and the parameters name different variables; the parameters count")
        return scope + tuple(sorted(used.difference(scope), key=lambda variable: variable.index))


def _functional_text(expression: Node) -> str:
    for node in expression:
        if tag(node) == "functional":
            if sum(tag(other) == "functional" for other in expression) > 1:
                raise InputError("an <expression> holds one <functional>")
            return abridged(node).replace("<true>", "true").replace("<false>", "false")

    from .xcsp2_renderings import to_functional

    return to_functional(expression)


def _leaf(name: str, formals: dict[str, Token]) -> Token:
    if name in formals:
        return formals[name]
    if name.lower() in ("true", "false"):
        return Token(CONSTANT, int(name.lower() == "true"))
    raise unknown("parameter", name, formals)
