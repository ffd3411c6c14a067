"""ACS-ADO (acs paper, section 5, Algorithm 4): a restored value goes to the end of its domain's order.

Invariants, for the value lastp(x, a, y)^.for:
  safety          no support of a comes before it in the order of y;
  presence        it is in the domain of y, or is the tail;
  correspondence  it is b exactly when a is in the bag of buf(b, x).
Only the support search follows that order; branching still takes the smallest value.
"""

from typing import Any

import cython
from cython.cimports.acsolve.solver.algorithms.ado import Member, MemberRef, Node, NodeRef, View, ViewRef
from cython.cimports.acsolve.solver.arcs import ArcRef, allows
from cython.cimports.acsolve.solver.bits import lowest, next_member, words
from cython.cimports.acsolve.solver.domains import first_of_change, next_value, remove_value
from cython.cimports.acsolve.solver.meter import must_stop

from ..arcs import Arcs
from .ac2001 import Ac2001
from .assembly import assemble, gac3rm_beside


class Ado(Ac2001):
    """Until `prepare` it is the AC-3.1 of the paper's `init`."""

    def __init__(self, arcs: Arcs) -> None:
        super().__init__(arcs)
        arena, domains = self.problem.arena, self.domains
        self.ring_start = arena.new_ints(domains.count + 1, 0)
        for y in range(domains.count):
            self.ring_start[y + 1] = self.ring_start[y] + domains.initial_size[y] + 1
        self.successor = arena.new_ints(self.ring_start[domains.count], 0)
        self.predecessor = arena.new_ints(self.ring_start[domains.count], 0)
        self.views = cython.cast(ViewRef, arena.zeroed(arcs.count, cython.sizeof(View)))
        nodes = cython.cast(NodeRef, arena.zeroed(arcs.binary_slots + arcs.count, cython.sizeof(Node)))
        members = cython.cast(MemberRef, arena.zeroed(arcs.binary_slots, cython.sizeof(Member)))
        buf = arena.new_ints(arcs.binary_slots + arcs.count, 0)
        for k in range(arcs.count):
            arc, view = arcs.items + k, self.views + k
            if arc.y >= 0:
                view.nodes, view.buf, view.members = nodes, buf, members + arc.slot
                for b in range(domains.initial_size[arc.y] + 1):
                    nodes[b].value, nodes[b].first, buf[b] = b, -1, b
                nodes += domains.initial_size[arc.y] + 1
                buf += domains.initial_size[arc.y] + 1

    def prepare(self) -> None:
        for y in range(self.domains.count):
            tail = self.domains.initial_size[y]
            self.successor[self.ring_start[y] + tail] = self.predecessor[self.ring_start[y] + tail] = tail
            b = next_value(self.domains, y, 0)
            while b >= 0:
                self.append(y, b)
                b = next_value(self.domains, y, b + 1)
        for k in range(self.arcs.count):
            arc = self.arcs.items + k
            a = next_member(arc.x_bits, arc.x_words, 0) if arc.y >= 0 else -1
            while a >= 0:
                self.join(self.views + k, a, self.last[arc.slot + a])
                a = next_member(arc.x_bits, arc.x_words, a + 1)
        self.seen = self.domains.top
        self.observes = True

    def revise(self, arc: ArcRef, values: words) -> None:
        if not self.observes:
            Ac2001.revise(self, arc, values)
            return
        view = self.views + (arc - self.arcs.items)
        for i in range(arc.x_words):
            rest = values[i]
            while rest:
                a = i * 64 + lowest(rest)
                rest &= rest - 1
                if not self.has_support(arc, view, a):
                    remove_value(self.domains, arc.x, a)

    def has_support(self, arc: ArcRef, view: ViewRef, a: cython.int) -> bool:
        successor, tail = self.successor + self.ring_start[arc.y], self.domains.initial_size[arc.y]
        b = resumed_at = view.nodes[view.members[a].lastp].value
        while b != tail and not allows(arc, a, b, self.meter):
            b = successor[b] if arc.rows or not must_stop(self.meter) else tail
        if b != resumed_at:
            self.update(view, a, b)
        return b != tail

    def observe(self) -> None:
        for k in range(self.seen, self.domains.top):
            change = self.domains.changes + k
            rest = change.removed
            while rest:
                self.remove(change.variable, first_of_change(self.domains, change) + lowest(rest))
                rest &= rest - 1
        self.seen = self.domains.top

    def undo(self, mark: cython.int) -> None:
        for k in range(mark, self.seen):
            change = self.domains.changes + k
            rest = change.removed
            while rest:
                self.restore(change.variable, first_of_change(self.domains, change) + lowest(rest))
                rest &= rest - 1
        self.seen = min(self.seen, mark)

    def remove(self, y: cython.int, b: cython.int) -> None:
        """The bag of b joins that of its successor; the smaller of the two is the one that moves."""
        successor, predecessor = self.successor + self.ring_start[y], self.predecessor + self.ring_start[y]
        c = successor[b]
        for k in range(self.arcs.into_start[y], self.arcs.into_start[y + 1]):
            if self.arcs.into[k].y >= 0:
                view = self.views + (self.arcs.into[k] - self.arcs.items)
                if view.nodes[view.buf[b]].size > view.nodes[view.buf[c]].size:
                    self.swap(view, b, c)
                while view.nodes[view.buf[b]].size:
                    self.update(view, view.nodes[view.buf[b]].first, c)
        successor[predecessor[b]], predecessor[c] = c, predecessor[b]

    def restore(self, y: cython.int, b: cython.int) -> None:
        """Whoever had reached the tail resumes at b. Only the first restored value finds anyone there."""
        tail = self.domains.initial_size[y]
        for k in range(self.arcs.into_start[y], self.arcs.into_start[y + 1]):
            if self.arcs.into[k].y >= 0:
                view = self.views + (self.arcs.into[k] - self.arcs.items)
                if view.nodes[view.buf[tail]].size:
                    self.swap(view, b, tail)
        self.append(y, b)

    def append(self, y: cython.int, b: cython.int) -> None:
        successor, predecessor = self.successor + self.ring_start[y], self.predecessor + self.ring_start[y]
        tail = self.domains.initial_size[y]
        successor[b], predecessor[b] = tail, predecessor[tail]
        successor[predecessor[b]] = predecessor[tail] = b

    def update(self, view: ViewRef, a: cython.int, b: cython.int) -> None:
        member = view.members + a
        view.nodes[member.lastp].size -= 1
        if member.before >= 0:
            view.members[member.before].after = member.after
        else:
            view.nodes[member.lastp].first = member.after
        if member.after >= 0:
            view.members[member.after].before = member.before
        self.join(view, a, b)

    def join(self, view: ViewRef, a: cython.int, b: cython.int) -> None:
        member, node = view.members + a, view.nodes + view.buf[b]
        member.lastp, member.before, member.after = view.buf[b], -1, node.first
        if node.first >= 0:
            view.members[node.first].before = a
        node.first = a
        node.size += 1

    def swap(self, view: ViewRef, b: cython.int, c: cython.int) -> None:
        view.buf[b], view.buf[c] = view.buf[c], view.buf[b]
        view.nodes[view.buf[b]].value, view.nodes[view.buf[c]].value = b, c

    def structures(self) -> list:
        """For each binary arc, what the invariants speak of: constraint, position, order, lastp and bags."""
        found = []
        for k in range(self.arcs.count):
            arc, view = self.arcs.items + k, self.views + k
            if arc.y >= 0:
                successor, tail = self.successor + self.ring_start[arc.y], self.domains.initial_size[arc.y]
                order: list = [successor[tail]]
                while order[len(order) - 1] != tail:
                    order.append(successor[order[len(order) - 1]])
                lastp = [
                    view.nodes[view.members[a].lastp].value for a in range(self.domains.initial_size[arc.x])
                ]
                bags: list = [[] for _ in range(tail + 1)]
                for b in range(tail + 1):
                    a = view.nodes[view.buf[b]].first
                    while a >= 0:
                        bags[b].append(a)
                        a = view.members[a].after
                found.append((arc.constraint, arc.position, order, lastp, bags))
        return found


def build(problem: Any, settings: dict) -> Any:
    arcs = Arcs(problem)
    return assemble(Ado(arcs), gac3rm_beside("ado", arcs), settings)
