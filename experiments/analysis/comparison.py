"""The runs of a results file, arranged as grids of instances by variants."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ..columns import OPTION_COLUMNS
from ..variants import chosen_options, describe

MEASURES = ("cpu", "nodes", "ccks", "vcks", "word_ops", "revisions", "sac_checks", "removed", "peak_memory")
LIMITS = ("time_limit", "node_limit", "memory_limit")
NOT_RUN = "not run"
NO_CLASS = "(no class)"

_VARIANT_OPTIONS = [name for name in OPTION_COLUMNS if name not in (*LIMITS, "count")]
_STOPS = {"time": "time limit", "nodes": "node limit", "memory": "memory limit"}
ANSWERS = ("SAT", "UNSAT", "consistent", "wipe-out")
SETBACKS = (*_STOPS.values(), "failed", NOT_RUN)


@dataclass(frozen=True)
class Entrant:
    """A variant as a comparison sees it: whatever its limits."""

    label: str
    """Without the options that all variants share."""
    settings: dict[str, Any]
    plugin: str
    """The start of its plugin's hash, if the file has several versions of that plugin."""


@dataclass(frozen=True)
class Comparison:
    """Runs that did the same job. Each grid has a row for each instance and a column for each variant."""

    name: str
    runs: pd.DataFrame
    """As in the file, with each run's variant and the instance's unique name."""
    shared: dict[str, Any]
    """The options that all variants have, where they differ from the defaults."""
    variants: Sequence[Entrant]
    instances: NDArray[np.object_]
    classes: NDArray[np.object_]
    outcome: NDArray[np.object_]
    """A grid of ANSWERS and SETBACKS."""
    grids: dict[str, NDArray[np.float64]]
    """MEASURES, which are NaN where unfinished, and LIMITS, which are infinite where there was none."""

    @cached_property
    def finished(self) -> NDArray[np.bool_]:
        return np.isin(self.outcome, ANSWERS)

    @cached_property
    def ran(self) -> NDArray[np.bool_]:
        return np.asarray(self.outcome != NOT_RUN)

    @cached_property
    def common(self) -> NDArray[np.bool_]:
        """The instances that every variant finished: the only ones that means are taken over."""
        return np.asarray(self.finished.all(axis=1))

    @cached_property
    def best_cpu(self) -> NDArray[np.float64]:
        """The virtual best's time on each instance."""
        return np.fmin.reduce(self.grids["cpu"], axis=1)

    def means(self, measure: str) -> NDArray[np.float64]:
        return mean(self.grids[measure][self.common])

    def par2(self, cpu: NDArray[np.float64]) -> NDArray[np.float64]:
        """For each column of times. An instance's penalty is the same for all, whatever their limits."""
        limits = self.grids["time_limit"]
        penalty = 2 * np.fmax.reduce(np.where(np.isfinite(limits), limits, np.nan), axis=1, keepdims=True)
        return mean(np.where(np.isnan(cpu), penalty, cpu)[self.ran.all(axis=1)])

    @cached_property
    def ranking(self) -> list[int]:
        """The variants, best first: by instances finished, then by their total time."""
        return np.lexsort((np.nansum(self.grids["cpu"], axis=0), -self.finished.sum(axis=0))).tolist()

    def select(self, variants: Sequence[int]) -> "Comparison":
        """These variants, on the instances that any of them ran."""
        return self._part(np.flatnonzero(self.ran[:, variants].any(axis=1)), np.array(variants))

    def by_class(self) -> Iterator[tuple[str, "Comparison"]]:
        """Each class with the variants that ran on it; nothing if there is only one class."""
        names = dict.fromkeys(self.classes)
        for name in names if len(names) > 1 else ():
            rows = np.flatnonzero(self.classes == name)
            yield name, self._part(rows, np.flatnonzero(self.ran[rows].any(axis=0)))

    def _part(self, rows: NDArray[np.intp], columns: NDArray[np.intp]) -> "Comparison":
        cells = np.ix_(rows, columns)
        return replace(
            self,
            variants=[self.variants[column] for column in columns],
            instances=self.instances[rows],
            classes=self.classes[rows],
            outcome=self.outcome[cells],
            grids={name: grid[cells] for name, grid in self.grids.items()},
        )


def mean(grid: NDArray[np.float64]) -> NDArray[np.float64]:
    return grid.mean(axis=0) if len(grid) else np.full(grid.shape[1], np.nan)


