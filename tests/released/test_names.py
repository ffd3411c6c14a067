"""The released names import from their old paths, and behave as they did."""

import importlib
import re
import subprocess
import sys
from pathlib import Path

import pytest

from acsolve.moved import MOVED

HERE = Path(__file__).parent
NAMES = {module: names for module, *names in map(str.split, (HERE / "names.txt").read_text().splitlines())}
PROGRAM = HERE / "first_release" / "program.py"


@pytest.mark.parametrize("module", NAMES)
def test_each_module_can_be_the_first_import(module, tmp_path):
    code = f"from {module} import {', '.join(NAMES[module])}; import {module}; {module}.{NAMES[module][0]}"
    done = subprocess.run([sys.executable, "-W", "error", "-c", code], cwd=tmp_path, capture_output=True)
    assert (done.returncode, done.stderr) == (0, b"")


@pytest.mark.parametrize(("old", "new"), MOVED.items())
def test_an_old_name_is_the_module_itself(old, new):
    module = importlib.import_module(old)
    assert module is importlib.import_module(new)
    assert (module.__name__, module.__spec__.name) == (new, new)


def test_a_program_for_the_first_release_prints_what_it_printed(tmp_path):
    done = subprocess.run([sys.executable, PROGRAM], cwd=tmp_path, capture_output=True, text=True)
    assert done.stdout == PROGRAM.with_suffix(".txt").read_text(), done.stderr


def test_the_programs_of_the_releases_have_every_name():
    programs = "".join(path.read_text() for path in HERE.glob("*/program.py"))
    assert {name for names in NAMES.values() for name in names} <= set(re.findall(r"\w+", programs))
