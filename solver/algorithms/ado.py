"""ACS-ADO (acs paper, section 5, Algorithm 4): a restored value goes to the end of its domain's order.

Invariants, for the value lastp(x, a, y)^.for:
  safety          no support of a comes before it in the order of y;
  presence        it is in the domain of y, or is the tail;
  correspondence  it is b exactly when a is in the bag of buf(b, x).
Only the support search follows that order; branching still takes the smallest value.

With residues (section 7), the support found last is tested first. While it is present, nothing is sought.
"""

import cython
from cython.cimports.acsolve.solver.algorithms.ado import (
    Member,
    MemberRef,
    Node,
    NodeRef,
    NodeRefs,
    View,
    ViewRef,
)
from cython.cimports.acsolve.solver.filtering.arcs import ArcRef, allows, row_of
from cython.cimports.acsolve.solver.filtering.reviser import stored
from cython.cimports.acsolve.solver.state.bits import (
    has,
    i64,
    ints,
    likely,
    lowest,
    next_member,
    popcount,
    unlikely,
    words,
)
from cython.cimports.acsolve.solver.state.domains import first_of_change, next_value, remove_value
from cython.cimports.acsolve.solver.state.meter import MeterRef, count_checks, must_stop

from acsolve.solver.filtering.arcs import Arcs
from acsolve.solver.filtering.problem import Problem

from . import Revisers
from .ac2001 import Ac2001


