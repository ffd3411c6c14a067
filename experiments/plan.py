"""The runs that a config asks for, each once and with its identity."""

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass
from fnmatch import fnmatchcase

from tqdm import tqdm

from ..solver.errors import InputError, unknown
from ..solver.result import COUNTING_VERSION
from .code_hash import toggle_plugins
from .config import Config
from .grid import Grid
from .instances import Instance, Missing
from .job import Row
from .variants import Variant

MAX_RUNS = 5_000_000


@dataclass(frozen=True, slots=True)
class Run:
    id: str
    instance: Instance
    variant: Variant
    repeat: int

    def __str__(self) -> str:
        return f"{self.instance.name}: {self.variant}" + (
            f" (repeat {self.repeat})" if self.repeat > 1 else ""
        )

    def code_sha256(self, solver_sha256: str) -> str:
        return toggle_plugins(solver_sha256, self.variant.columns["plugin_sha256"])

    @property
    def columns(self) -> Row:
        return self.variant.columns | {
            "instance": self.instance.name,
            "class": self.instance.class_name,
            "repeat": self.repeat,
            "run_id": self.id,
            "instance_sha256": self.instance.sha256,
            "counting_version": COUNTING_VERSION,
        }


@dataclass(frozen=True)
class Plan:
    """`dropped` counts the combinations of options that do not apply, or that give a run a second time."""

    config: Config
    runs: list[Run]
    dropped: int
    missing: list[Missing]
    twins: list[tuple[Instance, Instance]]
    """Pairs with the same content: a run that both ask for is made once, under the first one's name."""


def run_id(instance_sha256: str, variant: Variant, repeat: int) -> str:
    """Results files hold these, so it must never change. The letter keeps it text in a spreadsheet."""
    text = f"{instance_sha256} {variant.identity} {repeat} {COUNTING_VERSION}"
    return "r" + hashlib.sha256(text.encode()).hexdigest()[:20]


def plan_sweep(config: Config) -> Plan:
    """Find and hash the instances, and pair them with the variants."""
    wanted = tqdm(config.instances, "Reading instances", leave=False, delay=2, disable=None)
    found = [item for entry in wanted for item in entry.find()]
    instances = [item for item in found if isinstance(item, Instance)]
    _check_classes(config.grids, found)

    grids = {name: _grids_for(name, config) for name in {instance.class_name for instance in instances}}
    size = sum(len(grid.variants) * grid.repeats for item in instances for grid in grids[item.class_name])
    if size > MAX_RUNS:
        raise InputError(f"{config.path}: its {size:,} runs exceed the limit of {MAX_RUNS:,}")
    runs: dict[str, Run] = {}
    originals: dict[str, Instance] = {}
    twins = []
    for instance in instances:
        original = originals.setdefault(instance.sha256, instance)
        if (original.name, original.class_name) != (instance.name, instance.class_name):
            twins.append((original, instance))
        for variant, repeat in _rounds(grids[instance.class_name]):
            identity = run_id(instance.sha256, variant, repeat)
            runs.setdefault(identity, Run(identity, instance, variant, repeat))
    missing = [item for item in found if isinstance(item, Missing)]
    return Plan(config, list(runs.values()), _dropped(config.grids), missing, twins)


def _grids_for(class_name: str, config: Config) -> list[Grid]:
    return [grid for grid in config.grids if any(_fits(class_name, pattern) for pattern in grid.classes)]


def _rounds(grids: list[Grid]) -> Iterator[tuple[Variant, int]]:
    """Rivals take turns, so that a slow minute of the machine falls on all of them."""
    for repeat in range(1, max((grid.repeats for grid in grids), default=0) + 1):
        yield from (
            (variant, repeat) for grid in grids if repeat <= grid.repeats for variant in grid.variants
        )


def _fits(class_name: str, pattern: str) -> bool:
    return class_name == pattern or fnmatchcase(class_name, pattern)


def _check_classes(grids: list[Grid], found: list[Instance | Missing]) -> None:
    names = dict.fromkeys(item.class_name for item in found)
    for grid in grids:
        for pattern in grid.classes:
            if not any(_fits(name, pattern) for name in names):
                raise grid.place.error(unknown("class", pattern, names))


def _dropped(grids: list[Grid]) -> int:
    kept = {(grid.classes, variant.identity) for grid in grids for variant in grid.variants}
    return sum(grid.combinations for grid in grids) - len(kept)
