"""Clauses, at-most-one groups, sums and propagators, and the loop that runs them until nothing changes.

A sum is `condition -> sum of coefficient * view <= limit`, with positive coefficients. Its slack is kept up
to date, so it runs only when it can prune. Clauses come first, then sums, then cheap and dear propagators.
"""

from collections.abc import Sequence

import cython
from cython.cimports.acsolve.solver.learning.core.fixpoint import (
    HEADER,
    LAST_USE,
    LEVELS,
    RESUME,
    SIZE,
    Sum,
    Term,
)
from cython.cimports.acsolve.solver.learning.core.store import (
    BY_CLAUSE,
    BY_LITERAL,
    BY_SUM,
    ENABLES,
    EXCLUDES,
    FALSE,
    GIVEN,
    IMPLIES,
    TRUE,
    EntryRef,
    high,
    low,
    make_true,
    raise_to,
    watch,
)
from cython.cimports.acsolve.solver.state.arena import address
from cython.cimports.acsolve.solver.state.bits import i64, ints
from cython.cimports.acsolve.solver.state.meter import must_stop, work_done
from numpy import intc
from numpy.typing import NDArray

from .store import Store

_MOST_NUMBERS = 2**30


class Propagator:
    """It runs when a bound of one of its views has moved, and again after its own changes."""

    def __init__(self, store: Store, views: Sequence[int], is_dear: bool = False) -> None:
        self.store, self.views, self.is_dear = store, list(views), is_dear
        self.is_queued, self.next = False, -1

    def propagate(self) -> bool:
        """It sets each bound by `imply`, and returns False as soon as that does."""
        return True

    def holds(self, value: dict[int, int]) -> bool:
        """Its meaning, given a value for each view and its negative. Explanations are checked against it."""
        raise NotImplementedError


