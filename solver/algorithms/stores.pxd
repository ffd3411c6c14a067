cimport cython

from ..arcs cimport ArcRef, Arcs
from ..bits cimport doubles, has, i64, ints, word
from ..meter cimport MeterRef
from ..problem cimport Problem

cdef enum Update:
    STATIC, DYNAMIC, FULL

# The store of one arc and value. Its residues follow it in memory, `arc.width` ints each.
cdef struct Record:
    int size
    int head  # where the tests begin; 0 unless the residues form a ring

ctypedef Record* RecordRef


cdef class Stores:
    cdef Problem problem
    cdef MeterRef meter
    cdef Update update
    cdef int capacity
    cdef ints records
    cdef doubles scores  # NULL if the order of the residues says it all
    cdef bint renews_front  # finding the first residue valid may change something

    # existValid for each value in word i: the ones that have no valid residue.
    cdef word lacking(self, ArcRef arc, int i, word values) noexcept
    cdef void add_residue(self, ArcRef arc, int a, ints support) noexcept
    # The dynamic part of existValid: the p-th residue tested was the first valid one; p = size if none.
    cdef void renew(self, ArcRef arc, int a, int p) noexcept

    @cython.final
    cdef inline RecordRef record(self, ArcRef arc, int a) noexcept
    @cython.final
    cdef inline doubles scores_of(self, ArcRef arc, int a) noexcept
    @cython.final
    cdef inline void move(self, ArcRef arc, int a, int source, int target) noexcept
    @cython.final
    cdef inline void insert(self, ArcRef arc, int a, int p, ints support, double score) noexcept
    @cython.final
    cdef inline void sink(self, ArcRef arc, int a, int p) noexcept
    @cython.final
    cdef inline void rise(self, ArcRef arc, int a, int p) noexcept


@cython.final
cdef class FifoStores(Stores):
    pass


@cython.final
cdef class LifoStores(Stores):
    pass


cdef class ScoredStores(Stores):
    cdef bint by_level
    cdef double sign

    # `score` points at the residue's present score, or is NULL for a new support.
    cdef double utility(self, ArcRef arc, doubles score, bint valid) noexcept


@cython.final
cdef class ValidStores(Stores):
    cdef double sign


cdef inline ints residue_at(RecordRef record, ArcRef arc, int p) noexcept:
    return <ints>(record + 1) + p * arc.width
