import math

import numpy as np
import pytest

from acsolve.experiments.catalogue import CATALOGUE
from acsolve.generators import FAMILIES, generate
from acsolve.solver import InputError

RANDOM = {"n": 10, "d": 4, "e": 12, "tightness": 0.25}


@pytest.mark.parametrize(
    ("family", "parameters", "message"),
    [
        ("pigeon", {"n": 3}, "did you mean 'pigeons'"),
        ("random", RANDOM | {"tightnes": 0.1}, "did you mean 'tightness'"),
        ("random", RANDOM | {"family": 1}, "unknown parameter 'family'"),
        ("random", {"n": 10, "e": 3}, "family random: give a value for d, tightness"),
        ("random", RANDOM | {"e": None}, "exactly one of e and density"),
        ("random", RANDOM | {"density": 0.5}, "exactly one of e and density"),
        ("random", RANDOM | {"e": 46}, "only 45 scopes"),
        ("random", RANDOM | {"arity": 11}, "arity 11 needs"),
        ("random", RANDOM | {"tightness": 100}, "tightness must be a number from 0 to 1, not 100"),
        ("random", RANDOM | {"tightness": math.nan}, "tightness must be a number"),
        ("random", RANDOM | {"n": 2.5}, "n must be a whole number"),
        ("random", RANDOM | {"n": "ten"}, "n must be a whole number"),
        ("random", RANDOM | {"n": True}, "n must be a whole number"),
        ("random", RANDOM | {"seed": -1}, "seed must be a whole number from 0"),
        ("random", RANDOM | {"model": "A"}, "model must be B or D, not 'A'"),
        ("random", RANDOM | {"d": 10**5}, "table values exceed the limit"),
        ("random", RANDOM | {"d": 10**6, "arity": 5, "tightness": 0}, r"1000000\^5 tuples exceeds"),
        ("random", RANDOM | {"d": 10**5, "tightness": 0, "model": "D"}, "use model B"),
        ("random", RANDOM | {"n": 10**6, "e": None, "density": 1}, "constraints exceed the limit"),
        ("random", {"n": 99, "d": 1, "e": 2 * 10**6 + 1, "tightness": 0, "arity": 9}, "constraints exceed"),
        ("rb", {"n": 20, "forced": "yes"}, "forced must be true or false"),
        ("rb", {"n": 10_000}, "exceed the limit"),
        ("geo", {"n": 20_000, "d": 2, "distance": 1, "tightness": 0}, "constraints exceed the limit"),
        ("ruler", {"length": 9999, "marks": 100}, "constraints exceed the limit"),
        ("domino", {"n": 5, "d": 5, "seed": 1}, "takes no seed"),
        ("qwh", {"order": 5, "holes": 26}, "only 25 cells"),
        ("qcp", {"order": 15, "holes": 1}, "more holes"),
    ],
)
def test_bad_parameters_are_refused_with_the_cause(family, parameters, message):
    with pytest.raises(InputError, match=message):
        generate(family, **parameters)


@pytest.mark.parametrize("family", FAMILIES.values(), ids=FAMILIES)
def test_a_name_is_marked_and_known_without_building(family):
    name = generate(family.name, **family.example).name
    assert (
        name == family.instance_name(family.example) == family.instance_name(family.resolve(family.example))
    )
    assert name.startswith(f"gen-{family.name}-")


def test_no_published_name_has_the_mark():
    assert not [name for name in CATALOGUE if name.startswith("gen-")]


def test_equal_values_give_one_name():
    spelt_otherwise = {"tightness": 1, "e": np.int64(12), "d": 4, "n": 10, "model": "b", "seed": 0}
    assert generate("random", **spelt_otherwise).name == "gen-random-n10-d4-e12-tightness1.0-arity2-B-seed0"


@pytest.mark.parametrize("family", FAMILIES.values(), ids=FAMILIES)
def test_the_least_values_build(family):
    least = {name: item.least for name, item in family.parameters.items() if item.required}
    network = family.generate(least | ({"arity": 1, "e": 1} if family.name == "random" else {}))
    assert network.variables
    assert all(len(variable.values) for variable in network.variables)


@pytest.mark.parametrize("family", FAMILIES.values(), ids=FAMILIES)
def test_the_limit_is_applied_to_the_real_size(family, monkeypatch):
    constraints = len(family.generate(family.example).constraints)
    monkeypatch.setattr("acsolve.generators.family.LIMITS", (constraints - 1, math.inf))
    with pytest.raises(InputError, match="constraints exceed the limit"):
        family.resolve(family.example)