class Fixpoint:
    def __init__(self, store: Store) -> None:
        self.store, self.is_refuted = store, False
        self.propagators: list[Propagator] = []
        self.table = self.clauses = self.groups = self.sums = self.terms = cython.NULL
        self.clause_room = self.group_room = self.sum_room = self.term_room = self.table_room = 0
        self.clause_size = self.group_size = self.sum_count = self.term_count = self.head = self.posted = 0
        self.first_sum = self.last_sum = -1
        self.last_step = 2**62
        self.first_propagator, self.last_propagator = [-1, -1], [-1, -1]

    # Posting, which is done at the root.

    def demand(self, view: cython.int, value: i64) -> None:
        if value > low(self.store, view) and not raise_to(self.store, view, value, GIVEN, 0):
            self.store.watch.raise_if_stopped()
            self.is_refuted = True

    def add_clause(self, *literals: int) -> None:
        size: cython.int = len(literals)
        while self.clause_size + HEADER + size > self.clause_room:
            self.store.arena.grow(cython.address(self.clauses), cython.address(self.clause_room), 4)
            self.store.watch.raise_if_stopped()
        own = self.clauses + self.clause_size + HEADER
        for place in range(size):
            own[place] = literals[place]
        self.post_clause(own, size)

    def add_clauses(self, literals: NDArray[intc], ends: NDArray[intc]) -> None:
        """Each ends before that place of the literals, which it may reorder."""
        count: cython.int = len(ends)
        if count and len(literals):
            own, limits = cython.cast(ints, address(literals)), cython.cast(ints, address(ends))
            for number in range(count):
                start = limits[number - 1] if number else 0
                self.post_clause(own + start, limits[number] - start)
        elif count:
            self.is_refuted = True

    def post_clause(self, literals: ints, size: cython.int) -> None:
        store, truth = self.store, self.store.truth
        kept: cython.int = 0
        is_satisfied = False
        self.posted += 1
        # For the while, a literal that has been met has the truth 2.
        for place in range(size):
            literal = literals[place]
            if truth[literal] == 1 or truth[literal ^ 1] == 2:
                is_satisfied = True
            elif not truth[literal]:
                truth[literal], literals[kept] = 2, literal
                kept += 1
        for place in range(kept):
            truth[literals[place]] = 0
        if is_satisfied:
            return
        if kept < 2:
            literal = literals[0] if kept else FALSE
            self.demand(store.literals[literal].view, store.literals[literal].value)
        elif kept == 2:
            watch(store, literals[0] ^ 1, IMPLIES, literals[1])
            watch(store, literals[1] ^ 1, IMPLIES, literals[0])
        else:
            self.store_clause(literals, kept, 0)
        if store.meter.stopped:
            store.watch.raise_if_stopped()

    def store_clause(self, literals: ints, size: cython.int, levels: cython.int) -> cython.int:
        clause = self.clause_size
        if clause + size > _MOST_NUMBERS:
            self.store.watch.halt(MemoryError())
            return -1
        while clause + HEADER + size > self.clause_room:
            if not self.store.arena.grow(cython.address(self.clauses), cython.address(self.clause_room), 4):
                return -1
        own = self.clauses + clause
        own[SIZE], own[LEVELS], own[LAST_USE], own[RESUME] = size, levels, 0, 2
        for place in range(size):
            own[HEADER + place] = literals[place]
        self.clause_size += HEADER + size
        watch(self.store, literals[0] ^ 1, clause, literals[1])
        watch(self.store, literals[1] ^ 1, clause, literals[0])
        return clause

    def add_group(self, literals: Sequence[int]) -> None:
        """At most one of these open literals, which are distinct, is true."""
        group = self.group_size
        while group + len(literals) + 1 > self.group_room:
            self.store.arena.grow(cython.address(self.groups), cython.address(self.group_room), 4)
            self.store.watch.raise_if_stopped()
        for literal in literals:
            watch(self.store, literal, EXCLUDES, group)
            self.groups[self.group_size] = literal
            self.group_size += 1
        self.groups[self.group_size] = TRUE
        self.group_size += 1

    def add_sum(self, terms: Sequence[tuple[int, int]], limit: i64, condition: cython.int) -> None:
        """Of views of distinct variables, each with its coefficient. No partial sum is beyond 2**62."""
        store, number, start = self.store, self.sum_count, self.term_count
        if number == self.sum_room:
            store.arena.grow(cython.address(self.sums), cython.address(self.sum_room), cython.sizeof(Sum))
        while start + len(terms) > self.term_room and not store.meter.stopped:
            store.arena.grow(cython.address(self.terms), cython.address(self.term_room), cython.sizeof(Term))
        store.watch.raise_if_stopped()
        slack = limit
        view: cython.int
        coefficient: i64
        spans = [(-factor * (high(store, own) - low(store, own)), own, factor) for own, factor in terms]
        for span, view, coefficient in sorted(spans):
            self.terms[self.term_count] = Term(coefficient, -span, view)
            self.term_count += 1
            slack -= coefficient * store.views[view].seen
            store.subscribe(view, number, coefficient)
        self.sums[number] = Sum(limit, slack, self.terms[start].span, start, self.term_count, condition, -2)
        self.sum_count += 1
        self.posted += len(terms)
        if condition != TRUE:
            watch(store, condition, ENABLES, number)
        self.enqueue_sum(number)

    def sum_at(self, number: cython.int) -> tuple[list[tuple[int, int]], int, int]:
        """As it was posted."""
        own = self.sums + number
        terms = [
            (self.terms[place].view, self.terms[place].coefficient) for place in range(own.start, own.end)
        ]
        return terms, own.limit, own.condition

    def add(self, propagator: Propagator) -> None:
        number: cython.int = len(self.propagators)
        if number == self.table_room:
            self.store.arena.grow(cython.address(self.table), cython.address(self.table_room), 8)
            self.store.watch.raise_if_stopped()
        self.propagators.append(propagator)
        self.table[number] = cython.cast(cython.p_void, propagator)
        view: cython.int
        for view in dict.fromkeys([own & ~1 for own in propagator.views]):
            if low(self.store, view) < high(self.store, view):
                self.store.subscribe(view, number, 0)
                self.store.subscribe(view ^ 1, number, 0)
        self.enqueue(number)

    # Propagating

    def propagate(self) -> bool:
        """False on a conflict, which the store then has, and if the watch has stopped the run."""
        store, meter = self.store, self.store.meter
        while not must_stop(meter):
            if self.head < store.top:
                entry = store.trail + self.head
                self.head += 1
                self.notify(entry)
                literal, value = entry.first, entry.low
                while store.literals[literal].value <= value:
                    if not self.wake(literal):
                        return False
                    literal = store.literals[literal].stronger
                continue
            if not store.level:  # nothing at the root is ever explained or undone
                self.head = store.top = store.atom_count = 0
            if work_done(meter) > self.last_step:
                return True
            if self.first_sum >= 0:
                number = self.first_sum
                self.first_sum, self.sums[number].next = self.sums[number].next, -2
                if not self.propagate_sum(number):
                    return False
                continue
            queue: cython.int = self.first_propagator[0] < 0
            number = self.first_propagator[queue]
            if number < 0:
                return not meter.stopped
            propagator = cython.cast(Propagator, self.table[number])
            self.first_propagator[queue], propagator.is_queued = propagator.next, False
            store.running, store.reason_start = number, store.atom_count
            meter.revisions += 1
            if not propagator.propagate():
                return False
        return False

    def notify(self, entry: EntryRef) -> None:
        view, rise = self.store.views + entry.view, entry.low - entry.old
        view.seen = entry.low
        self.store.views[2 * view.hole_in].holes += 1
        self.store.meter.other_work += 8 + view.count
        for place in range(view.count):
            subscriber = view.subscribers + place
            if subscriber.coefficient:
                own = self.sums + subscriber.number
                own.slack -= subscriber.coefficient * rise
                if own.slack < own.span:
                    truth = self.store.truth[own.condition]
                    if truth > 0 or (not truth and own.slack < 0):
                        self.enqueue_sum(subscriber.number)
            else:
                self.enqueue(subscriber.number)

    def retract(self, entry: EntryRef) -> None:
        """Undoes `notify`."""
        view, rise = self.store.views + entry.view, entry.low - entry.old
        view.seen = entry.old
        self.store.views[2 * view.hole_in].holes -= 1
        for place in range(view.count):
            subscriber = view.subscribers + place
            if subscriber.coefficient:
                self.sums[subscriber.number].slack += subscriber.coefficient * rise

    def enqueue_sum(self, number: cython.int) -> None:
        if self.sums[number].next == -2:
            if self.first_sum < 0:
                self.first_sum = number
            else:
                self.sums[self.last_sum].next = number
            self.sums[number].next, self.last_sum = -1, number

    def enqueue(self, number: cython.int) -> None:
        propagator = cython.cast(Propagator, self.table[number])
        if not propagator.is_queued:
            queue: cython.int = propagator.is_dear
            if self.first_propagator[queue] < 0:
                self.first_propagator[queue] = number
            else:
                cython.cast(Propagator, self.table[self.last_propagator[queue]]).next = number
            propagator.is_queued, propagator.next, self.last_propagator[queue] = True, -1, number

    def clear_queues(self) -> None:
        while self.first_sum >= 0:
            own = self.sums + self.first_sum
            self.first_sum, own.next = own.next, -2
        for queue in range(2):
            while self.first_propagator[queue] >= 0:
                propagator = cython.cast(Propagator, self.table[self.first_propagator[queue]])
                self.first_propagator[queue], propagator.is_queued = propagator.next, False

    def wake(self, literal: cython.int) -> bool:
        """The watchers of a literal that has become true."""
        store, truth = self.store, self.store.truth
        own = store.literals + literal
        watchers, count = own.watchers, own.count
        kept: cython.int = 0
        place: cython.int = 0
        holds = True
        store.meter.other_work += count
        while place < count and holds:
            watcher = watchers[place]
            place += 1
            if watcher.clause < IMPLIES:
                if watcher.clause == EXCLUDES:
                    holds = self.exclude_others(literal, watcher.other)
                elif self.sums[watcher.other].slack < self.sums[watcher.other].span:
                    self.enqueue_sum(watcher.other)
            elif truth[watcher.other] > 0:
                pass
            elif watcher.clause == IMPLIES:
                holds = make_true(store, watcher.other, BY_LITERAL, literal)
            else:
                clause = self.clauses + watcher.clause
                literals, size = clause + HEADER, clause[SIZE]
                watcher.other = literals[0] ^ literals[1] ^ literal ^ 1
                if truth[watcher.other] <= 0:
                    literals[0], literals[1] = watcher.other, literal ^ 1
                    spare = clause[RESUME]
                    while spare < size and truth[literals[spare]] < 0:
                        spare += 1
                    store.meter.other_work += 4 + spare - clause[RESUME]
                    if spare == size:
                        spare = 2
                        while spare < clause[RESUME] and truth[literals[spare]] < 0:
                            spare += 1
                        spare = size if spare == clause[RESUME] else spare
                    if spare < size:
                        literals[1], literals[spare], clause[RESUME] = literals[spare], literal ^ 1, spare
                        watch(store, literals[1] ^ 1, watcher.clause, watcher.other)
                        continue
                    holds = make_true(store, watcher.other, BY_CLAUSE, watcher.clause)
            watchers[kept] = watcher
            kept += 1
        while place < count:
            watchers[kept] = watchers[place]
            kept, place = kept + 1, place + 1
        own.count = kept
        return holds

    def exclude_others(self, literal: cython.int, group: cython.int) -> bool:
        member = self.groups + group
        while member[0] != TRUE:
            if member[0] != literal and not make_true(self.store, member[0] ^ 1, BY_LITERAL, literal):
                return False
            member += 1
        self.store.meter.other_work += member - self.groups - group
        return True

    def propagate_sum(self, number: cython.int) -> bool:
        """No term may rise by more than the slack. The analysis works out the reason, if it needs one."""
        store, own = self.store, self.sums + number
        slack = own.slack
        store.meter.revisions += 1
        if slack < 0:
            return make_true(store, own.condition ^ 1, BY_SUM, ~number)
        if store.truth[own.condition] <= 0:
            return True
        term, end = self.terms + own.start, self.terms + own.end
        while term < end and term.span > slack:
            least = store.views[term.view].seen
            if term.coefficient * (high(store, term.view) - least) > slack and not raise_to(
                store, term.view ^ 1, -(least + slack // term.coefficient), BY_SUM, number
            ):
                return False
            term += 1
        store.meter.other_work += term - self.terms - own.start
        return True
