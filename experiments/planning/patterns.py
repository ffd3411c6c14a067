"""The files and names that a config's pattern stands for."""

import glob
import os
from fnmatch import fnmatchcase
from pathlib import Path


def fits(name: str, pattern: str) -> bool:
    """A name with brackets fits itself too."""
    return name == pattern or fnmatchcase(name, pattern)


def matching_paths(pattern: Path, home: Path) -> list[Path]:
    """Sorted, and without the folders that hold another match. `home` is never taken for a pattern."""
    if os.path.exists(pattern):
        return [pattern]
    own = pattern.relative_to(home) if pattern.is_relative_to(home) else pattern
    names = sorted(glob.glob(_with_real_brackets(own, home), root_dir=home, recursive=True))
    parents = {parent for name in names for parent in Path(name).parents}
    return [home / name for name in names if Path(name) not in parents]


def _with_real_brackets(pattern: Path, home: Path) -> str:
    """`set[1]` is the name of a folder if there is such a folder, and else a pattern for `set1`."""
    settled = ""
    for part in pattern.parts:
        literal = os.path.join(settled, part.replace("[", "[[]"))
        exists = "[" in part and any(glob.iglob(literal, root_dir=home, recursive=True))
        settled = literal if exists else os.path.join(settled, part)
    return settled
