import os
import re
import shlex
from pathlib import Path

import pytest
from click.testing import CliRunner

from acsolve.cli.main import acsolve as cli
from acsolve.generators import FAMILIES
from acsolve.parsers import dumps, load

MANUAL = (Path(__file__).parents[2] / "docs/instances.md").read_text(encoding="utf-8")


def run(line):
    return CliRunner().invoke(cli, shlex.split(line), catch_exceptions=False)


@pytest.mark.parametrize("family", FAMILIES.values(), ids=FAMILIES)
def test_the_example_in_the_help_writes_the_instance(family, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    help_text = run(f"generate {family.name} --help").stdout
    assert all(f"--{name}" in help_text for name in family.parameters)
    assert run(re.search(r"  acsolve (generate .*)", help_text)[1]).exit_code == 0
    network, path = family.generate(family.example), tmp_path / f"{family.name}.xml"
    assert path.read_bytes() == dumps(network, "xcsp2").encode()
    assert network.name in path.read_text()
    assert len(load(path).constraints) == len(network.constraints)


def test_the_manual_lists_every_parameter_and_its_examples_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, family in FAMILIES.items():
        row = re.search(rf"^\| `{name}` \|(.*?)\|", MANUAL, re.MULTILINE)[1]
        assert re.findall(r"`([a-z]+)[=`]", row) == list(family.parameters)
    examples = re.findall(r"^acsolve (generate .*)", MANUAL, re.MULTILINE)
    assert {run(example).exit_code for example in examples} == {0}


def test_two_processes_print_the_same_bytes(acsolve):
    arguments = ["generate", "bqwh", "--order", 9, "--holes", 40, "--seed", 5, "--to", "xcsp3"]
    outputs = {acsolve(*arguments, env=os.environ | {"PYTHONHASHSEED": seed}).stdout for seed in "12"}
    assert outputs == {dumps(FAMILIES["bqwh"].generate({"order": 9, "holes": 40, "seed": 5}), "xcsp3")}


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("pigeon --n 3", "did you mean 'pigeons'"),
        ("pigeons", "--n"),
        ("pigeons --n 1", "n must be a whole number from 2"),
        ("pigeons --n 3 --seed 1", "takes no seed"),
        ("pigeons --n 3 -o no/such/folder.xml", "no/such/folder.xml"),
        ("ruler --length 9 --marks 3 --variant a5", "variant must be a3 or a4"),
    ],
)
def test_bad_usage_exits_with_2(line, message, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    result = run(f"generate {line}")
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr
