"""The files that a variant's runs depend on: what its plugins load, and what `depends` lists."""

import ast
import json
import os
import pickle
import re
import signal
import subprocess
import sys
import tempfile
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from acsolve.experiments import reads
from acsolve.experiments.results.file_hashes import sha256_of
from acsolve.experiments.results.variants import Variant
from acsolve.solver.plugins.loading import Plugin

from .patterns import matching_paths
from .yaml_document import Value

_MOST_FILES = 100_000
_READING = re.compile(r"open|read(?!_?y)|load(?!s$)|import|exec|eval|run_path|from_?file|connect|dll", re.I)


class Dependencies:
    """Each plugin and each list of one config is looked at once."""

    def __init__(self) -> None:
        self._found: dict[Plugin | Value, dict[Path, str | None]] = {}

    def added_to(self, variant: Variant, lists: list[Value]) -> Variant:
        if not variant.runs_users_code:
            return variant
        files: dict[Path, str | None] = {}
        origins: list[Plugin | Value] = [*variant.settings.plugins.values(), *lists]
        for origin in origins:
            if origin not in self._found:
                paths = _loaded_by(origin) if isinstance(origin, Plugin) else _listed_in(origin)
                self._found[origin] = {path: sha256_of(path) for path in paths}
            files |= self._found[origin]
        own = {plugin.path for plugin in variant.settings.plugins.values()}
        return replace(variant, files={path: sha256 for path, sha256 in files.items() if path not in own})


def _listed_in(depends: Value) -> list[Path]:
    """A folder stands for all the files in it."""
    files: list[Path] = []
    for item in depends.items():
        found = [
            path
            for match in matching_paths(item.file(), item.path.parent)
            for path in (match.rglob("*") if match.is_dir() else [match])
            if path.is_file() and "__pycache__" not in path.parts
        ]
        if not found:
            raise item.error(f"depends: no file matches {item.text()} (paths are relative to the config)")
        if len(files) + len(found) > _MOST_FILES:
            raise item.error(f"depends: there are more than {_MOST_FILES:,} files")
        for path in found:
            if not sha256_of(path.resolve()):
                raise item.error(f"depends: {path} cannot be read")
            files.append(path.resolve())
    return files


def _loaded_by(plugin: Plugin) -> list[Path]:
    """By the top of its file, which is run in a process of its own. Each run reports what this misses."""
    if not _may_load(plugin):
        return []
    with tempfile.TemporaryFile() as answer:  # a pipe would wait for whatever the plugin has started
        trial = subprocess.Popen(
            [sys.executable, "-B", "-P", "-m", reads.__name__],
            stdin=subprocess.PIPE,
            stdout=answer,
            stderr=subprocess.DEVNULL,
            process_group=0,
        )
        try:
            with suppress(subprocess.TimeoutExpired):
                trial.communicate(pickle.dumps(plugin), 2 * reads.TRIAL_SECONDS)
        finally:
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(trial.pid, signal.SIGKILL)
            trial.wait()
        answer.seek(0)
        return list(map(Path, json.loads(answer.read() or "[]")))


def _may_load(plugin: Plugin) -> bool:
    """Most plugins plainly do not, and then planning runs none of their code."""
    try:
        nodes = list(ast.walk(ast.parse(plugin.source)))
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return False
    modules = [alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names]
    modules += [node.module or "" for node in nodes if isinstance(node, ast.ImportFrom)]
    names = [node.id for node in nodes if isinstance(node, ast.Name)]
    names += [node.attr for node in nodes if isinstance(node, ast.Attribute)]
    packages = {module.partition(".")[0] for module in modules}
    return not packages <= {"acsolve", *sys.stdlib_module_names} or any(map(_READING.search, names))
