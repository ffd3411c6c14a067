"""Each form of constraint, read and converted, against its meaning written in plain Python."""

import itertools
import re

import pytest
from instance_texts import enumerate_solutions, read, xcsp2, xcsp2_global, xcsp2_predicate, xcsp2_table, xcsp3

from acsolve.parsers import dumps
from acsolve.solver import solve

FOUR = dict.fromkeys("abcd", "-1..2")
GRID = '<array id="g" size="[2][2]"> -1..2 </array>'


def load_within(tasks, limit):
    """Tasks are (origin, end, height)."""
    return all(sum(h for o, e, h in tasks if o <= t < e) <= limit for t in range(-9, 9))


def distinct(*values):
    return len(set(values)) == len(values)


XCSP2_GLOBALS = [
    ("allDifferent", "[a b 1 c]", lambda a, b, c, d: distinct(a, b, 1, c)),
    ("ALLDIFFERENT", "", distinct),
    ("allDifferent", '<list><var name="a"/><i>0</i>b</list>', lambda a, b, c, d: distinct(a, 0, b)),
    ("allDifferent", "[a b a]", lambda a, b, c, d: False),
    ("weightedSum", "[{3 a}{-1 b}{1 a}]<le/>2", lambda a, b, c, d: 4 * a - b <= 2),
    ("weightedSum", "[{/var a /coef 2} {/coef 1 /var d}] <ne/> 1", lambda a, b, c, d: 2 * a + d != 1),
    ("weightedSum", "[[2 a] [3 b]] <gt/> 1", lambda a, b, c, d: 2 * a + 3 * b > 1),
    ("weightedSum", "[{1 a}{-1 a}] <eq/> 1", lambda a, b, c, d: False),
    ("weightedSum", f"[{{{2**62 - 1} a}}{{{2**62 - 1} b}}] <ge/> 1", lambda a, b, c, d: a + b >= 1),
    (
        "weightedSum",
        '<list><dict><entry key="var"><var name="c"/></entry><entry key="coef"><i>2</i></entry></dict></list>'
        "<lt/><i>2</i>",
        lambda a, b, c, d: c < 1,
    ),
    ("element", "a [b 2 c] d", lambda a, b, c, d: a >= 1 and [b, 2][a - 1] == d),
    ("element", "2 [a b] 1", lambda a, b, c, d: b == 1),
    ("cumulative", "[{a 2 <nil/> 1}{b 1 c 2}] 2", lambda a, b, c, d: c == b + 1 and not a <= b < a + 2),
    (
        "cumulative",
        "[{a b <nil/> c}{d 2 <nil/> 2}] 1",
        lambda a, b, c, d: load_within([(a, a + b, c), (d, d + 2, 2)], 1),
    ),
    (
        "cumulative",
        "[{<nil/> 2 a 1}{b <nil/> c 1}] 1",
        lambda a, b, c, d: load_within([(a - 2, a, 1), (b, c, 1)], 1),
    ),
    ("cumulative", "[{/origin a /end b /height c}] -1", lambda a, b, c, d: False),
    ("disjunctive", "[{a 2}{b 1}{c 0}]", lambda a, b, c, d: not a <= b < a + 2),
    ("globalCardinality", "[a b c] [{0 1}{2 d}]", lambda *v: v[:3].count(0) == 1 and v[:3].count(2) == v[3]),
    ("lexless", "[a b 1] [c d a]", lambda a, b, c, d: (a, b, 1) < (c, d, a)),
    ("lex_lesseq", "[a b] [c d]", lambda a, b, c, d: (a, b) <= (c, d)),
]

