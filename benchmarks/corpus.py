"""Solves each instance of the catalogue that is on this machine, and holds it to what is known of it.

It exits with status 1 on a wrong answer, a crash, a wrong refusal, or a competition file dear to load.
"""

import argparse
import multiprocessing
import os
import subprocess
import sys
import time
from collections import Counter
from collections.abc import Iterator
from fnmatch import fnmatch
from multiprocessing.connection import Connection, wait
from pathlib import Path

import official
from common import ACSOLVE, ROOT, SETS

from acsolve.experiments.catalogue import CATALOGUE, Entry, find, whereabouts
from acsolve.experiments.catalogue.entries import read_entries
from acsolve.experiments.catalogue.locating import FOLDERS_VARIABLE
from acsolve.experiments.execution.processes import RUSAGE_UNITS_PER_MB
from acsolve.parsers import read_source
from acsolve.parsers.solution import format_solution
from acsolve.solver import InputError, Result, solve
from acsolve.solver.model.constraints import SIGNS

Outcome = tuple[str, str]
"""A verdict, and what there is to say about it."""

TO_REFUSE = list(read_entries(ROOT / "benchmarks/refused.tsv"))
"""Public files that are weighted or broken."""
COMPETITION = {name for part, names in SETS.items() if part.endswith(("csp", "cop")) for name in names}
PASSES = ("decided", "undecided", "refused")
GRACE_SECONDS = 60
QUICK_BYTES = 20_000
UNKNOWN_FORM = "unimplementedCase"  # where the official checker fails on a constraint that it lacks
MOST_LOAD_SECONDS = 5
MOST_LOAD_MB = 500


def judge(entry: Entry, alg: str, time_limit: float, checks: bool) -> Outcome:
    """Read and solve one instance, and hold the outcome against its entry."""
    path, loading, must_refuse = find(entry), "", entry in TO_REFUSE
    if path is None:
        return "unread", "its packed copy has other content"
    if entry.name in COMPETITION:
        seconds, megabytes = _cost_of_info(path)
        loading = f"; info takes {seconds:.2f} s and {megabytes:.0f} MB"
        if seconds > MOST_LOAD_SECONDS or megabytes > MOST_LOAD_MB:
            return "dear", loading[2:]
    try:
        source = read_source(path)
        network = source.load()
    except InputError as error:
        return "refused" if must_refuse else "unread", str(error)
    if must_refuse:
        return "not refused", ""
    result = solve(network, alg=alg, time_limit=time_limit, count=entry.solutions is not None)
    if fault := _fault(entry, result):
        return "wrong", fault
    objective = [] if result.objective is None else [str(result.objective)]
    detail = ", objective ".join([f"{result.status} in {result.cpu:.2f} s", *objective])
    if result.solution is not None and source.format == "xcsp3" and checks:
        printed = format_solution(
            network,
            result.solution,
            "xcsp3",
            result.objective,
            result.status == "OPTIMUM",
            source.array_shapes,
        )
        said = official.check(source, printed)
        if said.split() == ["OK", *objective]:
            detail += "; the official checker accepts it"
        elif said.startswith("INVALID") or (entry.name in COMPETITION and UNKNOWN_FORM not in said):
            return "rejected", said
        else:
            detail += f"; the official checker cannot read it: {said}"
    return "decided" if result.stop == "done" else "undecided", detail + loading


def _cost_of_info(path: Path) -> tuple[float, float]:
    """The processor seconds and the peak megabytes of the whole command."""
    process = subprocess.Popen([ACSOLVE, "info", path], stdout=subprocess.DEVNULL)
    usage = os.wait4(process.pid, 0)[2]
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / RUSAGE_UNITS_PER_MB


