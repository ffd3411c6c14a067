"""Overload checking and edge finding for tasks that cannot overlap, in quadratic time (Nuijten, 1994).

If a task and a set of others do not all fit before the set's deadline, the task comes after the whole set.
"""

from collections.abc import Sequence

import cython
from cython.cimports.acsolve.solver.propagators.base import Cost
from cython.cimports.acsolve.solver.propagators.edge_finding import Job, JobRef
from cython.cimports.acsolve.solver.propagators.terms import at_least, at_most, greatest, least
from cython.cimports.acsolve.solver.state.bits import i64
from cython.cimports.acsolve.solver.state.meter import must_stop

from acsolve.solver.model.constraints import Term, bounds
from acsolve.solver.model.expression import MAX_MAGNITUDE

from .base import Propagator
from .terms import Terms

NEVER = cython.declare(i64, -(1 << 62))


class EdgeFinder(Propagator):
    """It raises the earliest starts or, mirrored, lowers the latest ends."""

    def __init__(
        self, terms: Terms, index: int, origins: Sequence[Term], lengths: Sequence[Term], is_mirrored: bool
    ) -> None:
        super().__init__(terms.problem, index)
        self.count, self.is_mirrored, self.is_for_root = len(origins), is_mirrored, False
        self.jobs = cython.cast(JobRef, self.problem.arena.zeroed(self.count, cython.sizeof(Job)))
        for k in range(self.count):
            self.jobs[k].origin, self.jobs[k].length = terms.one(origins[k]), terms.one(lengths[k])
        self.queue_entry.cost = Cost.COSTLY

    def propagate(self) -> bool:
        if self.is_for_root and self.trail.level:
            return self.retire()
        for k in range(self.count):
            job = self.jobs + k
            job.work = max(least(job.length), 0)
            earliest, latest = least(job.origin), greatest(job.origin) + job.work
            job.release = job.update = -latest if self.is_mirrored else earliest
            job.deadline = -earliest if self.is_mirrored else latest
        self.sort()
        for k in range(self.count):
            self.meter.other_work += 2 * self.count
            if (self.jobs[k].work and not self.find_edges(self.jobs[k].deadline)) or must_stop(self.meter):
                return False
        for k in range(self.count):
            job = self.jobs + k
            if not (
                at_most(job.origin, -job.update - job.work)
                if self.is_mirrored
                else at_least(job.origin, job.update)
            ):
                return False
        return True

    def sort(self) -> None:
        jobs = self.jobs
        for k in range(1, self.count):
            place: cython.int = k
            while place and jobs[place - 1].release > jobs[place].release:
                jobs[place - 1], jobs[place] = jobs[place], jobs[place - 1]
                place -= 1
            self.meter.other_work += k - place
            if must_stop(self.meter):
                return

    def find_edges(self, deadline: i64) -> bool:
        """For the sets that are due by this deadline. False if one does not fit."""
        work: i64 = 0
        completion: i64 = NEVER
        for k in range(self.count - 1, -1, -1):
            job = self.jobs + k
            if job.work and job.deadline <= deadline:
                work += job.work
                completion = max(completion, job.release + work)
            job.completion = completion
        if completion > deadline:
            return False
        earlier: i64 = NEVER  # the completion of the sets that are released before the job at hand
        for k in range(self.count):
            job = self.jobs + k
            if job.work and job.deadline <= deadline:
                earlier = max(earlier, job.release + work)
                work -= job.work
            elif job.work and earlier + job.work > deadline:
                job.update = max(job.update, completion)
            elif job.work and job.release + work + job.work > deadline:
                job.update = max(job.update, job.completion)
        return True


def build_for(terms: Terms, index: int, origins: Sequence[Term], lengths: Sequence[Term]) -> list[EdgeFinder]:
    reach = max([abs(end) for origin in origins for end in bounds(origin)])
    if (
        len(origins) < 3
        or reach + 2 * sum([max(bounds(length)[1], 0) for length in lengths]) >= MAX_MAGNITUDE // 2
    ):
        return []  # the pairs say all, or sums of times could overflow
    return [EdgeFinder(terms, index, origins, lengths, is_mirrored) for is_mirrored in (False, True)]
