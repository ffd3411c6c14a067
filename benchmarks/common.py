"""Where the benchmarks find their inputs, and how they report a target."""

import json
import os
import runpy
import subprocess
import sys
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any
from unittest.mock import patch

from acsolve.experiments.analysis.ratios import Ratio, Side, against

Run = dict[str, Any]

SHARED = Path(__file__).resolve().parents[2] / "shared"
INSTANCES = SHARED / "instances"
ACSOLVE = Path(sys.executable).with_name("acsolve")
SCEN11 = INSTANCES / "xcsp2/rlfap/scen11.xml.bz2"


def require_shared() -> None:
    if not INSTANCES.is_dir():
        sys.exit("This benchmark needs the public instances in ../shared/instances.")


def random_file(name: str, number: int) -> Path:
    return INSTANCES / f"xcsp2/rand-2-40-{name}/normalized-rand-2-40-{name}-{number}_ext.xml"


# Each takes under a second, so that rivals can take many turns.
FILES = {"scen11": SCEN11} | {
    f"rand-2-40-{name}-{number}": random_file(name, number)
    for name, number in [("8-753-100", 5), ("25-180-500", 9), ("180-84-900", 0)]
}


class Yardstick:
    """The C++ program on one instance. Its script reads the file once, so that runs can follow each other."""

    def __init__(self, path: Path) -> None:
        script = SHARED / "yardstick/run"
        self._program, self._input = None, None
        run = subprocess.run

        def keep_input(command: list[Any], **options: Any) -> None:
            if "input" in options:
                self._program, self._input = command[0], options["input"]
            else:
                run(command, **options)

        with (
            patch.object(sys, "argv", [str(script), str(path)]),
            patch.object(sys, "path", [str(script.parent), *sys.path]),
            patch.object(subprocess, "run", keep_input),
        ):
            runpy.run_path(str(script))

    def solve(self, alg: str, residues: int = 0, policy: str = "fifo", update: str = "static") -> Run:
        command = [self._program, alg, "var-dom", "dom/deg", str(residues), f"{policy}-{update}"]
        return json.loads(subprocess.check_output(command, input=self._input))


@contextmanager
def on_one_core() -> Iterator[None]:
    """The cores of a virtual machine can differ in speed for seconds on end."""
    cores = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {max(cores)})
    try:
        yield
    finally:
        os.sched_setaffinity(0, cores)


def in_turns(rivals: Mapping[str, Callable[[], Run]], repeats: int) -> dict[str, list[Run]]:
    runs: dict[str, list[Run]] = {name: [] for name in rivals}
    with on_one_core():
        for _ in range(repeats):
            for name, run in rivals.items():
                runs[name].append(run())
    return runs


def time_ratio(ours: Mapping[Any, list[Run]], theirs: Mapping[Any, list[Run]]) -> Ratio:
    """As `acsolve compare` gives it, from the repeats of each side by instance."""
    return against(Side("theirs", theirs), [Side("ours", ours)], "cpu")[0]


def print_header(*columns: str) -> None:
    print()
    print_row(*columns)
    print_row(*["---"] * len(columns))


def print_row(*cells: object) -> None:
    print(f"| {' | '.join(map(str, cells))} |", flush=True)


def verdict(figure: str, is_met: bool) -> bool:
    print(f"{'met' if is_met else 'MISSED'}: {figure}", flush=True)
    return is_met
