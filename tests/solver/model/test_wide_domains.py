import copy
import itertools
import pickle
import random

import pytest
from instance_texts import xcsp2_table, xcsp3

from acsolve.parsers import Source, dumps
from acsolve.parsers.common import builder
from acsolve.parsers.summary import summarise
from acsolve.parsers.verification import first_fault
from acsolve.solver import InputError, Network, solve
from acsolve.solver.common.errors import TooLargeError
from acsolve.solver.model import domains
from acsolve.solver.model.constraints import WideVariable, bounds, intervals_of, size_of, value_at

MOST = 2**62 - 1
G = 10**9


def source(text):
    return Source("test", {"test.xml": text.encode()})


def read(text):
    return source(text).load()


def unary(kind, text):
    return f"<extension><list>x</list><{kind}>{text}</{kind}></extension>"


@pytest.mark.parametrize(
    ("values", "size", "intervals"),
    [
        ([], 0, []),
        ([7, 3, 4, -1], 4, [(-1, -1), (3, 4), (7, 7)]),
        ([-MOST, MOST], 2, [(-MOST, -MOST), (MOST, MOST)]),
        (range(4096), 4096, [(0, 4095)]),
        (range(0, 10000, 2), 5000, [(value, value) for value in range(0, 10000, 2)]),
        (range(G, 0, -1), G, [(1, G)]),
        (range(-MOST, MOST + 1), 2**63 - 1, [(-MOST, MOST)]),
    ],
)
def test_size_bounds_and_intervals(values, size, intervals):
    x = Network().add_variable("x", values)
    assert (size_of(x), intervals_of(x)) == (size, intervals)
    assert bounds(x) == ((intervals[0][0], intervals[-1][1]) if size else (0, 0))
    assert all(type(end) is int for piece in intervals_of(x) for end in piece)


def test_a_constant_is_its_own_domain():
    assert (size_of(-3), intervals_of(-3), bounds(-3)) == (1, [(-3, -3)], (-3, -3))


@pytest.mark.parametrize("values", [range(MOST + 2), range(-MOST - 1, 0), range(10**30)])
def test_a_range_is_held_to_the_limit_of_magnitude(values):
    with pytest.raises(TooLargeError, match="magnitude"):
        Network().add_variable("x", values)


@pytest.mark.parametrize(
    "ways", [*itertools.permutations([range(5000), range(4999, -1, -1), [*range(5000)]])]
)
def test_equal_domains_share_one_read_only_array(ways):
    network = Network()
    x, y = network.add_variable("x", ways[0]), network.add_variable("y", ways[1])
    z = network.fork().add_variable("z", ways[2])
    assert z.values is x.values is y.values is network.domain(range(5000))
    assert x.values.tolist() == [*range(5000)] and not x.values.flags.writeable


def test_a_domain_with_holes_lists_its_values():
    (x,) = read(xcsp3({"x": "9000..9999 -5 0..4999"})).variables
    expected = [-5, *range(5000), *range(9000, 10000)]
    assert isinstance(x, WideVariable)
    assert [value_at(x, place) for place in range(size_of(x))] == expected == x.values.tolist()


@pytest.mark.parametrize("duplicate", [copy.deepcopy, lambda network: pickle.loads(pickle.dumps(network))])
def test_copies_stay_wide(duplicate):
    text = xcsp3({"x": f"0..{G}", "y": "1..5000", "z": "1..5000"}, unary("supports", f"5..{G}"))
    network = duplicate(read(text))
    x, y, z = network.variables
    assert repr(network) == "<Network 'test': 3 variables of 5,000 to 1,000,000,001 values, 1 constraint>"
    assert network.constraints[0].scope == (x,) and "WideRelation" in repr(network.constraints[0])
    assert [network.constraints[0].holds([value]) for value in (4, 5)] == [False, True]
    assert y.values is z.values


def test_listing_is_held_to_the_total_of_a_file(monkeypatch):
    monkeypatch.setattr(builder, "MAX_DISTINCT_DOMAIN_VALUES", 12000)
    _, x, y, z = read(xcsp3({"w": "1..3000", "x": "1..5000", "y": "1..5000", "z": "2..5000"})).variables
    assert len(x.values) == len(y.values) == 5000
    with pytest.raises(TooLargeError, match=r"test.xml: variable z: .* limit of 12000.*--alg lcg"):
        len(z.values)


@pytest.mark.parametrize("flag", ["--count", "--no-learning", "--alg=ac3rm"])
def test_an_algorithm_that_lists_values_refuses(acsolve, tmp_path, flag):
    (path := tmp_path / "wide.xml").write_text(xcsp3({"x": "0 1", "y": f"0..{G}"}))
    done = acsolve("solve", path, flag)
    assert (done.returncode, done.stdout) == (2, "s UNSUPPORTED\n")
    assert f"{path}: variable y: " in done.stderr and "--alg lcg" in done.stderr


