"""Files as people save them, and files that must be refused."""

import gzip
import hashlib
import pickle
import re

import pytest
from instance_texts import (
    RLFAP_SAMPLE,
    RLFAP_SOLUTIONS,
    XCSP2_SAMPLE,
    XCSP2_SOLUTIONS,
    XCSP3_SAMPLE,
    XCSP3_SOLUTIONS,
    enumerate_solutions,
    read,
    xcsp2,
    xcsp2_predicate,
    xcsp2_table,
    xcsp3,
)
from lxml import etree
from saved_as import PACKERS, SAVED_AS

from acsolve.parsers import load, read_source
from acsolve.parsers.common.decoding import decode
from acsolve.solver import InputError

EDITS = {
    "wrong declaration": lambda text: text.replace("UTF-8", "UTF-16"),
    "comments": lambda text: re.sub(r"(\||\)(?=\()|\n)", r"\1<!-- 1 2 -->", text),
    "namespace": lambda text: text.replace("<instance", '<instance xmlns="urn:xcsp"'),
    "prefix": lambda text: re.sub(r"(</?)(?=\w)", r"\1x:", text).replace(
        ":instance", ':instance xmlns:x="urn:x"', 1
    ),
    "upper-case tags": lambda text: re.sub(r"</?\w+| \w+=(?!.*\?>)", lambda word: word[0].upper(), text),
    "upper-case keywords": lambda text: re.sub(
        r'add\(|"supports"|global:\w+|\bint | lt ', lambda w: w[0].upper(), text
    ),
    "no counts": lambda text: re.sub(r' (nb\w+|arity)="\d+"', "", text),
    "loose tuples": lambda text: text.replace("-1 1|0 3|1 3|2 5", "\n2\t+5 |-1  1|\n0 3|1 3|").replace(
        ")(", ")\n ("
    ),
    "singular semantics": lambda text: text.replace('"supports"', '"support"'),
    "doctype": lambda text: text.replace("<instance", '<!DOCTYPE instance SYSTEM "absent.dtd"><instance'),
}
both_formats = pytest.mark.parametrize(
    ("text", "solutions"),
    [(XCSP2_SAMPLE, XCSP2_SOLUTIONS), (XCSP3_SAMPLE, XCSP3_SOLUTIONS)],
    ids=["xcsp2", "xcsp3"],
)


def write_rlfap(folder, files=RLFAP_SAMPLE, encode=str.encode):
    for name, text in files.items():
        (folder / name).write_bytes(encode(text))
    return folder


@both_formats
@pytest.mark.parametrize("variant", [*SAVED_AS, *EDITS])
def test_variants_read_as_the_clean_file(text, solutions, variant):
    network = read((SAVED_AS | EDITS)[variant](text))
    assert enumerate_solutions(network) == solutions
    assert network.notes == []


def test_contradictions_are_summarised_and_the_content_wins():
    text = re.sub(r'(nb\w+)="\d+"', r'\1="77"', XCSP2_SAMPLE).replace("|2 5", "|2 5|2 5|9 9")
    network = read(text.replace("</variables>", "<extension>solver data</extension></variables>"))
    assert enumerate_solutions(network) == XCSP2_SOLUTIONS
    assert len(network.notes) == 7
    assert "line 5, <domain> small: nbValues is 77, but the content gives 4 (and 1 more)" in network.notes[0]


def test_order_is_kept_and_definitions_are_shared():
    network = read(XCSP2_SAMPLE)
    assert [constraint.name for constraint in network.constraints] == [f"k{n}" for n in range(6)]
    assert [variable.name for variable in network.constraints[1].scope] == ["a", "b"]
    table = "<extension><list>{}</list><supports>(0,1)</supports></extension>"
    body = (
        table.format("a b")
        + table.format("b c")
        + "<intension>lt(a,b)</intension><intension>lt(c,a)</intension>"
    )
    first, second, third, fourth = read(xcsp3(dict.fromkeys("abc", "0 1"), body)).constraints
    assert first.relation is second.relation
    assert third.expression is fourth.expression
    assert [variable.name for variable in fourth.scope] == ["c", "a"]


def test_arrays_holes_and_symbols():
    network = read(
        xcsp3(
            '<array id="x" size="[3]"><domain for="others">7</domain><domain for="x[1]">1 2</domain></array>'
            '<array id="y" size="[2]"><domain for="y[1]">5</domain></array>'
            '<var id="p" type="symbolic">red blue</var><var id="q" type="symbolic">green red</var>'
            '<var id="r" as="p"/>',
            "<intension>eq(p,q)</intension><intension>ne(r,red)</intension>",
        )
    )
    labelled = [
        {variable.name: variable.label(value) for variable, value in zip(network.variables, row, strict=True)}
        for row in enumerate_solutions(network)
    ]
    rest = {"x[0]": 7, "x[2]": 7, "y[1]": 5, "p": "red", "q": "red", "r": "blue"}
    assert labelled == [{"x[1]": 1, **rest}, {"x[1]": 2, **rest}]


