"""Where the benchmarks find their inputs, and how they report a target."""

import sys
from pathlib import Path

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


def print_header(*columns: str) -> None:
    print()
    print_row(*columns)
    print_row(*["---"] * len(columns))


def print_row(*cells: object) -> None:
    print(f"| {' | '.join(map(str, cells))} |", flush=True)


def verdict(figure: str, is_met: bool) -> bool:
    print(f"{'met' if is_met else 'MISSED'}: {figure}", flush=True)
    return is_met
