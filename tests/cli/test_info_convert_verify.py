"""info, convert and verify."""

import json
import os

import pytest
from instance_texts import XCSP2_SAMPLE, XCSP3_SAMPLE, XCSP3_SOLUTIONS, enumerate_solutions, read, xcsp3

from acsolve.parsers import Source, load, read_source
from acsolve.parsers.summary import summarise
from acsolve.parsers.verification import first_fault
from acsolve.solver import InputError


def fault(text, output):
    return first_fault(Source("test", {"test.xml": text.encode()}), output.encode(), "output")


def instantiation(names, values):
    return (
        f"v <instantiation id='s'> <list> {names} </list>\nv <values> {values} </values> </instantiation>\n"
    )


@pytest.fixture
def sample(tmp_path):
    (tmp_path / "sample.xml").write_text(XCSP3_SAMPLE, encoding="utf-8")
    return tmp_path / "sample.xml"


@pytest.mark.parametrize(
    ("text", "output", "message"),
    [
        (XCSP2_SAMPLE, "c note\r\ns SATISFIABLE\r\nv 2 0 3 1\r\nd CHECKS 4\r\n", None),
        (XCSP2_SAMPLE, "v 2 0\nv 3 1", None),
        (XCSP2_SAMPLE, "2 0 3 1", None),
        (XCSP2_SAMPLE, instantiation("d c b a", "1 3 0 2"), None),
        (XCSP2_SAMPLE, "v 0 0 3 0", "constraint k1 is violated by a=0, b=0"),
        (XCSP2_SAMPLE, "v 2 0 4 1", "4 is not in the domain of c"),
        (XCSP2_SAMPLE, f"v 2 0 {2**64 + 3} 1", f"{2**64 + 3} is not in the domain of c"),
        (XCSP2_SAMPLE, "v 2 0 3", "3 values are given for 4 variables"),
        (XCSP3_SAMPLE, "v 1 2 2 3 plum", None),
        (
            XCSP3_SAMPLE,
            "\x1b[92ms SATISFIABLE\x1b[0m\n" + instantiation("g[][] n hue", "1 2x2 * 3 plum"),
            None,
        ),
        (XCSP3_SAMPLE, instantiation("n", "1") + instantiation("hue n g[][0] g[0][1]", "teal 3 1 2x2"), None),
        (
            XCSP3_SAMPLE,
            instantiation("g[][] n hue", "1 2 2 * 2 plum"),
            "constraint apart[1] is violated by n=2, g[1][0]=2",
        ),
        (XCSP3_SAMPLE, "v 1 2 2 0 plum", "constraint extension at line 20 is violated by n=0, hue=plum"),
        (XCSP3_SAMPLE, "v 2 1 2 3 plum", "constraint ordered at line 13 is violated by g[0][0]=2, g[0][1]=1"),
        (XCSP3_SAMPLE, instantiation("g[][] n hue", "1 2 2 * * plum"), "n has no value"),
        (XCSP3_SAMPLE, instantiation("n n", "0 3"), "n is given two values"),
        (XCSP3_SAMPLE, instantiation("m", "0"), "m is not a variable of the instance"),
        (XCSP3_SAMPLE, instantiation("n", "0 1"), "there are more values than variables in the list"),
        (
            xcsp3(dict.fromkeys("abc", "0 1"), "<intension>eq(a,1)</intension>"),
            instantiation("a b", "1 *"),
            None,
        ),
    ],
    ids=range(19),
)
def test_verdicts(text, output, message):
    assert fault(text, output) == message


@pytest.mark.parametrize(
    "output", ["", "s UNSATISFIABLE", "s SATISFIABLE", "s UNKNOWN\nv 2 0 3 1", '{"solution": null}']
)
def test_output_without_a_solution_is_not_verified(output):
    with pytest.raises(InputError, match="output: there is no solution to verify"):
        fault(XCSP2_SAMPLE, output)


@pytest.mark.parametrize("flags", [[], ["--json"]])
def test_verify_accepts_what_solve_prints(acsolve, sample, flags):
    output = acsolve("solve", sample, "--alg", "ac3", *flags).stdout
    done = acsolve("verify", sample, "-", input=output)
    assert (done.returncode, done.stdout[:2]) == (0, "OK")


def test_verify_fails_on_a_wrong_solution(acsolve, sample, tmp_path):
    (tmp_path / "output").write_text("s SATISFIABLE\nv 1 2 2 0 plum\n")
    done = acsolve("verify", sample, tmp_path / "output")
    assert done.returncode == 1
    assert "n=0, hue=plum" in done.stdout


def test_convert_goes_to_the_other_format_with_stable_bytes(acsolve, sample, tmp_path):
    outputs = [tmp_path / f"{seed}.xml.gz" for seed in (1, 2)]
    for seed, output in enumerate(outputs):
        assert (
            acsolve(
                "convert", sample, "-o", output, env=os.environ | {"PYTHONHASHSEED": str(seed)}
            ).returncode
            == 0
        )
    assert outputs[0].read_bytes() == outputs[1].read_bytes()
    assert read_source(outputs[0]).format == "xcsp2"
    assert enumerate_solutions(load(outputs[0])) == XCSP3_SOLUTIONS


def test_convert_spares_its_input(acsolve, sample):
    assert acsolve("convert", sample, "-o", sample).returncode == 2
    assert sample.read_text(encoding="utf-8") == XCSP3_SAMPLE


def test_info(acsolve, tmp_path):
    table = "<extension><list>a b</list><conflicts>(0,*)(0,1)(7,7)</conflicts></extension>"
    body = f"{table}<intension>ne(b,a)</intension><allDifferent>b c d</allDifferent>"
    (tmp_path / "i.xml").write_text(xcsp3({"a": "0 1", **dict.fromkeys("bcde", "0..3")}, body))
    figures = json.loads(acsolve("info", tmp_path / "i.xml", "--json").stdout)
    assert (figures["variables"], figures["values"], figures["arities"]) == (5, 18, {"2": 2, "3": 1})
    assert (figures["density"], figures["tightness"]) == (4 / 10, (4 / 8 + 2 / 8) / 2)
    assert "tightness    0.375\n" in acsolve("info", tmp_path / "i.xml").stdout


def test_wide_scopes_and_sampled_tightness():
    body = "<allDifferent>x[0..9]</allDifferent><intension>lt(x[0],x[1])</intension>"
    body += "<intension>lt(x[0],x[11])</intension>"
    summary = summarise(read(xcsp3('<array id="x" size="[12]"> 1..100000 </array>', body)))
    assert summary.density == 46 / 66
    assert (summary.tightness, summary.tightness_is_exact) == (pytest.approx(0.5, abs=0.01), False)
