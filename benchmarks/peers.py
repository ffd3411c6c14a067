"""`fast` against cosoco, ACE, Choco and CP-SAT, as one sweep of whole processes."""

import argparse
import shlex
import sys
from pathlib import Path

import official
import pandas as pd
from common import ROOT, SETS, print_header, print_row, published, verdict

from acsolve.experiments.analysis.pairing import comparisons
from acsolve.experiments.compare import Ratio, compare
from acsolve.experiments.report.curves import cactus_figure
from acsolve.experiments.report.findings import Matchup
from acsolve.experiments.report.style import render
from acsolve.experiments.sweep import Outcome, load_config, plan_sweep, run_sweep
from acsolve.solver.model.constraints import SIGNS

FOLDER = ROOT / "build/peers"
CPSAT = shlex.join([str(FOLDER / "cpsat/bin/python"), str(ROOT / "benchmarks/cpsat.py")]) + " {xcsp3}"
SECONDS = 10
MEGABYTES = 8000
QUICK_SECONDS, LCG_SECONDS = 2, 3
EARLIER, SLOWER = "earlier", 1.1
RACED = {"csp": "competition CSP", "cop": "competition COP", "speed": "speed set"}
TUNED_ACE = "-varh=WdegOnDom -wt=UNIT -positive=V -r_c=2000000000 -lc=0"  # for the papers' instances


def instances(files: list[Path], is_tuning: bool) -> dict[str, list[Path]]:
    """By class."""
    sets = {
        name: SETS[f"tuning {name}" if is_tuning and name in ("csp", "cop") else name]
        for name in (*RACED, "job shops")
    }
    paths = (
        {"speed": files} if files else {name: published(own, f"the set {name}") for name, own in sets.items()}
    )
    if not all(paths.values()):
        sys.exit("Fetch the names in benchmarks/sets.toml, or give files of your own.")
    return paths


def rivals(classes: list[str], earlier: Path | None) -> list[dict[str, object]]:
    def quoted(path: Path) -> str:
        return shlex.quote(str(path))

    ace = f"java -jar {quoted(official.jar('ace'))} {{xcsp3}} -npc"
    choco = (
        f"java -cp {quoted(official.jar('choco'))} org.chocosolver.parser.xcsp.ChocoXCSP {{xcsp3}} -f -csv"
    )
    ace_time = r"global[\s\S]*?wck:([\d.]+)"
    peers = {
        "cosoco": (
            "{package:cosoco_bin}/cosoco {xcsp3} -model=2",
            r"Parse time +: +([\d.]+)[\s\S]*CPU time +: ([\d.]+)",
        ),
        "ACE": (ace, ace_time),
        "Choco": (choco, r"^\w;\d+;[\d.]+;([\d.]+);"),
        "CP-SAT": (CPSAT, r"^c search (\S+)"),
        "ACE tuned": (f"{ace} {TUNED_ACE}", ace_time),
    }
    if earlier:
        limits = "--time-limit {time_limit} --memory-limit {memory_limit}"
        peers[EARLIER] = f"{quoted(earlier.absolute())} solve {{xcsp3}} {limits}", r"^d SEARCH_CPU (\S+)"
    return [
        {
            "solver": name,
            "command": command,
            "search_time": time,
            "classes": "speed" if "tuned" in name else classes,
        }
        for name, (command, time) in peers.items()
    ]


def race(
    stem: Path,
    paths: dict[str, list[Path]],
    runs: list[dict[str, object]],
    jobs: int,
    seconds: float = SECONDS,
    megabytes: int = MEGABYTES,
) -> Outcome:
    """The paths are by class. It resumes the results file with this stem."""
    config = {
        "instances": [{"path": list(map(str, own)), "class": label} for label, own in paths.items() if own],
        "defaults": {"time_limit": seconds, "memory_limit": megabytes},
        "runs": runs,
    }
    plan = plan_sweep(load_config(stem.with_suffix(".yaml"), config))
    return run_sweep(plan, output=stem.with_suffix(".csv"), jobs=jobs, retry=["stale"])


def standings(rows: pd.DataFrame, title: str) -> None:
    """Prints the table of one class."""
    names, is_done = rows["solver"].fillna("fast"), rows["stop"] == "done"
    # A peer's last o line counts as a value, even if it had no time left to print the solution.
    has_value = rows["objective"].notna() & (rows["status"] != "ERROR")
    marks = pd.DataFrame({"finished": is_done, "with a value": has_value, "with the best": rows["is_best"]})
    counts = marks.groupby(names, sort=False).sum()
    ratios = [
        {item.variant: item for item in compare(rows, "fast", measure)} for measure in ("cpu", "search_cpu")
    ]
    print_header(
        f"{title}, {rows['instance'].nunique()} files",
        *marks,
        "failed",
        "whole process",
        "search alone",
        "all but search (s)",
        "values better, worse",
    )
    for name, own in counts.iterrows():
        done = rows[(names == name) & is_done]
        whole, search = (found.get(name) for found in ratios)
        failed = rows[names == name]["stop"].isin(["wrong", "error", "crash"]).sum()
        start_up = f"{(done['process_cpu'] - done['search_cpu']).median():.2f}"
        values = f"{whole.better}, {whole.worse}" if whole and whole.optimised else ""
        print_row(name, *own, failed, shown(whole), shown(search), start_up, values)
    print_row(
        "any peer", *marks[~names.isin(["fast", EARLIER])].groupby(rows["instance"]).any().sum(), *[""] * 5
    )
    print()
    for instance, finishers in names[is_done].groupby(rows["instance"]):
        if "fast" not in set(finishers):
            print(f"lost to {', '.join(finishers)}: {instance}")


