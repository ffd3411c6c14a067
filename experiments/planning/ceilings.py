"""How much a config may ask for. Each limit is checked by counting, before the things are made."""

MAX_BYTES = 16 * 2**20
MAX_COMBINATIONS = 1_000_000
"""Of one entry, and so of one list or range."""
MAX_TOTAL = 5_000_000
"""Of runs; also of instances, and of the combinations of all entries of `runs`."""
MAX_NAME_LENGTH = 1000
ALIAS_GROWTH = 20
ALIAS_ALLOWANCE = 100_000
"""Aliases may make a config ALIAS_GROWTH times as large, and add this many values."""
