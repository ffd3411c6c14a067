"""Runs every row of the answers.tsv files with a time limit.

It exits with status 1 on a wrong answer, a crash, a wrong refusal, or a competition file dear to load.
"""

import argparse
import csv
import math
import multiprocessing
import os
import subprocess
import sys
import time
from collections import Counter
from collections.abc import Iterator
from multiprocessing.connection import Connection, wait
from pathlib import Path

import official
from common import ACSOLVE, INSTANCES

from acsolve.experiments.execution.processes import RUSAGE_UNITS_PER_MB
from acsolve.parsers import read_source
from acsolve.parsers.solution import format_solution
from acsolve.solver import InputError, Network, Result, solve
from acsolve.solver.model.constraints import SIGNS

Row = dict[str, str]
Outcome = tuple[str, str]
"""A verdict, and what there is to say about it."""

# answers.tsv has ACE's SAT for these, but its solutions violate a constraint, and Choco finds none.
CORRECTIONS = {f"xcsp3/qcp/qcp-10-67-{number}_X2.xml": "UNSAT" for number in (11, 14)}
PASSES = ("decided", "undecided", "refused")
GRACE_SECONDS = 60
QUICK_BYTES = 20_000
COMPETITION = "competition/"
UNKNOWN_FORM = "unimplementedCase"  # where the official checker fails on a constraint that it lacks
MOST_LOAD_SECONDS = 5
MOST_LOAD_MB = 500


def judge(folder: Path, row: Row, alg: str, time_limit: float, checks: bool) -> Outcome:
    """Read and solve one file, and hold the outcome against its row."""
    path, loading = folder / row["file"], ""
    if row["file"].startswith(COMPETITION):
        seconds, megabytes = _cost_of_info(path)
        loading = f"; info takes {seconds:.2f} s and {megabytes:.0f} MB"
        if seconds > MOST_LOAD_SECONDS or megabytes > MOST_LOAD_MB:
            return "dear", loading[2:]
    # answers.tsv has XCSP3's optimisation instances as to be refused, with no answer.
    if row["file"].startswith("xcsp3/") and row["basis"] == "optimisation":
        row = row | {"expect": ""}
    # A row that lists neither an answer nor a constraint is prose that came with the instances.
    must_refuse = row["expect"] == "refuse" or not (row["expect"] or row["constraints"])
    try:
        source = read_source(path)
        network = source.load()
    except InputError as error:
        return "refused" if must_refuse else "unread", str(error)
    if must_refuse:
        return "not refused", ""
    result = solve(network, alg=alg, time_limit=time_limit, count=bool(row["solutions"]))
    if fault := _fault(row, network, result):
        return "wrong", fault
    detail = f"{result.status} in {result.cpu:.2f} s" + f", objective {result.objective}" * (
        result.objective is not None
    )
    if result.solution is not None and source.format == "xcsp3" and checks:
        printed = format_solution(
            network, result.solution, "xcsp3", result.objective, result.status == "OPTIMUM"
        )
        said = official.check(source, printed)
        if said.split() == ["OK", *[str(result.objective)] * (result.objective is not None)]:
            detail += "; the official checker accepts it"
        elif said.startswith("INVALID") or (row["file"].startswith(COMPETITION) and UNKNOWN_FORM not in said):
            return "rejected", said
        else:
            detail += f"; the official checker cannot read it: {said}"
    return "decided" if result.stop == "done" else "undecided", detail + loading


def _cost_of_info(path: Path) -> tuple[float, float]:
    """The processor seconds and the peak megabytes of the whole command."""
    process = subprocess.Popen([ACSOLVE, "info", path], stdout=subprocess.DEVNULL)
    usage = os.wait4(process.pid, 0)[2]
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / RUSAGE_UNITS_PER_MB


def _fault(row: Row, network: Network, result: Result) -> str | None:
    expected_status = CORRECTIONS.get(row["file"], row["expect"])
    if (
        expected_status
        and result.status != "UNKNOWN"
        and (expected_status == "UNSAT") != (result.status == "UNSAT")
    ):
        return f"{result.status}, but {expected_status} is expected"
    if row["best"] and result.goal and result.objective is not None:
        excess = SIGNS[result.goal] * (result.objective - int(row["best"]))
        if (excess > 0 and result.status == "OPTIMUM") or (excess < 0 and expected_status == "OPTIMUM"):
            return f"{result.status} {result.objective}, but {expected_status} {row['best']} is known"
    if row["solutions"]:
        expected = int(row["solutions"])
        if row["file"].startswith("xcsp3/"):  # those counts leave out variables in no constraint
            constrained = {variable for constraint in network.constraints for variable in constraint.scope}
            expected *= math.prod(len(x.values) for x in network.variables if x not in constrained)
        if result.solutions > expected or (result.stop == "done" and result.solutions < expected):
            return f"{result.solutions} solutions, but {expected} are expected"
    return None


