"""Runs that are timed as whole processes: those of other solvers, and ours beside them."""
