"""Plugins that are compiled: the interface, its translation to Cython, and the build."""
