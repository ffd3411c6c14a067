"""`solve -j 2` in 5 s on the clock against one process in 10 s. It needs two idle cores."""

import json
import subprocess
import sys
import time
from pathlib import Path

from common import ACSOLVE, SETS, print_header, print_row, published, verdict

SECONDS = 10


def finishes(path: Path, jobs: int) -> bool:
    limits = ["--time-limit", str(SECONDS), "--memory-limit", "8000"]
    began = time.monotonic()
    output = subprocess.check_output([ACSOLVE, "solve", path, "--json", "-j", str(jobs), *limits])
    return json.loads(output)["stop"] == "done" and time.monotonic() - began <= SECONDS / jobs


def main() -> bool:
    paths = published(SETS["csp"] + SETS["cop"], "the race of -j 2")
    runs = {path: (finishes(path, 1), finishes(path, 2)) for path in paths}
    one, two = (sum(own[place] for own in runs.values()) for place in (0, 1))
    print_header("file", "one process", "-j 2")
    for path, own in runs.items():
        if len(set(own)) > 1:
            print_row(path.name, *own)
    return verdict(f"of {len(paths)} files, one process finishes {one}, and -j 2 finishes {two}", two >= one)


if __name__ == "__main__":
    sys.exit(not main())
