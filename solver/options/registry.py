"""The algorithms by name. A new one is a module in `algorithms/` and an entry here."""

from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, field
from typing import Literal


@dataclass(frozen=True)
class Algorithm:
    """`module` has a function `build(problem, **keywords)` that returns its Revisers.

    The keywords are its `parameters` and the values of its `own_options`.
    All algorithms whose `consistency` is "AC" search the same tree under an order that uses no weights.
    """

    name: str
    summary: str
    paper: str
    module: str
    consistency: Literal["FC", "AC", "restricted RPC", "RPC", "light maxRPC", "maxRPC", "adaptive"] = "AC"
    parameters: Mapping[str, object] = field(default_factory=dict)
    options: frozenset[str] = frozenset()
    """The options that it takes beyond those that every algorithm takes."""
    takes_shortcuts: bool = False
    """Whether its search may skip nodes that the papers count."""
    _: KW_ONLY
    time: str = ""
    """The worst case of one call, on n variables, e binary constraints and d values."""
    space: str = ""
    """The worst case of its own structures along a branch, without the triangles."""
    engine: str = "classic.engine.ClassicEngine"
    """What makes the Engine that runs it. Only this one uses `module`."""
    has_value_sets: bool = True
    """If not, it keeps bounds and clauses: it makes no checks, and `Acs` cannot drive it."""
    defaults: Mapping[str, bool | int | str | None] = field(default_factory=dict)
    """Of the options of search, where they are not the usual ones. None leaves the choice to the engine."""
    only: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """Of options that the others all take: the values that it takes, if any."""

    @property
    def own_options(self) -> frozenset[str]:
        """Those that are not about the queue, the checks or the conditions around its revisers."""
        return self.options - _CONDITIONS - {"plus_h"}  # which only sets two other options

    @property
    def works_by_checks(self) -> bool:
        """If not, it works on whole words or on bounds, and `ccks` has little of its work."""
        return "checks" in self.options

    @property
    def has_one_closure(self) -> bool:
        """If not, what it removes depends on the order of its revisions and on its residues."""
        return self.consistency not in ("restricted RPC", "light maxRPC")


_SAC = frozenset({"sac", "sac_alg"})
_CHECKS = frozenset({"checks", "check_cost", "count_repeats"})
_SEARCH = frozenset({"branching", "replay"})
_STORES = frozenset({"residues", "policy", "update"})
_PROPAGATING = _SEARCH | {"revision_order", "tables", "propagator"}
_QUEUES = _PROPAGATING | _SAC | {"queue", "look_ahead"}
_CHECKING = _QUEUES | _CHECKS
_CONDITIONS = _CHECKING | {"support_condition", "revision_condition", "weights"}
_RESIDUES = _CONDITIONS | _STORES
_LIGHT_MAXRPC = _PROPAGATING | {"plus_h", "case1_order", "case2_order"}
_MAXRPC = _LIGHT_MAXRPC | {"case3_order", "case4_order"}
_LEARNING = frozenset(
    {"learning", "minimisation", "deletion", "deletion_interval", "cores", "check_learning"}
)
_SHARED_WITNESS = _CHECKS | {"shared_witness"}

_RESTORED = "ed min(n, d)"

