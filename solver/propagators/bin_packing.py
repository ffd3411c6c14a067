"""binPacking, by the rules of Shaw (2004) on loads and on single items.

A load lies between what must and what can be in its bin, and the loads add up to the sizes.
"""

import cython
import numpy as np
from cython.cimports.acsolve.solver.propagators.base import Cost
from cython.cimports.acsolve.solver.propagators.bin_packing import Weighed, WeighedRef
from cython.cimports.acsolve.solver.propagators.target import narrow, new_targets
from cython.cimports.acsolve.solver.propagators.terms import (
    discard,
    first_index,
    is_fixed,
    keep_between,
    present_index,
)
from cython.cimports.acsolve.solver.propagators.touched import next_touched
from cython.cimports.acsolve.solver.state.arena import address
from cython.cimports.acsolve.solver.state.bits import bit, i64, ints, lowest, word, word_count
from cython.cimports.acsolve.solver.state.meter import must_stop

from acsolve.solver.model.constraints import Variable, domain_of
from acsolve.solver.model.global_constraints import BinPacking

from .base import Propagator
from .terms import Terms
from .touched import Touched


class BinPackingPropagator(Propagator):
    def __init__(self, terms: Terms, index: int, packing: BinPacking) -> None:
        super().__init__(terms.problem, index)
        arena = self.problem.arena
        self.items, self.item_count = terms.many(packing.terms), len(packing.terms)
        self.sizes, self.bins = arena.longs_of(packing.sizes), arena.longs_of(packing.bins)
        self.loads, self.bin_count = new_targets(terms, packing.conditions), len(packing.bins)
        self.certain, self.possible = arena.new_longs(self.bin_count, 0), arena.new_longs(self.bin_count, 0)
        self.least_total, self.most_total = 0, sum(packing.sizes)
        self.largest, self.touched = max(packing.sizes, default=0), Touched(terms, packing.terms)
        common, bins = self.problem.common, np.array(packing.bins, np.int64)
        self.rooms, self.surpluses = common.new_longs(self.bin_count, 0), common.new_longs(self.bin_count, 0)
        self.weighed = cython.cast(WeighedRef, common.zeroed(self.item_count, cython.sizeof(Weighed)))
        numbers = {}
        for k in range(self.item_count):
            term = packing.terms[k]
            if (key := id(term.values) if isinstance(term, Variable) else (term,)) not in numbers:
                is_bin = np.isin(domain_of(term), bins)
                places = np.where(is_bin, np.searchsorted(bins, domain_of(term)), -1)
                numbers[key] = places.astype(np.intc), is_bin.all()
                common.hold(numbers[key][0])
            own = self.weighed + k
            own.bits, own.home = common.new_words(word_count(self.items[k].count)), -1
            own.bins = cython.cast(ints, address(numbers[key][0]))
            self.least_total += self.sizes[k] if numbers[key][1] else 0
        self.queue_entry.cost = Cost.COSTLY

    def propagate(self) -> bool:
        # What the loads may rise by together, and by how much they can pass the least total.
        room: i64 = self.most_total
        spare: i64 = -self.least_total
        self.weigh()
        self.meter.other_work += 4 * self.bin_count
        for b in range(self.bin_count):
            if not narrow(self.loads + b, self.certain[b], self.possible[b]) or must_stop(self.meter):
                return False
            room = max(room - self.loads[b].low, -1)
            spare = min(spare + self.loads[b].high, self.most_total)
        for b in range(self.bin_count):
            low, high = self.loads[b].low, self.loads[b].high
            if not (narrow(self.loads + b, max(low, high - spare), min(high, low + room)) and self.fill(b)):
                return False
        return True

    def weigh(self) -> None:
        self.touched.update(2 * self.item_count)
        for b in range(self.bin_count if self.touched.has_gone_back else 0):
            self.rooms[b] = self.surpluses[b] = self.largest
        k: cython.int = next_touched(self.touched, 0)
        while k >= 0:
            item, own, size = self.items[k], self.weighed + k, self.sizes[k]
            self.meter.other_work += 2 + word_count(item.count)
            for i in range(word_count(item.count)):
                changed: word = own.bits[i] ^ item.bits[i]
                own.bits[i] = item.bits[i]
                while changed:
                    a: cython.int = 64 * i + lowest(changed)
                    changed &= changed - 1
                    if own.bins[a] >= 0:
                        self.possible[own.bins[a]] += size if own.bits[i] & bit(a) else -size
            if own.home >= 0:
                self.certain[own.home] -= size
            own.home = own.bins[first_index(item)] if is_fixed(item) else -1
            if own.home >= 0:
                self.certain[own.home] += size
            k = next_touched(self.touched, k + 1)

    def fill(self, b: cython.int) -> bool:
        """An item that is too large stays out, and one that the load needs goes in."""
        number: i64 = self.bins[b]
        room, surplus = self.loads[b].high - self.certain[b], self.possible[b] - self.loads[b].low
        if room >= self.rooms[b] and surplus >= self.surpluses[b]:
            return True
        self.rooms[b], self.surpluses[b] = min(room, self.rooms[b]), min(surplus, self.surpluses[b])
        self.meter.other_work += self.item_count
        for k in range(self.item_count):
            item = self.items[k]
            if not is_fixed(item) and present_index(item, number) >= 0:
                if self.sizes[k] > room:
                    discard(item, number)
                elif self.sizes[k] > surplus:
                    keep_between(item, number, number)
        return not must_stop(self.meter)


def build(terms: Terms, index: int, packing: BinPacking) -> list[Propagator]:
    return [BinPackingPropagator(terms, index, packing)]