XCSP2_EXPRESSIONS = [
    (
        "iff(xor(lt(a,b),TRUE), eq(if(ge(c,0),neg(c),pow(c,2)),d))",
        lambda a, b, c, d: (a >= b) == (d == (-c if c >= 0 else 1)),
    ),
    ("or(eq(b,0),eq(div(a,b),c))", lambda a, b, c, d: b == 0 or int(a / b) == c),
    ("allDifferent(a,b,d)", lambda a, b, c, d: distinct(a, b, d)),
    ("<postfix>a b sub c le d abs 1 eq and</postfix>", lambda a, b, c, d: a - b <= c and abs(d) == 1),
    (
        '<infix syntax="C">a-b-c*-d &lt; 1 || !(a==b) &amp;&amp; max(c,d)!=2</infix>',
        lambda a, b, c, d: a - b + c * d < 1 or (a != b and max(c, d) != 2),
    ),
    (
        "<infix>(a>0 ? b : b>0 ? c : d) == 1</infix>",
        lambda a, b, c, d: (b if a > 0 else c if b > 0 else d) == 1,
    ),
    (
        '<math xmlns="http://www.w3.org/1998/Math/MathML"><apply><leq/><apply><minus/><ci>a</ci></apply>'
        "<apply><minus/><ci>b</ci><cn>1</cn></apply></apply></math>",
        lambda a, b, c, d: -a <= b - 1,
    ),
]

XCSP3_INTENSIONS = [
    ("eq(add(a,b,1),sqr(c),dist(a,d))", lambda a, b, c, d: a + b + 1 == c * c == abs(a - d)),
    ("ne(a,b,c)", lambda a, b, c, d: distinct(a, b, c)),
    ("iff(gt(a,0),gt(b,0),gt(c,0))", lambda a, b, c, d: (a > 0) == (b > 0) == (c > 0)),
    ("xor(gt(a,0),gt(b,0),gt(c,0))", lambda a, b, c, d: ((a > 0) + (b > 0) + (c > 0)) % 2),
    ("imp(in(a,set(0,b)),notin(c,set(1,2)))", lambda a, b, c, d: a not in (0, b) or c < 1),
    ("or(in(a,set()),eq(add(lt(a,b),lt(c,d)),1))", lambda a, b, c, d: (a < b) != (c < d)),
    ("in(a,set(1,div(2,b)))", lambda a, b, c, d: b != 0 and a in (1, int(2 / b))),
    ("not(eq(a,b,mod(1,c)))", lambda a, b, c, d: c != 0 and not a == b == (c == 2)),
    ("if(a,lt(b,c),d)", lambda a, b, c, d: b < c if a else d == 1),
    (f"gt(mul({2**61},8,a),0)", lambda a, b, c, d: a > 0),
    ("lt(2,1)", lambda a, b, c, d: False),
    ("<function> lt(a,b) </function>", lambda a, b, c, d: a < b),
]

