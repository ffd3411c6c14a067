cimport cython

from acsolve.solver.state.arena cimport Arena
from acsolve.solver.state.bits cimport i64, ints, longs, word, words

from .base cimport Propagator
from .terms cimport TermRef, TermRefs, Terms

# The set of rows that have one value in one column.
cdef struct Mask:
    words bits
    ints places  # the word of the table that each of `bits` stands for, or NULL if it has all words
    int count    # of `bits`

ctypedef Mask* MaskRef

cdef struct Column:
    TermRef term
    MaskRef masks  # by value index; masks[-1] has the rows with a star
    ints residues  # by value index, likewise: where its mask last met the live rows
    words seen     # the domain that the live rows reflect
    int seen_size

ctypedef Column* ColumnRef


@cython.final
cdef class Masks:
    cdef MaskRef items
    cdef i64 mask_count
    cdef int row_count, word_count
    cdef bint supports
    cdef words scratch  # as long as the table

    cdef void fill(self, Arena arena, MaskRef masks, int size, ints column, int stride) except *


@cython.final
cdef class CompactTable(Propagator):
    cdef ColumnRef columns
    cdef int arity
    cdef bint supports
    cdef int has_run
    cdef longs calls, words_read  # the meter's revisions and word_ops, or for both its other work
    cdef words live, scratch
    cdef ints order  # the first `limit` are the words of `live` that are not 0
    cdef int limit

    cdef void update(self, ColumnRef column) noexcept
    cdef inline void gather(self, MaskRef mask) noexcept
    cdef void remember(self, ColumnRef column) noexcept
    cdef void keep_supported(self, ColumnRef column) noexcept
    cdef inline bint meets(self, MaskRef mask, ints residue) noexcept
    cdef bint remove_forbidden(self) noexcept
    cdef i64 count_live(self, MaskRef mask) noexcept


@cython.final
cdef class Clause(Propagator):
    cdef TermRefs terms
    cdef ints forbidden
    cdef int count


@cython.final
cdef class WordTable(Propagator):
    cdef TermRefs terms
    cdef int arity
    cdef words masks  # by position and value index, in steps of `stride`: the rows that allow the value
    cdef int stride