def _work(channel: Connection, *arguments) -> None:
    channel.send(judge(*arguments))


def run(
    folder: Path, rows: list[Row], alg: str, time_limit: float, checks: bool, jobs: int
) -> Iterator[tuple[Row, Outcome]]:
    """Judge each row in a process of its own, so that a crash or a hang is an outcome too."""
    waiting, running = rows[::-1], {}
    while waiting or running:
        while waiting and len(running) < jobs:
            row = waiting.pop()
            receiver, sender = multiprocessing.Pipe(duplex=False)
            process = multiprocessing.Process(
                target=_work, args=(sender, folder, row, alg, time_limit, checks), daemon=True
            )
            process.start()
            sender.close()
            running[receiver] = (row, process, time.monotonic() + 3 * time_limit + GRACE_SECONDS)
        ready = wait(list(running), timeout=1)
        for receiver, (row, process, deadline) in list(running.items()):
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
            yield row, outcome


def _identity(folder: Path, row: Row) -> tuple[str, ...]:
    """Equal for the rows of one RLFAP instance's several files, which are solved once."""
    return read_source(folder / row["file"]).sha256, row["expect"], row["solutions"], row["best"]


def _is_quick(folder: Path, row: Row) -> bool:
    is_checked_exactly = row["solutions"] != "" or row["expect"] == "refuse"
    return is_checked_exactly and (folder / row["file"]).stat().st_size <= QUICK_BYTES


def _rows(folder: Path) -> Iterator[Row]:
    for prefix in ("", COMPETITION):
        if (answers := folder / prefix / "answers.tsv").is_file():
            with answers.open(encoding="utf-8") as stream:
                for row in csv.DictReader(stream, delimiter="\t"):
                    yield {"solutions": "", "best": "", "basis": ""} | row | {"file": prefix + row["file"]}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("prefixes", nargs="*", help="only the files whose path begins with one of these")
    parser.add_argument("--instances", type=Path, default=INSTANCES, help="the folder with answers.tsv")
    parser.add_argument("--alg", default="fast")
    parser.add_argument("--time-limit", type=float, default=10, help="seconds for each row (default: 10)")
    parser.add_argument(
        "--quick",
        action="store_true",
        help="only small files to be counted or refused, and no official checker",
    )
    parser.add_argument("-j", "--jobs", type=int, default=os.cpu_count())
    parser.add_argument("-v", "--verbose", action="store_true", help="print the rows that pass too")
    options = parser.parse_args()
    folder = options.instances
    if not (folder / "answers.tsv").is_file():
        parser.error(f"there is no answers.tsv in {folder}; name its folder with --instances")
    alike: dict[tuple[str, ...], list[Row]] = {}
    for row in _rows(folder):
        if row["file"].startswith(tuple(options.prefixes or [""])) and (
            not options.quick or _is_quick(folder, row)
        ):
            alike.setdefault(_identity(folder, row), []).append(row)
    if not alike:
        parser.error("no row is selected")
    checks = not options.quick and official.is_available()
    if not (checks or options.quick):
        print("The official checker is not run: it needs java and the package pycsp3.")
    firsts = [rows[0] for rows in alike.values()]
    tally: Counter[str] = Counter()
    for row, (verdict, detail) in run(
        folder, firsts, options.alg, options.time_limit, checks, max(1, options.jobs)
    ):
        tally[verdict] += len(alike[_identity(folder, row)])
        if options.verbose or verdict not in ("decided", "refused"):
            print(f"{verdict:<12} {row['file']}  {detail}", flush=True)
    counts = ", ".join(f"{count} {verdict}" for verdict, count in tally.most_common())
    print(f"{tally.total()} rows with {options.alg} and {options.time_limit:g} s each: {counts}")
    return int(any(verdict not in PASSES for verdict in tally))


if __name__ == "__main__":
    sys.exit(main())