XCSP3_FORMS = [
    (
        "<extension><list>a b</list><supports>(0, 1) (-1,*)(9,9)</supports></extension>",
        lambda a, b, c, d: (a, b) == (0, 1) or a == -1,
    ),
    (
        "<extension><list>a b a</list><conflicts>(*,1,0)(1,2,2)(2,2,2)</conflicts></extension>",
        lambda a, b, c, d: (a, b) not in ((0, 1), (2, 2)),
    ),
    (
        "<extension><list>a</list><conflicts>-1 1..2000000000</conflicts></extension>",
        lambda a, b, c, d: a == 0,
    ),
    ("<allDifferent> a add(b, 1) c </allDifferent>", lambda a, b, c, d: distinct(a, b + 1, c)),
    (
        "<allDifferent><list>a b c</list><except>0 1</except></allDifferent>",
        lambda *v: distinct(*(x for x in v[:3] if x not in (0, 1))),
    ),
    (
        "<allDifferent><list>a neg(b)</list><except>0</except></allDifferent>",
        lambda a, b, c, d: a != -b or a == 0,
    ),
    (
        "<allDifferent><list>a b</list><list>c d</list><except>(0,1)</except></allDifferent>",
        lambda a, b, c, d: (a, b) != (c, d) or (a, b) == (0, 1),
    ),
    ("<allDifferent><matrix>(a,b)(c,d)</matrix></allDifferent>", lambda a, b, c, d: a != b != d != c != a),
    ("<allEqual> a b abs(c) </allEqual>", lambda a, b, c, d: a == b == abs(c)),
    (
        "<allEqual><list>a b c</list><except>0</except></allEqual>",
        lambda a, b, c, d: len({a, b, c} - {0}) < 2,
    ),
    (
        "<ordered><list>a b c</list><lengths>1 d</lengths><operator>le</operator></ordered>",
        lambda a, b, c, d: a + 1 <= b and b + d <= c,
    ),
    ('<ordered case="strictlyDecreasing"> a b c </ordered>', lambda a, b, c, d: a > b > c),
    (
        "<sum><list>a b c</list><coeffs>2x2 -1</coeffs><condition>(eq,d)</condition></sum>",
        lambda a, b, c, d: 2 * a + 2 * b - c == d,
    ),
    (
        "<sum><list>a eq(b,0)</list><coeffs>c 2</coeffs><condition>(gt,1)</condition></sum>",
        lambda a, b, c, d: a * c + 2 * (b == 0) > 1,
    ),
    ("<sum><list>a b</list><condition>(in,1..2)</condition></sum>", lambda a, b, c, d: a + b in (1, 2)),
    (
        "<sum><list>a b</list><condition>(notin,{-2,1,2})</condition></sum>",
        lambda a, b, c, d: a + b not in (-2, 1, 2),
    ),
    (
        "<element><list>b c</list><index>a</index><value>d</value></element>",
        lambda a, b, c, d: a in (0, 1) and (b, c)[a] == d,
    ),
    (
        '<element><list startIndex="1">b 0</list><index>a</index><value>d</value></element>',
        lambda a, b, c, d: a >= 1 and (b, 0)[a - 1] == d,
    ),
    (
        "<element><list>b c</list><index>a</index><condition>(lt,d)</condition></element>",
        lambda a, b, c, d: a in (0, 1) and (b, c)[a] < d,
    ),
    ("<element><list>a b</list><value>c</value></element>", lambda a, b, c, d: c in (a, b)),
    (
        '<element><list>b c d</list><index rank="first">a</index><value>1</value></element>',
        lambda a, *v: 1 in v and v.index(1) == a,
    ),
    (
        '<element><list>b c d</list><index rank="last">a</index><value>1</value></element>',
        lambda a, *v: 1 in v and 2 - v[::-1].index(1) == a,
    ),
    (
        '<element><matrix startColIndex="1">(0,1)(2,c)</matrix><index>a b</index><value>d</value></element>',
        lambda a, b, c, d: {(0, 1): 0, (0, 2): 1, (1, 1): 2, (1, 2): c}.get((a, b)) == d,
    ),
    ("<instantiation><list>a c</list><values>1x2</values></instantiation>", lambda a, b, c, d: a == c == 1),
    (
        "<group><intension>lt(%1,%0)</intension><args>a b</args><args>add(c,d) 1</args></group>",
        lambda a, b, c, d: b < a and c + d > 1,
    ),
    (
        "<group><intension>eq(%0,add(%...))</intension><args>a b c</args><args>1 b c d</args></group>",
        lambda a, b, c, d: a == b + c == 1 - d,
    ),
    (
        "<group><sum><list>%...</list><condition>(le,%0)</condition></sum><args>0 a b</args></group>",
        lambda a, b, c, d: a + b <= 0,
    ),
    (
        "<group><extension><list>%0 %1</list><supports>(0,1)(1,1)(2,0)</supports></extension>"
        "<args>a b</args><args>c c</args><args>d 0</args></group>",
        lambda a, b, c, d: (a, b) in ((0, 1), (1, 1), (2, 0)) and (c, d) == (1, 2),
    ),
    (
        "<group><extension><list>%1 %0</list><supports>(0,1)</supports></extension>"
        "<args>a b</args><args>c d</args></group>",
        lambda *v: v == (1, 0, 1, 0),
    ),
    (
        '<block><block class="symmetry-breaking"><intension>lt(a,b)</intension></block></block>',
        lambda a, b, c, d: a < b,
    ),
    (
        '<slide><list offset="2">a b c d</list><intension>lt(%0,%1)</intension></slide>',
        lambda a, b, c, d: a < b and c < d,
    ),
    (
        '<slide circular="true"><list>a b c d</list><intension>ne(add(%0,%1),%2)</intension></slide>',
        lambda a, b, c, d: a + b != c and b + c != d and c + d != a and d + a != b,
    ),
    (
        '<slide><list collect="3">a b c d</list><allDifferent>%...</allDifferent></slide>',
        lambda a, b, c, d: distinct(a, b, c) and distinct(b, c, d),
    ),
    (
        "<slide><list>a b</list><list>c d</list><intension>lt(%0,%1)</intension></slide>",
        lambda a, b, c, d: a < c and b < d,
    ),
    (
        '<slide><list collect="2">a b c</list><list offset="2">d a b</list>'
        "<intension>eq(add(%0,%1),%2)</intension></slide>",
        lambda a, b, c, d: a + b == d and c == 0,
    ),
    (
        '<slide circular="true"><list collect="2">a b c</list><list>d</list>'
        "<intension>ge(add(%0,%1),%2)</intension></slide>",
        lambda a, b, c, d: min(a + b, b + c, c + a) >= d,
    ),
    (
        "<group><sum><list>%0 %1</list><condition>(in,%2)</condition></sum>"
        "<args>a b {1,4}</args><args>b c -1..2</args><args>c d { 0, 2..3 }</args><args>a d 1</args></group>",
        lambda a, b, c, d: a + b in (1, 4) and -1 <= b + c <= 2 and c + d in (0, 2, 3) and a + d == 1,
    ),
    (
        "<group><sum><list>%...</list><condition>(notin,%0)</condition></sum>"
        "<args>{0,2} a b c</args><args>1..2 d</args><args>{} a</args></group>",
        lambda a, b, c, d: a + b + c not in (0, 2) and d < 1,
    ),
    (
        "<group><element><list>a b c d</list><index>%0</index><condition>(in,%1)</condition></element>"
        "<args>a {0,2}</args><args>b 1..2</args></group>",
        lambda *v: v[0] >= 0 and v[1] >= 0 and v[v[0]] in (0, 2) and v[v[1]] in (1, 2),
    ),
    (
        '<instantiation type="solution"><list>a b c d</list><values>1 * 0 2</values></instantiation>',
        lambda a, b, c, d: (a, c, d) == (1, 0, 2),
    ),
    (
        '<instantiation type="optimum" cost="3"><list>a b c</list><values>*x2 1</values></instantiation>',
        lambda a, b, c, d: c == 1,
    ),
]

