"""Running a command within a cap on its address space, as batch systems do."""

import os
import resource
import sys

import pytest

needs_address_limit = pytest.mark.skipif(
    sys.platform != "linux" or "ASAN_OPTIONS" in os.environ,
    reason="needs RLIMIT_AS, and no sanitizer, which reserves terabytes of addresses",
)


def within(megabytes=1024, seconds=20):
    """A `preexec_fn`. The time is generous: the work that a missed refusal would start takes minutes."""

    def limit():
        resource.setrlimit(resource.RLIMIT_AS, (megabytes * 2**20,) * 2)
        resource.setrlimit(resource.RLIMIT_CPU, (seconds, seconds))

    return limit
