"""The maxRPC algorithms (maxrpc paper, Algorithm 1 and Functions 2 to 4).

                 incremental   residual (the paper's RM)
  LastPC only    maxRPC2       maxRPCrm
  and LastAC     maxRPC3       maxRPC3rm

Invariant of the incremental ones: no PC-support comes before LastPC, and no AC-support before LastAC.
The light ones omit checkPCwit. Several constraints on a pair of variables count as their conjunction.
"""

from typing import Any

import cython
from cython.cimports.acsolve.solver.algorithms.maxrpc import WitnessRef
from cython.cimports.acsolve.solver.algorithms.triangles import Heuristic, TriangleRef
from cython.cimports.acsolve.solver.arcs import ArcRef, ArcRefs, allows, seek_support
from cython.cimports.acsolve.solver.bits import has, ints, next_member, words
from cython.cimports.acsolve.solver.domains import next_value, remove_value
from cython.cimports.acsolve.solver.meter import must_stop
from cython.cimports.acsolve.solver.trail import set_int

from ..arcs import Arcs
from ..queues import VariableQueue
from ..reviser import Reviser
from .assembly import gac3rm_beside
from .triangles import Ordering, Triangles


class MaxRpc(Reviser):
    def __init__(self, arcs: Arcs, settings: dict, light: bool, residual: bool, keeps_ac: bool) -> None:
        super().__init__(arcs)
        arena = self.problem.arena
        self.light, self.residual, self.keeps_ac = light, residual, keeps_ac
        self.shares_witness = bool(settings["shared_witness"])
        self.last_pc = arena.new_ints(arcs.binary_slots, -1)
        self.last_ac = arena.new_ints(arcs.binary_slots, -1)
        self.triangles = Triangles(arcs)
        self.case2 = Ordering(arcs, settings["case2_order"])
        self.case3 = Ordering(arcs, settings["case3_order"])
        self.case4 = Ordering(arcs, settings["case4_order"])
        if residual and not keeps_ac and not light:
            self.witness_start = arena.new_longs(arcs.count + 1, 0)
            for k in range(arcs.count):
                count = self.triangles.start[k + 1] - self.triangles.start[k]
                self.witness_start[k + 1] = self.witness_start[k] + count * self.domains.size[arcs.items[k].x]
            self.witnesses = cython.cast(WitnessRef, arena.new_longs(self.witness_start[arcs.count], -1))

    def revise(self, arc: ArcRef, values: words) -> None:
        a = next_member(values, arc.x_words, 0)
        while a >= 0:
            if not (self.search_pc_support(arc, a) and (self.light or self.check_pc_witness(arc, a))):
                remove_value(self.domains, arc.x, a)
            a = next_member(values, arc.x_words, a + 1)

    def is_present(self, arc: ArcRef, b: cython.int) -> bool:
        """One counted validity check of a stored value of y."""
        self.meter.vcks += b >= 0
        return b >= 0 and has(arc.y_bits, b)

    def search_pc_support(self, arc: ArcRef, a: cython.int) -> bool:
        """Function 2, searchPCsup."""
        return self.is_present(arc, self.last_pc[arc.slot + a]) or self.seek_pc_support(arc, a, self.case2)

    def seek_pc_support(self, arc: ArcRef, a: cython.int, ordering: Ordering) -> bool:
        """Function 2 from line 4, which Function 4 repeats from line 18."""
        index, last_pc, last_ac = (
            arc - self.arcs.items,
            self.last_pc + arc.slot + a,
            self.last_ac + arc.slot + a,
        )
        triangles = self.triangles.items + self.triangles.start[index]
        count = self.triangles.start[index + 1] - self.triangles.start[index]
        start = 0 if self.residual else last_pc[0] + 1
        meets_first_ac_support: cython.bint = False
        if self.keeps_ac and not self.residual:
            ac_is_present = self.is_present(arc, last_ac[0])
            meets_first_ac_support = not ac_is_present and (last_ac[0] > last_pc[0] or last_pc[0] < 0)
            start = max(start, last_ac[0] + (not ac_is_present))
        b = seek_support(arc, a, start, self.meter)
        if b < 0:
            return False
        if meets_first_ac_support:
            set_int(self.trail, last_ac, b)
        order = ordering.of_triangles(arc, triangles, count)
        while not self.search_pc_witness(arc, a, b, triangles, order, count):
            b = seek_support(arc, a, b + 1, self.meter)
            if b < 0 or must_stop(self.meter):
                return False
        if self.residual:
            last_pc[0] = last_ac[0] = b
            self.last_pc[arc.reverse.slot + b] = a
        else:
            set_int(self.trail, last_pc, b)
        return True

    def search_pc_witness(
        self,
        arc: ArcRef,
        a: cython.int,
        b: cython.int,
        triangles: TriangleRef,
        order: ints,
        count: cython.int,
    ) -> bool:
        """Function 3, searchPCwit."""
        for t in range(count):
            c = self.seek_witness(triangles[order[t]].ik, a, triangles[order[t]].jk, b)
            if c < 0:
                return False
            if self.witnesses:
                forward, backward = (
                    self.witness_of(arc, a, order[t]),
                    self.witness_of(arc.reverse, b, order[t]),
                )
                forward.support, forward.witness, backward.support, backward.witness = b, c, a, c
        return True

    def seek_witness(self, ik: ArcRef, a: cython.int, jk: ArcRef, b: cython.int) -> int:
        """A value of k that supports both a and b, or -1: Function 3, lines 3 to 12."""
        last_of_a, last_of_b, start = self.last_ac + ik.slot + a, self.last_ac + jk.slot + b, 0
        if self.keeps_ac:
            is_shared: cython.bint = self.shares_witness and last_of_a[0] == last_of_b[0]
            if self.is_present(ik, last_of_a[0]) and (is_shared or allows(jk, b, last_of_a[0], self.meter)):
                return last_of_a[0]
            if self.is_present(jk, last_of_b[0]) and allows(ik, a, last_of_b[0], self.meter):
                return last_of_b[0]
            if not self.residual:
                if not (self.seek_ac_support(ik, a) and self.seek_ac_support(jk, b)):
                    return -1
                start = max(last_of_a[0], last_of_b[0])
        c = seek_support(ik, a, start, self.meter)
        while c >= 0 and not allows(jk, b, c, self.meter):
            c = seek_support(ik, a, c + 1, self.meter)
        if c >= 0 and self.keeps_ac and self.residual:
            last_of_a[0] = last_of_b[0] = c
        return c

    def seek_ac_support(self, arc: ArcRef, a: cython.int) -> bool:
        last_ac = self.last_ac + arc.slot + a
        if self.is_present(arc, last_ac[0]):
            return True
        b = seek_support(arc, a, last_ac[0] + 1, self.meter)
        if b >= 0:
            set_int(self.trail, last_ac, b)
        return b >= 0

    def check_pc_witness(self, arc: ArcRef, a: cython.int) -> bool:
        """Function 4, checkPCwit: does each PC-support of a in a third variable still have a witness in y?"""
        index = arc - self.arcs.items
        triangles = self.triangles.items + self.triangles.start[index]
        count = self.triangles.start[index + 1] - self.triangles.start[index]
        order = self.case3.of_triangles(arc, triangles, count)
        for t in range(count):
            ik, kj = triangles[order[t]].ik, triangles[order[t]].jk.reverse
            c = self.last_pc[ik.slot + a]
            if self.is_present(ik, c):
                stored = cython.cast(WitnessRef, cython.NULL)
                if self.witnesses:
                    stored = self.witness_of(ik, a, self.triangles.place_of(ik, arc.y))
                    if stored.support == c and self.is_present(arc, stored.witness):
                        continue
                b = self.seek_witness(arc, a, kj, c)
                if b >= 0:
                    if stored:
                        stored.support, stored.witness = c, b
                    continue
            if not self.seek_pc_support(ik, a, self.case4):
                return False
        return not must_stop(self.meter)

    def witness_of(self, arc: ArcRef, a: cython.int, place: cython.int) -> WitnessRef:
        index = arc - self.arcs.items
        count = self.triangles.start[index + 1] - self.triangles.start[index]
        return self.witnesses + self.witness_start[index] + a * count + place


