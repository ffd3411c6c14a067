"""The papers' studies are well-formed, and so is a user's copy of one."""

from acsolve.experiments.tables.regenerate import load_studies


def test_every_study_loads():
    assert [study.name for study in load_studies([])] == [
        "multires",
        "acs",
        "residues",
        "maxrpc",
        "conditions",
    ]


def test_a_copied_study_loads(acsolve, tmp_path):
    assert acsolve("tables", "acs", "--copy", tmp_path / "mine").returncode == 0
    assert [study.name for study in load_studies([str(tmp_path / "mine")])] == ["mine"]
