"""The `instances` of a config: files, names from the catalogue and generated ones, each in a class."""

import glob
import hashlib
import os
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from ..generators import FAMILIES, Family
from ..parsers import dumps, read_source
from ..solver.errors import InputError, unknown
from . import catalogue
from .document import Value, filled
from .grid import combinations
from .job import Loadable, Recipe

_KINDS = ("path", "name", "generate")
_COMMON = ("class", "optional")


@dataclass(frozen=True, slots=True)
class Instance:
    name: str
    class_name: str
    sha256: str
    origin: Path | Recipe

    def source(self) -> Loadable:
        """Read when a worker needs it, so that a sweep never holds all its files in memory."""
        if isinstance(self.origin, Recipe):
            return self.origin
        source = read_source(self.origin)
        if source.sha256 != self.sha256:
            raise InputError(f"{self.origin}: it changed during the sweep")
        return source


@dataclass(frozen=True)
class Missing:
    """An optional instance, or a pattern for files, that is not on this machine."""

    name: str
    class_name: str
    reason: str


@dataclass(frozen=True)
class Wanted:
    """What a config asks for: a pattern for files, a name of the catalogue, or a recipe."""

    what: Path | str | Recipe
    class_name: str | None
    optional: bool
    place: Value

    def find(self) -> Iterator[Instance | Missing]:
        with self.place.blamed():
            if isinstance(self.what, Recipe):
                network = self.what.load()
                sha256 = hashlib.sha256(dumps(network).encode()).hexdigest()
                yield Instance(network.name, str(self.class_name), sha256, self.what)
                return
            try:
                paths = (
                    [catalogue.locate(self.what)] if isinstance(self.what, str) else self._files(self.what)
                )
            except InputError as error:
                if not self.optional:
                    raise
                what = Path(self.what)
                yield Missing(what.name, self.class_name or _folder_name(what), str(error))
                return
            for path in paths:
                source = read_source(path)
                name = self.what if isinstance(self.what, str) else source.name
                yield Instance(name, self.class_name or _folder_name(path), source.sha256, path.absolute())

    def _files(self, pattern: Path) -> list[Path]:
        if os.path.exists(pattern):
            return [pattern]
        # The config's own folder may have brackets in its name, and is no part of the pattern.
        folder = self.place.path.parent
        own = pattern.relative_to(folder) if pattern.is_relative_to(folder) else pattern
        paths = [folder / name for name in sorted(glob.glob(str(own), root_dir=folder, recursive=True))]
        if not paths:
            raise InputError(f"no file matches {pattern} (paths are relative to the config)")
        return [path for path in paths if path.is_file()] or paths


def read_entry(entry: Value) -> list[Wanted]:
    keys = entry.mapping() if entry.is_mapping else {"path": entry}
    kinds = [kind for kind in _KINDS if kind in keys]
    if len(kinds) != 1:
        if not kinds:
            entry.mapping((*_KINDS, *_COMMON))
        raise entry.error("an instance is a path, or has exactly one of the keys path, name and generate")
    label = keys["class"].text() if "class" in keys else None
    optional = keys["optional"].scalar(bool) if "optional" in keys else False
    if not isinstance(optional, bool):
        raise entry.error(f"optional must be true or false, not {optional!r}")
    if entry.is_mapping and kinds != ["generate"]:
        entry.mapping((*kinds, *_COMMON))
    wanted = []
    for item in keys[kinds[0]].items():
        with item.blamed():
            if "path" in keys:
                wanted.append(Wanted(item.file(), label, optional, item))
            elif "name" in keys:
                class_name = label or item.text().strip("*?-_") or "catalogue"
                wanted += [
                    Wanted(name, class_name, optional, item) for name in catalogue.matching(item.text())
                ]
            else:
                wanted += _recipes(_family(item.text()), keys, label, entry)
    return wanted


def _family(name: str) -> Family:
    if name.lower() not in FAMILIES:
        raise unknown("family", name, FAMILIES)
    return FAMILIES[name.lower()]


def _recipes(family: Family, keys: dict[str, Value], label: str | None, entry: Value) -> Iterator[Wanted]:
    axes = {
        name: value.axis(family.parameters[name].kind if name in family.parameters else str)
        for name, value in keys.items()
        if name not in ("generate", *_COMMON)
    }
    for given in combinations(axes, entry):
        parameters = family.resolve(given)
        default = re.sub(r"-seed\d+", "", family.instance_name(given))
        class_name = filled(label, parameters, "parameter") if label else default
        yield Wanted(Recipe(family.name, parameters), class_name, False, entry)


def _folder_name(path: Path) -> str:
    return os.path.basename(os.path.dirname(os.path.abspath(path)))
