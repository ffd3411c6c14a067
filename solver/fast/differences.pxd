from ..arcs cimport ArcRef, Arcs
from ..bits cimport longs

cdef bint forbids_equal_values(ArcRef arc, longs xs, int x_size, longs ys, int y_size) noexcept
