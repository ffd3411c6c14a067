"""Residue stores and their replacement policies (multires paper, sections 5 and 6).

Invariant: a store lists allowed tuples in the order in which they are tested, the next to be replaced last.
As in the paper, nothing looks for duplicates when a multi-directional residue is stored.
"""

import cython
from cython.cimports.acsolve.solver.algorithms.stores import RecordRef, Update, residue_at
from cython.cimports.acsolve.solver.arcs import ArcRef
from cython.cimports.acsolve.solver.bits import doubles, has, i64, ints, lowest, word
from cython.cimports.acsolve.solver.tuples import copy_tuple, is_valid, sibling

from ..arcs import Arcs


class Stores:
    def __init__(self, arcs: Arcs, is_binary: bool, settings: dict) -> None:
        self.problem = arcs.problem
        self.meter = arcs.problem.meter
        self.update = {"static": Update.STATIC, "dynamic": Update.DYNAMIC, "full": Update.FULL}[
            settings["update"]
        ]
        self.capacity = settings["residues"]
        self.renews_front = settings["policy"] != "fifo"
        slots = arcs.binary_slots if is_binary else arcs.wide_slots
        cells = arcs.binary_slots if is_binary else arcs.wide_cells
        self.records = self.problem.arena.new_ints(2 * slots + cells * self.capacity, 0)
        if settings["policy"] not in ("fifo", "lifo"):
            self.scores = self.problem.arena.new_doubles(slots * self.capacity)

    def lacking(self, arc: ArcRef, i: cython.int, values: word) -> word:
        lacking, y_bits, vcks = cython.cast(word, 0), arc.y_bits, 0
        while values:
            a = i * 64 + lowest(values)
            record = self.record(arc, a)
            size, p, place = record.size, 0, record.head
            while p < size:
                if arc.y >= 0:
                    vcks += 1
                    if has(y_bits, cython.cast(ints, record + 1)[place]):
                        break
                elif is_valid(arc, residue_at(record, arc, place), self.meter):
                    break
                p += 1
                place = place + 1 if place + 1 < size else 0
            if p == size:
                lacking |= values & -values
            if self.update != Update.STATIC and (p or self.renews_front):
                self.renew(arc, a, p)
            values &= values - 1
        self.meter.vcks += vcks
        return lacking

    def add_residue(self, arc: ArcRef, a: cython.int, support: ints) -> None:
        pass

    def renew(self, arc: ArcRef, a: cython.int, p: cython.int) -> None:
        pass

    def record(self, arc: ArcRef, a: cython.int) -> RecordRef:
        cell = arc.cell + cython.cast(i64, a) * arc.width
        return cython.cast(RecordRef, self.records + 2 * (arc.slot + a) + cell * self.capacity)

    def scores_of(self, arc: ArcRef, a: cython.int) -> doubles:
        return self.scores + (arc.slot + a) * self.capacity

    def move(self, arc: ArcRef, a: cython.int, source: cython.int, target: cython.int) -> None:
        """Move a residue and its score; those in between close the gap."""
        residues, width = residue_at(self.record(arc, a), arc, 0), arc.width
        step = 1 if source < target else -1
        for column in range(width):
            moved, p = residues[source * width + column], source
            while p != target:
                residues[p * width + column] = residues[(p + step) * width + column]
                p += step
            residues[target * width + column] = moved
        if self.scores:
            scores = self.scores_of(arc, a)
            while source != target:
                scores[source], scores[source + step] = scores[source + step], scores[source]
                source += step

    def insert(self, arc: ArcRef, a: cython.int, p: cython.int, support: ints, score: cython.double) -> None:
        """Put a support at place p, or last if there are fewer. A full store loses its last residue."""
        record = self.record(arc, a)
        record.size += record.size < self.capacity
        copy_tuple(residue_at(record, arc, record.size - 1), support, arc.width)
        if self.scores:
            self.scores_of(arc, a)[record.size - 1] = score
        if p < record.size - 1:
            self.move(arc, a, record.size - 1, p)

    def sink(self, arc: ArcRef, a: cython.int, p: cython.int) -> None:
        """A step of insertion sort: move residue p back past the higher scores."""
        size, scores, target = self.record(arc, a).size, self.scores_of(arc, a), p
        while target + 1 < size and scores[target + 1] > scores[p]:
            target += 1
        if target != p:
            self.move(arc, a, p, target)

    def rise(self, arc: ArcRef, a: cython.int, p: cython.int) -> None:
        """Move residue p forward past the scores that are no higher."""
        scores, target = self.scores_of(arc, a), p
        while target > 0 and scores[target - 1] <= scores[p]:
            target -= 1
        if target != p:
            self.move(arc, a, p, target)