class MaxRpcQueue(VariableQueue):
    def __init__(self, maxrpc: MaxRpc, wide: Reviser, settings: dict) -> None:
        super().__init__(maxrpc, wide, settings["revision_order"])
        self.maxrpc = maxrpc
        self.skips_cause = (
            False  # a value that one constraint removes may be a witness for its other variable
        )
        self.case1 = Ordering(self.arcs, settings["case1_order"])
        self.ordered = cython.cast(ArcRefs, self.problem.arena.zeroed(self.arcs.count, cython.sizeof(ArcRef)))

    def start(self) -> bool:
        """The paper's initialization: every value seeks a PC-support in each of its constraints."""
        arcs = self.arcs
        for x in range(self.domains.count):
            first, end = arcs.into_start[x], arcs.into_start[x + 1]
            for k in range(first, end):
                if arcs.into[k].y >= 0:
                    self.meter.revisions += 1
                else:
                    self.push(x, -1)
            a = next_value(self.domains, x, 0)
            while a >= 0:
                for k in range(first, end):
                    if arcs.into[k].y >= 0 and not self.maxrpc.search_pc_support(arcs.into[k].reverse, a):
                        remove_value(self.domains, x, a)
                        self.push(x, -1)
                        break
                if self.domains.size[x] == 0 or must_stop(self.meter):
                    return False
                a = next_value(self.domains, x, a + 1)
        return self.run()

    def neighbours(self, y: cython.int) -> ArcRefs:
        into = self.arcs.into + self.arcs.into_start[y]
        if self.case1.heuristic == Heuristic.NONE:
            return into
        count = self.arcs.into_start[y + 1] - self.arcs.into_start[y]
        for k in range(count):
            self.case1.insert(k, into[k].x, self.degrees.weight[into[k].constraint])
        for k in range(count):
            self.ordered[k] = into[self.case1.order[k]]
        return self.ordered


def build(problem: Any, settings: dict, light: bool, residual: bool, keeps_ac: bool) -> Any:
    arcs = Arcs(problem, merges_pairs=True)
    maxrpc = MaxRpc(arcs, settings, light, residual, keeps_ac)
    return MaxRpcQueue(maxrpc, gac3rm_beside(settings["alg"], arcs), settings)
