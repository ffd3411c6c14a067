"""Runs every row of answers.tsv with a time limit. Exits 1 on a wrong answer, a crash or a wrong refusal."""

import argparse
import csv
import math
import multiprocessing
import os
import sys
import time
from collections import Counter
from collections.abc import Iterator
from multiprocessing.connection import Connection, wait
from pathlib import Path

from common import INSTANCES

from acsolve.parsers import load, read_source
from acsolve.solver import InputError, solve

Row = dict[str, str]
Outcome = tuple[str, str]
"""A verdict, and what there is to say about it."""

# answers.tsv has ACE's SAT for these, but its solutions violate a constraint, and Choco finds none.
CORRECTIONS = {f"xcsp3/qcp/qcp-10-67-{number}_X2.xml": "UNSAT" for number in (11, 14)}
SUPPORTED_XCSP3 = {
    "extension",
    "intension",
    "allDifferent",
    "allEqual",
    "ordered",
    "sum",
    "element",
    "instantiation",
}
PASSES = ("decided", "undecided", "refused", "unsupported")
GRACE_SECONDS = 60
QUICK_BYTES = 20_000


def judge(folder: Path, row: Row, alg: str, time_limit: float) -> Outcome:
    """Read and solve one file, and hold the outcome against its row."""
    # A row that lists neither an answer nor a constraint is prose that came with the instances.
    must_refuse = row["expect"] == "refuse" or not (row["expect"] or row["constraints"])
    try:
        network = load(folder / row["file"])
    except InputError as error:
        kinds = {kind.partition("-")[0] for kind in row["constraints"].split()}
        unsupported = kinds - SUPPORTED_XCSP3 if row["file"].startswith("xcsp3/") else set()
        if must_refuse:
            return "refused", str(error)
        return "unsupported" if any(f"<{kind}>" in str(error) for kind in unsupported) else "unread", str(
            error
        )
    if must_refuse:
        return "not refused", ""
    result = solve(network, alg=alg, time_limit=time_limit, count=bool(row["solutions"]))
    status = CORRECTIONS.get(row["file"], row["expect"])
    if result.status != "UNKNOWN" and status not in ("", result.status):
        return "wrong", f"{result.status}, but {status} is expected"
    if row["solutions"]:
        expected = int(row["solutions"])
        if row["file"].startswith("xcsp3/"):  # those counts leave out variables in no constraint
            constrained = {variable for constraint in network.constraints for variable in constraint.scope}
            expected *= math.prod(len(x.values) for x in network.variables if x not in constrained)
        if result.solutions > expected or (result.stop == "done" and result.solutions < expected):
            return "wrong", f"{result.solutions} solutions, but {expected} are expected"
    return "decided" if result.stop == "done" else "undecided", f"{result.status} in {result.cpu:.2f} s"


def _work(channel: Connection, *arguments) -> None:
    channel.send(judge(*arguments))


def run(
    folder: Path, rows: list[Row], alg: str, time_limit: float, jobs: int
) -> Iterator[tuple[Row, Outcome]]:
    """Judge each row in a process of its own, so that a crash or a hang is an outcome too."""
    waiting, running = rows[::-1], {}
    while waiting or running:
        while waiting and len(running) < jobs:
            row = waiting.pop()
            receiver, sender = multiprocessing.Pipe(duplex=False)
            process = multiprocessing.Process(
                target=_work, args=(sender, folder, row, alg, time_limit), daemon=True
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
    return read_source(folder / row["file"]).sha256, row["expect"], row["solutions"]


def _is_quick(folder: Path, row: Row) -> bool:
    is_checked_exactly = row["solutions"] != "" or row["expect"] == "refuse"
    return is_checked_exactly and (folder / row["file"]).stat().st_size <= QUICK_BYTES


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("prefixes", nargs="*", help="only the files whose path begins with one of these")
    parser.add_argument("--instances", type=Path, default=INSTANCES, help="the folder with answers.tsv")
    parser.add_argument("--alg", default="fast")
    parser.add_argument("--time-limit", type=float, default=10, help="seconds for each row (default: 10)")
    parser.add_argument("--quick", action="store_true", help="only small files to be counted or refused")
    parser.add_argument("-j", "--jobs", type=int, default=os.cpu_count())
    parser.add_argument("-v", "--verbose", action="store_true", help="print the rows that pass too")
    options = parser.parse_args()
    folder = options.instances
    if not (folder / "answers.tsv").is_file():
        parser.error(f"there is no answers.tsv in {folder}; name its folder with --instances")
    alike: dict[tuple[str, ...], list[Row]] = {}
    with (folder / "answers.tsv").open(encoding="utf-8") as stream:
        for row in csv.DictReader(stream, delimiter="\t"):
            if row["file"].startswith(tuple(options.prefixes or [""])) and (
                not options.quick or _is_quick(folder, row)
            ):
                alike.setdefault(_identity(folder, row), []).append(row)
    if not alike:
        parser.error("no row is selected")
    firsts = [rows[0] for rows in alike.values()]
    tally: Counter[str] = Counter()
    for row, (verdict, detail) in run(folder, firsts, options.alg, options.time_limit, max(1, options.jobs)):
        tally[verdict] += len(alike[_identity(folder, row)])
        if options.verbose or verdict not in ("decided", "refused"):
            print(f"{verdict:<12} {row['file']}  {detail}", flush=True)
    counts = ", ".join(f"{count} {verdict}" for verdict, count in tally.most_common())
    print(f"{tally.total()} rows with {options.alg} and {options.time_limit:g} s each: {counts}")
    return int(any(verdict not in PASSES for verdict in tally))


if __name__ == "__main__":
    sys.exit(main())