class Ado(Ac2001):
    """Until `prepare` it is the AC-3.1 of the paper's `init`. After that, `last` holds the residues."""

    def __init__(self, arcs: Arcs, residual: bool) -> None:
        super().__init__(arcs)
        self.residual = residual
        arena, domains = self.problem.arena, self.domains
        self.degree = arena.new_ints(domains.count, 0)
        for k in range(arcs.count):
            self.degree[arcs.items[k].x] += arcs.items[k].y >= 0
        self.ring_start = arena.new_ints(domains.count + 1, 0)
        for y in range(domains.count):  # only a variable of a binary constraint has a ring
            self.ring_start[y + 1] = self.ring_start[y] + (domains.initial_size[y] + 1) * (self.degree[y] > 0)
        self.successor = arena.new_ints(self.ring_start[domains.count], 0)
        self.predecessor = arena.new_ints(self.ring_start[domains.count], 0)
        self.restored_in, self.undo_count = arena.new_longs(domains.count, 0), 0
        self.buf_start = arena.new_longs(domains.count + 1, 0)
        for y in range(domains.count):
            count = cython.cast(i64, self.degree[y]) * (domains.initial_size[y] + 1)
            self.buf_start[y + 1] = self.buf_start[y] + count
        count = self.buf_start[domains.count]
        self.buf = cython.cast(NodeRefs, arena.zeroed(count, cython.sizeof(NodeRef)))
        nodes = cython.cast(NodeRef, arena.zeroed(count, cython.sizeof(Node)))
        members = cython.cast(MemberRef, arena.zeroed(arcs.binary_slots, cython.sizeof(Member)))
        self.views = cython.cast(ViewRef, arena.zeroed(arcs.count, cython.sizeof(View)))
        placed = arena.new_ints(domains.count, 0)
        for k in range(arcs.count):
            arc, view = arcs.items + k, self.views + k
            if arc.y >= 0:
                view.buf, view.stride = self.buf_of(arc.y, 0) + placed[arc.y], self.degree[arc.y]
                view.members = members + arc.slot
                placed[arc.y] += 1
                for b in range(domains.initial_size[arc.y] + 1):
                    view.buf[b * view.stride], nodes.value = nodes, b
                    nodes += 1

    def prepare(self) -> None:
        for y in range(self.domains.count):
            if not self.degree[y]:
                continue
            tail = self.domains.initial_size[y]
            self.successor[self.ring_start[y] + tail] = self.predecessor[self.ring_start[y] + tail] = tail
            b = next_value(self.domains, y, 0)
            while b >= 0:
                self.append(y, b)
                b = next_value(self.domains, y, b + 1)
        for k in range(self.arcs.count):
            arc, view = self.arcs.items + k, self.views + k
            a = next_member(arc.x_bits, arc.x_words, 0) if arc.y >= 0 else -1
            while a >= 0:
                self.join(view.members + a, view.buf[self.last[arc.slot + a] * view.stride])
                a = next_member(arc.x_bits, arc.x_words, a + 1)
        self.seen = self.domains.top
        self.observes = True

    def revise(self, arc: ArcRef, values: words) -> None:
        if not self.observes:
            Ac2001.revise(self, arc, values)
        elif self.residual:
            self.revise_in_order(arc, values, True)
        else:
            self.revise_in_order(arc, values, False)

    def revise_in_order(self, arc: ArcRef, values: words, residual: cython.bint) -> None:
        view, meter, residues = self.views[arc - self.arcs.items], self.meter, self.last + arc.slot
        successor, tail = self.successor + self.ring_start[arc.y], self.domains.initial_size[arc.y]
        for i in range(arc.x_words):
            rest = values[i]
            if residual:
                meter.vcks += popcount(rest)
            else:
                meter.support_searches += popcount(rest)
            while rest:
                a = i * 64 + lowest(rest)
                rest &= rest - 1
                if residual and likely(has(arc.y_bits, residues[a])):
                    continue
                resumed_at = view.members[a].lastp.value
                b = self.seek_in_order(arc, a, resumed_at, successor, tail, meter)
                if residual:
                    meter.support_searches += 1
                    residues[a] = residues[a] if b == tail else b
                if b != resumed_at:
                    self.update(cython.address(view), a, b)
                if b == tail:
                    remove_value(self.domains, arc.x, a)

    def seek_in_order(
        self, arc: ArcRef, a: cython.int, b: cython.int, successor: ints, tail: cython.int, meter: MeterRef
    ) -> int:
        """hasSupport: the first support of a from b on, or the tail."""
        if unlikely(not arc.rows):
            while b != tail and not allows(arc, a, b, meter):
                b = tail if must_stop(meter) else successor[b]
            return b
        row, checks = row_of(arc, a), 0
        while b != tail:
            checks += 1
            if likely(has(row, b)):
                break
            b = successor[b]
        count_checks(meter, checks)
        return b

    def stored_supports(self, arc: ArcRef, a: cython.int) -> list | None:  # type: ignore[type-arg]
        if not self.observes:
            return Ac2001.stored_supports(self, arc, a)
        return stored("residue", arc, self.last + arc.slot + a) if self.residual else []

    def observe(self) -> None:
        for k in range(self.seen, self.domains.top):
            change = self.domains.changes + k
            rest = change.removed if self.degree[change.variable] else 0
            while rest:
                self.remove(change.variable, first_of_change(self.domains, change) + lowest(rest))
                rest &= rest - 1
        self.seen = self.domains.top

    def undo(self, mark: cython.int) -> None:
        self.undo_count += 1
        for k in range(mark, self.seen):
            change = self.domains.changes + k
            rest = change.removed if self.degree[change.variable] else 0
            while rest:
                self.restore(change.variable, first_of_change(self.domains, change) + lowest(rest))
                rest &= rest - 1
        self.seen = min(self.seen, mark)

    def remove(self, y: cython.int, b: cython.int) -> None:
        """The bag of b joins that of its successor; the smaller of the two is the one that moves."""
        successor, predecessor = self.successor + self.ring_start[y], self.predecessor + self.ring_start[y]
        c = successor[b]
        buf_of_b, buf_of_c = self.buf_of(y, b), self.buf_of(y, c)
        for k in range(self.degree[y]):
            if buf_of_b[k].size:
                if buf_of_b[k].size > buf_of_c[k].size:
                    self.swap(buf_of_b + k, buf_of_c + k)
                self.move_bag(buf_of_b[k], buf_of_c[k])
        successor[predecessor[b]], predecessor[c] = c, predecessor[b]

    def restore(self, y: cython.int, b: cython.int) -> None:
        """Whoever had reached the tail resumes at the first value restored."""
        if self.restored_in[y] != self.undo_count:
            self.restored_in[y] = self.undo_count
            buf_of_b, buf_of_tail = self.buf_of(y, b), self.buf_of(y, self.domains.initial_size[y])
            for k in range(self.degree[y]):
                if buf_of_tail[k].size:
                    self.swap(buf_of_b + k, buf_of_tail + k)
        self.append(y, b)

    def append(self, y: cython.int, b: cython.int) -> None:
        successor, predecessor = self.successor + self.ring_start[y], self.predecessor + self.ring_start[y]
        tail = self.domains.initial_size[y]
        successor[b], predecessor[b] = tail, predecessor[tail]
        successor[predecessor[b]] = predecessor[tail] = b

    def buf_of(self, y: cython.int, b: i64) -> NodeRefs:
        return self.buf + self.buf_start[y] + b * self.degree[y]

    def update(self, view: ViewRef, a: cython.int, b: i64) -> None:
        member = view.members + a
        member.lastp.size -= 1
        member.link[0] = member.after
        if member.after:
            member.after.link = member.link
        self.join(member, view.buf[b * view.stride])

    def join(self, member: MemberRef, node: NodeRef) -> None:
        member.lastp, member.link, member.after = node, cython.address(node.first), node.first
        if node.first:
            node.first.link = cython.address(member.after)
        node.first = member
        node.size += 1

    def move_bag(self, source: NodeRef, target: NodeRef) -> None:
        member = source.first
        source.first, source.size = cython.NULL, 0
        while member:
            after = member.after
            self.join(member, target)
            member = after

    def swap(self, first: NodeRefs, second: NodeRefs) -> None:
        first[0].value, second[0].value = second[0].value, first[0].value
        first[0], second[0] = second[0], first[0]

    def structures(self) -> list[tuple[object, ...]]:
        """For each binary arc, what the invariants speak of: constraint, position, order, lastp and bags."""
        found: list[tuple[object, ...]] = []
        for k in range(self.arcs.count):
            arc, view = self.arcs.items + k, self.views + k
            if arc.y >= 0:
                successor, tail = self.successor + self.ring_start[arc.y], self.domains.initial_size[arc.y]
                order: list[int] = [successor[tail]]
                while order[len(order) - 1] != tail:
                    order.append(successor[order[len(order) - 1]])
                lastp = [
                    view.members[a].lastp.value if view.members[a].lastp else None
                    for a in range(self.domains.initial_size[arc.x])
                ]
                bags: list[list[int]] = [[] for _ in range(tail + 1)]
                for b in range(tail + 1):
                    member = view.buf[b * view.stride].first
                    while member:
                        bags[b].append(member - view.members)
                        member = member.after
                found.append((arc.constraint, arc.position, order, lastp, bags))
        return found


def build(problem: Problem, residual: bool) -> Revisers:
    return Revisers(Ado(Arcs(problem), residual))