@pytest.mark.parametrize("variant", SAVED_AS)
def test_rlfap_celar(tmp_path, variant):
    write_rlfap(tmp_path, {name.upper(): text for name, text in RLFAP_SAMPLE.items()}, SAVED_AS[variant])
    for path in (tmp_path, tmp_path / "DOM.TXT"):
        network = load(path)
        assert enumerate_solutions(network) == RLFAP_SOLUTIONS
        assert "1 soft constraints were hardened" in network.notes


def test_rlfap_course_form(tmp_path):
    write_rlfap(tmp_path, {"var7.txt": "2\n0 0\n1 0", "dom7.txt": "1\n0 3 1 2 4", "ctr7.txt": "2\n0 1 > 2"})
    network = load(tmp_path / "ctr7.txt")
    assert enumerate_solutions(network) == [(1, 4), (4, 1)]
    assert ["announces 2 lines" in note for note in network.notes] == [True]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"ctr.txt": "1 2 D = 1\n1 9 D = 1"}, "ctr.txt, line 2: variable 9 is not defined"),
        ({"ctr.txt": "1 2 D < 1"}, "ctr.txt, line 1: a constraint is written"),
        ({"ctr.txt": "\n"}, "ctr.txt, line 1: the file is empty"),
        ({"var.txt": "1 7"}, "var.txt, line 1: domain 7 is not defined"),
        ({"dom.txt": "0 1 1.5"}, "dom.txt, line 1: '1.5' is not an integer"),
    ],
)
def test_rlfap_refusals(tmp_path, change, message):
    with pytest.raises(InputError, match=re.escape(message)):
        load(write_rlfap(tmp_path, RLFAP_SAMPLE | change))


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(InputError, match=r"absent\.xml: No such file"):
        load(tmp_path / "absent.xml")
    (write_rlfap(tmp_path) / "dom.txt").unlink()
    with pytest.raises(InputError, match=r"needs one dom\.txt"):
        load(tmp_path)


def test_a_source_needs_no_disk(tmp_path):
    path = tmp_path / "demo.xml.gz"
    path.write_bytes(data := gzip.compress(XCSP3_SAMPLE.encode()))
    source = pickle.loads(pickle.dumps(read_source(path)))
    path.unlink()
    assert (source.name, source.format, source.sha256) == ("demo", "xcsp3", hashlib.sha256(data).hexdigest())
    assert enumerate_solutions(source.load()) == XCSP3_SOLUTIONS


def test_the_hash_covers_every_rlfap_file(tmp_path):
    changes = [{}, *({name: text + "\n"} for name, text in RLFAP_SAMPLE.items())]
    assert len({read_source(write_rlfap(tmp_path, RLFAP_SAMPLE | change)).sha256 for change in changes}) == 4


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-32", "latin-1"])
def test_decode(encoding):
    assert decode("café\r\nb".encode(encoding), "f") == "café\nb"


@pytest.mark.parametrize("packer", PACKERS)
def test_a_truncated_archive_is_refused(packer):
    with pytest.raises(InputError, match=r"test\.xml: the archive is truncated after byte \d+"):
        read(PACKERS[packer](XCSP2_SAMPLE.encode())[:-3])


@pytest.mark.parametrize(
    "tuples",
    [
        "1 2 3|4",
        "1|2 3 4",
        "1 2|3",
        "1 2||3 4",
        "1-2 3",
        "1 -|2 3",
        "- 1",
        "1 2.0",
        "1 --2",
        "1 0x2",
        "1 1_0",
        "1 \u0662",
        "1,2",
        "1 *",
        f"1 {2**62}",
        f"1 {2**64 + 1}",
        f"1 -{2**63}",
        "1 2-",
    ],
)
def test_no_malformed_tuple_is_read(tuples):
    with pytest.raises(InputError, match=r"line 5, <relation> R: tuple \d"):
        read(xcsp2_table({"x": "0..4", "y": "0..4"}, "supports", tuples))


