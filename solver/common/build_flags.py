"""How the core is compiled. Plugins are compiled in the same way, so that their times compare with it.

setup.py runs this file before the package exists, so it imports nothing of acsolve.
"""

import os
import platform
import sys

DIRECTIVES = {
    "language_level": 3,
    "boundscheck": False,
    "wraparound": False,
    "initializedcheck": False,
    "cdivision": True,
    "infer_types": True,
    "auto_pickle": False,
    "binding": False,
}

FLAGS = [
    "-O3",
    "-g0",
    "-fno-wrapv",
    "-ffp-contract=off",  # scores must round alike on every processor
    # Algorithms are specialised by inlining with constant arguments, so `inline` must be no mere hint.
    "-DCYTHON_INLINE=inline __attribute__((always_inline, unused))",
    *(["-mpopcnt"] if platform.machine() in ("x86_64", "AMD64") else []),
]


def obstacle() -> str | None:
    """Why the core would not work here, though it might compile."""
    if not hasattr(os, "fork"):
        return "acsolve needs a system that can fork, such as Linux or macOS. On Windows, use WSL"
    if sys.maxsize < 2**63 - 1 or sys.byteorder != "little":
        return "acsolve needs a 64-bit Python on a little-endian processor, as it reads bytes as 64-bit words"
    return None
