"""The instances of the catalogue, with their answers and their files.

entries.tsv has a row per file. The rows of one instance are adjacent, and the first is the one to load.
"""

import csv
import hashlib
import re
from collections.abc import Iterator
from dataclasses import dataclass
from fnmatch import fnmatchcase
from itertools import groupby
from pathlib import Path, PurePosixPath

from acsolve.solver.errors import InputError, unknown


@dataclass(frozen=True)
class File:
    """A file at one commit of a GitHub repository or, if `member` is set, in a zip archive there."""

    repository: str
    commit: str
    path: str
    member: str
    size: int
    sha256: str

    @property
    def name(self) -> str:
        return PurePosixPath(self.member or self.path).name

    def matches(self, content: bytes) -> bool:
        return hashlib.sha256(content).hexdigest() == self.sha256

    def is_at(self, path: Path) -> bool:
        try:
            return path.stat().st_size == self.size and self.matches(path.read_bytes())
        except OSError:
            return False


@dataclass(frozen=True)
class Entry:
    """`answer` is SAT, UNSAT or None. `files` is one file, or RLFAP's var, dom and ctr."""

    name: str
    answer: str | None
    solutions: int | None
    files: tuple[File, ...]

    @property
    def source_sha256(self) -> str:
        """The hash that `parsers.read_source` reports for these files."""
        hashes = "".join(file.sha256 for file in self.files)
        return hashes if len(self.files) == 1 else hashlib.sha256(hashes.encode()).hexdigest()


def _natural_order(name: str) -> list[str | int]:
    return [int(part) if part.isdigit() else part for part in re.split(r"(\d+)", name.lower())]


def _read_entries() -> Iterator[Entry]:
    lines = Path(__file__).with_suffix(".tsv").read_text(encoding="utf-8").splitlines()
    for name, group in groupby(csv.DictReader(lines, delimiter="\t"), lambda row: row["name"]):
        first, *_ = rows = list(group)
        files = tuple(
            File(
                row["repository"], row["commit"], row["path"], row["member"], int(row["size"]), row["sha256"]
            )
            for row in rows
        )
        solutions = int(first["solutions"]) if first["solutions"] else None
        yield Entry(name, first["answer"] or None, solutions, files)


CATALOGUE = {entry.name: entry for entry in sorted(_read_entries(), key=lambda e: _natural_order(e.name))}
_BY_LOWER_CASE = {name.lower(): name for name in CATALOGUE}
_BY_CONTENT = {entry.source_sha256: entry for entry in CATALOGUE.values()}


def entry_for(source_sha256: str) -> Entry | None:
    """The entry with this content, whatever its file is called."""
    return _BY_CONTENT.get(source_sha256)


def spelling_of(name: str) -> str | None:
    """The catalogue's name that is this one in any letter case."""
    return _BY_LOWER_CASE.get(name.lower())


def matching(pattern: str) -> list[str]:
    """The names that fit a shell pattern, in any letter case, with 9 before 10. At least one must fit."""
    names = [name for name in CATALOGUE if fnmatchcase(name.lower(), pattern.lower())]
    if not names:
        raise unknown_instance(pattern)
    return names


def unknown_instance(name: str) -> InputError:
    return InputError(f"{unknown('instance', name, CATALOGUE)} (`acsolve fetch --list` shows the catalogue)")