def comparisons(results: pd.DataFrame) -> list[Comparison]:
    """Solving, counting and filtering are not comparable, and nor are versions of the counting rules."""
    job = results["task"].mask(results["count"].fillna(False), "count")
    if results["counting_version"].nunique(dropna=False) > 1:
        job += " (counting rules " + results["counting_version"].astype("string").fillna("unknown") + ")"
    return [_arrange(str(name), runs) for name, runs in results.groupby(job, sort=False)]


def _arrange(name: str, runs: pd.DataFrame) -> Comparison:
    row = pd.factorize(runs["instance_sha256"])[0]
    latest = runs.groupby(row)[["instance", "class", "instance_sha256"]].last()
    edited = latest["instance"].duplicated(keep=False)
    instances = latest["instance"].mask(edited, latest["instance"] + " @" + latest["instance_sha256"].str[:8])
    column, variants, shared = _variants(runs)
    cells = _merge_repeats(runs.assign(row=row, column=column))

    def grid(values: pd.Series, empty: object) -> NDArray[Any]:
        filled = np.full((len(latest), len(variants)), empty, object if empty == NOT_RUN else float)
        filled[cells["row"], cells["column"]] = values
        return filled

    labels = np.array([variant.label for variant in variants], object)
    return Comparison(
        name,
        runs.assign(variant=labels[column], instance=instances.to_numpy(object)[row]),
        shared,
        variants,
        instances.to_numpy(object),
        latest["class"].fillna(NO_CLASS).to_numpy(object),
        grid(cells["outcome"], NOT_RUN),
        {key: grid(cells[key], np.nan) for key in (*MEASURES, *LIMITS)},
    )


def _variants(runs: pd.DataFrame) -> tuple[NDArray[np.intp], list[Entrant], dict[str, Any]]:
    """The index of each run's variant, the variants, and the options that they share."""
    keys = [*_VARIANT_OPTIONS, "plugin_sha256"]
    group = runs.groupby(keys, dropna=False, sort=False).ngroup().to_numpy()
    firsts = runs[keys].iloc[np.unique(group, return_index=True)[1]].to_dict("records")
    found = [{str(key): value for key, value in first.items() if not pd.isna(value)} for first in firsts]
    chosen = [chosen_options(settings) for settings in found]
    shared = {
        key: value
        for key, value in chosen[0].items()
        if key != "alg" and all(options.get(key) == value for options in chosen)
    }
    versions = runs.groupby(["alg", "policy"], dropna=False)["plugin_sha256"].transform("nunique")
    edited = set(runs.loc[versions > 1, "plugin_sha256"].dropna())
    variants: dict[str, Entrant] = {}
    labels = []
    for settings in found:
        sha256 = settings.pop("plugin_sha256", None)
        plugin = f" @{sha256[:8]}" if sha256 in edited else ""
        labels.append(describe(settings | dict.fromkeys(shared)) + plugin)
        variants.setdefault(labels[-1], Entrant(labels[-1], settings, plugin))
    return pd.factorize(pd.Series(labels))[0][group], list(variants.values()), shared


def _merge_repeats(runs: pd.DataFrame) -> pd.DataFrame:
    """A row for each instance and variant: the median of its repeats, if all of them finished.

    Of several tries under different limits, one that finished counts, or else the most generous.
    """
    done = runs["stop"] == "done"
    filtered = runs["status"].map({"UNSAT": "wipe-out"}).fillna("consistent")
    answer = runs["status"].mask(runs["task"] == "filter", filtered)
    cells = runs[[*MEASURES, *LIMITS]].astype(float).fillna(dict.fromkeys(LIMITS, np.inf))
    cells = cells.assign(
        row=runs["row"],
        column=runs["column"],
        done=done.astype(bool),
        outcome=answer.where(done, runs["stop"].map(_STOPS).fillna("failed")),
    )
    # Sorted so that the first of a group is an unfinished repeat, if it has one.
    repeats = cells.sort_values("done", kind="stable").groupby(["row", "column", *LIMITS])
    tries = repeats[["done", "outcome"]].first().join(repeats[list(MEASURES)].median()).reset_index()
    tries.loc[~tries["done"], list(MEASURES)] = np.nan
    return tries.sort_values(["done", *LIMITS]).drop_duplicates(["row", "column"], keep="last")
