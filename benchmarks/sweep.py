"""What a sweep costs beyond its runs: overhead, speed-up with two workers, and growth with the runs."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

from acsolve.experiments.results import read_results

MAX_OVERHEAD_MS = 10
MIN_SPEED_UP = 1.7
MAX_GROWTH = 11  # ten times the runs, and a tenth for noise

TINY = "{{generate: random, n: 5, d: 3, e: 5, tightness: 0.3, seed: 1..{instances}}}"
TINY_RUNS = "{alg: [ac3r, ac3rm], residues: 1..10, policy: [fifo, lifo, levelmin, levelmax, dommin]}"
LONG = "{generate: pigeons, n: 11}"
LONG_RUNS = "{alg: ac3rm, var_order: lex, repeats: 8}"


class Cost(NamedTuple):
    runs: int
    seconds: float
    solver_seconds: float
    megabytes: float


def sweep(instances: str, runs: str, jobs: int) -> Cost:
    """The whole command is measured, with its start-up, planning and summary."""
    with tempfile.TemporaryDirectory() as folder:
        config = Path(folder, "sweep.yaml")
        config.write_text(f"instances: [{instances}]\nruns: [{runs}]\n")
        command = [str(Path(sys.executable).with_name("acsolve")), "sweep", str(config), "-j", str(jobs)]
        start = time.perf_counter()
        process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        if status:
            sys.exit(f"the sweep of {instances} with {runs} failed")
        results = read_results(config.with_suffix(".csv"))
    megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    return Cost(len(results), seconds, results["cpu"].sum(), megabytes)


def meets(what: str, value: float, *, least: float = 0, most: float = float("inf")) -> bool:
    met = least <= value <= most
    target = f"at least {least}" if least else f"at most {most}"
    print(f"{what:<48}{value:7.2f}   ({target}){'' if met else '   MISSED'}", flush=True)
    return met


def main() -> None:
    small = sweep(TINY.format(instances=50), TINY_RUNS, jobs=1)
    overhead = 1000 * (small.seconds - small.solver_seconds) / small.runs
    met = [meets(f"overhead in ms a run, over {small.runs:,} runs", overhead, most=MAX_OVERHEAD_MS)]

    one, two = (sweep(LONG, LONG_RUNS, jobs).seconds for jobs in (1, 2))
    met.append(meets(f"speed-up of -j 2, {one:.0f} s to {two:.0f} s", one / two, least=MIN_SPEED_UP))

    large = sweep(TINY.format(instances=500), TINY_RUNS, jobs=1)
    for unit, before, after in [
        ("s", small.seconds, large.seconds),
        ("MB", small.megabytes, large.megabytes),
    ]:
        what = f"growth to {large.runs:,} runs, {before:.0f} {unit} to {after:.0f} {unit}"
        met.append(meets(what, after / before, most=MAX_GROWTH))
    sys.exit(0 if all(met) else 1)


if __name__ == "__main__":
    main()
