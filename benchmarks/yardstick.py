"""Counts and search time of the five algorithms beside the C++ yardstick, and two published figures."""

import json
import resource
import statistics
import subprocess
import sys

from common import ACSOLVE, INSTANCES, SHARED, first_of_class, verdict

from acsolve.parsers import load
from acsolve.solver import solve

ALGORITHMS = ["ac3", "ac3r", "ac3rm", "ac2001", "ac3.2"]
COUNTS = ["status", "init_ccks", "ccks", "revisions", "assignments", "nodes"]
SCEN11 = INSTANCES / "xcsp2/rlfap/scen11.xml.bz2"
FILES = [SCEN11, *map(first_of_class, ["8-753-100", "25-180-500", "180-84-900"])]
REPEATS = 3
MAX_RATIO = 1.3
MAX_MEGABYTES = 150


def peak_memory() -> bool:
    subprocess.run([ACSOLVE, "solve", SCEN11, "--alg", "ac3rm"], check=True, stdout=subprocess.DEVNULL)
    megabytes = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024
    return verdict(f"solving scen11 peaks at {megabytes:.0f} MB", megabytes < MAX_MEGABYTES)


def side_by_side() -> bool:
    print(f"\n| instance | algorithm | ccks | acsolve s | C++ s | ratio |\n|{' --- |' * 6}")
    worst, agree = 0.0, True
    for path in FILES:
        network = load(path)
        for alg in ALGORITHMS:
            ours, theirs = [], []
            for _ in range(REPEATS):
                ours.append(solve(network, alg=alg, var_order="dom/deg").as_dict())
                theirs.append(json.loads(subprocess.check_output([SHARED / "yardstick/run", path, "--alg", alg])))
            agree &= all(ours[0][name] == theirs[0][name] for name in COUNTS)
            our_cpu, their_cpu = (min(run["cpu"] for run in runs) for runs in (ours, theirs))
            worst = max(worst, our_cpu / their_cpu)
            figures = f"{ours[0]['ccks']:,} | {our_cpu:.3f} | {their_cpu:.3f} | {our_cpu / their_cpu:.2f}"
            print(f"| {network.name} | {alg} | {figures} |", flush=True)
    return verdict("all counts equal the yardstick's", agree) & verdict(f"worst ratio {worst:.2f}", worst <= MAX_RATIO)


def class_mean() -> bool:
    paths = sorted(FILES[1].parent.glob("*.xml"))
    mean = statistics.mean(solve(load(path), alg="ac3rm", var_order="dom/deg").ccks for path in paths)
    return verdict(f"ac3rm on {len(paths)} files of rand-2-40-8: mean ccks {mean:,.0f}", round(mean / 1e6, 1) == 24.3)


if __name__ == "__main__":
    sys.exit(not all([peak_memory(), side_by_side(), class_mean()]))
