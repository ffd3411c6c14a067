"""A heap of variables in a revision order. Ties go to the earliest queued, or for `comp` the lowest index.

`comp` is a reconstruction of van Dongen's heuristic: smallest domain, largest current degree, lowest index.
"""

import cython
from cython.cimports.acsolve.solver.filtering.variable_heap import Order, comp_key
from cython.cimports.acsolve.solver.state.bits import unlikely

from .chooser import Chooser
from .problem import Problem


class VariableHeap:
    def __init__(self, problem: Problem, order: str | Chooser) -> None:
        named = {"fifo": Order.FIFO, "dom": Order.DOM, "dom/wdeg": Order.DOM_WDEG, "comp": Order.COMP}
        self.order = named[order] if isinstance(order, str) else Order.CHOSEN
        self.chooser = None if isinstance(order, str) else order
        self.degrees = problem.degrees
        self.sizes = problem.domains.size
        variables = problem.domains.count
        self.heap = problem.arena.new_ints(variables, 0)
        self.place = problem.arena.new_ints(variables, -1)
        self.key = problem.arena.new_doubles(variables, 0)
        self.stamp = problem.arena.new_longs(variables, 0)
        self.count = self.clock = 0

    def push(self, x: cython.int) -> None:
        if unlikely(self.order == Order.CHOSEN):
            self.push_chosen(x)
        else:
            self.rise(x, self.key_of(x))

    def push_chosen(self, x: cython.int) -> None:
        """Only such a key can grow."""
        assert self.chooser is not None
        self.rise(x, self.chooser.revision_key(x))
        self.sink(x, self.place[x])

    def rise(self, x: cython.int, key: cython.double) -> None:
        place = self.place[x]
        if place < 0:
            place = self.count
            self.count += 1
            self.clock += 1
            self.stamp[x] = x if self.order == Order.COMP else self.clock
        self.key[x] = key
        while place > 0 and self.precedes(x, self.heap[(place - 1) >> 1]):
            self.heap[place] = self.heap[(place - 1) >> 1]
            self.place[self.heap[place]] = place
            place = (place - 1) >> 1
        self.heap[place], self.place[x] = x, place

    def pop(self) -> int:
        first = self.heap[0]
        self.count -= 1
        self.sink(self.heap[self.count], 0)
        self.place[first] = -1
        return first

    def sink(self, x: cython.int, place: cython.int) -> None:
        child: cython.int = 2 * place + 1
        while child < self.count:
            child += child + 1 < self.count and self.precedes(self.heap[child + 1], self.heap[child])
            if self.precedes(x, self.heap[child]):
                break
            self.heap[place] = self.heap[child]
            self.place[self.heap[place]] = place
            place, child = child, 2 * child + 1
        self.heap[place], self.place[x] = x, place

    def clear(self) -> None:
        for place in range(self.count):
            self.place[self.heap[place]] = -1
        self.count = 0

    def key_of(self, x: cython.int) -> float:
        size: cython.double = self.sizes[x]
        if self.order == Order.DOM_WDEG:
            return size / self.degrees.wdeg[x]
        if self.order == Order.COMP:
            return comp_key(self.sizes[x], self.degrees.ddeg[x])
        return size if self.order == Order.DOM else 0

    def precedes(self, x: cython.int, z: cython.int) -> bool:
        return self.key[x] < self.key[z] or (self.key[x] == self.key[z] and self.stamp[x] < self.stamp[z])
