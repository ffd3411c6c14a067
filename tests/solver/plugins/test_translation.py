"""A translated function computes what Python does, and what has no translation is refused with its line."""

import random

import pytest
from plugin_runs import COMPILED

from acsolve import InputError, Network, solve
from acsolve.solver.plugins.compiled.translation import translate
from acsolve.solver.plugins.loading import Plugin

LANGUAGE = '''
import math
from math import sqrt as root

SCALE = sum(range(5))
calls = 0

def größe(n: int, by: float = 0.5, *, twice: bool = False) -> float:
    """A docstring."""
    global calls
    calls += 1
    total = 0
    for k in range(abs(n) % 7, -2, -2):
        if k == 3:
            continue
        total += k * by
    else:
        total -= 1
    return total * 2 if twice else total

def is_odd(n: int) -> bool:
    return n % 2 == 1

def show(p: int, q: int):
    print(p // q, p % q, p / q, -p, ~p, +p, p & q, p | q, p ^ q, p >> 2, p << 3, abs(p), q**2.0)
    print(min(p, q, 3), max(p, q / 2) + 0.0, int(p / 3), float(p), bool(p))
    print(math.floor(p / 4), math.ceil(p / 4))
    print(p < q <= 5, not p, p and q, p or q, is_odd(p) + is_odd(q), is_odd(p) and is_odd(q), -1 < p != q)
    print(f"{root(abs(p)):.3f} and {math.log(abs(q)) + math.log2(8) + math.exp(1):.6f}")
    print(-math.inf < p, "é'\\"")
    p, q = q, p
    low = high = p * SCALE
    steps: float = 0
    while low > -20:
        low -= 7
        steps += 0.5
        if low == 3:
            break
    else:
        high = 0
    for k in range(3):
        last = k
    if p > 0:
        sign = 1
    elif p < 0:
        sign = -1
    else:
        return
    print(low, high, steps + 0.0, last, sign, größe(p), größe(q, twice=True, by=2.0), calls)

def value_key(x, a):
    number = x.number(a)
    show(number // 1000, number % 1000 - 500 or 1)
    return 0
'''


def test_it_computes_what_python_does(plugin, capsys):
    numbers = sorted(random.Random(0).sample(range(-60_000, 60_000), 300))
    network = Network()
    network.add_variable("x", numbers)
    solve(network, val_order=plugin(COMPILED + LANGUAGE))
    compiled = capsys.readouterr().out
    exec(LANGUAGE, namespace := {})
    for number in numbers:
        namespace["show"](number // 1000, number % 1000 - 500 or 1)
    assert compiled.splitlines() == capsys.readouterr().out.splitlines()
    assert len(compiled.splitlines()) == 2100


def refusal(source):
    with pytest.raises(InputError) as caught:
        translate(Plugin("idea.py", (COMPILED + source).encode()), debugs=False)
    return str(caught.value)


@pytest.mark.parametrize(
    ("statement", "cause"),
    [
        ("return lats[arc, a]", "lats is not defined; did you mean last?"),
        ("return arc.chek(a, a)", "unknown member of an Arc 'chek'; did you mean 'check'?"),
        ("return arc.x.size()", "without brackets"),
        ("b = arc.candidates", "with brackets"),
        ("b = arc.candidates()", "gives a domain, which cannot be stored"),
        ("arc.check(a)", "missing a required argument: 'b'"),
        ("arc.check(a, 0.5)", "an int is needed here, but `0.5` is a float"),
        ("return last[a]", "an index for each of its axes, so 2"),
        ("return last[a, arc]", "an Arc is needed here, but `a` is an int"),
        ("return last[arc if arc.check(a, a) else arc, a]", "a name before it serves as an index"),
        ("last[arc, a] = 0.5", "let it start as a float"),
        ("return None", "NONE in place of None"),
        ("return a is None", "compares with == and !="),
        ("return a > 0", "must return an int"),
        ("return", "must return an int"),
        ("a = arc", "a is an int, and cannot become an Arc"),
        ("if arc: pass", "a number is needed here, but `arc` is an Arc"),
        ("b = b + 1", "b is used before a line gives it a value"),
        ("arc.weight = 1", "cannot be assigned"),
        ("found = []", "`[]` cannot be compiled"),
        ("return sum(b for b in arc.candidates())", "cannot be compiled"),
        ("import os", "`import os` cannot be compiled"),
        ("a, b = arc", "cannot be compiled"),
        ("return TABLE[a]", "`TABLE` cannot be compiled"),
        ("return a[0]", "`a` is no Array"),
        ("return 0.5 // 1", "both sides must be ints"),
        ("return 1 << 9223372036854775808", "does not fit in 64 bits"),
        ("for b in a: pass", "a loop goes over"),
        ("for b in reversed(range(3)): pass", "cannot be compiled"),
        ("return choice(a)", "cannot be compiled"),
        ("return twice(a)", "no plain def at the top of this file"),
    ],
)
def test_a_statement_is_refused_with_its_line(statement, cause):
    opening = "from random import choice\nlast = Array(Arc, Value, fill=NONE)\n"
    opening += "TABLE = [1]\ntwice = lambda a: 2 * a\n"
    message = refusal(f"{opening}def seek_support(arc, a):\n    {statement}\n    return NONE\n")
    assert message.startswith("idea.py, line 7: ")
    assert cause in message and message.endswith(f"\n    {statement}")


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("def seek_support(arc a): pass", "SyntaxError"),
        ("last = Array(Value, Arc, fill=0)", "line 2: TypeError: the axes of an Array"),
        ("last = Array(Arc, 0, fill=0)", "line 2: TypeError: the axes of an Array"),
        ("last = Array(2**20, 2**20, fill=0)", "line 2: ValueError: the lengths"),
        ("last = Array(Arc, fill=None)", "line 2: TypeError: the fill"),
        ("last = Array(1, fill=0)\nlast[0] = 1", "line 3: TypeError: an Array has cells only within"),
        (
            "def seek_support(arc): return 0",
            "line 2: seek_support must take an Arc and an int, and give an int",
        ),
        ("def variable_key(x: Arc): return 0", "line 2: variable_key must take a Variable"),
        ("def f(a): return a\ndef variable_key(x): return f(1)", "line 2: annotate a as"),
        ("def f(a: int): return a\ndef variable_key(x): f(1)", "line 2: f returns something"),
        ("def f(*a: int): pass\ndef variable_key(x): f(1)", "line 2: a compiled function cannot have *"),
        ("def variable_key(x): return variable_key(x)", "line 2: variable_key is recursive"),
        ("seen = []\ndef variable_key(x):\n global seen\n seen = 1", "line 5: only a number can be global"),
        ("def variable_key(x): return " + "1 + " * 900 + "1", "nested too deeply"),
    ],
)
def test_a_declaration_is_refused_with_its_line(source, message):
    assert message in refusal(source)


@pytest.mark.parametrize(
    ("source", "is_compiled"),
    [
        (b"from acsolve.compiled import Arc", True),
        (b"\xef\xbb\xbffrom acsolve.compiled import Arc", True),
        (b'"""Mine."""\r\nimport acsolve.compiled as c\r\n', True),
        (b"x = 1\rfrom acsolve import compiled\r", True),
        (b"# from acsolve.compiled import Arc", False),
        (b"from acsolve.solver.plugin import Residue", False),
    ],
)
def test_the_import_asks_for_compiling(source, is_compiled):
    assert Plugin("idea.py", source).is_compiled == is_compiled
