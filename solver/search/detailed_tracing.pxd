cimport cython

from acsolve.solver.filtering.arcs cimport Arc, ArcRef, Arcs
from acsolve.solver.filtering.queues cimport ArcQueue, Queue, VariableQueue
from acsolve.solver.filtering.reviser cimport Reviser
from acsolve.solver.filtering.variable_heap cimport VariableHeap
from acsolve.solver.relations.check cimport Check
from acsolve.solver.state.bits cimport i64, words

from .tracing cimport TracedReviser, Tracer


@cython.final
cdef class DetailedTracer(Tracer):
    cdef Queue queue
    cdef str waiting  # as the last event of the queue has it
    cdef list tests   # the events of stored supports, until it is clear that they have been tested
    # Within a revision these go by the events, as an algorithm may add to the meter only at its end.
    cdef i64 ccks, vcks

    cdef void read_meter(self) noexcept
    cdef void note_tests(self) except *
    cdef str values(self, list scope, list indexes)


@cython.final
cdef class SteppedReviser(TracedReviser):
    cdef object mask

    cdef list tests_of(self, ArcRef arc, int a)


@cython.final
cdef class TracedCheck(Check):
    cdef DetailedTracer tracer
    cdef Check traced
    cdef list scope
    cdef Arc original  # only its matrix is used, if it has one

    cdef void attach(self, Arcs arcs, ArcRef arc) except *