# fmt: off
_TABLE = [
    Algorithm("fast", "picks its methods from the network's structure; free of the papers' counting rules",
        "", "", "adaptive", {}, _SAC | {"simd", "learning"}, takes_shortcuts=True,
        engine="fast.team.engine_for",
        defaults={"restarts": None, "nogoods": True, "last_conflict": None, "learning": None}),
    Algorithm("lcg", "lazy clause generation: explains its inferences, and learns from each conflict",
        "Ohrimenko, Stuckey and Codish 2009", "", "adaptive", {}, _LEARNING, takes_shortcuts=True,
        engine="learning.engine.LearningEngine", has_value_sets=False,
        defaults={"var_order": None, "val_order": None, "restarts": True, "restart_policy": "luby",
                  "restart_base": 100},
        only={"var_order": ("lex", "dom", "dom/deg", "dom/wdeg"),
              "val_order": ("min", "max", "random", "saved"), "nogoods": (), "last_conflict": ()}),
    Algorithm("ac3", "seeks every support from scratch", "acs",
        "algorithms.ac3", "AC", {}, _CONDITIONS, time="ed³", space="n + e"),
    Algorithm("ac3r", "AC3 with uni-directional residues", "residues, multires",
        "algorithms.multires.ac3rm", "AC", {"multidirectional": False}, _RESIDUES, time="ed³", space="ed"),
    Algorithm("ac3rm", "AC3 with multi-directional residues", "residues, multires",
        "algorithms.multires.ac3rm", "AC", {"multidirectional": True}, _RESIDUES, time="ed³", space="ed"),
    Algorithm("ac2001", "resumes from the last support, restored on backtracking", "acs",
        "algorithms.ac2001", "AC", {}, _CONDITIONS, time="ed²", space=_RESTORED),
    Algorithm("ac3.2", "AC2001 with multi-directional residues", "residues",
        "algorithms.ac32", "AC", {}, _CONDITIONS, time="ed²", space=_RESTORED),
    Algorithm("resopt", "searches in a circle from the residue", "acs",
        "algorithms.resopt", "AC", {}, _CONDITIONS, time="ed²", space="ed"),
    Algorithm("ado", "adaptive domain ordering: never repeats a failed check", "acs",
        "algorithms.ado", "AC", {"residual": False}, _CHECKING, time="ed²", space="ed"),
    Algorithm("ado-residue", "ado that first tests a residue: never repeats a check", "acs",
        "algorithms.ado", "AC", {"residual": True}, _CHECKING, time="ed²", space="ed"),
    Algorithm("ac4", "counts each value's supports, and checks only at first", "Mohr and Henderson 1986",
        "algorithms.fine_grained.ac4", "AC", {}, _CHECKING, time="ed²", space="ed²"),
    Algorithm("ac6", "lists the values that each value is the first support of", "Bessière 1994",
        "algorithms.fine_grained.ac6", "AC", {}, _CHECKING, time="ed²", space=_RESTORED),
    Algorithm("ac7", "AC6 that infers checks from their reverse", "Bessière, Freuder and Régin 1999",
        "algorithms.fine_grained.ac7", "AC", {}, _CHECKING, time="ed²", space=_RESTORED),
    Algorithm("ac3bit", "AC3 testing 64 values at once", "Lecoutre and Vion 2008",
        "algorithms.ac3bit", "AC", {"residual": False}, _QUEUES, time="ed³/64", space="n + e"),
    Algorithm("ac3bit-rm", "ac3bit with a word residue on large domains", "Lecoutre and Vion 2008",
        "algorithms.ac3bit", "AC", {"residual": True}, _QUEUES, time="ed³/64", space="ed"),
    Algorithm("fc", "forward checking: revises only against the variable just assigned",
        "Haralick and Elliott 1980", "algorithms.fc", "FC", {},
        _CHECKS | _SEARCH, time="nd", space="1"),
    Algorithm("rpc3", "keeps two residues, and seeks witnesses for a lone support", "Stergiou 2015",
        "algorithms.maxrpc.rpc3", "RPC", {"restricted": False},
        _PROPAGATING | _CHECKS, time="en²d³", space="ed"),
    Algorithm("rrpc3", "rpc3 without propagating the loss of PC-witnesses", "Stergiou 2015",
        "algorithms.maxrpc.rpc3", "restricted RPC", {"restricted": True},
        _PROPAGATING | _CHECKS, time="end³", space="ed"),
    Algorithm("maxrpc1", "lists the values and pairs that rely on each value", "Debruyne and Bessière 1997",
        "algorithms.maxrpc.maxrpc1", "maxRPC", {},
        _MAXRPC - {"case3_order"} | _CHECKS, time="end³", space="end"),
    Algorithm("maxrpc2", "resumes from the last PC-support", "maxrpc",
        "algorithms.maxrpc.maxrpc", "maxRPC", {"light": False, "residual": False, "keeps_ac": False},
        _MAXRPC | _CHECKS, time="end³", space="end"),
    Algorithm("lmaxrpc2", "maxrpc2 without propagating the loss of PC-witnesses", "maxrpc",
        "algorithms.maxrpc.maxrpc", "light maxRPC", {"light": True, "residual": False, "keeps_ac": False},
        _LIGHT_MAXRPC | _CHECKS, time="end³", space="end"),
    Algorithm("maxrpcrm", "keeps PC-supports as multi-directional residues", "maxrpc",
        "algorithms.maxrpc.maxrpc", "maxRPC", {"light": False, "residual": True, "keeps_ac": False},
        _MAXRPC | _CHECKS, time="en²d⁴", space="end"),
    Algorithm("lmaxrpcrm", "maxrpcrm without propagating the loss of PC-witnesses", "maxrpc",
        "algorithms.maxrpc.maxrpc", "light maxRPC", {"light": True, "residual": True, "keeps_ac": False},
        _LIGHT_MAXRPC | _CHECKS, time="end⁴", space="ed"),
    Algorithm("maxrpc3", "resumes from the last PC-support and the last AC-support", "maxrpc",
        "algorithms.maxrpc.maxrpc", "maxRPC", {"light": False, "residual": False, "keeps_ac": True},
        _MAXRPC | _SHARED_WITNESS, time="end³", space="end"),
    Algorithm("lmaxrpc3", "maxrpc3 without propagating the loss of PC-witnesses", "maxrpc",
        "algorithms.maxrpc.maxrpc", "light maxRPC", {"light": True, "residual": False, "keeps_ac": True},
        _LIGHT_MAXRPC | _SHARED_WITNESS, time="end³", space="end"),
    Algorithm("maxrpc3rm", "keeps PC-supports and AC-supports as residues", "maxrpc",
        "algorithms.maxrpc.maxrpc", "maxRPC", {"light": False, "residual": True, "keeps_ac": True},
        _MAXRPC | _SHARED_WITNESS | _STORES, time="en²d⁴", space="ed"),
    Algorithm("lmaxrpc3rm", "maxrpc3rm without propagating the loss of PC-witnesses", "maxrpc",
        "algorithms.maxrpc.maxrpc", "light maxRPC", {"light": True, "residual": True, "keeps_ac": True},
        _LIGHT_MAXRPC | _SHARED_WITNESS | _STORES, time="end⁴", space="ed"),
    Algorithm("maxrpcbit", "maxrpc3rm testing 64 values at once", "Guo, Li, Zhang and Geng 2011",
        "algorithms.maxrpc.maxrpcbit", "maxRPC", {"light": False}, _MAXRPC, time="en²d⁴/64", space="ed"),
    Algorithm("lmaxrpcbit", "maxrpcbit without propagating the loss of PC-witnesses",
        "Guo, Li, Zhang and Geng 2011", "algorithms.maxrpc.maxrpcbit", "light maxRPC", {"light": True},
        _LIGHT_MAXRPC, time="end⁴/64", space="ed"),
]
# fmt: on
ALGORITHMS = {algorithm.name: algorithm for algorithm in _TABLE}
ALIASES = {"ac3.1": "ac2001"}
DEFAULT = "fast"

PLUGIN = Algorithm("a plugin", "", "", "plugins.hosts", options=_CHECKING)
