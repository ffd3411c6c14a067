"""Where an instance of the catalogue is on this machine."""

import os
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from acsolve.solver.errors import InputError
from acsolve.solver.user_cache import cache_root

from .entries import CATALOGUE, Entry, File, unknown_instance

FOLDERS_VARIABLE = "ACSOLVE_INSTANCES"


def locate(name: str) -> Path:
    """The file to load for an instance of the catalogue."""
    if name not in CATALOGUE:
        raise unknown_instance(name)
    entry = CATALOGUE[name]
    if path := find(entry):
        return path
    remarks = [f"{folder} is not a folder" for folder in _folders() if not folder.is_dir()]
    if len(entry.files) == 1:  # every RLFAP folder has a ctr.txt, so there a namesake means nothing
        namesakes = [path for listing in _listings() for path in listing.by_name.get(entry.files[0].name, [])]
        remarks += [f"{path} has other content" for path in namesakes]
    raise InputError(
        f"instance {name} is not on this machine{''.join(f' ({remark})' for remark in remarks)};"
        f" run `acsolve fetch {name}`, or set {FOLDERS_VARIABLE} to a folder that holds it"
    )


def find(entry: Entry) -> Path | None:
    """An intact copy in the folders of ACSOLVE_INSTANCES, else in the cache."""
    first, *others = entry.files
    for path in _candidates(entry):
        # A lone file may have any name, but the parser finds the parts of an instance by theirs.
        named_well = not others or path.name.lower() == first.name.lower()
        if named_well and first.is_at(path) and all(_is_beside(path, file) for file in others):
            return path
    return None


def cache_folder(entry: Entry) -> Path:
    return cache_root() / "instances" / entry.name


def _is_beside(path: Path, file: File) -> bool:
    return any(file.is_at(path.with_name(name)) for name in (file.name, file.name.upper()))


def _candidates(entry: Entry) -> Iterator[Path]:
    for listing in _listings():
        yield from listing.by_size.get(entry.files[0].size, [])
    yield cache_folder(entry) / entry.files[0].name
    for folder in _folders():
        if _LISTINGS[folder].is_stale():
            _LISTINGS[folder] = _Listing(folder)
            yield from _LISTINGS[folder].by_size.get(entry.files[0].size, [])


def _folders() -> list[Path]:
    names = os.environ.get(FOLDERS_VARIABLE, "").split(os.pathsep)
    return [Path(os.path.expanduser(name)).absolute() for name in names if name]


class _Listing:
    """All files under a folder. It is kept, so that locating many instances walks the folder once."""

    def __init__(self, root: Path) -> None:
        self.by_size: dict[int, list[Path]] = defaultdict(list)
        self.by_name: dict[str, list[Path]] = defaultdict(list)
        self._changed = {str(root): _change_time(str(root))}
        visited = set()
        for folder, subfolders, names in os.walk(root, followlinks=True):
            if (real := os.path.realpath(folder)) in visited:
                subfolders.clear()
                continue
            visited.add(real)
            self._changed[folder] = _change_time(folder)
            subfolders[:] = sorted(name for name in subfolders if not name.startswith("."))
            for path in (Path(folder, name) for name in sorted(names)):
                with suppress(OSError):
                    self.by_size[path.stat().st_size].append(path)
                    self.by_name[path.name].append(path)

    def is_stale(self) -> bool:
        return any(_change_time(folder) != time for folder, time in self._changed.items())


_LISTINGS: dict[Path, _Listing] = {}


def _listings() -> Iterator[_Listing]:
    for folder in _folders():
        if folder not in _LISTINGS:
            _LISTINGS[folder] = _Listing(folder)
        yield _LISTINGS[folder]


def _change_time(folder: str) -> int | None:
    try:
        return os.stat(folder).st_mtime_ns
    except OSError:
        return None
