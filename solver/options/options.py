"""Every option, declared once. Keywords, settings, flags, config keys, columns and help derive from it."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Literal, cast

from acsolve.solver.common.errors import InputError, unknown
from acsolve.solver.plugins.loading import HOOKS, PROPAGATOR_ROLES, Plugin
from acsolve.solver.search.restarts import BASE, FACTORS

from .declaration import Option, OptionValue, OptionValues, declared_in
from .methods import METHODS, Number, method_of
from .named_values import NamedValues, text_of
from .plugin_options import by_name, changed_params, default_params
from .registry import ALGORITHMS, DEFAULT, PLUGIN, Algorithm

Task = Literal["solve", "filter"]
_NameOrFile = str | Path | Plugin | Callable[..., object]
_CaseOrder = Literal["none", "dom", "del_ratio", "wdeg", "dom/wdeg"]
_WITH_RESTARTS: tuple[str, Callable[[OptionValues], bool]] = (
    "restarts",
    lambda values: bool(values["restarts"]),
)
_WITH_LEARNING: tuple[str, Callable[[OptionValues], bool]] = (
    "learning",
    lambda values: bool(values["learning"]),
)


class InapplicableOptionError(InputError):
    """A well-formed value that makes no sense beside the other options."""

    def __init__(self, option: str, message: str) -> None:
        super().__init__(message)
        self.option = option


def _counts_validity(values: OptionValues) -> bool:
    return values["policy"] in ("validmin", "validmax")


def _has_condition(values: OptionValues) -> bool:
    return bool(values["support_condition"]) or values["revision_condition"] != "none"


def _default_revision_order(values: OptionValues) -> str:
    if values["plus_h"]:
        return "dom/wdeg"
    return "dom" if values["queue"] == "var" else "fifo"


def plugins_in(values: OptionValues) -> dict[str, Plugin]:
    """By the role that each serves in, in the order of ROLES."""
    found = [(name, values.get(name)) for name in HOOKS]
    if isinstance(kinds := values.get("propagator"), NamedValues):
        found += [(role, kinds.get(kind)) for kind, role in PROPAGATOR_ROLES.items()]
    return {role: value for role, value in found if isinstance(value, Plugin)}


def _has_compiled_plugin(values: OptionValues) -> bool:
    return any(plugin.is_compiled for plugin in plugins_in(values).values())


def _off(_values: OptionValues) -> bool:
    """Not a plain False, as some algorithms have it on, so it needs a --no- flag."""
    return False


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Options:
    """The options as a user gives them; None stands for one that is not given. Columns have this order."""

    alg: Annotated[
        _NameOrFile | None,
        Option(
            "Algorithm",
            "The algorithm, or a plugin: a Python file with a support search.",
            DEFAULT,
            choices=(*ALGORITHMS,),
        ),
    ] = None
    residues: Annotated[
        int | None, Option("Residues", "Residues stored for each value and constraint.", 1, maximum=10_000)
    ] = None
    policy: Annotated[
        _NameOrFile | None,
        Option(
            "Residues",
            "Which residue is replaced first, or a plugin with a utility function.",
            "fifo",
            choices=("fifo", "lifo", "levelmin", "levelmax", "dommin", "dommax", "validmin", "validmax"),
        ),
    ] = None
    update: Annotated[
        Literal["static", "dynamic", "full"] | None,
        Option(
            "Residues",
            "When a residue's score is renewed. Default: static; dynamic for validmin and validmax.",
            lambda values: "dynamic" if _counts_validity(values) else "static",
        ),
    ] = None
    var_order: Annotated[
        _NameOrFile | None,
        Option(
            "Search",
            "Which variable to branch on, or a plugin with a variable_key function."
            " lcg goes by the activity of atoms, unless this is given.",
            "dom/wdeg",
            search_only=True,
            choices=(*METHODS["var_order"],),
        ),
    ] = None
    val_order: Annotated[
        _NameOrFile | None,
        Option(
            "Search",
            "Which value to try first, or a plugin with a value_key function."
            " lcg follows the best solution or the last value, unless this is given.",
            "min",
            search_only=True,
            choices=(*METHODS["val_order"],),
        ),
    ] = None
    branching: Annotated[
        Literal["binary", "d-way"] | None,
        Option(
            "Search",
            "After x = a fails: refute it and choose afresh, or try the next value of x.",
            "binary",
            search_only=True,
        ),
    ] = None
    queue: Annotated[
        Literal["var", "arc"] | None, Option("Propagation", "What the propagation queue holds.", "var")
    ] = None
    plus_h: Annotated[
        bool | None,
        Option("maxRPC", "The maxrpc paper's +H: dom/wdeg as revision order and as case 1 order.", False),
    ] = None
    revision_order: Annotated[
        _NameOrFile | None,
        Option(
            "Propagation",
            "What leaves the queue first, or a plugin with a revision_key function."
            " Default: dom; fifo with the arc queue and for RPC and maxRPC.",
            _default_revision_order,
            choices=("dom", "fifo", "dom/wdeg", "comp"),
        ),
    ] = None
    support_condition: Annotated[
        bool | None, Option("Conditions", "Skip values whose weights prove that they have a support.", False)
    ] = None
    revision_condition: Annotated[
        Literal["none", "static", "partial", "dynamic"] | None,
        Option("Conditions", "Skip revisions whose weights prove them fruitless.", "none"),
    ] = None
    weights: Annotated[
        Literal["one", "sc", "sum-sc"] | None,
        Option(
            "Conditions",
            "The weight of a value in the two conditions.",
            "one",
            needs=("a support or revision condition", _has_condition),
        ),
    ] = None
    case1_order: Annotated[
        _CaseOrder | None,
        Option(
            "maxRPC",
            "Order of the neighbours to revise. Default: none.",
            lambda values: "dom/wdeg" if values["plus_h"] else "none",
        ),
    ] = None
    case2_order: Annotated[
        _CaseOrder | None, Option("maxRPC", "Order of third variables when a PC-support is lost.", "none")
    ] = None
    case3_order: Annotated[
        _CaseOrder | None, Option("maxRPC", "Order of the PC-supports checked for witness loss.", "none")
    ] = None
    case4_order: Annotated[
        _CaseOrder | None, Option("maxRPC", "Order of third variables after a witness loss.", "none")
    ] = None
    shared_witness: Annotated[
        bool | None,
        Option("maxRPC", "maxRPC3: two equal LastAC values are a witness without a check.", False),
    ] = None
    checks: Annotated[
        Literal["table", "predicate"] | None,
        Option("Checks", "Turn small predicates into bit matrices, or evaluate them at each check.", "table"),
    ] = None
    check_cost: Annotated[
        int | None,
        Option(
            "Checks",
            "Units of work added to each constraint check. A unit is a multiplication and an addition,"
            " about a nanosecond.",
            0,
            minimum=0,
            maximum=10**6,
        ),
    ] = None
    count_repeats: Annotated[
        bool | None,
        Option("Checks", "Count the checks that repeat an earlier one. This slows the run.", False),
    ] = None
    tables: Annotated[
        _NameOrFile | None,
        Option(
            "Propagation",
            "How a non-binary table is filtered: by a method or a plugin."
            " It is short for --propagator table=NAME.",
            "valid",
            choices=(*METHODS["tables"],),
        ),
    ] = None
    propagator: Annotated[
        str | Sequence[str] | Mapping[str, _NameOrFile] | None,
        Option(
            "Propagation",
            "How one kind of constraint is filtered: table, intension or a global's XCSP3 name. Give a plugin"
            " with a propagate function, or for allDifferent gac, value or bounds. It may be repeated.",
            pair="KIND=NAME",
        ),
    ] = None
    look_ahead: Annotated[
        _NameOrFile | None,
        Option(
            "Propagation",
            "What is enforced at each node once AC holds, or a plugin with a look_ahead function.",
            choices=(*METHODS["look_ahead"],),
        ),
    ] = None
    sac: Annotated[bool | None, Option("Propagation", "Enforce singleton arc consistency first.", False)] = (
        None
    )
    sac_alg: Annotated[
        Literal["sac1", "sac3"] | None,
        Option(
            "Propagation",
            "How SAC tests values: each on its own, or many along one branch.",
            "sac1",
            needs=("sac", lambda values: bool(values["sac"])),
        ),
    ] = None
    restarts: Annotated[
        bool | None,
        Option(
            "Search",
            "Restart at growing intervals. Default: off; on for lcg; fast decides.",
            _off,
            search_only=True,
        ),
    ] = None
    restart_policy: Annotated[
        str | None,
        Option(
            "Search",
            "How the intervals between restarts grow. lcg takes luby, unless this is given.",
            "geometric",
            search_only=True,
            needs=_WITH_RESTARTS,
            choices=(*METHODS["restart_policy"],),
        ),
    ] = None
    restart_base: Annotated[
        int | None,
        Option(
            "Search",
            "Refutations before the first restart. lcg takes 100, unless this is given.",
            BASE,
            search_only=True,
            needs=_WITH_RESTARTS,
        ),
    ] = None
    restart_factor: Annotated[
        float | None,
        Option(
            "Search",
            "By how much an interval grows. Default: 1.1; 2 for luby.",
            lambda values: FACTORS[str(values["restart_policy"] or "geometric")],
            search_only=True,
            needs=_WITH_RESTARTS,
            above=1,
        ),
    ] = None
    nogoods: Annotated[
        bool | None,
        Option(
            "Search",
            "Record nogoods at each restart. Default: off; on for fast.",
            _off,
            search_only=True,
            needs=("restarts", lambda values: values["restarts"] is not False),
        ),
    ] = None
    last_conflict: Annotated[
        bool | None,
        Option(
            "Search",
            "Branch on the variable of the last conflict first. Default: off; fast decides.",
            _off,
            search_only=True,
        ),
    ] = None
    learning: Annotated[
        bool | None,
        Option(
            "Learning",
            "Learn a nogood from each conflict. Without it, fast gives lcg no turns.",
            True,
            search_only=True,
        ),
    ] = None
    minimisation: Annotated[
        bool | None,
        Option(
            "Learning",
            "Drop the atoms of a nogood that follow from its others.",
            True,
            search_only=True,
            needs=_WITH_LEARNING,
        ),
    ] = None
    deletion: Annotated[
        bool | None,
        Option(
            "Learning",
            "Now and then, delete half of the poorer nogoods.",
            True,
            search_only=True,
            needs=_WITH_LEARNING,
        ),
    ] = None
    deletion_interval: Annotated[
        int | None,
        Option(
            "Learning",
            "Nogoods learnt before the first deletion. The interval then grows by 5% each time.",
            4000,
            search_only=True,
            needs=("deletion", lambda values: bool(values["deletion"])),
        ),
    ] = None
    cores: Annotated[
        bool | None,
        Option(
            "Learning",
            "If the objective is a sum, raise its bound by cores too.",
            True,
            search_only=True,
            needs=_WITH_LEARNING,
        ),
    ] = None
    check_learning: Annotated[
        bool | None,
        Option(
            "Debugging",
            "Check every explanation and nogood. This is slow, and for small instances.",
            False,
            search_only=True,
        ),
    ] = None
    replay: Annotated[
        str | Path | None,
        Option("Search", "Make the decisions and restarts of this trace.", search_only=True),
    ] = None
    simd: Annotated[
        bool | None,
        Option("Propagation", "Use AVX2 where the processor has it. The results are the same without.", True),
    ] = None
    shuffle: Annotated[
        bool | None,
        Option("Chance", "Put the variables, values and constraints in a random order first.", False),
    ] = None
    seed: Annotated[int | None, Option("Chance", "The seed of all that is random.", 0, minimum=0)] = None
    params: Annotated[
        str | Sequence[str] | Mapping[str, float] | None,
        Option(
            "Algorithm",
            "Set a constant of the variable order, or a plugin's Param. It may be repeated.",
            pair="NAME=VALUE",
            flag="--param",
        ),
    ] = None
    debug_plugin: Annotated[
        bool | None,
        Option(
            "Debugging",
            "Beside its indexes, check a compiled plugin's arithmetic and every support that it returns.",
            False,
            needs=("a compiled plugin", _has_compiled_plugin),
        ),
    ] = None
    count: Annotated[bool | None, Option("Search", "Count all solutions.", False, search_only=True)] = None
    time_limit: Annotated[
        float | None, Option("Limits", "Stop after this many seconds of processor time.")
    ] = None
    node_limit: Annotated[int | None, Option("Limits", "Stop after this many nodes.", search_only=True)] = (
        None
    )
    memory_limit: Annotated[
        int | None, Option("Limits", "Stop when the process holds this many MB.", maximum=2**40)
    ] = None
    trace: Annotated[
        str | Path | None,
        Option(
            "Debugging", "Write decisions, revisions, removals and wipe-outs to this file, as JSON lines."
        ),
    ] = None
    detailed_trace: Annotated[
        bool | None,
        Option(
            "Debugging",
            "Also trace the queue, each check and each stored support, for acsolve trace --html.",
            False,
        ),
    ] = None


KEYWORDS = {option.name: option for option in declared_in(Options)}
OPTIONS = {name: option for name, option in KEYWORDS.items() if name not in ("trace", "detailed_trace")}
"""Those that make a run what it is, and that sweeps have."""
_TAKERS = {
    option: takers
    for option in OPTIONS
    if (takers := ", ".join(name for name, algorithm in ALGORITHMS.items() if option in algorithm.options))
}
"""Of the options that only some algorithms take."""
_PLUS_H = ("revision_order", "case1_order")


def algorithm_named(alg: OptionValue) -> Algorithm:
    return ALGORITHMS[alg] if isinstance(alg, str) else PLUGIN


def refuse_unknown(names: Iterable[str]) -> None:
    for name in names:
        if name not in KEYWORDS:
            raise unknown("option", name, KEYWORDS)


def resolve(given: Mapping[str, object], task: Task = "solve") -> dict[str, OptionValue]:
    """Check the given options and fill in the rest. None stands for an option that is not given.

    Resolving the result again changes nothing, so equal settings mean the same run.
    """
    refuse_unknown(given)
    values = {
        name: OPTIONS[name].convert(value)
        for name, value in _with_tables_apart(given).items()
        if value is not None and name in OPTIONS and not (OPTIONS[name].pair and value in ((), [], {}))
    }
    settings: dict[str, OptionValue] = {}
    for name, option in OPTIONS.items():
        obstacle = _obstacle(option, settings, task)
        if obstacle and name in values:
            raise InapplicableOptionError(name, f"option {name} {obstacle}")
        if (taken := algorithm_named(settings.get("alg")).only.get(name)) and values.get(
            name, taken[0]
        ) not in taken:
            cause = (
                f"{name} {values[name]} does not apply to {settings['alg']}, which takes {', '.join(taken)}"
            )
            raise InapplicableOptionError(name, cause)
        settings[name] = None if obstacle else values.get(name, option.default_beside(settings))
    settings["params"] = _changed(cast(Mapping[str, Number], settings["params"] or {}), settings) or None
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


def flags_of(options: Mapping[str, object], file_of: Callable[[Plugin], Path]) -> Iterator[str]:
    """The words that give these options to a command."""
    for name, value in options.items():
        flag = KEYWORDS[name].own_flag
        if isinstance(value, bool):
            yield flag if value else f"--no-{flag[2:]}"
        elif isinstance(value, Mapping):
            for own, item in value.items():
                yield f"{flag}={own}={file_of(item) if isinstance(item, Plugin) else text_of(item)}"
        else:
            yield f"{flag}={file_of(value) if isinstance(value, Plugin) else value}"


def _with_tables_apart(given: Mapping[str, object]) -> Mapping[str, object]:
    """Both ways to name the method for tables give the same settings."""
    if given.get("propagator") is None:
        return given
    kinds = by_name("propagator", given["propagator"])
    tables = kinds.pop("table", given.get("tables"))
    if given.get("tables") not in (None, tables):
        raise InputError("tables and the propagator of table are one option, so give only one of them")
    return {**given, "tables": tables, "propagator": kinds}


def _changed(params: Mapping[str, Number], settings: OptionValues) -> NamedValues[Number]:
    constants = method_of("var_order", settings["var_order"]).constants
    defaults = default_params(plugins_in(settings).values(), constants)
    for name in params:
        if name not in defaults:
            cause = (
                unknown("param", name, defaults)
                if defaults
                else f"no plugin of the run has a Param {name}, nor has its variable order"
            )
            raise InapplicableOptionError(f"params.{name}", str(cause))
    return NamedValues(changed_params(params, defaults, constants))


def _obstacle(option: Option, settings: OptionValues, task: Task) -> str | None:
    if option.search_only and task == "filter":
        return "does not apply to filtering without search"
    if option.name in _TAKERS and option.name not in algorithm_named(settings["alg"]).options:
        return f"does not apply to {settings['alg']}; it is for {_TAKERS[option.name]}"
    if algorithm_named(settings.get("alg")).only.get(option.name) == ():
        return f"does not apply to {settings['alg']}"
    if option.needs and not option.needs[1](settings):
        return f"does not apply without {option.needs[0]}"
    return None
