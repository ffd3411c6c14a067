import math

import numpy as np
import pytest

from acsolve.experiments.report.text import escape_latex, escape_markdown, number
from acsolve.experiments.report.text_table import Cell, Table

TABLE = Table(
    "50% done",
    ["=name", "ccks", "cpu"],
    [["=a|b_1", np.int64(2**60 + 1), Cell(0.123456, bold=True)], ["[x]", Cell(None, "time-out"), math.nan]],
    ["R&D"],
)


def test_csv_has_full_values_and_no_formula():
    assert TABLE.csv() == "'=name,ccks,cpu\n'=a|b_1,1152921504606846977,0.123456\n[x],,\n"


def test_markdown():
    assert TABLE.markdown().splitlines() == [
        "## 50% done",
        "",
        "| =name | ccks | cpu |",
        "| --- | ---: | ---: |",
        r"| =a\|b_1 | 1,152,921,504,606,846,977 | **0.123** |",
        r"| \[x\] | time-out | - |",
        "",
        r"R\&D",
    ]


def test_latex():
    assert {
        r"\begin{longtable}{lrr}",
        r"\caption{50\% done} \\",
        r"=a\textbar{}b\_1 & 1,152,921,504,606,846,977 & \textbf{0.123} \\",
        r"{[}x{]} & time-out & - \\",
        r"\noindent R\&D\par",
    } <= set(TABLE.latex().splitlines())


def test_long_text_wraps_in_latex():
    latex = Table("t", ["error", "runs"], [["x" * 200, 1]]).latex()
    assert r"\linewidth}r}" in latex
    assert "x" * 21 not in latex
    assert latex.replace(r"\allowbreak{}", "").count("x" * 200) == 1


def test_terminal_text_is_aligned_and_has_no_control_characters():
    table = Table("t", ["name", "n"], [["a\x1b\nb", 5], ["c", 1000]])
    assert table.text().splitlines() == [
        "t",
        "name             n",
        "a(U+001B) b      5",
        "c            1,000",
    ]


def test_a_shortened_table_says_so():
    assert len(TABLE.head(1).rows) == 1
    assert "first 1 of 2 rows" in TABLE.head(1).text()
    assert TABLE.head(2) == TABLE


@pytest.mark.parametrize(
    ("name", "markdown", "latex"),
    [
        (r"\bf{a}", r"\\bf{a}", r"\textbackslash{}bf\{a\}"),
        ("$x^2$ #1", r"\$x^2\$ \#1", r"\$x\textasciicircum{}2\$ \#1"),
        ("<b>_a_", r"\<b\>\_a\_", r"\textless{}b\textgreater{}\_a\_"),
        ("*a--b~", r"\*a--b\~", r"{*}a-{}-b\textasciitilde{}"),
        ("Bessière 中", "Bessière 中", r"Bessi\`{e}re {(U+4E2D)}"),
        ("a\n\nb", "a  b", "a  b"),
    ],
)
def test_escaping(name, markdown, latex):
    assert (escape_markdown(name), escape_latex(name)) == (markdown, latex)


def test_numbers():
    values = [0.0, 0.00001234, 0.5, 12.34, 99.99, 1234567.8]
    assert list(map(number, values)) == ["0", "0.0000123", "0.500", "12.3", "100", "1,234,568"]
