"""allDifferent: a fixed term's value leaves the others, and then a matching gives GAC (Régin, 1994).

A Hall set is k terms with k values between them, which no other term can take. Only terms with few values
can be in one, so only they are matched, and a large domain is never walked through.
"""

from collections import Counter
from collections.abc import Sequence

import cython
import numpy as np
from cython.cimports.acsolve.solver.propagators.all_different import Vertex, VertexRef, VertexRefs
from cython.cimports.acsolve.solver.propagators.base import Cost
from cython.cimports.acsolve.solver.propagators.terms import (
    count_among,
    discard,
    first_index,
    is_fixed,
    keep_among,
    least,
    next_index,
)
from cython.cimports.acsolve.solver.state.bits import has, i64, ints
from cython.cimports.acsolve.solver.state.domains import remove_value
from cython.cimports.acsolve.solver.state.meter import must_stop
from cython.cimports.acsolve.solver.state.trail import set_int
from numpy.typing import NDArray

from acsolve.solver.model.constraints import Variable
from acsolve.solver.model.global_constraints import AllDifferent

from .base import Propagator
from .terms import Terms


class Elimination(Propagator):
    def __init__(
        self, terms: Terms, index: int, constraint: AllDifferent, offsets: Sequence[int] = ()
    ) -> None:
        """With offsets, what must differ is each term plus its own. That removes what the pairs would."""
        super().__init__(terms.problem, index)
        listed, repeated = list(constraint.terms), []
        if offsets:
            self.offsets = self.problem.arena.longs_of(offsets)
        else:
            occurrences = Counter(listed)
            listed, repeated = list(occurrences), [term for term, count in occurrences.items() if count > 1]
        self.terms, self.free = terms.many(listed), len(listed)
        self.repeated, self.repeated_count = terms.many(repeated), len(repeated)
        self.excepted = self.problem.arena.longs_of(sorted(constraint.excepted))
        self.excepted_count = len(constraint.excepted)
        self.is_idempotent = True
        self.queue_entry.cost, self.queue_entry.awaits_fixing = Cost.CHEAP, True

    def propagate(self) -> bool:
        for j in range(self.repeated_count):
            if not keep_among(self.repeated[j], self.excepted, self.excepted_count):
                return False
        terms, offsets = self.terms, self.offsets
        free: cython.int = self.free
        k: cython.int = 0
        self.meter.other_work += free
        while k < free:
            if not is_fixed(terms[k]):
                k += 1
                continue
            value = least(terms[k])
            free -= 1
            terms[k], terms[free] = terms[free], terms[k]
            if offsets:
                value += offsets[k]
                offsets[k], offsets[free] = offsets[free], offsets[k]
            if not self.is_excepted(value):
                for j in range(free):
                    if not discard(terms[j], value - offsets[j] if offsets else value):
                        return False
                self.meter.other_work += 2 * free if offsets else free
                if must_stop(self.meter):
                    return False
                k = 0
        if free < self.free:
            set_int(self.trail, cython.address(self.free), free)
        return free > 1 or self.retire()

    def is_excepted(self, value: i64) -> bool:
        for k in range(self.excepted_count):  # noqa: SIM110 (a generator would allocate)
            if self.excepted[k] == value:
                return True
        return False


