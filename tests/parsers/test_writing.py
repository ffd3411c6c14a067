"""What the writers put in a file, and how they put it on disk."""

from pathlib import Path

import pytest
from instance_texts import (
    XCSP2_SAMPLE,
    XCSP2_SOLUTIONS,
    XCSP3_SAMPLE,
    XCSP3_SOLUTIONS,
    enumerate_solutions,
    read,
)

from acsolve.parsers import dumps, load, read_source, save
from acsolve.solver import STAR, InputError, Network, solve


def small_network():
    network = Network("small one")
    for name in ("x[0]", "x[1]", "add", "2 b"):
        network.add_variable(name, [0, 1, 2, 5])
    for scope in (["x[0]", "x[1]"], ["add", "x[0]"]):
        network.add_table(scope, [(2, STAR), (1, 0), (7, 7), (1, 0), (0, 5)], supports=False)
        network.add_predicate(f"gt(dist({scope[0]},{scope[1]}),0)")
    return network


def test_xcsp3_text():
    assert dumps(small_network(), "xcsp3").splitlines()[2:-2] == [
        '    <array id="x" size="[2]"> 0..2 5 </array>',
        '    <var id="add_1"> 0..2 5 </var>',
        '    <var id="v2_b" as="add_1"/>',
        "  </variables>",
        "  <constraints>",
        "    <group>",
        "      <extension> <list> %0 %1 </list> <conflicts> (0,5)(1,0)(2,*) </conflicts> </extension>",
        "      <args> x[0] x[1] </args>",
        "      <args> add_1 x[0] </args>",
        "    </group>",
        "    <group>",
        "      <intension> gt(dist(%0,%1),0) </intension>",
        "      <args> x[0] x[1] </args>",
        "      <args> add_1 x[0] </args>",
        "    </group>",
    ]


def test_xcsp2_text():
    text = dumps(small_network(), "xcsp2")
    assert 'nbTuples="6" semantics="conflicts">0 5|1 0|2 0|2 1|2 2|2 5<' in text
    assert "<functional>gt(abs(sub(X0,X1)),0)</functional>" in text
    assert (text.count("<relation "), text.count("<predicate ")) == (1, 1)
    scopes = [[variable.name for variable in constraint.scope] for constraint in read(text).constraints]
    assert scopes == [["x_0", "x_1"]] * 2 + [["add_1", "x_0"]] * 2


@pytest.mark.parametrize("to", ["xcsp2", "xcsp3"])
def test_names_that_collide_stay_apart(to):
    network = Network()
    for position, name in enumerate(["x[1]", "x[0]", "x_0", "x", "D0", "é", "_", "y[0]", "z", "y[1]", '<">']):
        network.add_variable(name, [position])
    copy = read(dumps(network, to))
    assert enumerate_solutions(copy) == [tuple(range(11))]
    assert [copy.variables[position].name for position in (2, 3, 4)] == ["x_0", "x", "D0"]


@pytest.mark.parametrize("to", ["xcsp2", "xcsp3"])
@pytest.mark.parametrize("suffix", ["", ".bz2", ".gz", ".xz", ".lzma"])
def test_saved_files_load(tmp_path, to, suffix):
    path = tmp_path / f"out.xml{suffix}"
    for text, solutions in ((XCSP2_SAMPLE, XCSP2_SOLUTIONS), (XCSP3_SAMPLE, XCSP3_SOLUTIONS)):
        save(read(text), path, to)
        assert (read_source(path).format, enumerate_solutions(load(path))) == (to, solutions)
    assert path.read_bytes().startswith(b"<") == (not suffix)
    assert list(tmp_path.iterdir()) == [path]


def test_a_failed_save_leaves_the_old_file(tmp_path, monkeypatch):
    path = tmp_path / "out.xml"
    path.write_text("old")

    def fill_the_disk(self, data):
        self.write_text("partial")
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(Path, "write_bytes", fill_the_disk)
    with pytest.raises(InputError, match=r"out\.xml: No space left"):
        save(small_network(), path)
    assert [(file, file.read_text()) for file in tmp_path.iterdir()] == [(path, "old")]


@pytest.mark.parametrize(
    ("name", "count"),
    [
        ("xcsp2-zebra-v2", 1),
        ("xcsp2-magicsquare", 8),
        ("xcsp2-tree-decomp-example", 916),
        ("xcsp3-Queens-0008-m1", 92),
    ],
)
def test_real_files_keep_their_count_there_and_back(published, name, count):
    network = load(published(name))
    for to in ("xcsp3", "xcsp2", "xcsp3"):
        network = read(dumps(network, to))
        assert solve(network, alg="ac3rm", count=True).solutions == count
