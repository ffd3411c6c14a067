"""DIMACS CNF, frb and FAPP text."""

import itertools
import subprocess
import sys

import pytest
from instance_texts import CNF_SAMPLE, FAPP_SAMPLE, FRB_SAMPLE, XCSP2_SAMPLE, enumerate_solutions
from saved_as import SAVED_AS

from acsolve import solve
from acsolve.parsers import Source, dumps, load, read_source
from acsolve.solver import InputError

SAMPLES = {"cnf": CNF_SAMPLE, "frb": FRB_SAMPLE, "fapp": FAPP_SAMPLE}


def read(text, file="test"):
    return Source(file, {file: text.encode()}).load()


def tables(network):
    return [
        ([variable.name for variable in table.scope], table.relation.tuples.tolist())
        for table in network.constraints
        if not table.relation.supports
    ]


def sizes(network):
    return [len(variable.values) for variable in network.variables]


def test_clauses_become_tables_sorted_by_arity_and_scope():
    network = read(CNF_SAMPLE)
    assert tables(network) == [
        (["V2"], [[1]]),
        (["V0", "V1"], [[0, 1]]),
        (["V0", "V3"], [[0, 1]]),
        (["V0", "V1", "V2"], [[1, 0, 0], [1, 1, 1]]),
    ]
    assert (sizes(network), network.notes) == ([2] * 4, [])


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (CNF_SAMPLE + "%\n0\n\n", ""),
        (CNF_SAMPLE.replace(" 0\n", "\nc between\n0 "), ""),
        (CNF_SAMPLE.replace("p cnf", "c-----\nP\tCNF "), ""),
        (CNF_SAMPLE + "0\n", "line 9: a 0 after the last announced clause"),
        (CNF_SAMPLE.removesuffix(" 0\n"), "line 8: the last clause does not end with 0"),
        (CNF_SAMPLE.replace("4 6", "4 9"), "announces 9 clauses, but has 6"),
        (CNF_SAMPLE.replace("4 6", "4 1"), "announces 1 clause, but has 6"),
        (CNF_SAMPLE.replace("4 6", "3 6"), "line 4: variable 4 is beyond the 3 announced"),
    ],
)
def test_loose_cnf_reads_as_the_clean_file(text, warning):
    network = read(text)
    assert dumps(network) == dumps(read(CNF_SAMPLE))
    assert [warning in note for note in network.notes] == ([True] if warning else [])


@pytest.mark.parametrize("alg", ["ac3rm", "fast"])
@pytest.mark.parametrize(("text", "count"), [("p cnf 2 2\n0\n1 2 0", 0), ("p cnf 3 0", 8), (CNF_SAMPLE, 3)])
def test_the_number_of_models(text, count, alg):
    assert solve(read(text), alg=alg, count=True).solutions == count


def test_frb_lines_are_sorted_by_scope_and_otherwise_keep_their_order():
    assert tables(read(FRB_SAMPLE + "2 0: (1,2)\n0 1:\n")) == [
        (["V0", "V1"], [[2, 0], [1, 2]]),
        (["V0", "V1"], []),
        (["V0", "V2"], [[1, 0], [0, 0]]),
        (["V0", "V2"], [[2, 1]]),
        (["V1", "V2"], [[0, 1], [2, 2]]),
        (["V1", "V2"], [[1, 1], [0, 1]]),
    ]


@pytest.mark.parametrize(
    ("name", "expected", "note"),
    [
        ("frb4-5-1", [5] * 4, ""),
        ("mine", [3] * 3, "3 variables of 3 values"),
        ("frb4-2-1", [3] * 4, "gives 2 values, counted from 0, but here is 2"),
        ("frb2-5-1", [5] * 3, "gives 2 variables"),
    ],
)
def test_frb_sizes_come_from_the_name_unless_the_content_needs_more(tmp_path, name, expected, note):
    (path := tmp_path / f"{name}.csp").write_text(FRB_SAMPLE)
    network = load(path)
    assert (network.name, sizes(network)) == (name, expected)
    assert [note in given for given in network.notes] == ([True] if note else [])


@pytest.mark.parametrize(
    ("level", "equal", "different"), [("", 20, 16), ("level 3", 4, 16), ("LEVEL 10", 0, 0)]
)
def test_a_fapp_level_chooses_the_distances(level, equal, different):
    network = read(FAPP_SAMPLE + level)
    expected = [
        (x, y, z)
        for x, y, z in itertools.product([-30, -14, -10, 10, 14, 30], [10, 14, 30], [-30, -14, -10])
        if abs(abs(x) - y) >= (equal if x > 0 else different) and y != -z
    ]
    assert sorted(map(tuple, enumerate_solutions(network))) == expected
    assert ["level 0" in note for note in network.notes] == ([] if level else [True])


@pytest.mark.parametrize(
    ("words", "holds"),
    [
        ("P E 0", lambda x, y: (x > 0) == (y > 0)),
        ("P I 0", lambda x, y: (x > 0) != (y > 0)),
        ("F E 0", lambda x, y: abs(x) == abs(y)),
        ("F E 4", lambda x, y: abs(x) != abs(y)),
        ("F I 4", lambda x, y: abs(x) == abs(y)),
    ],
)
def test_imperative_fapp_constraints(words, holds):
    (constraint,) = read(f"DM 0 1\nDM 0 5\nTR 0 0 0\nTR 1 0 0\nCI 0 1 {words}").constraints
    assert all(constraint.holds(pair) == holds(*pair) for pair in itertools.product([-5, -1, 1, 5], repeat=2))


