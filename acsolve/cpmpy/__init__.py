"""acsolve as a solver of CPMpy. Once this is imported, CPMpy also knows it as `solver="acsolve"`."""

from importlib.util import find_spec

if not find_spec("cpmpy"):
    raise ModuleNotFoundError(
        "acsolve.cpmpy needs CPMpy; in a clone, run: pip install '.[cpmpy]'", name="cpmpy"
    )

from cpmpy import SolverLookup

from .interface import CPM_acsolve

__all__ = ["CPM_acsolve"]

# CPMpy has no way to register a solver, and its tools find one by name. The first stays the default.
_built_in = SolverLookup.base_solvers
SolverLookup.base_solvers = staticmethod(lambda: [*_built_in(), ("acsolve", CPM_acsolve)])
