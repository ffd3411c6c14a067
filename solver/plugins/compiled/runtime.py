"""What a compiled plugin reads of one run; the routines that it calls are inline, in runtime.pxd."""

from collections.abc import Callable

import cython
from cython.cimports.acsolve.solver.filtering.arcs import ArcRef, allows
from cython.cimports.acsolve.solver.plugins.compiled.runtime import Numbers, raise_pending
from cython.cimports.acsolve.solver.state.arena import address
from cython.cimports.acsolve.solver.state.bits import i64, longs
from cython.cimports.acsolve.solver.state.meter import MeterRef, Watch, must_stop

from acsolve.solver.filtering.arcs import Arcs
from acsolve.solver.filtering.problem import Problem


class Runtime:
    def __init__(self, problem: Problem, seed: int, blame: Callable[[BaseException], BaseException]) -> None:
        self.problem, self.blame = problem, blame
        self.arcs = Arcs(problem)
        shared = cython.address(self.shared)  # type: ignore[attr-defined]
        shared.arcs, shared.into_start, shared.into = self.arcs.items, self.arcs.into_start, self.arcs.into
        degrees, domains = problem.degrees, problem.domains
        shared.deg, shared.ddeg, shared.wdeg = degrees.deg, degrees.ddeg, degrees.wdeg
        shared.weight, shared.unassigned = degrees.weight, degrees.unassigned
        shared.chance = seed
        shared.first_slot = problem.arena.new_longs(domains.count + 1, 0)
        shared.numbers = cython.cast(Numbers, problem.arena.zeroed(domains.count, cython.sizeof(longs)))
        for x in range(domains.count):
            shared.first_slot[x + 1] = shared.first_slot[x] + domains.initial_size[x]
            shared.numbers[x] = cython.cast(longs, address(problem.network.variables[x].values))
        context = cython.address(self.context)  # type: ignore[attr-defined]
        context.shared, context.domains, context.trail = shared, domains, problem.trail
        context.meter = problem.meter

    def span(self, by_arc: cython.bint, by_value: cython.bint) -> i64:
        variables = self.problem.domains.count
        if by_arc:
            return self.arcs.binary_slots if by_value else self.arcs.count
        return self.shared.first_slot[variables] if by_value else variables  # type: ignore[attr-defined]

    def fail(self) -> None:
        try:
            raise_pending()
        except BaseException as cause:
            self.problem.watch.halt(self.blame(cause))


def raise_out_of_range(index: i64, size: i64) -> int:
    raise IndexError(f"{'NONE' if index == -1 else index} is outside the values or places 0 to {size - 1}")


def raise_too_large(number: cython.double) -> int:
    raise OverflowError(f"{number:.0f} does not fit: an int has 64 bits, but 32 in an Array filled with NONE")


def raise_no_support(a: i64, b: i64) -> int:
    raise ValueError(f"seek_support returned {b}, which is no support of value {a}")


def unbound(name: str) -> bool:
    raise UnboundLocalError(f"{name} has no value yet")


def poll(meter: MeterRef) -> int:
    if must_stop(meter):
        cython.cast(Watch, meter.watch).raise_if_stopped()
    return 0


def dear_check(arc: ArcRef, a: cython.int, b: cython.int, meter: MeterRef) -> bool:
    poll(meter)
    return allows(arc, a, b, meter)
