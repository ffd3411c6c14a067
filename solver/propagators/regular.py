"""regular and mdd, on the automaton unrolled into a layer for each term (Pesant, 2004).

A pass forward drops the steps that the start no longer leads to, and a pass backward those that lead nowhere.
Both visit only the layers whose terms have changed, and the neighbours of those that have lost a step.
"""

import cython
from cython.cimports.acsolve.solver.propagators.regular import Layer, LayerRef, StepRef
from cython.cimports.acsolve.solver.propagators.terms import clear_marks, keep_marked, mark, present_index
from cython.cimports.acsolve.solver.propagators.touched import next_touched, previous_touched, touch
from cython.cimports.acsolve.solver.state.arena import address
from cython.cimports.acsolve.solver.state.bits import i64
from cython.cimports.acsolve.solver.state.meter import must_stop
from cython.cimports.acsolve.solver.state.trail import set_int

from acsolve.solver.model.constraints import Variable, domain_of
from acsolve.solver.model.global_constraints import Regular

from .base import Propagator
from .terms import Terms
from .touched import Touched


class RegularPropagator(Propagator):
    def __init__(self, terms: Terms, index: int, regular: Regular) -> None:
        super().__init__(terms.problem, index)
        arena, automaton = self.problem.arena, regular.automaton
        self.transitions = cython.cast(StepRef, address(automaton.transitions))
        self.count = len(regular.terms)
        self.layers = cython.cast(LayerRef, arena.zeroed(self.count, cython.sizeof(Layer)))
        layers = automaton.layers(list(map(domain_of, regular.terms)))
        for k in range(self.count):
            self.layers[k].term = terms.one(regular.terms[k])
            self.layers[k].steps, self.layers[k].live = arena.ints_of(layers[k]), len(layers[k])
        self.touched = Touched(terms, regular.terms)
        self.stamps, self.clock = arena.new_longs(2 * automaton.state_count, 0), 1
        self.is_idempotent = len(regular.scope) == len([x for x in regular.terms if isinstance(x, Variable)])

    def propagate(self) -> bool:
        touched = self.touched
        if self.is_idempotent:
            touched.update(8 * self.count)
        k: cython.int = next_touched(touched, 0)
        swept: cython.int = -2
        while k >= 0:
            if not self.sweep(k, True, swept != k - 1):
                return False
            swept, k = k, next_touched(touched, k + 1)
        k, swept = previous_touched(touched, self.count - 1), -2
        while k >= 0:
            if not self.sweep(k, False, swept != k + 1):
                return False
            swept, k = k, previous_touched(touched, k - 1)
        return True

    def sweep(self, k: cython.int, forward: cython.bint, is_first: cython.bint) -> bool:
        """Keep the steps whose near end the last sweep has stamped, and stamp their far ends.

        In the first layer of a run of sweeps, all near ends are still reached.
        """
        layer, stamps = self.layers + k, self.stamps
        term, steps = layer.term, layer.steps
        stamp: i64 = self.clock
        live: cython.int = layer.live
        self.clock += 1
        self.meter.other_work += live + 1
        if not forward:
            clear_marks(term)
        for j in range(layer.live - 1, -1, -1):
            step = self.transitions + steps[j]
            near, far = step.source if forward else step.target, step.target if forward else step.source
            a = present_index(term, step.value)
            if a >= 0 and (is_first or stamps[2 * near + (~stamp & 1)] == stamp - 1):
                stamps[2 * far + (stamp & 1)] = stamp
                mark(term, a)
            else:
                live -= 1
                steps[j], steps[live] = steps[live], steps[j]
        if live < layer.live:
            set_int(self.trail, cython.address(layer.live), live)
            touch(self.touched, k - 1)
            touch(self.touched, k + 1)
        return live > 0 and (forward or keep_marked(term)) and not must_stop(self.meter)


def build(terms: Terms, index: int, regular: Regular) -> list[Propagator]:
    return [RegularPropagator(terms, index, regular)]
