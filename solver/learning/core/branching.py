"""Which atom to decide next."""

from collections.abc import Sequence

import cython
from cython.cimports.acsolve.solver.learning.core.branching import (
    AS_SAVED,
    AT_RANDOM,
    BY_ACTIVITY,
    BY_DEGREE,
    BY_PHASE,
    BY_SIZE,
    GREATEST,
    IN_ORDER,
    Variable,
)
from cython.cimports.acsolve.solver.learning.core.store import TRUE, Atom, Atoms, high, is_fixed, low, weaker
from cython.cimports.acsolve.solver.state.bits import i64, word
from cython.cimports.acsolve.solver.state.chance import random_word

from .activity import Activity
from .store import Store

_NARROW = cython.declare(i64, 1000)
"""A wider domain is halved once it has met a conflict, as to go value by value might never end."""


class Brancher:
    def __init__(
        self, store: Store, order: Sequence[int], sizes: Sequence[int], degrees: Sequence[int], seed: word
    ) -> None:
        """The network's variables, in the order that settles ties, each with its size and its degree."""
        self.store, self.activity, self.chance = store, Activity(store), seed
        self.variables = cython.NULL
        self.room = self.count = self.cursor = 0
        self.order, self.order_size = store.arena.ints_of(order), len(order)
        self.variable_order, self.value_order = BY_ACTIVITY, BY_PHASE
        self.is_enumerating, self.is_guided = False, True
        self.cover()
        for place in range(self.order_size):
            own = self.variables + self.order[place]
            own.size, own.degree, own.is_shown = sizes[place], degrees[place], True
        for x in range(self.count):
            if self.variables[store.views[2 * x + 1].hole_in].is_shown:
                self.variables[x].is_shown = True

    def cover(self) -> None:
        """Makes room for the variables and literals that are new."""
        while 2 * self.count < self.store.view_count:
            if self.count == self.room:
                self.store.arena.grow(
                    cython.address(self.variables), cython.address(self.room), cython.sizeof(Variable)
                )
                self.store.watch.raise_if_stopped()
            self.variables[self.count] = Variable(0, 0, 0, 0, False, False, False)
            self.count += 1
        self.activity.cover()
        self.store.watch.raise_if_stopped()

    def prefer_low(self, view: cython.int) -> None:
        self.variables[view >> 1].likes_high = view & 1

    def keep_as_best(self) -> None:
        for x in range(self.count):
            self.variables[x].best, self.variables[x].has_best = low(self.store, 2 * x), True

    def suggest(self, view: cython.int, value: i64) -> None:
        self.variables[view >> 1].best, self.variables[view >> 1].has_best = value, True

    def blame(self, view: cython.int) -> None:
        """It is in the reason for a failure."""
        owner = self.store.views[view | 1].hole_in
        self.variables[owner or view >> 1].weight += 1

    def meet(self, view: cython.int, value: i64) -> None:
        """An analysis has met this true atom. The strongest literal that it implies gains activity."""
        store = self.store
        if self.is_enumerating and not self.variables[view >> 1].is_shown:
            return
        literal = store.views[view].held
        while store.literals[literal].value > value:
            literal = weaker(store, literal)
        if literal != TRUE:
            self.activity.bump(literal >> 1)

    def has_fixed_the_shown(self) -> bool:
        while self.cursor < self.order_size and is_fixed(self.store, 2 * self.order[self.cursor]):
            self.cursor += 1
        return self.cursor >= self.order_size

    def choose(self, decision: Atoms) -> bool:
        """False if every variable is fixed."""
        if self.variable_order == BY_ACTIVITY:
            pair = self.activity.most_active()
            if pair:
                self.choose_side(pair, decision)
                return True
        if not self.has_fixed_the_shown():
            is_static = self.variable_order == BY_ACTIVITY or self.variable_order == IN_ORDER
            self.choose_value(self.order[self.cursor] if is_static else self.lightest(), decision)
            return True
        while self.cursor < self.order_size + self.count:
            if not is_fixed(self.store, 2 * (self.cursor - self.order_size)):
                self.choose_value(self.cursor - self.order_size, decision)
                return True
            self.cursor += 1
        return False

    def lightest(self) -> cython.int:
        """The least domain, over its degree or its weight. A hole counts only if it has a literal."""
        store = self.store
        best: cython.int = 0
        least: cython.double = 1e300
        for place in range(self.cursor, self.order_size):
            x = self.order[place]
            width = high(store, 2 * x) - low(store, 2 * x)
            if width:
                own = self.variables + x
                score: cython.double = max(min(width, own.size - store.views[2 * x].holes - 1), 1) + 1
                if self.variable_order != BY_SIZE:
                    score /= own.degree + (0 if self.variable_order == BY_DEGREE else own.weight) + 1e-9
                if score < least:
                    best, least = x, score
        store.meter.other_work += 2 * (self.order_size - self.cursor)
        return best

    def choose_value(self, x: cython.int, decision: Atoms) -> None:
        own = self.variables + x
        least, most = low(self.store, 2 * x), high(self.store, 2 * x)
        is_wide = most - least > _NARROW
        follows_best = self.value_order == AS_SAVED or (self.value_order == BY_PHASE and self.is_guided)
        goes_high = self.value_order == GREATEST or (self.value_order == BY_PHASE and own.likes_high)
        target = most if goes_high else least
        if self.value_order == AT_RANDOM:
            target = least + cython.cast(i64, random_word(cython.address(self.chance)) % (most - least + 1))
        elif follows_best and own.has_best and not is_wide and least <= own.best <= most:
            target = own.best
        if is_wide and own.weight:
            middle = least + (most - least) // 2
            decision[0] = Atom(middle + 1, 2 * x) if target > middle else Atom(-middle, 2 * x + 1)
        else:
            decision[0] = Atom(target, 2 * x) if target > least else Atom(-least, 2 * x + 1)

    def choose_side(self, pair: cython.int, decision: Atoms) -> None:
        literal: cython.int = 2 * pair + (self.store.literals[2 * pair].view & 1)  # the side [x >= v]
        view, value = self.store.literals[literal].view, self.store.literals[literal].value
        own, phase = self.variables + (view >> 1), self.activity.scores[pair].phase
        follows_best = self.value_order == AS_SAVED or (self.value_order == BY_PHASE and self.is_guided)
        goes_high: cython.bint = self.value_order == GREATEST
        if self.value_order == AT_RANDOM:
            goes_high = random_word(cython.address(self.chance)) & 1
        elif follows_best and own.has_best:
            goes_high = own.best >= value
        elif self.value_order == BY_PHASE:
            goes_high = own.likes_high if phase < 0 else phase == literal & 1
        decision[0] = Atom(value, view) if goes_high else Atom(1 - value, view ^ 1)
