"""How a plan relates to the rows that its results file has already."""

from collections.abc import Collection, Iterator
from typing import cast

import pandas as pd

from acsolve.experiments.results.code_hash import solver_sha256
from acsolve.solver.plugins.loading import HOOKS
from acsolve.solver.result import COUNTING_VERSION

from .plan import Plan, Run

RETRIES = {
    "failed": ("error", "crash", "hang", "wrong"),
    "time": ("time",),
    "memory": ("memory",),
    "stale": (),
}
"""The values of `stop` that each kind of retry makes again; `stale` looks at the code instead."""


def to_do(plan: Plan, earlier: pd.DataFrame, retry: Collection[str]) -> list[Run]:
    stops = [stop for kind in retry for stop in RETRIES[kind]]
    done = set(earlier.loc[~earlier["stop"].isin(stops), "run_id"])
    if "stale" in retry:
        done -= stale(plan, earlier)
    return [run for run in plan.runs if run.id not in done]


def stale(plan: Plan, earlier: pd.DataFrame) -> set[str]:
    """The planned runs whose rows other code made, or code that left no hash."""
    solver = solver_sha256()
    made_by = dict(zip(earlier["run_id"], earlier["code_sha256"].fillna(""), strict=True))
    return {run.id for run in plan.runs if run.id in made_by and made_by[run.id] != run.code_sha256(solver)}


def relabelled(plan: Plan, earlier: pd.DataFrame) -> pd.DataFrame:
    """Names are no part of a run's identity, so its row takes those that the config gives now."""
    runs = {run.id: run for run in plan.runs}
    frame = earlier.copy()
    planned = frame["run_id"].isin(runs)
    for column in ("instance", "class", "label", *HOOKS):
        named = planned & frame[column].notna() if column in HOOKS else planned  # an old file may lack it
        names = [runs[run_id].columns.get(column) for run_id in frame.loc[named, "run_id"]]
        frame.loc[named, column] = cast(list[str], names)
    return frame


def notices(plan: Plan, earlier: pd.DataFrame, retry: Collection[str]) -> Iterator[str]:
    """What makes the runs differ from what a reader of the config would expect."""
    if plan.dropped:
        yield f"Dropped {plan.dropped} combination(s) of options that do not apply or repeat another."
    reasons: dict[str, list[str]] = {}
    for missing in plan.missing:
        reasons.setdefault(missing.class_name, []).append(missing.reason)
    for class_name, (first, *others) in reasons.items():
        yield f"Skipped: {first}" + (f"; likewise {len(others)} more of {class_name}." if others else ".")
    if plan.idle_classes:
        first, *others = plan.idle_classes
        yield f"No entry of runs is for the class {first}" + (f", or {len(others)} more." if others else ".")
    for original, twin in plan.twins:
        first, second = (f"{instance.name} ({instance.class_name})" for instance in (original, twin))
        yield f"{second} has the content of {first}: no run is made twice."
    if "stale" not in retry and (outdated := stale(plan, earlier)):
        yield (
            f"{len(outdated)} row(s) come from different code, or do not say from which, so their times may"
            " not compare with new ones; --retry stale runs them again."
        )
    others_rows = earlier[~earlier["run_id"].isin([run.id for run in plan.runs])]
    hashes = {run.instance.sha256 for run in plan.runs}
    names = {(run.instance.name, run.instance.class_name) for run in plan.runs}
    gone = others_rows.loc[~others_rows["instance_sha256"].isin(hashes), ["instance", "class"]]
    for name, class_name in gone.drop_duplicates().fillna("").itertuples(index=False):
        if (name, class_name) in names:
            yield f"{name} has changed: the rows of its earlier content stay, and do not count as done."
    if (others_rows["counting_version"] != COUNTING_VERSION).any():
        yield "Some rows were counted by the rules of another release, and do not count as done."
    if len(others_rows):
        yield f"The results file has {len(others_rows)} row(s) that this config does not ask for; they stay."
