"""Checks per second of every algorithm on scen11, and the ratios that the papers claim."""

import sys

from common import INSTANCES, SCEN11, print_header, print_row, require_shared, verdict

from acsolve.generators import generate
from acsolve.parsers import load
from acsolve.solver import Network, enforce, solve
from acsolve.solver.registry import ALGORITHMS

CONDITIONS_PAPER = {"alg": "ac3", "var_order": "dom/deg", "queue": "arc", "revision_order": "comp"}
SEEDS = 3


def rates(scen11: Network) -> None:
    print_header("scen11", "nodes", "ccks", "word_ops", "cpu s", "M a second")
    runs = {
        name: {"alg": name, "var_order": "dom/deg" if algorithm.consistency == "AC" else "dom/wdeg"}
        for name, algorithm in ALGORITHMS.items()
        if name != "fast"
    }
    runs["ac3rm, 3 residues"] = runs["ac3rm"] | {"residues": 3}
    runs["ac3, support condition"] = runs["ac3"] | {"support_condition": True}
    runs["ac3, both conditions"] = runs["ac3, support condition"] | {"revision_condition": "static"}
    runs["ac3rm, predicate checks"] = runs["ac3rm"] | {"checks": "predicate"}
    results = {label: solve(scen11, **options) for label, options in runs.items()}
    for label, result in (results | {"SAC-1 with ac3rm": enforce(scen11, alg="ac3rm", sac=True)}).items():
        rate = (result.ccks + result.word_ops) / result.cpu / 1e6
        counts = (f"{count:,}" for count in (result.nodes, result.ccks, result.word_ops))
        print_row(label, *counts, f"{result.cpu:.2f}", f"{rate:.0f}")


def acs_claims(scen11: Network) -> bool:
    ccks = {
        alg: solve(scen11, alg=alg, var_order="dom/deg", queue="arc").ccks
        for alg in ("resopt", "ac2001", "ado", "ac3")
    }
    holds = 0.8 < ccks["resopt"] / ccks["ac2001"] < 1.25 and ccks["ac2001"] < ccks["ado"] < ccks["ac3"]
    return verdict(
        "scen11, arc queue: " + ", ".join(f"{alg} {count:,}" for alg, count in ccks.items()), holds
    )


def maxrpc_claim(name: str, network: Network) -> bool:
    plain, improved = solve(network, alg="lmaxrpcrm"), solve(network, alg="lmaxrpc3rm")
    share = improved.ccks / plain.ccks
    figure = (
        f"{name}: lmaxrpc3rm has {share:.2f} of lmaxrpcrm's checks, nodes {improved.nodes} and {plain.nodes}"
    )
    return verdict(figure, share < 0.5 and improved.nodes == plain.nodes)


def conditions_claims() -> bool:
    networks = [
        generate("random", n=50, d=10, density=1.0, tightness=0.12, seed=seed) for seed in range(SEEDS)
    ]
    plain, supported, screened = (
        [solve(network, **CONDITIONS_PAPER, **options) for network in networks]
        for options in ({}, {"support_condition": True}, {"revision_condition": "static"})
    )
    checks = 1 - sum(run.ccks for run in supported) / sum(run.ccks for run in plain)
    revisions = 1 - sum(run.revisions for run in screened) / sum(run.revisions for run in plain)
    figure = f"SC saves {checks:.1%} of the checks, static RC {revisions:.1%} of the revisions"
    return verdict(
        f"model B (50, 10, 1.0, 0.12), {SEEDS} seeds: {figure}", checks > 0.85 and revisions > 0.45
    )


if __name__ == "__main__":
    require_shared()
    scen11, f10 = load(SCEN11), load(INSTANCES / "xcsp2/rlfap/scen11-f10.xml.bz2")
    rates(scen11)
    claims = [
        acs_claims(scen11),
        maxrpc_claim("scen11", scen11),
        maxrpc_claim("scen11-f10", f10),
        conditions_claims(),
    ]
    sys.exit(not all(claims))
