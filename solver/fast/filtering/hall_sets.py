"""GAC for allDifferent (Régin, 1994) on whole words, for variables that share one small domain.

Rule: k variables that have only k values between them are a Hall set, and no other may take those values.
Each variable is matched to a value of its own, and reaches the variables whose matched values it has. It may
keep the values of those that reach it in turn or, if it reaches an unmatched value, of all that do so too.
Passes over bitsets find these components, in place of the paper's depth-first search.
Invariant: the members from `free` on are fixed. The matching is not trailed: each call mends it.
"""

import cython
from cython.cimports.acsolve.solver.fast.filtering.hall_sets import Member, MemberRef
from cython.cimports.acsolve.solver.propagators.base import Cost
from cython.cimports.acsolve.solver.state.bits import bit, has, lowest, word
from cython.cimports.acsolve.solver.state.domains import bits_of, keep_bits, words_of
from cython.cimports.acsolve.solver.state.trail import set_int

from acsolve.solver.model.global_constraints import AllDifferent
from acsolve.solver.propagators.base import Propagator
from acsolve.solver.propagators.terms import Terms

MOST_VALUES = 2048


def suits(constraint: AllDifferent) -> bool:
    scope = constraint.scope
    if constraint.excepted or not 2 < len(scope) <= MOST_VALUES:
        return False
    return len({id(x.values) for x in scope}) == 1 and len(scope[0].values) <= MOST_VALUES


class HallSets(Propagator):
    """It ignores fixed variables, since the cheaper Elimination has always run before it."""

    def __init__(self, terms: Terms, index: int, constraint: AllDifferent) -> None:
        super().__init__(terms.problem, index)
        arena = self.problem.arena
        self.free, self.width = len(constraint.scope), words_of(self.domains, constraint.scope[0].index)
        self.members = cython.cast(MemberRef, arena.zeroed(self.free, cython.sizeof(Member)))
        for k in range(self.free):
            self.members[k].x = constraint.scope[k].index
            self.members[k].bits = bits_of(self.domains, self.members[k].x)
        self.used, self.reach = arena.new_words(self.width), arena.new_words(self.width)
        self.owner, self.queue = arena.new_ints(64 * self.width, 0), arena.new_ints(self.free, 0)
        self.is_idempotent = True
        self.queue_entry.cost = Cost.COSTLY

    def propagate(self) -> bool:
        free: cython.int = self.free
        for k in range(self.free - 1, -1, -1):
            if self.domains.size[self.members[k].x] == 1:
                free -= 1
                self.swap(k, free)
        if free < self.free:
            set_int(self.trail, cython.address(self.free), free)
        self.meter.other_work += 4 * free * self.width
        return self.filter(1) if self.width == 1 else self.filter(self.width)

    def filter(self, width: cython.int) -> bool:
        if not self.match(width):
            return False
        for i in range(width):
            self.reach[i] = ~self.used[i]
        start = self.gather_reaching(0, width)
        self.keep(0, start if start < self.free else 0, True, width)
        while start < self.free:
            for i in range(width):
                self.reach[i] = 0
            self.reach[self.members[start].matched >> 6] = bit(self.members[start].matched)
            stop = self.gather_reaching(start + 1, width)
            self.keep(start, stop if stop < self.free else start, True, width)
            start = self.gather_reached(start, stop, width)
            self.keep(start, stop, False, width)
        return True

    def match(self, width: cython.int) -> bool:
        for i in range(width):
            self.used[i] = 0
        for k in range(self.free):
            member = self.members + k
            if (
                member.matched >= 0
                and has(member.bits, member.matched)
                and not has(self.used, member.matched)
            ):
                self.used[member.matched >> 6] |= bit(member.matched)
                self.owner[member.matched] = k
            else:
                member.matched = -1
        for k in range(self.free):  # noqa: SIM110 (a generator would allocate)
            if self.members[k].matched < 0 and not self.augment(k, width):
                return False
        return True

    def augment(self, root: cython.int, width: cython.int) -> bool:
        """Seek an unmatched value breadth first, and shift the matching along the path to it."""
        for i in range(width):
            self.reach[i] = 0
        self.queue[0], self.members[root].parent = root, -1
        head: cython.int = 0
        tail: cython.int = 1
        while head < tail:
            k: cython.int = self.queue[head]
            head += 1
            for i in range(width):
                rest: word = self.members[k].bits[i] & ~self.reach[i]
                if rest & ~self.used[i]:
                    a: cython.int = 64 * i + lowest(rest & ~self.used[i])
                    self.used[i] |= bit(a)
                    while k >= 0:
                        self.owner[a] = k
                        self.members[k].matched, a = a, self.members[k].matched
                        k = self.members[k].parent
                    return True
                self.reach[i] |= rest
                while rest:
                    self.queue[tail] = self.owner[64 * i + lowest(rest)]
                    self.members[self.queue[tail]].parent = k
                    tail += 1
                    rest &= rest - 1
        return False

    def gather_reaching(self, start: cython.int, width: cython.int) -> int:
        """Move to `start` those that reach a value of `reach`, and add their own. Returns where they end."""
        before: cython.int = -1
        while before != start:
            before = start
            for k in range(before, self.free):
                member = self.members + k
                met: word = 0
                for i in range(width):
                    met |= member.bits[i] & self.reach[i]
                if met:
                    self.reach[member.matched >> 6] |= bit(member.matched)
                    self.swap(k, start)
                    start += 1
        return start

    def gather_reached(self, start: cython.int, stop: cython.int, width: cython.int) -> int:
        """Likewise those that the member at `start` reaches, with their values in `reach`."""
        for i in range(width):
            self.reach[i] = self.members[start].bits[i]
        before: cython.int = -1
        while before != start:
            before = start
            for k in range(before, stop):
                if has(self.reach, self.members[k].matched):
                    for i in range(width):
                        self.reach[i] |= self.members[k].bits[i]
                    self.swap(k, start)
                    start += 1
        return start

    def keep(self, start: cython.int, stop: cython.int, inside: cython.bint, width: cython.int) -> None:
        for k in range(start, stop):
            for i in range(width):
                keep_bits(self.domains, self.members[k].x, i, self.reach[i] if inside else ~self.reach[i])

    def swap(self, j: cython.int, k: cython.int) -> None:
        self.members[j], self.members[k] = self.members[k], self.members[j]
