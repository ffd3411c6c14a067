# The core's C types, and sets of value indexes as arrays of 64-bit words.
from libc.stdint cimport uint64_t

ctypedef long long i64
ctypedef uint64_t word
ctypedef word* words
ctypedef int* ints
ctypedef i64* longs
ctypedef double* doubles

cdef extern from *:
    int lowest "__builtin_ctzll" (word) noexcept nogil
    int leading_zeros "__builtin_clzll" (word) noexcept nogil
    int popcount "__builtin_popcountll" (word) noexcept nogil
    # Cython's own macros
    bint likely(bint) noexcept nogil
    bint unlikely(bint) noexcept nogil


cdef inline i64 word_count(i64 size) noexcept:
    return (size + 63) >> 6


cdef inline word bit(i64 a) noexcept:
    return <word>1 << (a & 63)


cdef inline bint has(words members, i64 a) noexcept:
    return members[a >> 6] >> (a & 63) & 1


cdef inline word from_bit(int a) noexcept:
    """The bits of a's word from a upwards."""
    return ~<word>0 << (a & 63)


cdef inline int next_member(words members, int count, int start) noexcept:
    """The least member from `start` on in a set of `count` words, or -1."""
    cdef int i = start >> 6
    if i >= count:
        return -1
    cdef word rest = members[i] & from_bit(start)
    while not rest:
        i += 1
        if i == count:
            return -1
        rest = members[i]
    return i * 64 + lowest(rest)


cdef inline int highest(word members) noexcept:
    return 63 - leading_zeros(members)
