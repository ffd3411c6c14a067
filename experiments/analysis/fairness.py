"""What two sides may be compared on: their common ground, and the measures that both count in."""

from collections import Counter
from collections.abc import Hashable, Iterator

from acsolve.experiments.results.variants import LIMITS, limit_text
from acsolve.solver.common.digits import counted
from acsolve.solver.options import ALGORITHMS

from .sides import Side, values_of

UNEQUAL_LIMITS = "unequal limits"

_BOUNDED = {"time_limit": "cpu", "node_limit": "nodes", "memory_limit": "peak_memory"}
_KINDS_OF_WORK = ("ccks", "vcks", "word_ops", "revisions", "support_searches", "sac_checks", "restart_count")
"""Some algorithms do none of these, so a zero throughout is no achievement."""
_OF_BUILT_IN_METHODS = ("ccks", "vcks", "word_ops", "support_searches")
_OF_SEARCH = ("nodes", "assignments", "conflicts", "learnt", "search_ccks", "search_cpu")


class Ground:
    """The instances that both sides ran, and who finished each under the lower of their limits."""

    def __init__(self, variant: Side, baseline: Side) -> None:
        self._sides = variant, baseline
        self.instances = [key for key in variant.runs if key in baseline.runs]
        self.warnings: list[str] = []
        self.idle_plugin: str | None = None
        """Names a plugin that sets the sides apart, and that none of these runs has called."""
        if variant.plugins != baseline.plugins and self.instances:
            self._leave_out_idle()
        self.finished = [{key for key in self.instances if side.runs[key]} for side in self._sides]
        """By the variant, and by the baseline."""
        self.overrun: set[Hashable] = set()
        """Where a run has used more than the other side was allowed."""
        if len({*variant.limits.values(), *baseline.limits.values()}) > 1:
            self._apply_lower_limits()

    def _leave_out_idle(self) -> None:
        """An instance says nothing of a plugin that it gave nothing to do."""
        idle_on: Counter[Hashable] = Counter()
        own = [
            (side, option)
            for side, other in (self._sides, self._sides[::-1])
            for option, plugin in side.plugins.items()
            if other.plugins.get(option) != plugin
        ]
        for side, option in own:
            idle = [key for key in self.instances if option in side.idle.get(key, ())]
            if len(idle) == len(self.instances):
                self.idle_plugin = f"{side.plugins[option][0]} was never called"
                return
            idle_on.update(idle)
        if unused := {key for key, count in idle_on.items() if count == len(own)}:
            self.instances = [key for key in self.instances if key not in unused]
            self.warnings.append(f"no call of the plugin on {counted(len(unused), 'instance')} (left out)")

    def _apply_lower_limits(self) -> None:
        examples: dict[str, str] = {}
        demoted = 0
        for key in self.instances:
            allowed = [side.limits.get(key, ()) for side in self._sides]
            for limit, *values in zip(LIMITS, *allowed, strict=False):
                if values[0] == values[1]:
                    continue
                higher = values.index(max(values))
                used = values_of(self._sides[higher].rows_on(key), _BOUNDED[limit])
                if max(used, default=0) > min(values):
                    self.overrun.add(key)
                    demoted += key in self.finished[higher]
                    self.finished[higher].discard(key)
                if not all(key in own for own in self.finished):
                    examples.setdefault(limit, " against ".join(limit_text(limit, item) for item in values))
        if examples:
            parts = [f"{limit.replace('_', ' ')} {text}" for limit, text in examples.items()]
            if demoted:
                parts.append(f"{counted(demoted, 'run')} needed more than the lower, so unfinished")
            self.warnings.append(f"{UNEQUAL_LIMITS} ({'; '.join(parts)})")


def obstacles(variant: Side, baseline: Side, measure: str) -> Iterator[str]:
    """Why a ratio in this measure would mean nothing."""
    for side in (variant, baseline):
        if any(side.runs.values()) and not side.figures(measure):
            yield f"{side.label} has no {measure}"
    if not (variant.figures(measure) and baseline.figures(measure)):
        return
    if measure.endswith("ccks"):
        if variant.is_word_parallel != baseline.is_word_parallel or any(
            map(_is_bitwise, (variant, baseline))
        ):
            yield "word_ops in place of checks"
        if variant.tests_listed_tuples != baseline.tests_listed_tuples:
            yield "vcks in place of checks on tables"
    if measure.endswith(_OF_BUILT_IN_METHODS) and ("tables" in variant.plugins) != (
        "tables" in baseline.plugins
    ):
        yield f"a plugin's work on tables is not in {measure}"
    if measure in _OF_SEARCH and variant.sample.get("task") == "filter":
        yield f"filtering has no {measure}"
    for side in (variant, baseline):
        if measure in _KINDS_OF_WORK and not any(side.figures(measure).values()):
            yield f"{side.label} counts no {measure}"


def unlike_times(variant: Side, baseline: Side, paired: list[Hashable]) -> Iterator[str]:
    """What else than the algorithms may account for a ratio of times."""
    origins = [variant.origins[key] | baseline.origins[key] for key in paired]
    if any(len({processor for processor, _ in found}) > 1 for found in origins):
        yield "different processors"
    is_one_program = not (variant.is_other_solver or baseline.is_other_solver)
    if is_one_program and any(len({code for _, code in found}) > 1 for found in origins):
        yield "different code"
    if variant.is_interpreted != baseline.is_interpreted:
        yield "interpreted against compiled"
    elif variant.is_interpreted:
        yield "both interpreted"


def _is_bitwise(side: Side) -> bool:
    algorithm = ALGORITHMS.get(str(side.sample.get("alg")))
    return side.is_word_parallel and algorithm is not None and not algorithm.works_by_checks
