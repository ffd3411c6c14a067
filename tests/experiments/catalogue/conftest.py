import pytest


@pytest.fixture(autouse=True)
def cache(tmp_path, monkeypatch):
    """An empty cache for each test, and no proxy between a test and its server."""
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    monkeypatch.setenv("no_proxy", "*")
    return tmp_path / "cache" / "acsolve" / "instances"


@pytest.fixture
def more(instances):
    """The sources of the reconstructed instances, and reconstructions that were made independently."""
    if not (instances / "more").is_dir():
        pytest.skip("needs the further public instances in ../shared/instances/more")
    return instances / "more"
