"""Plugins that Python runs as they are, and callables."""
