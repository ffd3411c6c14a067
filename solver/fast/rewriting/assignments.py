"""Finds pigeon-hole problems that are written as sums or clauses over variables with two values.

Each clause needs one of its literals. Literals that exclude each other form a slot, which serves one clause.
Rule: where clauses compete for no more slots than they are, each gets a variable for its slot, and those all
differ. Search on those alone needs exponential time to see that slots are lacking (Haken, 1985), and the
matching of allDifferent sees it at once (Régin, 1994). The detection is our own.
Invariant: no two clauses that are used share a literal, and no slot has two literals of one clause. So every
solution extends to the new variables, maybe in several ways, which is why counting does without them.
"""

from collections.abc import Callable, Iterator

from acsolve.solver.model.global_constraints import AllDifferent
from acsolve.solver.model.network import Network

from .clauses import Literals, clauses_and_exclusions
from .cliques import LEAST_SIZE, MAX_VARIABLES, grown_clique


def add_assignments(network: Network, check: Callable[[], None]) -> None:
    clauses, exclusions = clauses_and_exclusions(network.constraints, check)
    if len(clauses) < LEAST_SIZE or not exclusions or sum(map(len, clauses)) > MAX_VARIABLES:
        return
    slots = _slots(clauses, exclusions)
    for group in _connected(clauses, slots):
        check()
        numbers = {
            slot: k for k, slot in enumerate({slots[literal] for clause in group for literal in clause})
        }
        if len(group) >= max(LEAST_SIZE, len(numbers)):
            _post(network, [{numbers[slots[literal]]: literal for literal in clause} for clause in group])


def _slots(clauses: list[Literals], exclusions: list[Literals]) -> dict[int, int]:
    """By literal. No slot has two literals of one clause."""
    literals = [literal for clause in clauses for literal in clause]
    places = {literal: place for place, literal in enumerate(literals)}
    adjacent = [0] * len(literals)
    for exclusion in exclusions:
        members = [places[literal] for literal in exclusion if literal in places]
        mask = sum(1 << place for place in members)
        for place in members:
            adjacent[place] |= mask
    for clause in clauses:
        others = ~(((1 << len(clause)) - 1) << places[clause[0]])
        for literal in clause:
            adjacent[places[literal]] &= others
    slots, left = {}, (1 << len(literals)) - 1
    while left:
        first = left.bit_length() - 1
        for place in grown_clique(first, adjacent, adjacent, left):
            slots[literals[place]] = first
            left ^= 1 << place
    return slots


def _connected(clauses: list[Literals], slots: dict[int, int]) -> Iterator[list[Literals]]:
    """Groups of clauses that compete for slots."""
    users: dict[int, list[int]] = {}
    for number, clause in enumerate(clauses):
        for literal in clause:
            users.setdefault(slots[literal], []).append(number)
    seen = set[int]()
    for start in range(len(clauses)):
        group = [] if start in seen else [start]
        seen.add(start)
        for number in group:
            for literal in clauses[number]:
                rivals = [rival for rival in users.pop(slots[literal], ()) if rival not in seen]
                seen.update(rivals)
                group += rivals
        if group:
            yield [clauses[number] for number in group]


def _post(network: Network, choices: list[dict[int, int]]) -> None:
    """For each clause, its literals by slot."""
    scope = tuple(network.add_helper("slot", choice) for choice in choices)
    for variable, choice in zip(scope, choices, strict=True):
        for slot, literal in choice.items():
            own = network.variables[literal >> 1]
            network.add_table([variable, own], [(slot, own.values.item(literal & 1 ^ 1))], supports=False)
    network.add(AllDifferent(scope=scope, terms=scope))
