"""Sweeps from Python: `run_sweep(plan_sweep(load_config(path)))`."""

from acsolve.solver.errors import SweepError

from .execution.driver import Outcome, pending_runs, run_sweep
from .planning.config import Config, load_config
from .planning.plan import Plan, plan_sweep

__all__ = [
    "Config",
    "Outcome",
    "Plan",
    "SweepError",
    "load_config",
    "pending_runs",
    "plan_sweep",
    "run_sweep",
]
