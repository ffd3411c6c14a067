"""Sweeps, results files and reports."""

from typing import TYPE_CHECKING

from acsolve.lazy import on_demand

if not TYPE_CHECKING:  # so that `experiments.plan` is found as it was before it moved
    __getattr__ = on_demand(__name__, {})
