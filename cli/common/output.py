"""Standard output that is written in full, or ends the command with an error."""

import errno
import io
import os
import select
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import TYPE_CHECKING

from .ending import BAD_INPUT

if TYPE_CHECKING:
    from _typeshed import ReadableBuffer


class _OutputLostError(BaseException):
    """No handler of a plugin's or a file's faults may take it for its own."""


class _Whole(io.FileIO):
    """After a failure it drops what it is given, so that Python's last flush prints no traceback."""

    failure: OSError | None = None

    def write(self, data: "ReadableBuffer") -> int:
        rest = whole = memoryview(data).cast("B")
        try:
            while rest and not self.failure:
                if (written := super().write(rest)) is None:  # a pipe that someone has made non-blocking
                    select.select([], [self], [])
                rest = rest[written or 0 :]
        except OSError as error:
            self.failure = error
            raise _OutputLostError from None
        return len(whole)


@contextmanager
def checked_output() -> Iterator[None]:
    earlier = sys.stdout
    if earlier is not sys.__stdout__:  # a program that calls `main` has its own
        yield
        return
    if earlier is None:
        # It was closed. Writing must fail, and not go to the next file that is opened.
        os.dup2(os.open(os.devnull, os.O_RDONLY), 1)
    raw = _Whole(1, "w", closefd=False)
    sys.stdout = io.TextIOWrapper(
        raw,
        earlier.encoding if earlier else None,
        # For a terminal that lacks a character.
        earlier.errors if earlier and earlier.errors != "strict" else "backslashreplace",
        line_buffering=raw.isatty(),
        write_through=getattr(earlier, "write_through", False),
    )
    try:
        yield
    finally:
        with suppress(_OutputLostError):
            sys.stdout.flush()
        if raw.failure and raw.failure.errno == errno.EPIPE:  # the reader has had enough, as `head` does
            sys.exit(1)
        if raw.failure:
            cause = "it is closed" if raw.failure.errno == errno.EBADF else raw.failure.strerror
            with suppress(OSError):
                os.write(2, f"Error: cannot write to standard output: {cause}\n".encode())
            sys.exit(BAD_INPUT)