def test_a_function_is_refused_before_anything_is_listed():
    network = Network()
    with pytest.raises(InputError, match="use add_predicate"):
        network.add_function([network.add_variable("x", range(G))], bool)


SCHEDULE = xcsp3(
    f'<array id="s" size="[2]"> 0..{G} </array> <var id="x"> -7 1..{G} </var> <var id="free"> 3..{G} </var>',
    f"<noOverlap><origins>s[]</origins><lengths>{G // 2} 9</lengths></noOverlap>"
    "<intension>le(s[1],x)</intension>"
    f"<extension><list>s[]</list><conflicts>(1,{G})(-1,4)</conflicts></extension>"
    + unary("conflicts", f"{G - 10**8}..{G - 1} {2 * G}"),
)


@pytest.mark.parametrize("to", [None, "xcsp2", "xcsp3"])
def test_verification_before_and_after_conversion(to):
    text = dumps(read(SCHEDULE), to) if to else SCHEDULE
    assert len(text) < 3000

    def fault(*values):
        return first_fault(source(text), f"v {' '.join(map(str, values))}".encode(), "output") or ""

    assert not fault(0, G // 2, G, "*") and not fault(0, G // 2, G - 10**8 - 1, G)
    for values in [(0, G // 2 - 1, G), (0, G, G // 2), (1, G, G), (0, G // 2, G - 1)]:
        assert "is violated" in fault(*values, 3)
    for value in (0, -8, G + 1):
        assert "not in the domain of x" in fault(9, 0, value, 3)


def test_the_summary():
    summary = summarise(read(SCHEDULE), 10_000)
    assert (summary.smallest_domain, summary.largest_domain, summary.values) == (G - 2, G + 1, 4 * G + 1)
    assert summary.kinds == {"Table": 2, "NoOverlap": 1, "Predicate": 1}
    assert summary.tightness == pytest.approx((0.5 + 0 + 0.1) / 3, abs=0.02)
    starred = "<extension><list>x y</list><supports>(*,1)(5,*)</supports></extension>"
    summary = summarise(read(xcsp3({"x": f"1..{G}", "y": "0..3"}, starred)))
    assert summary.tightness == (3 * G - 3) / (4 * G)


def test_an_xcsp2_table():
    network = read(xcsp2_table({"x": f"-{MOST}..{MOST}", "y": "0 1"}, "supports", f"{MOST} 1|0 2"))
    assert not network.notes and f'nbTuples="1" semantics="supports">{MOST} 1<' in dumps(network)


def test_globals_that_become_tables():
    network = Network()
    x = [network.add_variable(name, range(G)) for name in "abc"]
    network.add_circuit(x, size=3)
    network.add_regular(x[:2], [(0, 2, 1), (1, 0, 2), (1, -1, 2)], 0, 2)
    tables = [table.relation.tuples.tolist() for table in read(dumps(network, "xcsp2")).constraints]
    assert tables == [[[1, 2, 0], [2, 0, 1]], [[2, 0]]]


@pytest.mark.parametrize("seed", range(10))
def test_a_unary_table_is_cut_to_the_domain(seed):
    rng = random.Random(seed)
    texts, sets = [], []
    for _ in range(2):
        ends = sorted(rng.sample(range(30_000), 6))
        pieces = list(zip(ends[::2], ends[1::2], strict=True))
        texts.append(" ".join(f"{first}..{last}" for first, last in pieces))
        sets.append({value for first, last in pieces for value in range(first, last + 1)})
    (table,) = read(xcsp3({"x": texts[0]}, unary("supports", texts[1]))).constraints
    assert all(table.holds([value]) == (value in sets[1]) for value in rng.sample(sorted(sets[0]), 50))
    assert table.relation.tuples.ravel().tolist() == sorted(sets[0] & sets[1])


@pytest.mark.parametrize("options", [{"alg": "fast"}, {"alg": "ac3rm"}, {"alg": "ac2001", "shuffle": True}])
def test_counts_are_those_of_listed_domains(monkeypatch, options):
    text = xcsp3(
        '<array id="s" size="[3]"> 0..40 </array> <var id="x"> 0..20 25..60 </var>',
        "<group><intension>le(add(%0,7),%1)</intension><args>s[0] s[1]</args><args>s[1] s[2]</args></group>"
        "<sum><list>s[]</list><condition>(eq,x)</condition></sum><allDifferent>s[] x</allDifferent>"
        + unary("conflicts", "30..55"),
    )

    def counts(kind):
        network = read(text)
        assert {type(x) is WideVariable for x in network.variables} == {kind}
        result = solve(network, count=True, seed=1, **options)
        return {name: count for name, count in result.counts().items() if "cpu" not in name}, result.solutions

    listed = counts(False)
    monkeypatch.setattr(domains, "MAX_NARROW_SIZE", 4)
    assert counts(True) == listed