def _fault(entry: Entry, result: Result) -> str | None:
    if (
        entry.answer
        and result.status != "UNKNOWN"
        and (entry.answer == "UNSAT") != (result.status == "UNSAT")
    ):
        return f"{result.status}, but {entry.answer} is expected"
    if entry.best is not None and result.goal and result.objective is not None:
        excess = SIGNS[result.goal] * (result.objective - entry.best)
        if (excess > 0 and result.status == "OPTIMUM") or (excess < 0 and entry.is_optimum):
            return f"{result.status} {result.objective}, but {entry.best} is known"
    expected = entry.solutions
    if expected is not None and (
        result.solutions > expected or (result.stop == "done" and result.solutions < expected)
    ):
        return f"{result.solutions} solutions, but {expected} are expected"
    return None


def _work(channel: Connection, *arguments) -> None:
    channel.send(judge(*arguments))


def run(
    entries: list[Entry], alg: str, time_limit: float, checks: bool, jobs: int
) -> Iterator[tuple[Entry, Outcome]]:
    """Judge each entry in a process of its own, so that a crash or a hang is an outcome too."""
    waiting, running = entries[::-1], {}
    while waiting or running:
        while waiting and len(running) < jobs:
            entry = waiting.pop()
            receiver, sender = multiprocessing.Pipe(duplex=False)
            process = multiprocessing.get_context("fork").Process(
                target=_work, args=(sender, entry, alg, time_limit, checks), daemon=True
            )
            process.start()
            sender.close()
            running[receiver] = (entry, process, time.monotonic() + 3 * time_limit + GRACE_SECONDS)
        ready = wait(list(running), timeout=1)
        for receiver, (entry, process, deadline) in list(running.items()):
            if receiver not in ready and time.monotonic() < deadline:
                continue
            try:
                outcome = receiver.recv() if receiver in ready else ("hang", "")
            except EOFError:
                outcome = ("crash", "")
            process.kill()
            process.join()
            receiver.close()
            del running[receiver]
            yield entry, outcome


def _is_quick(entry: Entry) -> bool:
    is_checked_exactly = entry.solutions is not None or entry in TO_REFUSE
    return is_checked_exactly and entry.files[0].size <= QUICK_BYTES


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("patterns", nargs="*", default=["*"], help="only the names that fit one of these")
    parser.add_argument("--instances", help=f"folders to look in, in place of {FOLDERS_VARIABLE}")
    parser.add_argument("--alg", default="fast")
    parser.add_argument("--time-limit", type=float, default=10, help="seconds for each (default: 10)")
    parser.add_argument(
        "--quick",
        action="store_true",
        help="only small files to be counted or refused, and no official checker",
    )
    parser.add_argument("-j", "--jobs", type=int, default=os.cpu_count())
    parser.add_argument("-v", "--verbose", action="store_true", help="print those that pass too")
    options = parser.parse_args()
    if options.instances:
        os.environ[FOLDERS_VARIABLE] = options.instances
    wanted = [
        entry
        for entry in [*CATALOGUE.values(), *TO_REFUSE]
        if any(fnmatch(entry.name, pattern) for pattern in options.patterns)
        and (not options.quick or _is_quick(entry))
    ]
    entries = list(filter(whereabouts, wanted))
    print(f"{len(entries)} of {len(wanted)} instances are on this machine.", flush=True)
    if not entries:
        parser.error(f"run `acsolve fetch`, or set {FOLDERS_VARIABLE} to a folder that holds them")
    checks = not options.quick and official.is_available()
    if not (checks or options.quick):
        print("The official checker is not run: it needs java and the package pycsp3.")
    tally: Counter[str] = Counter()
    for entry, (verdict, detail) in run(
        entries, options.alg, options.time_limit, checks, max(1, options.jobs)
    ):
        tally[verdict] += 1
        if options.verbose or verdict not in ("decided", "refused"):
            print(f"{verdict:<12} {entry.name}  {detail}", flush=True)
    counts = ", ".join(f"{count} {verdict}" for verdict, count in tally.most_common())
    print(f"With {options.alg} and {options.time_limit:g} s each: {counts}")
    return int(any(verdict not in PASSES for verdict in tally))


if __name__ == "__main__":
    sys.exit(main())
