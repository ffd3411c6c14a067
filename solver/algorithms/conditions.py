"""The support condition and the revision conditions (conditions paper, Figures 4 to 6), around any reviser.

cw[x, y, a] sums the weights of the supports that a had when the network was first arc consistent, and
rw[y, x] the weights of the values that y has lost since. Invariant: if cw > rw, a support is left.
The first pass is AC-3.1's whatever the algorithm, because Figure 4 starts from its `last`.
"""

import cython
from cython.cimports.acsolve.solver.algorithms.conditions import Upkeep
from cython.cimports.acsolve.solver.filtering.arcs import ArcRef, check_word
from cython.cimports.acsolve.solver.state.bits import (
    bit,
    from_bit,
    i64,
    longs,
    lowest,
    next_member,
    popcount,
    word,
    words,
)
from cython.cimports.acsolve.solver.state.domains import first_of_change
from cython.cimports.acsolve.solver.state.meter import must_stop
from cython.cimports.acsolve.solver.state.trail import set_long
from cython.cimports.libc.limits import LLONG_MAX
from cython.cimports.libc.string import memset

from acsolve.solver.filtering.reviser import Reviser

from .ac2001 import Ac2001


class Conditions(Reviser):
    def __init__(
        self, algorithm: Reviser, support_condition: bool, revision_condition: str, weights: str
    ) -> None:
        super().__init__(algorithm.arcs)
        arcs, arena = self.arcs, self.problem.arena
        if arcs.max_arity > 2:
            self.problem.notes.append(
                "the support and revision conditions apply to the binary constraints only"
            )
        self.algorithm = algorithm
        self.first_pass = algorithm if isinstance(algorithm, Ac2001) else Ac2001(arcs)
        self.weighting = weights
        self.weighs_by_arc = self.weighting == "sc"
        self.skips_values = support_condition
        self.skips_arcs = revision_condition != "none"
        upkeeps = {"partial": Upkeep.WHEN_REVISED, "dynamic": Upkeep.WHEN_CHANGED}
        self.upkeep = upkeeps.get(revision_condition, Upkeep.NEVER)
        self.weight = arena.new_longs(arcs.binary_slots, 1)
        self.cw = arena.new_longs(arcs.binary_slots, 0)
        self.arc_cw = arena.new_longs(arcs.count, 0)
        self.rw = arena.new_longs(arcs.count if self.weighs_by_arc else self.domains.count, 0)
        self.doubtful = arena.new_words(self.domains.start[self.domains.count])

    def prepare(self) -> None:
        """assignWeights and computeCumulativeWeights. One pass over the pairs serves both, but for sum-sc."""
        arcs = self.arcs
        most: i64 = 0
        for k in range(arcs.count):
            most = max(
                most, cython.cast(i64, arcs.items[k].y_words) * self.domains.initial_size[arcs.items[k].x]
            )
        allowed = self.problem.arena.new_words(most)
        if self.weighting == "sum-sc":
            self.weigh_by_support_sums(allowed)
        support_counts = self.problem.arena.new_longs(arcs.binary_slots if self.weighs_by_arc else 0, 0)
        for k in range(arcs.count):
            arc = arcs.items + k
            if arc.y >= 0 and arc.position == 0:
                self.check_pairs(arc, self.weighting != "sum-sc", allowed)
                if self.weighs_by_arc:
                    self.sum_weights(arc, allowed, support_counts)
                    for slot in range(arc.slot, arc.reverse.slot + self.domains.initial_size[arc.y]):
                        self.weight[slot] = support_counts[slot]
                self.sum_weights(arc, allowed, self.cw)
                self.arc_cw[k], self.arc_cw[k + 1] = self.least_cw(arc), self.least_cw(arc.reverse)
        self.seen = self.domains.top
        self.observes, self.screens = True, self.skips_arcs

    def weigh_by_support_sums(self, allowed: words) -> None:
        arcs = self.arcs
        counts = self.problem.arena.new_longs(arcs.binary_slots, 0)
        for k in range(arcs.count):
            if arcs.items[k].y >= 0 and arcs.items[k].position == 0:
                self.check_pairs(arcs.items + k, False, allowed)
                self.sum_weights(arcs.items + k, allowed, counts)
        for y in range(self.domains.count):
            for b in range(self.domains.initial_size[y]):
                total: i64 = 0
                for k in range(arcs.into_start[y], arcs.into_start[y + 1]):
                    if arcs.into[k].y >= 0:
                        total += counts[arcs.into[k].reverse.slot + b]
                for k in range(arcs.into_start[y], arcs.into_start[y + 1]):
                    if arcs.into[k].y >= 0:
                        self.weight[arcs.into[k].reverse.slot + b] = total

    def check_pairs(self, arc: ArcRef, from_last: cython.bint, allowed: words) -> None:
        """Check the pairs of present values, and note the allowed ones in a bit matrix."""
        a = next_member(arc.x_bits, arc.x_words, 0)
        while a >= 0 and not must_stop(self.meter):
            row = allowed + cython.cast(i64, a) * arc.y_words
            memset(row, 0, arc.y_words * cython.sizeof(word))
            b = self.first_pass.last[arc.slot + a] if from_last else -1
            if from_last:
                row[b >> 6] |= bit(b)
            wanted = from_bit(b + 1)
            for i in range((b + 1) >> 6, arc.y_words):
                row[i] |= check_word(arc, a, i, arc.y_bits[i] & wanted, self.meter)
                wanted = from_bit(0)
            a = next_member(arc.x_bits, arc.x_words, a + 1)

    def sum_weights(self, arc: ArcRef, allowed: words, sums: longs) -> None:
        """For each value on either side, add the weights of its supports to `sums`."""
        y_weight, y_sums = self.weight + arc.reverse.slot, sums + arc.reverse.slot
        a = next_member(arc.x_bits, arc.x_words, 0)
        while a >= 0 and not self.meter.stopped:
            row = allowed + cython.cast(i64, a) * arc.y_words
            weight, total = self.weight[arc.slot + a], sums[arc.slot + a]
            for i in range(arc.y_words):
                rest = row[i]
                while rest:
                    total += y_weight[i * 64 + lowest(rest)]
                    y_sums[i * 64 + lowest(rest)] += weight
                    rest &= rest - 1
            sums[arc.slot + a] = total
            a = next_member(arc.x_bits, arc.x_words, a + 1)

    def revise(self, arc: ArcRef, values: words) -> None:
        if not self.observes:
            self.first_pass.revise(arc, values)
            return
        if not self.skips_values or self.find_doubtful(arc, values):
            self.algorithm.revise(arc, self.doubtful if self.skips_values else values)
        if self.upkeep == Upkeep.WHEN_REVISED:
            self.renew_arc_cw(arc)

    def stored_supports(self, arc: ArcRef, a: cython.int) -> list | None:  # type: ignore[type-arg]
        if self.observes and self.upkeep == Upkeep.WHEN_REVISED:  # it would renew after each value
            return None
        reviser: Reviser = self.algorithm if self.observes else cython.cast(Reviser, self.first_pass)
        return reviser.stored_supports(arc, a)

    def find_doubtful(self, arc: ArcRef, values: words) -> bool:
        """The support condition. False if it vouches for all the values."""
        cw, rw, found = self.cw + arc.slot, self.removed_weight(arc)[0], cython.cast(word, 0)
        for i in range(arc.x_words):
            rest, doubtful = values[i], cython.cast(word, 0)
            while rest:
                doubtful |= rest & -rest & -cython.cast(word, cw[i * 64 + lowest(rest)] <= rw)
                rest &= rest - 1
            self.doubtful[i] = doubtful
            found |= doubtful
        return found != 0

    def is_needed(self, arc: ArcRef) -> bool:
        return self.arc_cw[arc - self.arcs.items] <= self.removed_weight(arc)[0]

    def observe(self) -> None:
        domains = self.domains
        while self.seen < domains.top:
            change, removed = domains.changes + self.seen, cython.cast(word, 0)
            # A revision removes its values one by one; those of one word are taken together.
            while self.seen < domains.top and domains.changes[self.seen].at == change.at:
                removed |= domains.changes[self.seen].removed
                self.seen += 1
            self.add_removed_weight(change.variable, first_of_change(domains, change), removed)
            if self.upkeep == Upkeep.WHEN_CHANGED:
                self.renew_arcs_of(change.variable, first_of_change(domains, change), removed)

    def add_removed_weight(self, y: cython.int, first: cython.int, removed: word) -> None:
        for k in range(self.arcs.into_start[y], self.arcs.into_start[y + 1]):
            arc = self.arcs.into[k]
            if arc.y >= 0:
                weight, rw, rest = self.weight + arc.reverse.slot + first, self.removed_weight(arc), removed
                total = rw[0]
                while rest:
                    total += weight[lowest(rest)]
                    rest &= rest - 1
                set_long(self.trail, rw, total)
                if not self.weighs_by_arc:
                    break

    def renew_arcs_of(self, y: cython.int, first: cython.int, removed: word) -> None:
        """The least cw of an arc can change only if a removed value had it."""
        is_worth_asking: cython.bint = popcount(removed) < self.domains.size[y]
        for k in range(self.arcs.into_start[y], self.arcs.into_start[y + 1]):
            arc = self.arcs.into[k].reverse
            if arc:
                cw, least, rest = self.cw + arc.slot + first, self.arc_cw[arc - self.arcs.items], removed
                while is_worth_asking and rest and cw[lowest(rest)] != least:
                    rest &= rest - 1
                if rest:
                    self.renew_arc_cw(arc)

    def undo(self, mark: cython.int) -> None:
        self.seen = min(self.seen, mark)

    def removed_weight(self, arc: ArcRef) -> longs:
        return self.rw + (arc - self.arcs.items if self.weighs_by_arc else arc.y)

    def least_cw(self, arc: ArcRef) -> int:
        cw = self.cw + arc.slot
        least: i64 = LLONG_MAX
        for i in range(arc.x_words):
            rest = arc.x_bits[i]
            while rest:
                least = min(least, cw[i * 64 + lowest(rest)])
                rest &= rest - 1
        return least

    def renew_arc_cw(self, arc: ArcRef) -> None:
        cell, least = self.arc_cw + (arc - self.arcs.items), self.least_cw(arc)
        if cell[0] != least:
            set_long(self.trail, cell, least)
