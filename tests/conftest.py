import gc
import os
import signal
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest
import warm
from hypothesis import settings

from acsolve.experiments.catalogue import CATALOGUE, find, matching, whereabouts

collect_ignore = ["browser"]  # `make test-browser` names it

FOLDERS = os.environ.get("ACSOLVE_INSTANCES", "")

# A shell ignores Ctrl-C in background jobs, and the tests of it and their commands would inherit that.
signal.signal(signal.SIGINT, signal.default_int_handler)

gc.set_threshold(100_000)
os.environ["OPENBLAS_NUM_THREADS"] = "1"  # idle threads spin in every process that imports numpy

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


def pytest_xdist_auto_num_workers():
    """One more than the cores, as tests of clusters and limits spend their time waiting."""
    return (os.cpu_count() or 1) + 1


def pytest_collection_modifyitems(items):
    """The longest tests come first, so that no core waits for one at the end."""
    items.sort(key=lambda item: item.path.name != "test_docs.py")


def pytest_collection_finish():
    """The oracles make many objects, and each collection would go through all the tests and modules."""
    gc.freeze()


def pytest_sessionfinish():
    """pytest ends with five collections, which would take seconds."""
    gc.freeze()


@pytest.fixture(scope="session", autouse=True)
def offline(tmp_path_factory):
    """No test finds a published instance on this machine unless it asks for one."""
    with pytest.MonkeyPatch.context() as patch:
        patch.delenv("ACSOLVE_INSTANCES", raising=False)
        cache = tmp_path_factory.mktemp("cache")
        patch.setenv("XDG_CACHE_HOME", str(cache))
        if "PYTEST_XDIST_WORKER" in os.environ:  # a plugin takes seconds to build, so the workers share them
            plugins = tmp_path_factory.getbasetemp().parent / "plugins"
            plugins.mkdir(exist_ok=True)
            (cache / "acsolve").mkdir()
            (cache / "acsolve/plugins").symlink_to(plugins)
        yield


@pytest.fixture(scope="session", autouse=True)
def warm_starts():
    with pytest.MonkeyPatch.context() as patch:
        warm.fork_workers(patch)
        warm.translate_in_process(patch)
        warm.draw_once(patch)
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
    """Run a command; no input may ever end in a traceback.

    It runs in this process. The installed program is started if the process must be `fresh`, or set up.
    """

    def run(*arguments, fresh=False, **options):
        words = list(map(str, arguments))
        if fresh or options.keys() - {"cwd"}:
            done = subprocess.run(
                [executable, *words], capture_output=True, text=True, timeout=300, **options
            )
        else:
            done = warm.in_process(words, **options)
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