def shown(item: Ratio | None) -> str:
    if item is None or item.low is None:
        return ""
    return f"{item.ratio:.3g} ({item.low:.3g} to {item.high:.3g}; {item.instances})"


def draw_cactus(rows: pd.DataFrame) -> None:
    (comparison,) = comparisons(rows)
    if figure := cactus_figure(Matchup(comparison, 0, list(range(1, len(comparison.variants))))):
        (FOLDER / "cactus.png").write_bytes(render(figure, "png"))


def meets_targets(rows: pd.DataFrame, alone: pd.DataFrame) -> bool:
    """`alone` has the runs of `lcg`."""

    def finished(own: pd.DataFrame) -> set[str]:
        return set(own[own["stop"] == "done"]["instance"])

    ours, earlier = (rows[rows["solver"].fillna("fast") == name] for name in ("fast", EARLIER))
    peers = rows[rows["solver"].notna() & (rows["solver"] != EARLIER)]
    met = []
    for name in ("csp", "cop"):
        own, theirs = (len(finished(side[side["class"] == name])) for side in (ours, peers))
        met.append(verdict(f"{RACED[name]}: {own} finished, and {theirs} by any peer", own >= theirs))
    speed, shops = (ours[ours["class"] == name] for name in ("speed", "job shops"))
    met.append(
        verdict(f"speed set: {len(finished(speed))} of {len(speed)}", len(finished(speed)) == len(speed))
    )
    slowest = shops["process_cpu"].max()
    is_quick = slowest <= QUICK_SECONDS and len(finished(shops)) == len(shops)
    met.append(verdict(f"the slowest of {len(shops)} job shops: {slowest:.2f} s", is_quick))
    rivals = {f"lcg finishes in {LCG_SECONDS} s": finished(alone)}
    if len(earlier):
        quick = finished(earlier[earlier["process_cpu"] <= QUICK_SECONDS])
        rivals[f"the earlier release finishes in {QUICK_SECONDS} s"] = quick
        now, before = (int(side[side["class"] == "cop"]["is_best"].sum()) for side in (ours, earlier))
        met.append(
            verdict(f"the best value: {now} times, and {before} for the earlier release", now >= before)
        )
        (item,) = (
            own for own in compare(rows[rows["class"] == "speed"], "fast", "cpu") if own.variant == EARLIER
        )
        met.append(
            verdict(
                f"speed set, the earlier release's time over ours: {shown(item)}", item.ratio >= 1 / SLOWER
            )
        )
    for name, files in rivals.items():
        lost = sorted(files - finished(ours))
        met.append(
            verdict(f"of the {len(files)} that {name}, fast loses {', '.join(lost) or 'none'}", not lost)
        )
    return all(met)


def judged(rows: pd.DataFrame) -> pd.DataFrame:
    """With `is_best`, and without the proofs of peers that a verified solution contradicts."""
    is_verified = rows["status"].isin(["SAT", "OPTIMUM"])
    signs = rows.groupby("instance")["goal"].transform("first").map(SIGNS)
    costs = (rows["objective"].astype("Float64") * signs.astype("Float64")).where(is_verified)
    is_best = (costs == costs.groupby(rows["instance"]).transform("min")).fillna(False)
    has_solution = is_verified.groupby(rows["instance"]).transform("any")
    is_false = ((rows["status"] == "UNSAT") & has_solution) | ((rows["status"] == "OPTIMUM") & ~is_best)
    is_peers = is_false & rows["solver"].notna()
    return rows.assign(
        is_best=is_best, is_ours_wrong=is_false & ~is_peers, stop=rows["stop"].mask(is_peers, "wrong")
    )


def main() -> bool:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", type=Path, help="race on these alone, without targets")
    parser.add_argument("-j", "--jobs", type=int, default=1)
    parser.add_argument("--tuning", action="store_true", help="race on the tuning part, not the held-out one")
    parser.add_argument("--earlier", type=Path, help="the acsolve program of an earlier release, to race too")
    options = parser.parse_args()
    files = [path.resolve() for path in options.files]
    if not official.is_available():
        sys.exit("This benchmark needs java and the package pycsp3; `make bench-peers` installs the package.")
    paths = instances(files, options.tuning)
    runs = [{"alg": "fast"}, *rivals([name for name in RACED if name in paths], options.earlier)]
    outcome = race(FOLDER / "peers", paths, runs, options.jobs)
    rows = judged(outcome.results)
    print("\nRatios are a peer's time over fast's, with the 95% interval and the number of files timed.")
    for name, title in RACED.items():
        if len(own := rows[rows["class"] == name]):
            standings(own, "given" if files else title)
    draw_cactus(rows if files else rows[rows["class"].isin(["csp", "cop"])])
    wrong = rows["is_ours_wrong"] | (rows["solver"].isna() & (rows["status"] == "ERROR"))
    is_right = verdict(f"{wrong.sum()} of our answers are contradicted or are errors", not wrong.any())
    # One that no wrong answer of a peer explains may be our fault, as when the catalogue disagrees.
    explained = set(rows[rows["solver"].notna() & (rows["stop"] == "wrong")]["instance"])
    disputes = [text for text in outcome.contradictions if not any(f"{name}:" in text for name in explained)]
    is_right &= verdict(f"{len(disputes)} contradictions, apart from wrong answers of peers", not disputes)
    if files:
        return is_right
    competition = {name: paths[name] for name in ("csp", "cop")}
    alone = race(FOLDER / "lcg", competition, [{"alg": "lcg"}], options.jobs, LCG_SECONDS).results
    return meets_targets(rows, alone) and is_right


if __name__ == "__main__":
    sys.exit(not main())
