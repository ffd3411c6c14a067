cimport cython

from acsolve.solver.filtering.arcs cimport ArcRef, Arcs
from acsolve.solver.filtering.tuple_reviser cimport TupleReviser
from acsolve.solver.state.bits cimport words

from .stores cimport Policy, Store, Stores, Update


@cython.final
cdef class Ac3rm(TupleReviser):
    cdef Stores owner
    cdef Store stores
    cdef bint multidirectional

    cdef inline void choose_policy(self, ArcRef arc, words values, Update update) noexcept
    cdef inline void choose_arity(self, ArcRef arc, words values, Policy policy, Update update) noexcept
    cdef inline void revise_binary(self, ArcRef arc, words values, Policy policy, Update update) noexcept
    cdef inline void revise_wide(self, ArcRef arc, words values, Policy policy, Update update) noexcept
