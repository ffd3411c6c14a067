"""The tables that a sweep prints at its end."""

from collections.abc import Iterator

import pandas as pd

from .columns import OPTION_COLUMNS
from .journal import rows_of
from .variants import describe

_MEASURES = {"ccks": "{:,.0f}", "vcks": "{:,.0f}", "cpu": "{:.4f}"}
_STORE = ["alg", "policy", "update"]


def summarise(results: pd.DataFrame) -> str:
    """The means of each variant, and ccks, vcks and cpu against store size for each policy."""
    sections: list[str] = []
    for task, rows in results.groupby("task", sort=False):
        rows = _labelled(rows)
        # Classes are averaged together only if the same variants ran on them.
        alike: dict[frozenset[str], list[object]] = {}
        for class_name, variants in rows.groupby("class", sort=False)["variant"]:
            alike.setdefault(frozenset(variants), []).append(class_name)
        for classes in alike.values():
            title = ", ".join(map(str, classes)) if len(classes) <= 4 else f"{len(classes)} classes"
            sections += _sections(f"{task} on {title}", rows[rows["class"].isin(classes)])
    return "\n\n".join(sections)


def _labelled(rows: pd.DataFrame) -> pd.DataFrame:
    """With `variant`, which names the options that vary, and `store`, which leaves out the store size."""
    varying = [name for name in OPTION_COLUMNS if rows[name].nunique() > 1 or name.endswith("_limit")]
    shared = [name for name in OPTION_COLUMNS if name not in varying or rows[name].nunique(dropna=False) == 1]
    distinct = rows[[*OPTION_COLUMNS, "plugin_sha256"]].drop_duplicates()
    names, stores = [], []
    for row in rows_of(distinct):
        own = row | {name: None for name in shared if name != "alg"}
        plugin = f" ({row['plugin_sha256'][:8]})" if row["plugin_sha256"] else ""
        others = describe(own | dict.fromkeys([*_STORE, "residues"]))
        names.append(describe(own) + plugin)
        stores.append(" ".join(filter(None, [*map(row.get, _STORE), others])) + plugin)
    return rows.merge(distinct.assign(variant=names, store=stores), how="left")


def _sections(title: str, rows: pd.DataFrame) -> Iterator[str]:
    rows = rows.assign(done=rows["stop"] == "done", failed=rows["status"] == "ERROR")
    common = rows.groupby("instance_sha256")["done"].transform("all")
    common &= rows.groupby("instance_sha256")["variant"].transform("nunique") == rows["variant"].nunique()
    compared = rows[common].astype(dict.fromkeys(["nodes", *_MEASURES], float))
    # As in reports, repeats count by their median. Only their times differ.
    compared["cpu"] = compared.groupby(["instance_sha256", "variant"])["cpu"].transform("median")
    yield (
        f"{title}: means over the {compared['instance_sha256'].nunique()} of"
        f" {rows['instance_sha256'].nunique()} instance(s) that every variant finished; cpu in seconds"
    )
    sized = rows["residues"].notna() & (rows.groupby("store")["residues"].transform("nunique") > 1)
    listed = ~sized | ~rows.groupby("variant")["done"].transform("all") | compared.empty
    if listed.any():
        table = (
            rows[listed]
            .groupby("variant", sort=False)
            .agg(runs=("done", "size"), finished=("done", "sum"), failed=("failed", "sum"))
        )
        means = compared.groupby("variant")[["nodes", *_MEASURES]].mean()
        formats = {name: form.format for name, form in ({"nodes": "{:,.0f}"} | _MEASURES).items()}
        yield table.join(means).to_string(formatters=formats, na_rep="-", index_names=False)
    compared = compared[sized[common]]
    for measure, form in _MEASURES.items() if len(compared) else ():
        table = compared.pivot_table(measure, "store", "residues", sort=False).sort_index(axis="columns")
        text = table.rename_axis(index=None).to_string(float_format=form.format, na_rep="-")
        yield f"{measure} against store size\n{text}"
