cimport cython

from acsolve.solver.state.bits cimport i64, ints, longs, words

from .base cimport Propagator
from .target cimport TargetRef
from .terms cimport TermRefs, Terms
from .touched cimport Touched

# What the loads have of an item.
cdef struct Weighed:
    words bits
    ints bins  # by value index, the number of its bin, or -1
    int home   # the bin that it is fixed to, or -1

ctypedef Weighed* WeighedRef


@cython.final
cdef class BinPackingPropagator(Propagator):
    cdef TermRefs items
    cdef longs sizes, bins
    cdef int item_count, bin_count
    cdef TargetRef loads
    cdef longs certain, possible  # by bin: the sizes of the items that must be in it, and that can be
    cdef i64 least_total, most_total, largest
    cdef Touched touched
    cdef WeighedRef weighed
    cdef longs rooms, surpluses  # by bin: no item that is open to it is larger than either

    cdef void weigh(self) noexcept
    cdef bint fill(self, int b) noexcept
