import pytest


@pytest.fixture(autouse=True)
def cache(tmp_path, monkeypatch):
    """An empty cache, no other folder to look in, and no proxy between a test and its server."""
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    monkeypatch.setenv("no_proxy", "*")
    monkeypatch.delenv("ACSOLVE_INSTANCES", raising=False)
    return tmp_path / "cache" / "acsolve" / "instances"
