"""Loading against a bare lxml parse, and its growth with the file's size. Exits 1 if a target is missed."""

import multiprocessing
import resource
import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np
from common import files
from lxml import etree

from acsolve.generators import generate
from acsolve.parsers import load, save

MAX_RATIO = 3
MAX_GROWTH = 14
"""About ten, for ten times the content; the larger file also has longer names."""
ROUNDS = 7


def best_times(*jobs: Callable[[], object]) -> list[float]:
    """The least process time of each job. They take turns, so that all meet the same disturbances."""
    best = [float("inf")] * len(jobs)
    for _ in range(ROUNDS):
        for position, job in enumerate(jobs):
            start = time.process_time()
            job()
            best[position] = min(best[position], time.process_time() - start)
    return best


def bare_parse(path: Path) -> list[np.ndarray]:
    relations = etree.parse(path).iter("relation")
    return [np.fromstring(relation.text.replace("|", " "), np.int64, sep=" ") for relation in relations]


def write(path: Path, form: str, scale: int) -> Path:
    """Write an instance whose content is proportional to `scale`."""
    if form == "rlfap":
        path.mkdir()
        count = 1000 * scale
        (path / "dom.txt").write_text("0 40 " + " ".join(map(str, range(40))))
        (path / "var.txt").write_text("".join(f"{x} 0\n" for x in range(count)))
        lines = (f"{x} {(x + step) % count} C > {step}\n" for x in range(count) for step in range(1, 9))
        (path / "ctr.txt").write_text("".join(lines))
        return path
    to, kind = form.split()
    if kind == "tables":
        save(generate("random", n=100, d=40, e=200 * scale, tightness=0.5, seed=0), path, to)
    else:
        save(generate("domino", n=5000 * scale, d=10), path, to)
    return path


def memory_taken(path: Path, warm_up: Path) -> int:
    """How far loading raises the peak memory of this process, which must be a fresh one."""
    load(warm_up)
    before = _peak_memory()
    load(path)
    return _peak_memory() - before


def _peak_memory() -> int:
    # On Linux, ru_maxrss starts at the parent's size.
    status = Path("/proc/self/status")
    if status.exists():
        return int(status.read_text().partition("VmHWM:")[2].split()[0])
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss


def growth(folder: Path, form: str) -> tuple[float, float]:
    small, large = (write(folder / f"{form} {scale}", form, scale) for scale in (1, 10))
    small_time, large_time = best_times(lambda: load(small), lambda: load(large))
    warm_up = folder / "warm-up.xml"
    save(generate("domino", n=3, d=3), warm_up, "xcsp3" if "xcsp3" in form else "xcsp2")
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), max_tasks_per_child=1) as pool:
        small_memory, large_memory = pool.map(memory_taken, [small, large], [warm_up] * 2)
    return large_time / small_time, large_memory / small_memory


def main() -> int:
    ((name, large),) = files("rand-2-40-180-84-900-0").items()
    ours, bare = best_times(lambda: load(large), lambda: bare_parse(large))
    print(f"{name}: load {ours * 1000:.0f} ms, lxml and numpy {bare * 1000:.0f} ms")
    print(f"ratio {ours / bare:.2f} (target: at most {MAX_RATIO})")
    missed = ours > MAX_RATIO * bare
    print(f"Ten times the content (target: at most {MAX_GROWTH} times the time and the memory)")
    with tempfile.TemporaryDirectory() as folder:
        for form in ("xcsp2 tables", "xcsp2 predicates", "xcsp3 tables", "xcsp3 predicates", "rlfap"):
            factors = growth(Path(folder), form)
            print(f"{form:<18} time x{factors[0]:.1f}  memory x{factors[1]:.1f}", flush=True)
            missed |= max(factors) > MAX_GROWTH
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
