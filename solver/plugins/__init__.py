"""A researcher's own files: loading them, and adapting them to the core."""
