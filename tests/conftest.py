import signal
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import settings

SHARED = Path(__file__).resolve().parents[2] / "shared"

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


@pytest.fixture(scope="session")
def instances():
    """The folder of public benchmark files."""
    if not (SHARED / "instances").is_dir():
        pytest.skip("needs the public instances in ../shared/instances")
    return SHARED / "instances"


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