CASES = [
    *((xcsp2_global(FOUR, kind, text), meaning) for kind, text, meaning in XCSP2_GLOBALS),
    *((xcsp2_predicate(FOUR, text), meaning) for text, meaning in XCSP2_EXPRESSIONS),
    *((xcsp3(FOUR, f"<intension>{text}</intension>"), meaning) for text, meaning in XCSP3_INTENSIONS),
    *((xcsp3(FOUR, text), meaning) for text, meaning in XCSP3_FORMS),
    (xcsp3(GRID, "<allDifferent> g[][1] </allDifferent>"), lambda a, b, c, d: b != d),
    (
        xcsp3(GRID, "<allDifferent><matrix>g[][]</matrix></allDifferent>"),
        lambda a, b, c, d: a != b != d != c != a,
    ),
    (
        xcsp2_table(
            {**FOUR, "a": '<interval min="-1" max="1"/><i>2</i>'},
            "supports",
            "<tuple><i>0</i><i>1</i><i>2</i><i>-1</i></tuple> 1 1 1 1",
        ),
        lambda *v: v in ((0, 1, 2, -1), (1, 1, 1, 1)),
    ),
]
every_case = pytest.mark.parametrize(("text", "meaning"), CASES, ids=range(len(CASES)))


def expected(meaning):
    return [row for row in itertools.product(range(-1, 3), repeat=4) if meaning(*row)]


@every_case
def test_reading_and_converting_keep_the_meaning(text, meaning):
    network = read(text)
    assert enumerate_solutions(network) == expected(meaning)
    for to in ("xcsp2", "xcsp3"):
        converted = read(dumps(network, to))
        assert enumerate_solutions(converted) == expected(meaning), to
        assert converted.notes == []