@pytest.mark.parametrize(
    "tuples",
    ["(1,2,3)(4)", "(1,)2(3,4)", "(1 2,3)", "(1,2)(,3)", "(1,2),(3,4)", "(1,2", "1 2", "(1,2..3)", "(1,-)"],
)
def test_no_malformed_xcsp3_tuple_is_read(tuples):
    with pytest.raises(InputError, match=r"line 4, <extension>: tuple"):
        read(
            xcsp3(
                {"x": "0..4", "y": "0..4"},
                f"<extension><list>x y</list><supports>{tuples}</supports></extension>",
            )
        )


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('type="CSP"', 'type="WCSP"', "weighted instances"),
        ('type="CSP"', 'type="QCSP+"', "quantified instances"),
        ("<relations", "<quantification/><relations", "quantified instances"),
        ('"supports"', '"soft"', "weighted instances"),
        ("-1 1|", "5:-1 1|", "weighted instances"),
        ('nbConstraints="6"', 'maximalCost="5"', "weighted instances"),
        ('reference="R"', 'reference="Q"', "line 24, <constraint> k0: unknown relation or predicate 'Q'"),
        ('scope="b c"', 'scope="b e"', "unknown variable 'e'"),
        ('scope="b c"', 'scope="b c d"', "the scope has length 3, but R has arity 2"),
        ('domain="odd"', 'domain="od"', "unknown domain 'od'; did you mean 'odd'"),
        ('name="P"', 'name="R"', "'R' is defined twice"),
        ('name="d"', 'name="a"', "declared twice"),
        ('"supports"', '"allowed"', "unknown semantics"),
        ("b 1 a", "b a", "takes 3 parameters, not 2"),
        ("add(p,gap)", "add(p,r)", "unknown parameter 'r'"),
        ("le(add(p,gap),q)", "add(p,q)", "not a condition"),
        ("le(add(p,gap),q)", "__import__(p)", "unknown operator"),
        ("global:allDifferent", "global:cycle", "'cycle' is not supported"),
        ("<ge/> 1", "1", "parameters of weightedSum are written"),
        ("-1..2", "2..-1", "reversed"),
        ("</constraints>\n</instance>", "", "malformed or truncated XML"),
        ('<variable name="d"', 'd <variable name="d"', "unexpected text 'd'"),
    ],
)
def test_xcsp2_refusals(old, new, message):
    with pytest.raises(InputError, match=rf"test\.xml, (?=line \d+).*{re.escape(message)}"):
        read(XCSP2_SAMPLE.replace(old, new))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('type="CSP"', 'type="COP"', "an optimisation instance has one <objectives>"),
        ('type="CSP"', 'type="WCSP"', "weighted instances"),
        ("</instance>", "<objectives/></instance>", "no <minimize> or <maximize>"),
        ("n g[1][0] 0", "n g[1][0] {0,1}", "%2: a set or a range can stand only in a condition"),
        ("<list> 1 2 2", "<list> 1..3", "1..3: a set or a range can stand only in a condition"),
        ("<list> 1 2 2", "<list> * 2 2", "`*` can stand only in a tuple"),
        ("<slide><list> g[][] </list>", "<slide><list>g[][]</list><list>n</list>", "its windows need 3"),
        ("</variables>", '<var id="p" as="q"/><var id="q" as="p"/></variables>', "leads in a circle"),
        ("</variables>", '<var id="p" as="q"/></variables>', "<var> p: unknown id 'q'"),
        ("allDifferent", "flow", "<flow> is not supported"),
        ("<sum>", '<sum reifiedBy="n">', "'reifiedBy'"),
        ("<extension>", '<extension type="hybrid-1">', "'type'"),
        ("<args>", '<args cost="1">', "'cost'"),
        ("<coeffs> 1x2", '<coeffs startIndex="1"> 1x2', "'startIndex'"),
        ("</sum>", "<cost>1</cost></sum>", "<cost> is not supported in <sum>"),
        ("</sum>", "<coeffs>1 1</coeffs></sum>", "<coeffs> is given twice"),
        ("1x2", "1x3", "differ in length"),
        ('type="symbolic"', 'type="real"', "real"),
        ("0..3", "0..+infinity", "infinite"),
        ("n g[1][0] 0", "n g[1][1] 0", "line 18, <args>: 'g[1][1]' is not a variable"),
        ("n g[1][0] 0", "n g[1][0]", "takes 3 arguments, not 2"),
        ("n g[1][0] 0", "n hue 0", "symbols can only be tested for equality"),
        ("g[0][0..1]", "g[0][0..2]", "outside its array"),
        ('for="g[1][0]"', 'for="g[][0]"', "second domain"),
        ("<list> 1 2 2", "<list> g[][]", "covers a hole"),
        ("teal plum", "teal n", "both a variable and a symbol"),
    ],
)
def test_xcsp3_refusals(old, new, message):
    with pytest.raises(InputError, match=rf"test\.xml, (?=line \d+).*{re.escape(message)}"):
        read(XCSP3_SAMPLE.replace(old, new))


