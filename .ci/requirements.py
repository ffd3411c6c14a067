"""Print what acsolve and all its extras need. pip would list that only after it has translated the core.

With --oldest, each is held to the oldest version that is declared, except the developers' tools.
"""

import itertools
import re
import sys
import tomllib
from pathlib import Path

settings = tomllib.loads(Path("pyproject.toml").read_text(encoding="utf-8"))
extras = settings["project"]["optional-dependencies"]
tools = extras.pop("dev")
needed = itertools.chain(settings["project"]["dependencies"], *extras.values())
if sys.argv[1:] == ["--oldest"]:
    declared = [*needed, *settings["build-system"]["requires"]]
    needed = (re.sub(r">=([\d.]+).*", r"==\1", line) for line in declared)
print(*needed, *tools, sep="\n")