@every_case
def test_the_solver_counts_the_same(text, meaning):
    assert solve(read(text), alg="ac3rm", count=True).solutions == len(expected(meaning))


@every_case
def test_xcsp2_output_is_well_typed(text, meaning):
    signatures = {"if(b,i,i)": "i", "not(b)": "b", "neg(i)": "i", "abs(i)": "i"}
    signatures |= {f"{name}(i,i)": "i" for name in ("add", "sub", "mul", "div", "mod", "pow", "min", "max")}
    signatures |= {f"{name}(i,i)": "b" for name in ("eq", "ne", "ge", "gt", "le", "lt")}
    signatures |= {f"{name}(b,b)": "b" for name in ("and", "or", "xor", "iff")}
    for expression in re.findall("<functional>(.*?)</functional>", dumps(read(text), "xcsp2")):
        types = re.sub(r"X?-?\d+", "i", expression)
        while "(" in types:
            types = re.sub(r"\w+\([^()]*\)", lambda call: signatures[call[0]], types)
        assert types == "b"


NOT_EQUAL = xcsp3({"a": "0..1", "b": "0..1", "c": "1..3"}, "<intension>ne(a,b)</intension>")
ELEMENT = "<element><list>7 8 9</list><index>i</index><value>v</value></element>"
STARS = "<extension><list>x y z</list><conflicts>(1,*,*)(*,0,2)</conflicts></extension>"


@pytest.mark.parametrize(
    ("text", "count"),
    [
        (xcsp2_predicate({"x": "-5..5"}, "eq(div(x,4),0)"), 7),
        (xcsp2_predicate({"x": "-5..5"}, "eq(mod(x,4),-1)"), 2),
        (xcsp3({"x": "-5..5"}, "<intension>eq(div(x,4),0)</intension>"), 7),
        (xcsp3({"x": "-5..5"}, "<intension>eq(mod(x,4),-1)</intension>"), 2),
        (xcsp2_table({"x": "0..2"}, "supports", ""), 0),
        (xcsp2_table({"x": "0..2"}, "conflicts", ""), 3),
        (xcsp2_table({"x": "0..2", "y": "0..2"}, "supports", ""), 0),
        (xcsp2_table({"x": "0..2", "y": "0..2"}, "conflicts", ""), 9),
        (xcsp3({"x": "0..2"}, "<extension><list>x</list><supports/></extension>"), 0),
        (xcsp3({"x": "0..2"}, "<extension><list>x</list><conflicts/></extension>"), 3),
        (xcsp3(dict.fromkeys("xy", "0..2"), "<extension><list>x y</list><supports/></extension>"), 0),
        (xcsp3(dict.fromkeys("xy", "0..2"), "<extension><list>x y</list><conflicts/></extension>"), 9),
        (NOT_EQUAL, 6),
        (xcsp3(dict.fromkeys("xyz", "0..2"), STARS), 16),
        (xcsp2({"x": "1 5..6"}, ""), 3),
    ],
    ids=range(15),
)
def test_known_counts(text, count):
    network = read(text)
    for each in (network, read(dumps(network, "xcsp2")), read(dumps(network, "xcsp3"))):
        assert len(enumerate_solutions(each)) == solve(each, alg="ac3", count=True).solutions == count


def test_a_free_variable_is_part_of_the_solution():
    assert solve(read(NOT_EQUAL), alg="ac3").solution == {"a": 0, "b": 1, "c": 1}


def test_element_counts_from_one_in_xcsp2_and_from_zero_in_xcsp3():
    domains = {"i": "-3..4", "v": "7..9"}
    assert enumerate_solutions(read(xcsp2_global(domains, "element", "i [7 8 9] v"))) == [
        (1, 7),
        (2, 8),
        (3, 9),
    ]
    assert enumerate_solutions(read(xcsp3(domains, ELEMENT))) == [(0, 7), (1, 8), (2, 9)]