@pytest.mark.parametrize("format", SAMPLES)
@pytest.mark.parametrize("variant", SAVED_AS)
def test_the_format_is_told_from_the_content_however_it_is_saved(tmp_path, format, variant):
    (path := tmp_path / "test").write_bytes(SAVED_AS[variant](SAMPLES[format]))
    source = read_source(path)
    assert (source.format, dumps(source.load())) == (format, dumps(read(SAMPLES[format])))


@pytest.mark.parametrize("ending", ["cnf", "csp", "in"])
def test_xml_is_xml_whatever_its_ending(tmp_path, ending):
    (path := tmp_path / f"test.{ending}").write_text(XCSP2_SAMPLE, "utf-16")
    assert (read_source(path).format, read_source(path).name) == ("xcsp2", path.name)


@pytest.mark.parametrize(
    ("file", "text", "message"),
    [
        ("a.cnf", "", "line 1: the file is empty"),
        ("a.cnf", "c only\n1 2 0", "line 2: the clauses must follow a line `p cnf"),
        ("a", "p cnf 2", "line 1: the clauses must follow"),
        ("a", "p cnf -2 1", "line 1: .* negative"),
        ("a", "p wcnf 2 1 9\n9 1 0", "line 1: weighted instances are not supported"),
        ("a", "p cnf 2 1\n1 x2 0", "line 2: 'x2' is not an integer"),
        ("a", "p cnf 2 3\n1 0\n-1", "line 3: the file is truncated: it ends in clause 2 of 3"),
        ("a", "p cnf 2 3\n", "line 1: the file is truncated"),
        ("a", CNF_SAMPLE * 2, "line 10: a file has only one line `p cnf`"),
        ("a", "p cnf 2 2\n1 0\n%\n2 0", "line 4: there is more after the %"),
        ("a", "p cnf 999999999999 1\n1 0", "line 1: .* more memory than the limit"),
        ("a", "p cnf 2 1\n999999999999 0", "line 2: .* more memory than the limit"),
        ("a.csp", "0 1 (0 0)", "line 1: a constraint is written"),
        ("a", "0 1: (0 0)\n1 1: (0 0)", "line 2: a constraint needs two variables"),
        ("a", "0 1: (0 0) (1", "line 1: the line is truncated"),
        ("a", "0 1: (0 0 1) (1 1)", "line 1: a pair is two values"),
        ("a", "0 1: (0 -1)", "line 1: a pair is two values"),
        ("frb3-3-1", FRB_SAMPLE.removesuffix(" (1 2)\n"), "line 4: the file is truncated"),
        ("a", "0 1: (0 999999999999)\n0 2:", "line 1: .* beyond the limit"),
        ("a", "0 999999999999: (0 0)\n0 2:", "line 1: .* more memory than the limit"),
        ("a.in", "XX 1", "line 1: a line starts with DM"),
        ("a", "DM 0 10\n", "line 1: there are no links"),
        ("a", "DM 0 0\n", "line 1: a frequency must be positive"),
        ("a", FAPP_SAMPLE + "DM 0 50", "line 10: the frequencies of domain 0 must come before"),
        ("a", FAPP_SAMPLE + "TR 3 1 0", "line 10: domain 1 is not defined"),
        ("a", FAPP_SAMPLE + "TR 3 0 2", "line 10: a polarization is"),
        ("a", FAPP_SAMPLE + "TR 2 0 0", "line 10: variable 'V2' is declared twice"),
        ("a", FAPP_SAMPLE + "CI 0 7 F E 0", "line 10: link 7 is not defined"),
        ("a", FAPP_SAMPLE + "CI 0 1 F X 0", "line 10: .* F or P and by E or I"),
        ("a", FAPP_SAMPLE + "CE 0 2 5 5", "line 10: .* the line is truncated"),
        ("a", FAPP_SAMPLE + "CE 0 2" + " 5" * 11, "line 10: the file is truncated"),
        ("a", FAPP_SAMPLE + "level 11", "line 10: the level must be from 0 to 10"),
        ("a", FAPP_SAMPLE + "level 1\nlevel 2", "line 11: the level is given twice"),
    ],
)
def test_refusals(file, text, message):
    with pytest.raises(InputError, match=f"^{file}, {message}"):
        read(text, file)


@pytest.mark.parametrize("format", SAMPLES)
def test_a_solution_is_verified_against_the_text(acsolve, tmp_path, format):
    (path := tmp_path / "instance").write_text(SAMPLES[format])
    (output := tmp_path / "output").write_text(acsolve("solve", str(path)).stdout)
    assert "s SATISFIABLE" in output.read_text()
    assert acsolve("verify", str(path), str(output)).returncode == 0


def test_reading_xml_imports_no_reader_of_text(tmp_path):
    (path := tmp_path / "test.xml").write_text(XCSP2_SAMPLE)
    code = f"import sys, acsolve; acsolve.load({str(path)!r}); print(*sys.modules)"
    modules = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout.split()
    assert "acsolve.parsers.xcsp2.reader" in modules
    assert not {"acsolve.parsers.text_formats", "acsolve.parsers.common.line_reader"} & set(modules)
