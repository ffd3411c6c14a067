"""A limit on the address space, as `ulimit -v` and some batch systems set it."""

import resource

# With less, numpy cannot be loaded. scipy needs more, and its BLAS would wait for that without end.
_LEAST_MEGABYTES, _LEAST_WITH_SCIPY = 110, 270
_WITH_SCIPY = ("sweep", "compare", "report", "tune", "bundle", "reproduce", "tables")


def shortage(command: str) -> str | None:
    """Why the command cannot even start."""
    limit = resource.getrlimit(resource.RLIMIT_AS)[0]
    least = _LEAST_WITH_SCIPY if command in _WITH_SCIPY else _LEAST_MEGABYTES
    if limit == resource.RLIM_INFINITY or limit >= least * 2**20:
        return None
    return (
        f"the address space is limited to {limit >> 20} MB, and this needs over {least} MB; see `ulimit -v`"
    )
