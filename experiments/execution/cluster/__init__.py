"""Runs on Dask, and the batch system that provides its workers."""
