import os
import signal
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import settings

from acsolve.experiments.catalogue import CATALOGUE, find, matching, whereabouts

FOLDERS = os.environ.get("ACSOLVE_INSTANCES", "")

# A shell ignores Ctrl-C in background jobs, and the tests of it and their commands would inherit that.
signal.signal(signal.SIGINT, signal.default_int_handler)

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def offline(tmp_path_factory):
    """No test finds a published instance on this machine unless it asks for one."""
    with pytest.MonkeyPatch.context() as patch:
        patch.delenv("ACSOLVE_INSTANCES", raising=False)
        patch.setenv("XDG_CACHE_HOME", str(tmp_path_factory.mktemp("cache")))
        yield


def skip_without(what):
    pytest.skip(f"needs {what} in a folder of ACSOLVE_INSTANCES")


@pytest.fixture(scope="session")
def published(tmp_path_factory):
    """The file of a name in the catalogue, or that from which it is reconstructed."""
    cache = tmp_path_factory.mktemp("unpacked")

    def path_of(name, source=False):
        entry = replace(CATALOGUE[name], built=None) if source else CATALOGUE[name]
        with pytest.MonkeyPatch.context() as patch:
            patch.setenv("ACSOLVE_INSTANCES", FOLDERS)
            patch.setenv("XDG_CACHE_HOME", str(cache))
            return find(entry) or skip_without("public instances")

    return path_of


@pytest.fixture
def provide(monkeypatch):
    """Let the code under test find these names of the catalogue by itself."""

    def show(*patterns):
        monkeypatch.setenv("ACSOLVE_INSTANCES", FOLDERS)
        if not all(whereabouts(CATALOGUE[name]) for pattern in patterns for name in matching(pattern)):
            skip_without("public instances")

    return show


@pytest.fixture(scope="session")
def reference():
    """A file that was made apart from the catalogue, to check it by."""

    def path_of(name):
        paths = (Path(folder, name) for folder in FOLDERS.split(os.pathsep) if folder)
        return next(filter(Path.exists, paths), None) or skip_without(
            "independent indexes and reconstructions"
        )

    return path_of


@pytest.fixture(scope="session")
def executable():
    return str(Path(sys.executable).with_name("acsolve"))


@pytest.fixture(scope="session")
def acsolve(executable):
    """Run the installed command; no input may ever end in a traceback."""

    def run(*arguments, **options):
        command = [executable, *map(str, arguments)]
        done = subprocess.run(command, capture_output=True, text=True, timeout=300, check=False, **options)
        assert "Traceback" not in done.stderr, done.stderr
        return done

    return run


@pytest.fixture
def plugin(tmp_path):
    """Write a plugin's source to a file."""

    def write(source, name="idea.py"):
        (tmp_path / name).write_text(source)
        return tmp_path / name

    return write
