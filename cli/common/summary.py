"""The counts of a run, as a person at a terminal reads them."""

from acsolve.solver import FilterResult, Result
from acsolve.solver.common.digits import to_digits
from acsolve.solver.options import Settings

_IF_ANY = {
    "word_ops": "word operations",
    "revisions": "revisions",
    "sac_checks": "singleton tests",
    "positive_repeats": "positive repeats",
    "negative_repeats": "negative repeats",
    "conflicts": "conflicts",
    "restart_count": "restarts",
}


def summary(result: Result | FilterResult, settings: Settings) -> list[str]:
    rows = [("algorithm", str(settings.alg))]
    if isinstance(result, FilterResult):
        rows.append(("consistent", {True: "yes", False: "no", None: "not known"}[result.consistent]))
        rows += [] if result.removed is None else [("values removed", f"{result.removed:,}")]
    else:
        bound = "" if result.stop == "done" else "at least "
        rows += [("solutions", bound + _in_full(result.solutions))] if settings.count else []
        rows += [] if result.objective is None else [("objective", str(result.objective))]
        rows.append(("nodes", f"{result.nodes:,}"))
    if settings.algorithm.works_by_checks:  # in the others, the few checks would mislead
        rows.append(("checks", f"{result.ccks:,}"))
    rows += [(label, f"{count:,}") for name, label in _IF_ANY.items() if (count := getattr(result, name))]
    rows += [(name, f"{count:,}") for name, count in result.counters.items()]
    remark = ", in an interpreted plugin, so it says little about the algorithm" if result.interpreted else ""
    rows.append(("time", _duration(result.cpu) + remark))
    width = max(len(label) for label, _ in rows)
    return [*(f"  {label:{width}}  {text}" for label, text in rows), "For every count, add --no-summary."]


def _in_full(count: int) -> str:
    return f"{count:,}" if count < 10**18 else to_digits(count)


def _duration(seconds: float) -> str:
    return f"{seconds:,.2f} s" if seconds >= 0.1 else f"{1000 * seconds:.{1 if seconds >= 0.001 else 3}f} ms"
