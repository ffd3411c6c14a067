"""A name of the catalogue stands wherever a file does."""

import pytest

import acsolve as package


@pytest.fixture
def run(acsolve, provide, tmp_path):
    provide("scen11")
    return lambda *words, **options: acsolve(*words, cwd=tmp_path, **options)


def test_every_command_takes_one(run, tmp_path):
    solved = run("solve", "scen11").stdout
    assert "s SATISFIABLE" in solved
    assert run("verify", "SCEN11", "-", input=solved).stdout.startswith("OK")
    assert "d CONSISTENT true" in run("filter", "scen11").stdout
    assert run("convert", "scen11", "-o", "copy.xml").returncode == 0
    assert "variables    680" in run("info", "scen11").stdout
    assert "variables    680" in run("info", "copy.xml").stdout
    (tmp_path / "study.yaml").write_text("instances: [scen11]\nruns: [{alg: fast}]\n")
    assert "to do  scen11  scen11: fast" in run("sweep", "study.yaml", "--dry-run").stdout


def test_a_file_of_that_name_comes_first(acsolve, tmp_path):
    package.save(package.generate("queens", n=4), tmp_path / "scen11")
    assert "variables    4\n" in acsolve("info", "scen11", cwd=tmp_path).stdout
    rows = package.sweep(
        {"instances": tmp_path / "scen11", "runs": {"count": True}}, output=tmp_path / "a.csv"
    )
    assert rows["solutions"].tolist() == [2]


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("scen11", "instance scen11 is not on this machine; run `acsolve fetch scen11`"),
        ("./scen11", "scen11: No such file or directory\n"),
        ("scen11.xml", "scen11.xml: No such file or directory\n"),
        ("sceen11", "sceen11: No such file or directory; the catalogue has 'scen11'"),
    ],
)
def test_what_is_absent(acsolve, tmp_path, name, message):
    done = acsolve("solve", name, cwd=tmp_path)
    assert done.returncode == 2
    assert message in done.stderr
