"""Algorithm 1 of the maxrpc paper: the revision and the queue that the maxRPC algorithms share.

The light ones omit checkPCwit. Several constraints on a pair of variables count as their conjunction.
"""

import cython
from cython.cimports.acsolve.solver.algorithms.maxrpc.scheme import search_pc_support
from cython.cimports.acsolve.solver.algorithms.maxrpc.triangles import Heuristic
from cython.cimports.acsolve.solver.filtering.arcs import ArcRef, ArcRefs
from cython.cimports.acsolve.solver.state.bits import step, walk_over, words
from cython.cimports.acsolve.solver.state.domains import next_value, remove_value
from cython.cimports.acsolve.solver.state.meter import must_stop

from acsolve.solver.filtering.arcs import Arcs
from acsolve.solver.filtering.chooser import Chooser
from acsolve.solver.filtering.queues import VariableQueue
from acsolve.solver.filtering.reviser import Reviser

from .triangles import Ordering, Triangles


class PcReviser(Reviser):
    def __init__(self, arcs: Arcs, light: bool, orders: list[str]) -> None:
        """`orders` are those of cases 2, 3 and 4."""
        super().__init__(arcs)
        self.light = light
        self.last_pc = self.problem.arena.new_ints(arcs.binary_slots, -1)
        self.triangles = Triangles(arcs)
        self.case2, self.case3, self.case4 = [Ordering(arcs, order) for order in orders]

    def revise(self, arc: ArcRef, values: words) -> None:
        """Lines 7 to 13."""
        walk = walk_over(values, arc.x_words)
        while step(cython.address(walk)):
            a = walk.member
            if not (search_pc_support(self, arc, a) and (self.light or self.check_pc_witness(arc, a))):
                remove_value(self.domains, arc.x, a)

    def seek_pc_support(self, arc: ArcRef, a: cython.int, lost_witness: cython.bint) -> bool:
        return True

    def check_pc_witness(self, arc: ArcRef, a: cython.int) -> bool:
        return True


class MaxRpcQueue(VariableQueue):
    def __init__(self, maxrpc: PcReviser, wide: Reviser, order: str | Chooser, case1_order: str) -> None:
        super().__init__(maxrpc, wide, order)
        self.maxrpc = maxrpc
        # A value that one constraint removes may be a witness for its other variable.
        self.skips_cause = False
        self.case1 = Ordering(self.arcs, case1_order)
        self.ordered = cython.cast(
            ArcRefs, self.problem.arena.zeroed(self.arcs.max_degree, cython.sizeof(ArcRef))
        )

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
                    if arcs.into[k].y >= 0 and not search_pc_support(self.maxrpc, arcs.into[k].reverse, a):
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
