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
    word bytes_reversed "__builtin_bswap64" (word) noexcept nogil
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


# A pass over a set, for `while step(&walk)`. Members that it has given may be removed meanwhile.
cdef struct Walk:
    words members
    int count
    int i
    word rest   # of word i
    int member  # the current one


cdef inline Walk walk_over(words members, int count) noexcept:
    return Walk(members, count, 0, members[0] if count else 0, -1)


cdef inline bint step(Walk* walk) noexcept:
    while unlikely(not walk.rest):
        walk.i += 1
        if walk.i >= walk.count:
            return False
        walk.rest = walk.members[walk.i]
    walk.member = walk.i * 64 + lowest(walk.rest)
    walk.rest &= walk.rest - 1
    return True


cdef inline int highest(word members) noexcept:
    return 63 - leading_zeros(members)


cdef inline word window(words members, int last, i64 start) noexcept:
    """The 64 bits from `start` on, which may be any number, of a set with no member above `last`."""
    cdef i64 i = start >> 6
    cdef word low = members[i] if 0 <= i <= last >> 6 else 0
    cdef word high = members[i + 1] if -1 <= i < last >> 6 else 0
    return low >> (start & 63) | high << 1 << (63 - (start & 63))


cdef inline word mirrored(word members) noexcept:
    members = members >> 1 & 0x5555555555555555ULL | (members & 0x5555555555555555ULL) << 1
    members = members >> 2 & 0x3333333333333333ULL | (members & 0x3333333333333333ULL) << 2
    return bytes_reversed(members >> 4 & 0x0f0f0f0f0f0f0f0fULL | (members & 0x0f0f0f0f0f0f0f0fULL) << 4)
