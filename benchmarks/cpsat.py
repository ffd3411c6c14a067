"""OR-Tools CP-SAT with one worker, as a solver of XCSP3 files that CPMpy reads. Usage: cpsat.py FILE

It runs in an environment of its own, without acsolve. On SIGTERM it prints the best solution so far.
"""

import os
import signal
import sys
import threading
import time
import traceback

import cpmpy
from cpmpy.solvers.solver_interface import ExitStatus
from cpmpy.tools.xcsp3 import globals as natives
from cpmpy.tools.xcsp3.parser import _load_xcsp3, _parse_xcsp3
from cpmpy.transformations.normalize import toplevel_list

# What CPMpy's own entry in the competitions hands to CP-SAT undecomposed.
NATIVES = {
    "no_overlap2d": natives.OrtNoOverlap2D,
    "subcircuit": natives.OrtSubcircuit,
    "subcircuitwithstart": lambda arguments: natives.OrtSubcircuitWithStart(arguments[:-1], arguments[-1]),
}
best: dict[str, int] = {}


def finish(status: str) -> None:
    if best:
        names, values = " ".join(best), " ".join(map(str, best.values()))
        print(f"v <instantiation> <list> {names} </list> <values> {values} </values> </instantiation>")
    print(f"s {status}", flush=True)
    os._exit(0)


def declared(parser) -> dict[str, int]:
    """Each variable with some value, as CPMpy drops those that are in no constraint."""
    variables = [x for entry in parser.vEntries for x in getattr(entry, "variables", [entry]) if x]
    return {x.id: x.dom.smallest_value() for x in variables}


def solve(path: str) -> str:
    parser = _parse_xcsp3(path)
    model, defaults = _load_xcsp3(parser), declared(parser)
    model.constraints = [
        NATIVES[item.name](item.args) if item.name in NATIVES else item
        for item in toplevel_list(model.constraints)
    ]
    solver = cpmpy.SolverLookup.get("ortools", model)
    own = [x for x in solver.user_vars if x.name in defaults]

    def keep() -> None:
        best.update(defaults | {x.name: int(x.value()) for x in own if x.value() is not None})

    began = time.process_time()
    is_satisfiable = solver.solve(num_workers=1, display=keep)
    print(f"c search {time.process_time() - began:.4f}")
    if not is_satisfiable:
        return "UNSATISFIABLE" if solver.status().exitstatus == ExitStatus.UNSATISFIABLE else "UNKNOWN"
    keep()
    is_proved = model.has_objective() and solver.status().exitstatus == ExitStatus.OPTIMAL
    return "OPTIMUM FOUND" if is_proved else "SATISFIABLE"


def work(path: str) -> None:
    try:
        status = solve(path)
    except (Exception, SystemExit):
        traceback.print_exc()
        status = "UNSUPPORTED"
    finish(status)


if __name__ == "__main__":
    # A handler runs only in the main thread, and only while that is not inside the solver.
    signal.signal(signal.SIGTERM, lambda *_: finish("SATISFIABLE" if best else "UNKNOWN"))
    threading.Thread(target=work, args=sys.argv[1:2]).start()
    while True:
        time.sleep(0.05)
