"""What `acsolve new` and `acsolve init` write works as it is."""

import pytest
from random_networks import case
from sweeping import plan

from acsolve.experiments.ideas.starters import STARTERS
from acsolve.solver.api import solve_with


@pytest.mark.parametrize("flags", [[], ["--interpreted"]], ids=["compiled", "interpreted"])
@pytest.mark.parametrize("option", STARTERS)
def test_each_starter_runs_in_its_config(acsolve, tmp_path, option, flags):
    assert acsolve("new", option.replace("_", "-"), "sub/it's: {1}.py", *flags, cwd=tmp_path).returncode == 0
    variants = plan(tmp_path / "sub/it's: {1}.yaml").config.grids[0].variants
    assert [list(variant.settings.plugins) for variant in variants] == [[], [], [option]]
    sample = case("dense", 1)
    result = solve_with(sample.network, variants[-1].settings)
    assert tuple(result.solution.values()) in sample.solutions
    assert result.interpreted == bool(flags)


def test_no_file_is_replaced(acsolve, tmp_path):
    (tmp_path / "mine.yaml").write_text("my config")
    assert acsolve("new", "algorithm", "mine.py", cwd=tmp_path).returncode == 0
    first = (tmp_path / "mine.py").read_text()
    for name, message in (
        ("mine.py", "exists already"),
        ("mine.yaml", "ends in .py"),
        ("mine.py/a.py", "cannot write"),
    ):
        done = acsolve("new", "policy", name, cwd=tmp_path)
        assert (done.returncode, message in done.stderr) == (2, True)
    assert ((tmp_path / "mine.py").read_text(), (tmp_path / "mine.yaml").read_text()) == (first, "my config")


def test_the_first_config_and_each_of_its_suggestions_can_be_planned(acsolve, tmp_path):
    assert "acsolve sweep study.yaml" in acsolve("init", cwd=tmp_path).stdout
    config = tmp_path / "study.yaml"
    assert len(plan(config).runs) == 8 * 4 * 3
    config.write_text(config.read_text().replace("# - {", "- {"))
    assert len(plan(config).runs) == 10 * 6 * 3


def test_init_replaces_nothing(acsolve, tmp_path):
    (tmp_path / "study.yaml").write_text("my config")
    for words, message in (
        ([], "exists already"),
        (["."], "ends in .yaml"),
        (["study.yaml/a.yml"], "cannot write"),
    ):
        done = acsolve("init", *words, cwd=tmp_path)
        assert (done.returncode, message in done.stderr) == (2, True)
    assert (tmp_path / "study.yaml").read_text() == "my config"
    assert "acsolve sweep './-it'\"'\"'s.yaml'" in acsolve("init", "./-it's.yaml", cwd=tmp_path).stdout
