"""Sweeps, results files and reports."""
