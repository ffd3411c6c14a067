"""A dictionary whose entries backtracking restores."""

from collections.abc import Iterator, MutableMapping
from typing import Protocol

ABSENT = object()
Entries = dict[object, object]


class UndoLog(Protocol):
    def catch_up(self) -> None:
        """Undo what backtracking has retracted since the last call."""

    def note(self, entries: Entries, key: object) -> None:
        """This entry is about to change."""


class Restored(MutableMapping[object, object]):
    def __init__(self, log: UndoLog) -> None:
        self._log = log
        self._entries: Entries = {}

    def __getitem__(self, key: object) -> object:
        return self._current()[key]

    def __setitem__(self, key: object, content: object) -> None:
        self._log.note(self._current(), key)
        self._entries[key] = content

    def __delitem__(self, key: object) -> None:
        self._log.note(self._current(), key)
        del self._entries[key]

    def __iter__(self) -> Iterator[object]:
        return iter(self._current())

    def __len__(self) -> int:
        return len(self._current())

    def __repr__(self) -> str:
        return repr(self._current())

    def _current(self) -> Entries:
        self._log.catch_up()
        return self._entries
