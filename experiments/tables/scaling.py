"""From a study's sweep and a budget to the runs that this machine can make."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import TypeVar

from acsolve.experiments import catalogue
from acsolve.experiments.planning.config import Config
from acsolve.experiments.planning.grid import Grid
from acsolve.experiments.planning.instances import Wanted
from acsolve.experiments.planning.patterns import fits
from acsolve.experiments.planning.plan import Plan, Run, plan_sweep
from acsolve.experiments.planning.recipe import Recipe
from acsolve.experiments.results.variants import Variant

from .budget import Caps, caps_for
from .costs import CHEAP, check_cost_of
from .measured import variant_name, variants_of
from .record import ClassRecord, Record, raw_file
from .study import Study, by_class, single_files
from .study_values import selects

_Limit = TypeVar("_Limit", int, float)


@dataclass(frozen=True)
class Scale:
    """The caps given here hold on top of the budget's."""

    budget: str = ""
    instances: int | None = None
    time_limit: float | None = None


@dataclass(frozen=True)
class Planned:
    study: Study
    plan: Plan
    record: Record
    results: Path


def plan_study(study: Study, scale: Scale, output: Path, command: str) -> list[Planned]:
    planned = []
    for sweep, config in study.sweeps.items():
        rules = study.budgets.get(scale.budget, {}).get(sweep, [])
        instances: list[Wanted] = []
        grids: list[Grid] = []
        classes, repeats = {}, {}
        dear = [
            name
            for name, settings in variants_of(config).items()
            if check_cost_of(settings) not in (None, CHEAP)
        ]
        for name, own in by_class(config).items():
            caps = _tightened(caps_for(name, rules), scale)
            chosen, missing = _choose(own, study.origin(name).stand_in, caps)
            kept, left_out = _grids(config, name, caps)
            if chosen:
                instances += [replace(wanted, class_name=name) for wanted in chosen]
                grids += kept
            classes[name] = ClassRecord(
                [],
                missing,
                left_out if chosen else [],
                caps.time_limit,
                bool(caps.use or caps.seed),
                caps.timed,
                dear if caps.timed is not None else [],
            )
            repeats[name] = caps.repeats
        plan = plan_sweep(replace(config, instances=instances, grids=grids))
        named = dict.fromkeys((run.instance.class_name, run.instance.name) for run in plan.runs)
        named |= dict.fromkeys((twin.class_name, original.name) for original, twin in plan.twins)
        for name, instance in named:
            classes[name].instances.append(instance)
        plan = replace(plan, runs=[run for run in plan.runs if _is_kept(run, classes, repeats)])
        record = Record(command, scale.budget, classes)
        planned.append(Planned(study, plan, record, raw_file(output, study.name, sweep)))
    return planned


def _is_kept(run: Run, classes: dict[str, ClassRecord], repeats: dict[str, int | None]) -> bool:
    entry, instance = classes[run.instance.class_name], run.instance.name
    most = (repeats[run.instance.class_name] or run.repeat) if entry.is_timed(instance) else 1
    return run.repeat <= most and not (
        entry.dear and entry.leaves_out(instance, variant_name(run.variant.columns))
    )


def _tightened(caps: Caps, scale: Scale) -> Caps:
    return replace(
        caps,
        instances=_least(caps.instances, scale.instances),
        time_limit=_least(caps.time_limit, scale.time_limit),
    )


def _least(*limits: _Limit | None) -> _Limit | None:
    return min((limit for limit in limits if limit is not None), default=None)


def _choose(own: list[Wanted], stand_in: list[Wanted], caps: Caps) -> tuple[list[Wanted], list[str]]:
    """The instances to run, and the names of those that are not on this machine."""
    if caps.instances == 0:
        return [], []
    wanted = [one for entry in caps.use for one in single_files(entry)] or own
    chosen: list[Wanted] = []
    missing = []
    for entry in _seeded(wanted, caps):
        if len(chosen) == caps.instances:
            break
        if _is_here(entry):
            chosen.append(entry)
        else:
            missing.append(Path(str(entry.what)).name)
    return chosen or _seeded(stand_in, caps)[: caps.instances], missing[: caps.instances]


def _seeded(entries: list[Wanted], caps: Caps) -> list[Wanted]:
    def is_kept(what: object) -> bool:
        return not isinstance(what, Recipe) or what.parameters.get("seed", caps.seed[0]) in caps.seed

    return [entry for entry in entries if not caps.seed or is_kept(entry.what)]


def _is_here(wanted: Wanted) -> bool:
    if isinstance(wanted.what, str):
        return catalogue.whereabouts(catalogue.CATALOGUE[wanted.what]) is not None
    return isinstance(wanted.what, Recipe) or wanted.what.exists()


def _grids(config: Config, class_name: str, caps: Caps) -> tuple[list[Grid], list[str]]:
    """The config's grids for this class alone, and the variants that are not among them."""
    grids = []
    for grid in config.grids:
        if any(fits(class_name, pattern) for pattern in grid.classes):
            variants = tuple(
                _limited(item, caps) for item in grid.variants if selects(caps.only, item.settings)
            )
            grids.append(replace(grid, variants=variants, combinations=len(variants), classes=(class_name,)))
    kept = {variant_name(variant.columns) for grid in grids for variant in grid.variants}
    return grids, [name for name in variants_of(config) if name not in kept]


def _limited(variant: Variant, caps: Caps) -> Variant:
    limit = _least(variant.settings.time_limit, caps.time_limit)
    return replace(variant, settings=replace(variant.settings, time_limit=limit))
