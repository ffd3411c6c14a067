"""element: an index stays while its item can equal the value, and a value while some such item has it."""

import cython
from cython.cimports.acsolve.solver.propagators.terms import (
    TermRef,
    clear_marks,
    discard,
    first_index,
    keep_between,
    keep_common,
    keep_marked,
    mark_common,
    next_index,
)
from cython.cimports.acsolve.solver.state.meter import must_stop

from acsolve.solver.model.constraints import Variable
from acsolve.solver.model.global_constraints import Element

from .base import Propagator
from .terms import Terms


class ElementPropagator(Propagator):
    def __init__(self, terms: Terms, index: int, element: Element) -> None:
        super().__init__(terms.problem, index)
        self.index, self.value = terms.one(element.index), terms.one(element.value)
        self.items = terms.many(element.items)
        self.start, self.last = element.start, element.start + len(element.items) - 1
        places = [element.index, element.value, *element.items]
        self.is_idempotent = len(element.scope) == len(
            [term for term in places if isinstance(term, Variable)]
        )

    def propagate(self) -> bool:
        index, value = self.index, self.value
        if not keep_between(index, self.start, self.last):
            return False
        clear_marks(value)
        chosen: TermRef = cython.NULL
        has_choice: cython.bint = False
        a: cython.int = first_index(index)
        while a >= 0:
            item = self.items[index.values[a] - self.start]
            self.meter.other_work += min(item.size[0], value.size[0])
            if mark_common(value, item):
                has_choice |= chosen != cython.NULL and chosen != item
                chosen = item
            elif not discard(index, index.values[a]):
                return False
            if must_stop(self.meter):
                return False
            a = next_index(index, a + 1)
        return keep_marked(value) and (has_choice or keep_common(chosen, value))


def build(terms: Terms, index: int, element: Element) -> list[Propagator]:
    return [ElementPropagator(terms, index, element)]
