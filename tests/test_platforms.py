"""A machine on which acsolve cannot work gets a reason, and no traceback or wrong answer."""

import os
import sys

import psutil
import pytest
from limited import needs_address_limit, within

import acsolve as package
from acsolve.solver.common.build_flags import obstacle


def test_the_build_is_refused(monkeypatch):
    assert obstacle() is None
    with monkeypatch.context() as patch:
        patch.setattr(sys, "byteorder", "big")
        assert "little-endian" in obstacle()
    monkeypatch.delattr(os, "fork")
    assert "WSL" in obstacle()


@needs_address_limit
@pytest.mark.parametrize(("command", "megabytes"), [("solve", 60), ("sweep", 200)])
def test_too_few_addresses(acsolve, command, megabytes):
    done = acsolve(command, "any", preexec_fn=within(megabytes))
    assert (done.returncode, f"limited to {megabytes} MB" in done.stderr) == (2, True)


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux needs /proc")
def test_a_sweep_without_proc(monkeypatch, tmp_path):
    monkeypatch.setattr(psutil, "PROCFS_PATH", str(tmp_path))
    config = {"instances": [{"generate": "queens", "n": 4}], "runs": [{"alg": "ac3"}]}
    with pytest.raises(package.SweepError, match="has no /proc"):
        package.sweep(config, output=tmp_path / "rows.csv")
