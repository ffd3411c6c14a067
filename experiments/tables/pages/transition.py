"""Locating a phase transition: the tightness at which half of the instances have a solution."""

from statistics import fmean

from acsolve.experiments.planning.config import Config
from acsolve.experiments.planning.recipe import Recipe
from acsolve.experiments.report.text_table import Cell, Table, Value
from acsolve.experiments.tables.layout import TableLayout
from acsolve.experiments.tables.measured import Measured, variants_of
from acsolve.experiments.tables.provenance import provenance, scale_note
from acsolve.experiments.tables.study import Study, by_class

from .side_by_side import RUN_ON


def transition_table(study: Study, table: TableLayout, measured: Measured) -> Table:
    config = study.sweeps[table.sweep]
    variant = next(iter(variants_of(config)))
    rows: list[list[Cell | Value]] = []
    for group, classes in table.groups.items():
        sample = measured.sample(classes, [variant])
        answers: dict[float, list[bool]] = {}
        for instance, tightness in _tightnesses(config, classes).items():
            if instance in sample.common:
                is_sat = measured.finished(instance, variant)[0]["status"] == "SAT"
                answers.setdefault(tightness, []).append(is_sat)
        shares = {tightness: fmean(found) for tightness, found in sorted(answers.items())}
        nearest = min(shares, key=lambda tightness: abs(shares[tightness] - 0.5), default=None)
        used = sorted(set(_tightnesses(study.sweeps[str(table.transition_for)], classes).values()))
        rows.append(
            [
                group,
                "; ".join(f"{key:g}: {sum(answers[key])} of {len(answers[key])}" for key in shares),
                Cell(nearest, f"{nearest:g}" if nearest is not None else ""),
                ", ".join(f"{tightness:g}" for tightness in used),
                provenance(study, measured, "", classes, sample),
            ]
        )
    header = [
        "class",
        "satisfiable at each tightness",
        "nearest to half",
        f"used in {table.transition_for}",
        RUN_ON,
    ]
    return Table(
        table.title, header, rows, [*table.notes, *filter(None, [scale_note(measured, list(table.groups))])]
    )


def _tightnesses(config: Config, classes: list[str]) -> dict[str, float]:
    """Of the generated instances of these classes, by name."""
    recipes = [wanted.what for name in classes for wanted in by_class(config).get(name, [])]
    return {
        recipe.name: tightness
        for recipe in recipes
        if isinstance(recipe, Recipe) and isinstance(tightness := recipe.parameters.get("tightness"), float)
    }
