"""RPC3 and its restricted version rRPC3 (Stergiou, Restricted Path Consistency Revisited, 2015).

A value needs two supports, or one that has a witness in every third variable. Invariant: its two residues
are allowed with it, and differ. The restricted version does not revise an arc just because a third
variable has lost values. Several constraints on a pair of variables count as their conjunction.
"""

from functools import partial

import cython
from cython.cimports.acsolve.solver.algorithms.maxrpc.triangles import (
    first_triangle,
    seek_common_support,
    triangle_count,
)
from cython.cimports.acsolve.solver.filtering.arcs import (
    ArcRef,
    allows,
    is_present,
    seek_between,
    seek_support,
)
from cython.cimports.acsolve.solver.state.bits import has, i64, ints, likely, step, walk_over, words
from cython.cimports.acsolve.solver.state.domains import remove_value
from cython.cimports.acsolve.solver.state.meter import MeterRef, must_stop

from acsolve.solver.algorithms import Revisers
from acsolve.solver.filtering.arcs import Arcs
from acsolve.solver.filtering.chooser import Chooser
from acsolve.solver.filtering.problem import Problem
from acsolve.solver.filtering.queues import ArcQueue
from acsolve.solver.filtering.reviser import Reviser

from .triangles import Triangles


class Rpc3(Reviser):
    def __init__(self, arcs: Arcs) -> None:
        super().__init__(arcs)
        self.residues = self.problem.arena.new_ints(2 * arcs.binary_slots, -1)
        self.triangles = Triangles(arcs)

    def residues_of(self, arc: ArcRef, a: i64) -> ints:
        return self.residues + 2 * (arc.slot + a)

    def revise(self, arc: ArcRef, values: words) -> None:
        walk = walk_over(values, arc.x_words)
        while step(cython.address(walk)):
            a = walk.member
            residues = self.residues_of(arc, a)
            has_first = is_present(arc, residues[0], self.meter)
            has_second = is_present(arc, residues[1], self.meter)
            if likely(has_first and has_second):
                continue
            if has_second:
                residues[0], residues[1] = residues[1], residues[0]
            if not self.find_two_supports(arc, a, residues, has_first or has_second):
                remove_value(self.domains, arc.x, a)

    def find_two_supports(self, arc: ArcRef, a: cython.int, residues: ints, has_first: cython.bint) -> bool:
        """Or one that is path consistent. A residue that is still present is not checked again."""
        self.meter.support_searches += 1
        b: cython.int = -1
        if has_first:
            b = seek_between(arc, a, 0, residues[0], self.meter)
        else:
            first = seek_support(arc, a, 0, self.meter)
            if first < 0:
                return False
            residues[0] = first
        if b < 0:
            b = seek_support(arc, a, residues[0] + 1, self.meter)
        if b < 0:
            return self.is_path_consistent(arc, a, residues[0])
        residues[1] = b
        return True

    def is_path_consistent(self, arc: ArcRef, a: cython.int, b: cython.int) -> bool:
        triangles, meter = first_triangle(self.triangles, arc), self.meter
        for t in range(triangle_count(self.triangles, arc)):
            ik, jk = triangles[t].ik, triangles[t].jk
            if not (
                self.has_residual_witness(ik, a, jk, b, meter)
                or self.has_residual_witness(jk, b, ik, a, meter)
                or seek_common_support(ik, a, jk, b, 0, meter) >= 0
            ):
                return False
        return not must_stop(meter)

    def has_residual_witness(
        self, ik: ArcRef, a: cython.int, jk: ArcRef, b: cython.int, meter: MeterRef
    ) -> bool:
        """Whether a residue of a in the third variable supports b too."""
        residues = self.residues_of(ik, a)
        if is_present(ik, residues[0], meter) and allows(jk, b, residues[0], meter):
            return True
        return is_present(ik, residues[1], meter) and allows(jk, b, residues[1], meter)


class RpcQueue(ArcQueue):
    def __init__(self, rpc: Rpc3, wide: Reviser, order: str | Chooser, restricted: bool) -> None:
        super().__init__(rpc, wide, order)
        self.triangles, self.restricted = rpc.triangles, restricted

    def push_around(self, y: cython.int, cause: cython.int) -> None:
        # A value that a binary constraint removes may be allowed with some of the other variable's.
        scope_start = self.degrees.scope_start
        is_wide: cython.bint = cause >= 0 and scope_start[cause + 1] - scope_start[cause] > 2
        ArcQueue.push_around(self, y, cause if is_wide else -1)
        if self.restricted:
            return
        for k in range(self.arcs.into_start[y], self.arcs.into_start[y + 1]):
            arc = self.arcs.into[k]
            triangles, count = first_triangle(self.triangles, arc), triangle_count(self.triangles, arc)
            self.meter.other_work += count
            if has(self.degrees.unassigned, arc.x):
                for t in range(count):
                    if not self.queued[triangles[t].ik - self.arcs.items]:
                        self.push(triangles[t].ik)


def build(problem: Problem, restricted: bool) -> Revisers:
    return Revisers(Rpc3(Arcs(problem, merges_pairs=True)), queue=partial(RpcQueue, restricted=restricted))
