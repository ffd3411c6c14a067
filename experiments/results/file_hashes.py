"""The hashes of the files that runs depend on, beside their plugins and instances."""

import hashlib
import json
import os
from collections.abc import Iterable, Mapping
from functools import lru_cache
from pathlib import Path


def sha256_of(path: Path) -> str | None:
    """None if it cannot be read. A file is read again only when it has changed."""
    try:
        status = path.stat()
        return _sha256(path, status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns)
    except OSError:
        return None


@lru_cache(maxsize=100_000)
def _sha256(path: Path, *_version: int) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def joint_sha256(files: Mapping[Path, str | None]) -> str | None:
    """Folders are no part of it, so that a study can move."""
    named = sorted((path.name, sha256 or "") for path, sha256 in files.items())
    return hashlib.sha256(json.dumps(named).encode()).hexdigest() if files else None


def first_changed(files: Mapping[Path, str | None]) -> Path | None:
    return next((path for path, sha256 in files.items() if sha256_of(path) != sha256), None)


def late_reads_cell(paths: Iterable[Path], folder: Path) -> str | None:
    hashes = {os.path.relpath(path, folder): sha256_of(path) for path in paths}
    return json.dumps(hashes) if hashes else None


def changed_late_read(cell: str, folder: Path) -> Path | None:
    """Raises ValueError if no sweep wrote the cell."""
    hashes = json.loads(cell)
    if not isinstance(hashes, dict):
        raise ValueError(cell)
    return first_changed({folder / name: sha256 for name, sha256 in hashes.items()})
