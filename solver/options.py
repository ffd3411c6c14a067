"""Every option, declared once. Flags, config keys, CSV columns and help all derive from OPTIONS."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from numbers import Integral, Real
from pathlib import Path
from typing import Any, Literal

from .errors import InputError, unknown
from .plugins.loading import Plugin
from .registry import ALGORITHMS, ALIASES, PYTHON_SEARCH, Algorithm

Settings = dict[str, Any]
"""A value for every option; None where it does not apply, is no limit, or is left to `fast`."""

Task = Literal["solve", "filter"]


class InapplicableOptionError(InputError):
    """A well-formed value that makes no sense beside the other options."""

    def __init__(self, option: str, message: str) -> None:
        super().__init__(message)
        self.option = option


@dataclass(frozen=True)
class Option:
    """`default` may be a function of the settings of the options declared before this one."""

    name: str
    kind: type
    help: str
    default: Any = None
    choices: tuple[str, ...] = ()
    maximum: int = 2**62
    takes_file: bool = False
    search_only: bool = False
    needs: tuple[str, Callable[[Settings], bool]] | None = None
    minimum: int = 1
    """Of a whole number; any other must be above 0."""

    def convert(self, value: object, folder: Path = Path()) -> Any:
        """The checked, canonical form of a value. A Python file is looked for from `folder`."""
        if self.takes_file and isinstance(value, Plugin):
            return value
        if self.takes_file and str(value).endswith(".py"):
            return Plugin.read(folder / str(value))
        if self.choices:
            choice = str(value).lower()
            choice = ALIASES.get(choice, choice) if self.name == "alg" else choice
            if choice not in self.choices:
                raise unknown("algorithm" if self.name == "alg" else self.name, value, self.choices)
            return choice
        if self.kind is bool:
            if not isinstance(value, bool):
                raise InputError(f"{self.name} must be true or false, not {value!r}")
            return value
        is_number = isinstance(value, Integral if self.kind is int else Real) and not isinstance(value, bool)
        number = self.kind(value) if is_number else math.nan
        if not (number >= self.minimum if self.kind is int else number > 0):
            wanted = f"a whole number of at least {self.minimum}" if self.kind is int else "a number above 0"
            raise InputError(f"{self.name} must be {wanted}, not {value!r}")
        if number > self.maximum:
            raise InputError(f"{self.name} must be at most {self.maximum}, not {value!r}")
        return number


def algorithm_of(settings: Mapping[str, Any]) -> Algorithm:
    return PYTHON_SEARCH if isinstance(settings["alg"], Plugin) else ALGORITHMS[settings["alg"]]


def _counts_validity(settings: Settings) -> bool:
    return settings["policy"] in ("validmin", "validmax")


def _default_revision_order(settings: Settings) -> str:
    if settings["plus_h"]:
        return "dom/wdeg"
    return "dom" if settings["queue"] == "var" else "fifo"


def _off_unless_fast(settings: Settings) -> bool | None:
    return None if settings["alg"] == "fast" else False


_CASE_ORDERS = ("none", "dom", "del_ratio", "wdeg", "dom/wdeg")
_PLUS_H = ("revision_order", "case1_order")

OPTIONS = {
    option.name: option
    for option in [
        Option(
            "alg",
            str,
            "The algorithm, or a Python file with a support search.",
            "fast",
            tuple(ALGORITHMS),
            takes_file=True,
        ),
        Option("residues", int, "Residues stored for each value and constraint.", 1, maximum=10_000),
        Option(
            "policy",
            str,
            "Which residue is replaced first, or a Python file with a utility function.",
            "fifo",
            ("fifo", "lifo", "levelmin", "levelmax", "dommin", "dommax", "validmin", "validmax"),
            takes_file=True,
        ),
        Option(
            "update",
            str,
            "When a residue's score is renewed. Default: static; dynamic for validmin and validmax.",
            lambda settings: "dynamic" if _counts_validity(settings) else "static",
            ("static", "dynamic", "full"),
        ),
        Option(
            "var_order",
            str,
            "Which variable to branch on.",
            "dom/wdeg",
            ("dom/wdeg", "dom/deg", "dom/ddeg", "dom", "lex"),
            search_only=True,
        ),
        Option(
            "branching",
            str,
            "After x = a fails: refute it and choose afresh, or try the next value of x.",
            "binary",
            ("binary", "d-way"),
            search_only=True,
        ),
        Option("queue", str, "What the propagation queue holds.", "var", ("var", "arc")),
        Option(
            "plus_h", bool, "The maxrpc paper's +H: dom/wdeg as revision order and as case 1 order.", False
        ),
        Option(
            "revision_order",
            str,
            "What leaves the queue first. Default: dom; fifo with the arc queue and for maxRPC.",
            _default_revision_order,
            ("dom", "fifo", "dom/wdeg", "comp"),
        ),
        Option("support_condition", bool, "Skip values whose weights prove that they have a support.", False),
        Option(
            "revision_condition",
            str,
            "Skip revisions whose weights prove them fruitless.",
            "none",
            ("none", "static", "partial", "dynamic"),
        ),
        Option(
            "weights",
            str,
            "The weight of a value in the two conditions.",
            "one",
            ("one", "sc", "sum-sc"),
            needs=(
                "a support or revision condition",
                lambda settings: settings["support_condition"] or settings["revision_condition"] != "none",
            ),
        ),
        Option(
            "case1_order",
            str,
            "maxRPC: order of the neighbours to revise. Default: none.",
            lambda settings: "dom/wdeg" if settings["plus_h"] else "none",
            _CASE_ORDERS,
        ),
        Option(
            "case2_order",
            str,
            "maxRPC: order of third variables when a PC-support is lost.",
            "none",
            _CASE_ORDERS,
        ),
        Option(
            "case3_order",
            str,
            "maxRPC: order of the PC-supports checked for witness loss.",
            "none",
            _CASE_ORDERS,
        ),
        Option(
            "case4_order", str, "maxRPC: order of third variables after a witness loss.", "none", _CASE_ORDERS
        ),
        Option(
            "shared_witness", bool, "maxRPC3: two equal LastAC values are a witness without a check.", False
        ),
        Option(
            "checks",
            str,
            "Turn small predicates into bit matrices, or evaluate them at each check.",
            "table",
            ("table", "predicate"),
        ),
        Option(
            "check_cost",
            int,
            "Units of work added to each constraint check. A unit is a multiplication and an addition,"
            " about a nanosecond.",
            0,
            minimum=0,
            maximum=10**6,
        ),
        Option("sac", bool, "Enforce singleton arc consistency (SAC-1) first.", False),
        Option(
            "restarts",
            bool,
            "Restart at growing intervals. Default: off; fast decides.",
            _off_unless_fast,
            search_only=True,
        ),
        Option(
            "nogoods",
            bool,
            "Record nogoods at each restart. Default: off; on for fast.",
            lambda settings: settings["alg"] == "fast",
            search_only=True,
            needs=("restarts", lambda settings: settings["restarts"] is not False),
        ),
        Option(
            "last_conflict",
            bool,
            "Branch on the variable of the last conflict first. Default: off; fast decides.",
            _off_unless_fast,
            search_only=True,
        ),
        Option("simd", bool, "Use AVX2 where the processor has it. The results are the same without.", True),
        Option("count", bool, "Count all solutions.", False, search_only=True),
        Option("time_limit", float, "Stop after this many seconds of processor time."),
        Option("node_limit", int, "Stop after this many nodes.", search_only=True),
        Option("memory_limit", int, "Stop when the process holds this many MB.", maximum=2**40),
    ]
}
_SPECIFIC = frozenset().union(*(algorithm.options for algorithm in ALGORITHMS.values()))


def resolve(given: Mapping[str, object], task: Task = "solve") -> Settings:
    """Check the given options and fill in the rest. None stands for an option that is not given.

    Resolving the result again changes nothing, so equal settings mean the same run.
    """
    for name in given:
        if name not in OPTIONS:
            raise unknown("option", name, OPTIONS)
    values = {name: OPTIONS[name].convert(value) for name, value in given.items() if value is not None}
    settings: Settings = {}
    for name, option in OPTIONS.items():
        obstacle = _obstacle(option, settings, task)
        if obstacle and name in values:
            raise InapplicableOptionError(name, f"option {name} {obstacle}")
        default = None if obstacle else option.default
        settings[name] = values.get(name, default(settings) if callable(default) else default)
    if _counts_validity(settings) and settings["update"] == "static":
        raise InapplicableOptionError(
            "update",
            f"update static does not apply to policy {settings['policy']}: its scores would never change",
        )
    if settings["restarts"] and settings["branching"] == "d-way":
        raise InapplicableOptionError(
            "restarts", "restarts does not apply to d-way branching, which has no refutations to count"
        )
    for name in _PLUS_H:
        if settings["plus_h"] and settings[name] != "dom/wdeg":
            raise InapplicableOptionError(
                name, f"{name} {settings[name]} does not apply with plus_h, which sets it"
            )
    return settings


def _obstacle(option: Option, settings: Settings, task: Task) -> str | None:
    if option.search_only and task == "filter":
        return "does not apply to filtering without search"
    if option.name in _SPECIFIC and option.name not in algorithm_of(settings).options:
        takers = ", ".join(name for name, algorithm in ALGORITHMS.items() if option.name in algorithm.options)
        return f"does not apply to {settings['alg']}; it is for {takers}"
    if option.needs and not option.needs[1](settings):
        return f"does not apply without {option.needs[0]}"
    return None
