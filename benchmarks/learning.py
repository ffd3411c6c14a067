"""`lcg` against CP-SAT, and against itself with each part turned off, as sweeps of whole processes."""

import argparse
import sys
from pathlib import Path

import pandas as pd
import schedules
from common import ROOT, print_header, print_row, verdict
from peers import CPSAT, MEGABYTES, race

from acsolve.experiments.catalogue import CATALOGUE, find

FOLDER = ROOT / "build/learning"
SHARE = 0.9
PARTS = ("learning", "minimisation", "deletion", "cores")


def swept(name: str, paths: dict[str, list[Path]], runs: list[dict[str, object]], jobs: int) -> pd.DataFrame:
    outcome = race(FOLDER / name, paths, runs, jobs, megabytes=MEGABYTES // jobs)
    for contradiction in outcome.contradictions:
        print(contradiction)
    return outcome.results


def main() -> bool:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("-j", "--jobs", type=int, default=1)
    jobs = parser.parse_args().jobs
    entries = [own for own in CATALOGUE.values() if own.is_optimum]
    paths = {"competition": list(filter(None, map(find, entries))), **schedules.write(FOLDER, range(2))}
    rows = swept("race", paths, [{"alg": "lcg"}, {"solver": "CP-SAT", "command": CPSAT}], jobs)
    proved = rows[rows["stop"] == "done"]
    ours, theirs = proved[proved["solver"].isna()], proved[proved["solver"].notna()]
    # Only what lcg proves is tried without each part, so a file that a part makes it lose goes unnoticed.
    names = set(ours["instance"])
    kept = {"competition": [path for path in paths["competition"] if path.name.partition(".")[0] in names]}
    ablation = swept("ablation", kept, [{"alg": "lcg", part: False} for part in PARTS], jobs)
    print_header("optima proved without", *PARTS)
    print_row("", *(ablation[ablation["stop"] == "done"][part].eq(False).sum() for part in PARTS))
    print_header("optima proved", "files", "CP-SAT", "lcg")
    counts = {label: [(own["class"] == label).sum() for own in (theirs, ours)] for label in paths}
    for label, own in counts.items():
        print_row(label, len(paths[label]), *own)
    print("\nCP-SAT alone proves:", *sorted(set(theirs["instance"]) - names))
    met = [
        verdict(f"{label}: {own[1]} to {own[0]}", own[1] >= SHARE * own[0]) for label, own in counts.items()
    ]
    return all(met)


if __name__ == "__main__":
    sys.exit(not main())