class Matching(Propagator):
    """It ignores fixed terms, since the cheaper Elimination has always run before it."""

    def __init__(self, terms: Terms, index: int, constraint: AllDifferent) -> None:
        super().__init__(terms.problem, index)
        arena, scope = self.problem.arena, constraint.scope
        self.count = len(scope)
        self.vertices = cython.cast(VertexRef, arena.zeroed(self.count, cython.sizeof(Vertex)))
        self.members = cython.cast(VertexRefs, arena.zeroed(2 * self.count, cython.sizeof(VertexRef)))
        self.stack = self.members + self.count
        self.histogram = arena.new_ints(self.count, 0)
        self.excepted = arena.longs_of(sorted(constraint.excepted))
        self.excepted_count = len(constraint.excepted)
        numbers, owner = _numbering(terms, scope)
        self.owner = cython.cast(VertexRefs, arena.hold(owner))
        for k in range(self.count):
            vertex = self.vertices + k
            vertex.term, vertex.matched = terms.one(scope[k]), -1
            vertex.numbers = cython.cast(ints, arena.hold(numbers[id(scope[k].values)]))
        self.is_idempotent = True
        self.queue_entry.cost = Cost.COSTLY

    def propagate(self) -> bool:
        self.select()
        is_matched: cython.bint = self.match()
        if is_matched:
            for k in range(self.tight):
                self.members[k].visit = 0
            for k in range(self.tight):
                if not self.members[k].visit:
                    self.explore(self.members[k])
            self.prune()
        for k in range(self.tight):
            vertex = self.members[k]
            if vertex.matched >= 0:
                self.owner[vertex.numbers[vertex.matched]] = cython.NULL
        return is_matched

    def select(self) -> None:
        """A Hall set needs k domains of at most k values, and matters only if it leaves a term out."""
        self.meter.other_work += self.count
        self.free = self.tight = 0
        for k in range(self.count):
            self.histogram[k] = 0
            if not is_fixed(self.vertices[k].term):
                self.members[self.free] = self.vertices + k
                self.free += 1
        for k in range(self.free):
            if self.members[k].term.size[0] < self.free:
                self.histogram[self.members[k].term.size[0]] += 1
        smaller: cython.int = 0
        largest: cython.int = 0
        for size in range(self.free):
            smaller += self.histogram[size]
            if smaller >= size:
                largest = size
        for k in range(self.free):
            vertex = self.members[k]
            vertex.component, vertex.escapes = 0, False
            if vertex.term.size[0] <= largest and not count_among(
                vertex.term, self.excepted, self.excepted_count
            ):
                self.members[k], self.members[self.tight] = self.members[self.tight], vertex
                self.tight += 1
                self.meter.other_work += vertex.term.size[0]

    def match(self) -> bool:
        for k in range(self.tight):
            vertex = self.members[k]
            a = vertex.matched
            vertex.visit = 0
            if a >= 0 and has(vertex.term.bits, a) and not self.owner[vertex.numbers[a]]:
                self.owner[vertex.numbers[a]] = vertex
            else:
                vertex.matched = -1
        for k in range(self.tight):
            if self.members[k].matched < 0 and (not self.augment(self.members[k]) or must_stop(self.meter)):
                return False
        return True

    def augment(self, root: VertexRef) -> bool:
        """Seek an unmatched value breadth first, and shift the matching along the path to it."""
        queue = self.stack
        queue[0], root.parent = root, cython.NULL
        head: cython.int = 0
        tail: cython.int = 1
        while head < tail:
            vertex: VertexRef = queue[head]
            head += 1
            self.meter.other_work += vertex.term.size[0]
            a: cython.int = first_index(vertex.term)
            while a >= 0:
                rival: VertexRef = self.owner[vertex.numbers[a]]
                if not rival:
                    while vertex:
                        vertex.matched, self.owner[vertex.numbers[a]] = a, vertex
                        a, vertex = vertex.cursor, vertex.parent
                    for k in range(tail):
                        queue[k].visit = 0
                    return True
                if not rival.visit:
                    rival.visit, rival.parent, rival.cursor = 1, vertex, a
                    queue[tail] = rival
                    tail += 1
                a = next_index(vertex.term, a + 1)
        return False

    def explore(self, root: VertexRef) -> None:
        """Tarjan's strongly connected components, where a term points at the owners of its values.

        All open terms reach the current one, so they escape as soon as it does.
        """
        vertex: VertexRef = root
        root.parent = cython.NULL
        top: cython.int = 0
        while vertex:
            if not vertex.visit:
                self.stack[top] = vertex
                top += 1
                vertex.visit = vertex.low = top
                vertex.cursor = first_index(vertex.term)
            if vertex.cursor >= 0:
                rival: VertexRef = self.owner[vertex.numbers[vertex.cursor]]
                vertex.cursor = next_index(vertex.term, vertex.cursor + 1)
                if not rival or rival.escapes:
                    for k in range(top):
                        self.stack[k].escapes = True
                    return
                if not rival.visit:
                    rival.parent, vertex = vertex, rival
                elif not rival.component:
                    vertex.low = min(vertex.low, rival.visit)
                continue
            if vertex.low == vertex.visit:
                while top >= vertex.visit:
                    top -= 1
                    self.stack[top].component = vertex - self.vertices + 1
            else:
                vertex.parent.low = min(vertex.parent.low, vertex.low)
            vertex = vertex.parent

    def prune(self) -> None:
        """The values of a component that does not escape are for its members alone."""
        confined: cython.int = 0
        for k in range(self.tight):
            if self.members[k].component:
                self.stack[confined] = self.members[k]
                confined += 1
        for k in range(self.free if confined else 0):
            vertex = self.members[k]
            term = vertex.term
            self.meter.other_work += min(confined, term.size[0])
            if confined < term.size[0]:
                for j in range(confined):
                    if self.stack[j].component != vertex.component:
                        discard(term, self.stack[j].term.values[self.stack[j].matched])
                continue
            a: cython.int = first_index(term)
            while a >= 0:
                rival: VertexRef = self.owner[vertex.numbers[a]]
                if rival != cython.NULL and rival.component not in (0, vertex.component):
                    remove_value(self.domains, term.x, a)
                a = next_index(term, a + 1)


_Numbering = tuple[dict[int, NDArray[np.intc]], NDArray[np.uintp]]
"""The value numbers of each domain by its id, and room for a pointer by number."""


def _numbering(terms: Terms, scope: tuple[Variable, ...]) -> _Numbering:
    domains = {id(variable.values): variable.values for variable in scope}
    return terms.shared(("numbering", frozenset(domains)), lambda: _number(terms, domains))


def _number(terms: Terms, domains: dict[int, NDArray[np.int64]]) -> _Numbering:
    """A value's number is its first place among the values of all domains."""
    terms.problem.watch.check(24 * sum(map(len, domains.values())))
    values = np.sort(np.concatenate(list(domains.values())), kind="stable")
    numbers = {name: np.searchsorted(values, own).astype(np.intc) for name, own in domains.items()}
    return numbers, np.zeros(len(values), np.uintp)


def build(terms: Terms, index: int, constraint: AllDifferent, method: str = "gac") -> list[Propagator]:
    propagators: list[Propagator] = [Elimination(terms, index, constraint)]
    if len(constraint.scope) > 2 and method == "gac":
        propagators.append(Matching(terms, index, constraint))
    elif len(constraint.scope) > 2 and method == "bounds":
        from .hall_intervals import HallIntervals

        propagators.append(HallIntervals(terms, index, constraint))
    return propagators
