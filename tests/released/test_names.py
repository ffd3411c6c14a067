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


# Each statement runs in a fork of its own, which has the slow libraries but nothing of acsolve.
EACH_IN_A_FORK = """
import os, sys, warnings, matplotlib.figure, pandas, scipy.special
warnings.simplefilter("error")
warnings.filterwarnings("ignore", module="matplotlib")  # an old one uses what pyparsing has deprecated
for statement in sys.argv[1:]:
    if not os.fork():
        exec(statement)
        os._exit(0)
    print(os.wait()[1], flush=True)
"""


def test_each_module_can_be_the_first_import(tmp_path):
    statements = [
        f"from {module} import {', '.join(names)}; import {module}; {module}.{names[0]}"
        for module, names in NAMES.items()
    ]
    command = [sys.executable, "-W", "ignore", "-c", EACH_IN_A_FORK, *statements]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert (done.stderr, done.stdout.split()) == ("", ["0"] * len(NAMES))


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