def test_a_number_as_a_name_is_ambiguous_in_parameters():
    text = (
        xcsp2_predicate({"x": "0 1", "y": "0 1"}, "lt(x,y)")
        .replace('name="y"', 'name="1"')
        .replace("x y", "x 1")
    )
    with pytest.raises(InputError, match="ambiguous"):
        read(text)


def test_no_entity_is_read(tmp_path):
    (tmp_path / "values.txt").write_text("1 2")
    (tmp_path / "values.dtd").write_text('<!ENTITY v "1 2">')
    internal, external = f'[<!ENTITY v SYSTEM "{tmp_path}/values.txt">]', f'SYSTEM "{tmp_path}/values.dtd"'
    for doctype in (internal, external):
        with pytest.raises(InputError, match=r"(?i)entity"):
            read(f"<!DOCTYPE instance {doctype}>" + xcsp3({"x": "0 &v;"}))


def test_as_may_refer_to_a_later_id():
    network = read(
        xcsp3(
            '<var id="a" as="b"/><array id="b" size="[1]" as="low"/><var id="c" as="hue"/>'
            '<array id="g" size="[2]"><domain for="g[0]" as="d"/>'
            '<domain id="low" for="g[1]">1 2</domain></array>'
            '<var id="d">5</var><var id="hue" type="symbolic">teal plum</var>'
        )
    )
    domains = {x.name: [x.label(value) for value in x.values.tolist()] for x in network.variables}
    assert list(domains.items()) == [
        *[("a", [1, 2]), ("b[0]", [1, 2]), ("c", ["teal", "plum"]), ("g[0]", [5]), ("g[1]", [1, 2])],
        *[("d", [5]), ("hue", ["teal", "plum"])],
    ]


def test_annotations_change_nothing_and_are_named():
    hints = "<annotations><decision> n </decision><valHeuristic><max/></valHeuristic></annotations>"
    network = read(XCSP3_SAMPLE.replace("</instance>", f"{hints}</instance>"))
    assert enumerate_solutions(network) == enumerate_solutions(read(XCSP3_SAMPLE))
    assert network.notes == ["the search hints in <annotations> are not used: <decision>, <valHeuristic>"]


@pytest.mark.parametrize("blank_lines", [0, 65_500, 65_520, 200_000])
def test_lines_are_right_in_a_long_file(blank_lines):
    padding = "<!-- <a> -->" + "\n" * blank_lines
    for sample, old, new, line in [
        (XCSP2_SAMPLE, 'reference="R"', 'reference="Q"', 24),
        (XCSP3_SAMPLE, "n g[1][0] 0", "n", 18),
        (XCSP3_SAMPLE, "> n g[1][0] 0", "><!--\n\n--> n", 18),
        (XCSP3_SAMPLE, "n g[1][0] 0", "<![CDATA[<a>]]>\n\n\n", 18),
    ]:
        with pytest.raises(InputError, match=f"line {line + blank_lines},"):
            read(sample.replace(old, new).replace("<variables", f"{padding}<variables"))
    text = xcsp3({"x": "0"}, "<intension note='>'>\n\neq(x,0)</intension>")
    line = text[: text.index("<intension")].count("\n") + 1 + blank_lines
    (constraint,) = read(text.replace("<variables", f"{padding}<variables")).constraints
    assert constraint.name == f"intension at line {line}"


@pytest.mark.skipif(etree.LIBXML_VERSION < (2, 13), reason="older versions of libxml2 have no such limit")
def test_deep_xml_is_refused_with_the_limit():
    def nested(depth):
        return read(xcsp3({"x": "0 1"}, f"{'<block>' * depth}<intension>x</intension>{'</block>' * depth}"))

    assert enumerate_solutions(nested(2040)) == [(1,)]
    with pytest.raises(
        InputError, match=r"line \d+: the XML is nested deeper than the limit of 2048 levels$"
    ):
        nested(2050)


def test_a_guess_at_the_encoding_of_names_is_noted():
    text = xcsp2({"шаг": "0"}, "")
    assert "Windows-1252" in read(text.encode("cp1251")).notes[0]
    declared = read(f'<?xml version="1.0" encoding="windows-1251"?>{text}'.encode("cp1251"))
    assert (declared.variables[0].name, declared.notes) == ("шаг", [])
    mixed = read("<!-- é -->\n".encode("cp1252") + text.encode())
    assert mixed.variables[0].name == "шаг"
