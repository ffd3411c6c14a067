cimport cython

from acsolve.solver.filtering.arcs cimport ArcRef
from acsolve.solver.filtering.problem cimport Problem
from acsolve.solver.filtering.queues cimport Queue
from acsolve.solver.filtering.reviser cimport Reviser
from acsolve.solver.state.bits cimport i64, words


cdef class Tracer:
    cdef Problem problem
    cdef object file
    cdef list lines, names
    cdef dict numbers  # by the id of a constraint that has no name: what stands for one
    cdef int seen  # the changes of domains before this one are in the trace
    cdef i64 revisions  # likewise
    cdef public str decision_word

    cdef void catch_up(self) except *
    cdef void note_queue(self) except *
    cdef str literal(self, int x, int a)
    cdef void add(self, str event, str members) except *
    cdef str counts(self)
    cdef Reviser around(self, Reviser reviser)


@cython.final
cdef class Recorder:
    cdef Problem problem
    cdef object tree
    cdef public str decision_word


cdef class TracedReviser(Reviser):
    cdef Reviser traced
    cdef Tracer tracer

    cdef void pass_on(self, ArcRef arc, words values) except *
