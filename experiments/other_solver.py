"""Another solver's command: split into words once, and never given to a shell."""

import hashlib
import math
import os
import re
import shlex
import shutil
import sys
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from importlib.util import find_spec
from pathlib import Path

from acsolve.parsers.saving import FORMATS
from acsolve.solver.errors import InputError, unknown

SETTINGS = ("time_limit", "memory_limit", "seed")
_SHELL_OPERATORS = {"|", "||", "&&", "&", ";", "<", ">", ">>", "2>", "2>&1"}
_PACKAGE = "package:"
_PLACEHOLDER = re.compile(r"\{(\{)?([A-Za-z_]\w*(?::[A-Za-z]\w*)?)\}(?(1)\})")
"""Doubled braces stand for themselves."""


@dataclass(frozen=True)
class OtherSolver:
    name: str
    words: tuple[str, ...]
    folder: Path
    """The config's, in which it runs."""
    search_time: re.Pattern[str] | None = None
    """Where its output says how long it has searched."""

    @classmethod
    def parse(cls, name: str, command: str, folder: Path) -> "OtherSolver":
        try:
            solver = cls(name, tuple(shlex.split(command)), folder.absolute())
        except ValueError as error:
            raise InputError(f"the command cannot be split into words: {str(error).lower()}") from None
        for placeholder in solver.placeholders:
            if placeholder not in (*FORMATS, *SETTINGS) and not placeholder.startswith(_PACKAGE):
                slip = unknown("placeholder", placeholder, [*FORMATS, *SETTINGS, f"{_PACKAGE}NAME"])
                raise InputError(f"{slip} (write {{{{{placeholder}}}}} for the text itself)")
        if not solver.formats:
            raise InputError("the command needs {xcsp3} or {xcsp2} where the instance's file goes")
        if operators := _SHELL_OPERATORS.intersection(solver.words, command.split()):
            raise InputError(
                f"no shell runs the command, so {min(operators)} would be an argument; use a script"
            )
        return solver

    def with_search_time(self, pattern: str) -> "OtherSolver":
        try:
            compiled = re.compile(pattern, re.MULTILINE)
        except (re.error, OverflowError, RecursionError) as error:
            raise InputError(f"search_time is no regular expression: {error}") from None
        if compiled.groups not in (1, 2):
            raise InputError("search_time needs one group for the seconds, or two for a start and an end")
        return replace(self, search_time=compiled)

    def seconds_of_search(self, output: Path) -> float | None:
        """By the last match. None without one, or if it has no time."""
        if self.search_time is None:
            return None
        matches = list(self.search_time.finditer(output.read_text("utf-8-sig", "replace")))
        with suppress(IndexError, TypeError, ValueError):
            *start, end = map(float, matches[-1].groups())
            if 0 <= (seconds := end - sum(start)) < math.inf:
                return seconds
        return None

    @property
    def command(self) -> str:
        return shlex.join(self.words)

    @cached_property
    def placeholders(self) -> list[str]:
        return [name for word in self.words for doubled, name in _PLACEHOLDER.findall(word) if not doubled]

    @property
    def formats(self) -> list[str]:
        return [name for name in dict.fromkeys(self.placeholders) if name in FORMATS]

    @cached_property
    def sha256(self) -> str:
        """Of the program and of the files that the command names, such as a jar, as far as they are here."""
        digest = hashlib.sha256()
        with suppress(InputError):
            for word in self.arguments(dict.fromkeys([*FORMATS, *SETTINGS], "")):
                with suppress(OSError):
                    if (self.folder / word).is_file():
                        with (self.folder / word).open("rb") as file:
                            digest.update(hashlib.file_digest(file, "sha256").digest())
        return digest.hexdigest()

    def arguments(self, values: Mapping[str, str]) -> list[str]:
        """A value stays within its word, whatever it holds. The program is given by its full path."""

        def filled(found: re.Match[str]) -> str:
            if found[1]:
                return found[0][1:-1]
            return _folder_of(found[2].removeprefix(_PACKAGE)) if ":" in found[2] else values[found[2]]

        program, *others = (_PLACEHOLDER.sub(filled, word) for word in self.words)
        if os.sep in program:
            return [str(self.folder / os.path.expanduser(program)), *others]
        # What pip has installed beside acsolve is found even if its environment is not activated.
        folders = [*os.get_exec_path(), os.path.dirname(sys.executable)]
        if not (path := shutil.which(program, path=os.pathsep.join(folders))):
            raise InputError(
                f"there is no program {program} on the PATH; for one beside the config, write ./{program}"
            )
        return [os.path.abspath(path), *others]


def _folder_of(package: str) -> str:
    """It is not imported: importing pycsp3 would start its compiler."""
    spec = find_spec(package)
    if spec is None or not spec.submodule_search_locations:
        raise InputError(f"the Python package {package} is not installed")
    return next(iter(spec.submodule_search_locations))
