"""Results files with chosen figures."""

import csv
import hashlib

from acsolve.experiments.results.columns import COLUMNS, FORMAT_VERSION, OPTION_COLUMNS, to_cell
from acsolve.solver.options import resolve


def run(instance, alg, cpu=1.0, task="solve", **cells):
    options = {name: cells.pop(name) for name in OPTION_COLUMNS if name in cells}
    status = {"done": "SAT", "error": "ERROR", "crash": "ERROR"}.get(cells.get("stop", "done"), "UNKNOWN")
    return {
        "instance": instance,
        "instance_sha256": hashlib.sha256(instance.encode()).hexdigest(),
        "task": task,
        **resolve({"alg": alg, **options}, task),
        "status": status,
        "stop": "done",
        "cpu": float(cpu),
        **dict.fromkeys(["ccks", "vcks", "nodes"], 0),
        **dict.fromkeys(["repeat", "attempt", "counting_version"], 1),
        "format_version": FORMAT_VERSION,
        **cells,
    }


def write_results(path, runs):
    with path.open("w", newline="", encoding="utf-8") as stream:
        writer = csv.writer(stream)
        writer.writerow(COLUMNS)
        for index, row in enumerate(runs):
            row = {"run_id": f"r{index:020x}", **row}
            writer.writerow(to_cell(row.get(column)) for column in COLUMNS)
    return path


def data_lines(plot):
    """The lines of a report's figure, without its grid and its legend."""
    return [line for line in plot.draw().artists if line.get_label() and line.get_label()[0] != "_"]


def two_algorithms():
    """Both finish a and b; each finishes one of c and d; neither finishes e."""
    easy, hard = {"class": "easy", "time_limit": 10}, {"class": "hard", "time_limit": 10}
    return [
        run("a", "ac3", 1, ccks=100, **easy),
        run("a", "ac2001", 2, ccks=60, vcks=10, **easy),
        run("b", "ac3", 5, ccks=300, status="UNSAT", **easy),
        run("b", "ac2001", 3, ccks=101, vcks=30, status="UNSAT", **easy),
        run("c", "ac3", 10, ccks=9999, stop="time", **hard),
        run("c", "ac2001", 8, ccks=5000, status="UNSAT", **hard),
        run("d", "ac3", 4, ccks=7000, **hard),
        run("d", "ac2001", 0, stop="error", error="it broke", **hard),
        run("e", "ac3", 10, stop="time", **hard),
        run("e", "ac2001", 10, stop="time", **hard),
    ]


def four_sizes():
    """Instance b doubles the figures of a. Size 4 did not finish c, so c must count for none."""
    figures = {1: (1000, 100, 1.0), 2: (600, 300, 0.5), 3: (550, 700, 2.0), 4: (400, 900, 1.5)}
    return [
        run(
            name,
            "ac3rm",
            cpu * factor,
            residues=size,
            ccks=ccks * factor,
            vcks=vcks * factor if name != "c" else 0,
            stop="time" if (name, size) == ("c", 4) else "done",
        )
        for name, factor in (("a", 1), ("b", 2), ("c", 50))
        for size, (ccks, vcks, cpu) in figures.items()
    ]
