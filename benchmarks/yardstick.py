"""Counts and search time of the five algorithms beside the C++ yardstick, peak memory, and a class mean."""

import json
import resource
import statistics
import subprocess
import sys

from common import ACSOLVE, SCEN11, SHARED, first_of_class, print_header, print_row, require_shared, verdict

from acsolve.parsers import load
from acsolve.solver import solve

ALGORITHMS = ["ac3", "ac3r", "ac3rm", "ac2001", "ac3.2"]
COUNTS = ["status", "init_ccks", "ccks", "revisions", "assignments", "nodes"]
FILES = {"scen11": SCEN11} | {
    f"rand-2-40-{name}-0": first_of_class(name) for name in ["8-753-100", "25-180-500", "180-84-900"]
}
REPEATS = 2
MAX_RATIO = 1.3
MAX_MEGABYTES = 150
YARDSTICK_MEAN_MILLIONS = 24.3


def peak_memory() -> bool:
    subprocess.run([ACSOLVE, "solve", SCEN11, "--alg", "ac3rm"], check=True, stdout=subprocess.DEVNULL)
    megabytes = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024
    return verdict(f"solving scen11 peaks at {megabytes:.0f} MB", megabytes < MAX_MEGABYTES)


def side_by_side() -> bool:
    print_header("instance", *ALGORITHMS)
    worst, agree = 0.0, True
    for name, path in FILES.items():
        network, cells = load(path), []
        for alg in ALGORITHMS:
            ours, theirs = [], []
            for _ in range(REPEATS):
                ours.append(solve(network, alg=alg, var_order="dom/deg").as_dict())
                theirs.append(
                    json.loads(subprocess.check_output([SHARED / "yardstick/run", path, "--alg", alg]))
                )
            agree &= all(ours[0][count] == theirs[0][count] for count in COUNTS)
            our_cpu, their_cpu = (min(run["cpu"] for run in runs) for runs in (ours, theirs))
            worst = max(worst, our_cpu / their_cpu)
            cells.append(f"{our_cpu:.2f} / {their_cpu:.2f} = {our_cpu / their_cpu:.2f}")
        print_row(name, *cells)
    return all(
        [
            verdict("all counts equal the yardstick's", agree),
            verdict(f"worst ratio {worst:.2f}", worst <= MAX_RATIO),
        ]
    )


def class_mean() -> bool:
    paths = sorted(first_of_class("8-753-100").parent.glob("*.xml"))
    mean = statistics.mean(solve(load(path), alg="ac3rm", var_order="dom/deg").ccks for path in paths)
    figure = f"ac3rm makes {mean:,.0f} checks on average over the {len(paths)} files of rand-2-40-8-753-100"
    return verdict(figure, round(mean / 1e6, 1) == YARDSTICK_MEAN_MILLIONS)


if __name__ == "__main__":
    require_shared()
    sys.exit(not all([peak_memory(), side_by_side(), class_mean()]))
