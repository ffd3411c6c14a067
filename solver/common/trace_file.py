"""The file of a trace: writing it, and reading its events."""

import io
import weakref
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from .errors import InputError

_START = b'{"event": '
DETAILS = ("start", "queue", "check", "validity", "end")
"""The events that only a detailed trace has."""


class Event(NamedTuple):
    line: int
    members: dict[str, object]


class TraceFile:
    """It replaces an earlier trace, but no other file: a slip could name the instance or a plugin."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self.lines: list[str] = []
        """Those that are yet to be written."""
        try:
            if path.is_file():
                with path.open("rb") as earlier:
                    if not _START.startswith(earlier.read(len(_START))):
                        raise InputError(f"{path}: it exists and is no trace; name another file")
            self._file = io.FileIO(path, "w")
        except OSError as error:
            raise self._unwritable(error) from None
        weakref.finalize(self, self._file.close)

    def end(self, members: dict[str, object]) -> None:
        import json

        self.lines.append(json.dumps({"event": "end", **members}) + "\n")
        self.flush()

    def flush(self) -> None:
        rest = memoryview("".join(self.lines).encode())
        self.lines.clear()
        try:
            while rest:
                rest = rest[self._file.write(rest) :]
        except OSError as error:
            raise self._unwritable(error) from None

    def _unwritable(self, error: OSError) -> InputError:
        return InputError(f"cannot write {self._path}: {error.strerror}")


def events_in(path: Path, without: tuple[str, ...] = ()) -> Iterator[Event]:
    unwanted = tuple(f'{_START.decode()}"{event}"' for event in without)  # most lines need no parsing
    try:
        with path.open("rb") as file:
            is_wide = file.peek(2)[:2] in (b"\xff\xfe", b"\xfe\xff")  # as PowerShell saves it
            lines = io.TextIOWrapper(file, "utf-16" if is_wide else "utf-8-sig", errors="replace")
            for number, line in enumerate(lines, 1):
                members = None if line.startswith(unwanted) else _members(line, path, number)
                if members and members["event"] not in without:
                    yield Event(number, members)
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None


def _members(line: str, path: Path, number: int) -> dict[str, object] | None:
    """None for a blank line, and for a last line that a killed run has left unfinished."""
    import json  # only now, as start-up time counts

    try:
        members = json.loads(line)
    except (ValueError, RecursionError):
        if not line.strip() or (line.startswith('{"event') and not line.endswith("\n")):
            return None
        members = None
    if not isinstance(members, dict) or "event" not in members:
        cause = "this is no event of a trace; `acsolve solve --trace FILE` writes one"
        raise InputError(f"{path}, line {number}: {cause}")
    return members
