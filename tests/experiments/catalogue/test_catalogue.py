import csv
import os

import pytest
from made_up_entries import entry_of

from acsolve.experiments.catalogue import CATALOGUE, entry_for, find, locate, matching
from acsolve.parsers import load, read_source
from acsolve.solver import InputError

PARTS = {"ctr.txt": b"1 2 > 3", "var.txt": b"1 1", "dom.txt": b"1 2 5 9"}


def write(path, content):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content)
    return path


@pytest.fixture
def toy(monkeypatch):
    monkeypatch.setitem(CATALOGUE, "toy", entry_of("toy", {"some/toy.xml": b"right"}))


def test_patterns_select_in_natural_order():
    assert matching("rand-2-40-8-*") == [f"rand-2-40-8-753-100-{index}" for index in range(100)]
    assert len(matching("rand-2-40-*")) == 160
    assert matching("scen11-f*") == ["scen11-f6", "scen11-f8", "scen11-f10", "scen11-f12"]
    assert matching("blackhole-4-4-e-[78]") == ["BlackHole-4-4-e-7", "BlackHole-4-4-e-8"]
    assert matching("scen11") == ["scen11"]


@pytest.mark.parametrize("function", [matching, locate])
def test_an_unknown_name_gets_a_suggestion(function):
    with pytest.raises(InputError, match="did you mean 'graph10'"):
        function("graph-10")


def test_a_missing_instance_says_how_to_get_it_and_what_was_wrong(toy, tmp_path, monkeypatch):
    edited = write(tmp_path / "mine/toy.xml", b"wrong")
    monkeypatch.setenv("ACSOLVE_INSTANCES", f"{edited.parent}{os.pathsep}{tmp_path / 'typo'}")
    with pytest.raises(
        InputError, match=r"typo is not a folder.*toy.xml has other content.*acsolve fetch toy"
    ):
        locate("toy")


def test_folders_come_before_the_cache_and_in_their_order(toy, tmp_path, cache, monkeypatch):
    cached = write(cache / "toy/toy.xml", b"right")
    assert locate("toy") == cached
    write(tmp_path / "b/toy.xml", b"wrong")
    renamed = write(tmp_path / "b/deep/down/other-name.xml", b"right")
    write(tmp_path / "a/toy.xml", b"right")
    monkeypatch.setenv("ACSOLVE_INSTANCES", f"{tmp_path / 'b'}{os.pathsep}{tmp_path / 'a'}")
    assert locate("toy") == renamed


def test_a_folder_is_walked_once_until_it_changes(toy, tmp_path, monkeypatch):
    folder = write(tmp_path / "mine/sub/unrelated", b"").parent
    (folder / "loop").symlink_to(folder.parent)
    (folder / "dangling").symlink_to("nowhere")
    os.utime(folder, (0, 0))
    monkeypatch.setenv("ACSOLVE_INSTANCES", str(folder.parent))
    walks, walk = [], os.walk
    monkeypatch.setattr(os, "walk", lambda root, **options: walks.append(root) or walk(root, **options))
    assert not any(map(find, CATALOGUE.values()))
    assert len(walks) == 1
    added = write(folder / "toy.xml", b"right")
    assert locate("toy") == added


def test_every_part_of_an_instance_must_be_intact_and_in_one_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("ACSOLVE_INSTANCES", str(tmp_path))
    for name, content in PARTS.items():
        write(tmp_path / "a-edited" / name, content[::-1] if name == "dom.txt" else content)
        write(tmp_path / "b-renamed" / name.replace("ctr", "ctr2"), content)
        write(tmp_path / "c-scattered" / name / name, content)
        write(tmp_path / "d-upper" / name.upper(), content)
    assert find(entry_of("parts", PARTS)) == tmp_path / "d-upper/CTR.TXT"


def test_every_entry_agrees_with_the_public_files(instances, monkeypatch):
    monkeypatch.setenv("ACSOLVE_INSTANCES", str(instances))
    lines = (instances / "answers.tsv").read_text().splitlines()
    rows = {instances / row["file"]: row for row in csv.DictReader(lines, delimiter="\t")}
    for name, entry in CATALOGUE.items():
        path = locate(name)
        assert entry_for(read_source(path).sha256) is entry
        for file in entry.files:
            row = rows[path.with_name(file.name)]
            place = f"{file.path} ! {file.member}" if file.member else file.path
            assert (file.repository, file.commit, place) == (row["repo"], row["commit"], row["path"])
            assert entry.answer == (row["expect"] or None)
            assert entry.solutions == (int(row["solutions"]) if row["solutions"] else None)
    assert entry_for("0" * 64) is None


@pytest.mark.parametrize(
    ("name", "variables", "constraints"),
    [
        ("scen05", 400, 2598),
        ("scen2-f25", 200, 1235),
        ("scen3-f11", 400, 2760),
        ("graph10", 680, 3907),
        ("graph8-f10", 680, 3757),
        ("graph14-f28", 916, 4638),
        ("queenAttacking-5", 26, 309),
    ],
)
def test_instances_that_also_exist_in_other_versions_are_the_plain_ones(
    instances, monkeypatch, name, variables, constraints
):
    monkeypatch.setenv("ACSOLVE_INSTANCES", str(instances))
    network = load(locate(name))
    assert (len(network.variables), len(network.constraints)) == (variables, constraints)
