"""element: an index stays while its item can equal the value, and a value while some such item has it."""

import cython
from cython.cimports.acsolve.solver.propagators.terms import (
    TermRef,
    clear_marks,
    discard,
    first_index,
    is_fixed,
    keep_between,
    keep_common,
    keep_marked,
    last_index,
    least,
    mark_common,
    next_index,
    present_index,
)
from cython.cimports.acsolve.solver.propagators.touched import next_touched
from cython.cimports.acsolve.solver.state.bits import i64
from cython.cimports.acsolve.solver.state.meter import must_stop

from acsolve.solver.model.constraints import Variable
from acsolve.solver.model.global_constraints import Element, MatrixElement

from .base import Propagator
from .terms import Terms
from .touched import Touched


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
        self.touched, self.cover = Touched(terms, places), 0

    def propagate(self) -> bool:
        index, value = self.index, self.value
        self.touched.update(index.size[0])
        place: cython.int = next_touched(self.touched, 0)
        if self.is_idempotent and place >= 2:  # only items have changed
            while place >= 0:
                number: i64 = self.start + place - 2
                is_out: cython.bint = present_index(index, number) < 0
                if not (is_out or mark_common(value, self.items[place - 2]) or discard(index, number)):
                    return False
                place = next_touched(self.touched, place + 1)
            if not is_fixed(index) and self.is_covered():
                return True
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

    def is_covered(self) -> bool:
        """Whether the items have all the values between them. It goes round, from where it last stopped."""
        index, value = self.index, self.value
        clear_marks(value)
        i: cython.int = first_index(value) >> 6
        last: cython.int = last_index(value) >> 6
        a: cython.int = self.cover
        for _ in range(index.size[0]):
            a = next_index(index, a)
            self.cover = a = first_index(index) if a < 0 else a
            item = self.items[index.values[a] - self.start]
            self.meter.other_work += min(item.size[0], value.size[0])
            mark_common(value, item)
            while not value.bits[i] & ~value.marks[i]:
                if i == last:
                    return True
                i += 1
            a += 1
        return False


class MatrixPropagator(Propagator):
    def __init__(self, terms: Terms, index: int, element: MatrixElement) -> None:
        super().__init__(terms.problem, index)
        self.row, self.column, self.value = (
            terms.one(element.row),
            terms.one(element.column),
            terms.one(element.value),
        )
        self.items = terms.many([item for row in element.rows for item in row])
        self.height, self.width = len(element.rows), len(element.rows[0])
        self.first_row, self.first_column = element.starts
        self.is_supported = self.problem.arena.new_ints(self.width, False)

    def propagate(self) -> bool:
        row, column, value = self.row, self.column, self.value
        if not (
            keep_between(row, self.first_row, self.first_row + self.height - 1)
            and keep_between(column, self.first_column, self.first_column + self.width - 1)
        ):
            return False
        clear_marks(value)
        for j in range(self.width):
            self.is_supported[j] = False
        a: cython.int = first_index(row)
        while a >= 0:
            if not (self.scan(row.values[a] - self.first_row) or discard(row, row.values[a])) or must_stop(
                self.meter
            ):
                return False
            a = next_index(row, a + 1)
        for j in range(self.width):
            if not self.is_supported[j] and not discard(column, self.first_column + j):
                return False
        if not keep_marked(value):
            return False
        if is_fixed(row) and is_fixed(column):
            place = (least(row) - self.first_row) * self.width + least(column) - self.first_column
            return keep_common(self.items[place], value)
        return True

    def scan(self, i: i64) -> bool:
        """Mark the values and the columns that this row supports. False if there is none."""
        column = self.column
        found: cython.bint = False
        b: cython.int = first_index(column)
        while b >= 0:
            j = column.values[b] - self.first_column
            self.meter.other_work += min(self.items[i * self.width + j].size[0], self.value.size[0])
            if mark_common(self.value, self.items[i * self.width + j]):
                found = self.is_supported[j] = True
            b = next_index(column, b + 1)
        return found


def build(terms: Terms, index: int, element: Element | MatrixElement) -> list[Propagator]:
    if isinstance(element, MatrixElement):
        return [MatrixPropagator(terms, index, element)]
    return [ElementPropagator(terms, index, element)]
