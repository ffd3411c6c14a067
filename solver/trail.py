"""Owns the trail's memory. Its worst case is far above its usual size, so it grows on demand."""

import cython
from cython.cimports.acsolve.solver.trail import Saved, SavedRef, StackRef
from cython.cimports.libc.stdlib import free, realloc

from .meter import Watch


class TrailOwner:
    def __init__(self, watch: Watch) -> None:
        self.watch = watch
        self.trail = cython.address(self.stacks)  # type: ignore[attr-defined]
        self.trail.owner = cython.cast(cython.p_void, self)

    def __dealloc__(self) -> None:
        if self.trail:
            free(self.trail.narrow.items)
            free(self.trail.wide.items)

    def grow(self, stack: StackRef) -> bool:
        capacity = 2 * stack.capacity + 1024
        items = cython.cast(SavedRef, realloc(stack.items, capacity * cython.sizeof(Saved)))
        if not items:
            self.watch.halt(MemoryError())
            return False
        stack.items, stack.capacity = items, capacity
        return True
