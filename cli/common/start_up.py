"""What makes the command start sooner. Most runs are over in less time than Python takes to import."""

import atexit
import gc
import os
import sys
from collections.abc import Callable
from types import FunctionType, ModuleType

_FRAME_SLOTS = 2**16


def prepare_interpreter() -> None:
    # Nothing here uses BLAS, and its idle threads would slow start-up and add to the measured cpu time.
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    # Loading makes many objects and no garbage, so the usual frequent collections only cost time.
    gc.set_threshold(200_000)
    atexit.register(gc.freeze)


def skip_numpys_help() -> None:
    """These modules only attach docstrings, which takes a sixth of numpy's import."""
    for name in ("numpy._core._add_newdocs", "numpy._core._add_newdocs_scalars"):
        sys.modules.setdefault(name, ModuleType(name))


def call_with_room(function: Callable[[], object]) -> None:
    """CPython keeps frames in chunks of 16 kB, and maps and unmaps one at each call that crosses into it.

    A loop at that depth is then several times slower. One huge frame gets a chunk with room for all others.
    """

    def ending() -> BaseException | None:
        try:
            function()
        except BaseException as error:  # a traceback would copy the huge frame, and memory may have run out
            return error
        return None

    def call(inner: Callable[[], BaseException | None]) -> BaseException | None:
        return inner()

    if error := FunctionType(call.__code__.replace(co_stacksize=_FRAME_SLOTS), {})(ending):
        raise error