class FifoStores(Stores):
    """Algorithms 7 to 10. The ring spans only the slots in use, so no empty one is read."""

    def add_residue(self, arc: ArcRef, a: cython.int, support: ints) -> None:
        record = self.record(arc, a)
        if record.size < self.capacity or self.update == Update.DYNAMIC:
            self.insert(arc, a, record.head, support, 0)
        else:
            record.head = (record.head or record.size) - 1
            copy_tuple(residue_at(record, arc, record.head), support, arc.width)

    def renew(self, arc: ArcRef, a: cython.int, p: cython.int) -> None:
        record = self.record(arc, a)
        if self.update == Update.FULL:
            record.head += p if record.head + p < record.size else p - record.size
        elif p < record.size:
            self.move(arc, a, p, 0)


class LifoStores(Stores):
    """Section 5: tests the oldest first and replaces the newest. Renewing a residue makes it the newest."""

    def add_residue(self, arc: ArcRef, a: cython.int, support: ints) -> None:
        self.insert(arc, a, self.capacity, support, 0)

    def renew(self, arc: ArcRef, a: cython.int, p: cython.int) -> None:
        size = self.record(arc, a).size
        if p < size and self.update == Update.DYNAMIC:
            self.move(arc, a, p, size - 1)
        elif p < size:
            for _ in range(p + 1):
                self.move(arc, a, 0, size - 1)


class ScoredStores(Stores):
    """Algorithms 11 and 12, for LEVEL and DOM: descending scores, the most recent support first on a tie."""

    def __init__(self, arcs: Arcs, is_binary: bool, settings: dict) -> None:
        super().__init__(arcs, is_binary, settings)
        self.by_level = settings["policy"] in ("levelmin", "levelmax")
        self.sign = -1 if settings["policy"] in ("levelmax", "dommax") else 1

    def utility(self, arc: ArcRef, score: doubles, valid: cython.bint) -> float:
        if self.by_level:
            return self.sign * self.problem.trail.level
        sizes = self.problem.domains.size
        total = -sizes[arc.x]
        for position in range(arc.arity):
            total += sizes[sibling(arc, position).x]
        return self.sign * total

    def add_residue(self, arc: ArcRef, a: cython.int, support: ints) -> None:
        size, scores = self.record(arc, a).size, self.scores_of(arc, a)
        score, p = self.utility(arc, cython.NULL, True), 0
        while p < size and scores[p] > score:
            p += 1
        if p < self.capacity:
            self.insert(arc, a, p, support, score)

    def renew(self, arc: ArcRef, a: cython.int, p: cython.int) -> None:
        size, scores = self.record(arc, a).size, self.scores_of(arc, a)
        if self.update == Update.FULL:
            for q in range(min(p + 1, size)):
                scores[q] = self.utility(arc, scores + q, q == p)
            if p < size:
                self.move(arc, a, p, 0)
            for q in range(min(p, size - 1), -1, -1):
                self.sink(arc, a, q)
        elif p < size:
            previous = scores[p]
            scores[p] = self.utility(arc, scores + p, True)
            if scores[p] < previous:
                self.sink(arc, a, p)
            elif scores[p] > previous:
                self.rise(arc, a, p)


class ValidStores(Stores):
    """Algorithms 13 and 14. VALIDMAX keeps its scores negated, so that both orders are descending."""

    def __init__(self, arcs: Arcs, is_binary: bool, settings: dict) -> None:
        super().__init__(arcs, is_binary, settings)
        self.sign = 1 if settings["policy"] == "validmin" else -1

    def add_residue(self, arc: ArcRef, a: cython.int, support: ints) -> None:
        size, scores = self.record(arc, a).size, self.scores_of(arc, a)
        if size == self.capacity and self.update == Update.FULL and scores[size - 1] > self.sign:
            return
        # Algorithm 13 appends. The paper prints none for VALIDMAX, where appending would undo the order.
        p = size if self.sign > 0 else 0
        while p < size and scores[p] > self.sign:
            p += 1
        self.insert(arc, a, p, support, self.sign)

    def renew(self, arc: ArcRef, a: cython.int, p: cython.int) -> None:
        size, scores = self.record(arc, a).size, self.scores_of(arc, a)
        for q in range(p if self.update == Update.FULL else 0):
            scores[q] -= self.sign
        if p == size:
            return
        scores[p] += self.sign
        if self.sign < 0:
            self.sink(arc, a, p)
        if self.update == Update.FULL:
            for q in range(p - 1, -1, -1):
                self.sink(arc, a, q)
        elif self.sign > 0:
            self.rise(arc, a, p)


def store_class(policy: str) -> type:
    special = {"fifo": FifoStores, "lifo": LifoStores, "validmin": ValidStores, "validmax": ValidStores}
    return special.get(policy, ScoredStores)
