"""People publish figures on generated instances, so these must never change, on any machine."""

import hashlib

import pytest

from acsolve.generators import FAMILIES, generate
from acsolve.solver.model.constraints import Table

PINNED = [
    ("random", {}, "a35e961ecfd3dc85"),
    ("random", {"model": "D", "seed": 2**63 - 1}, "8133f80d6f342515"),
    ("random", {"e": 20, "arity": 6, "d": 7, "tightness": 0.99}, "009d02ba082c1c0b"),
    ("random", {"e": 5, "arity": 6, "d": 7, "tightness": 0.99, "model": "D"}, "6ccc5d34ebde367f"),
    ("rb", {}, "0550c41bb3403f8e"),
    ("rb", {"forced": False}, "6e30dc12197ee261"),
    ("geo", {}, "d9add6b6185ca3b5"),
    ("domino", {}, "bc77cbb4aa9612fb"),
    ("pigeons", {}, "4efe112eb085baa9"),
    ("ruler", {}, "6bd6c5c182dd5aad"),
    ("ruler", {"variant": "a4"}, "b3d3b19c2557d920"),
    ("series", {}, "2b77ba3d5464daa7"),
    ("dubois", {}, "da9302cbe3f20936"),
    ("queens", {}, "9dc174137333c934"),
    ("queens-knights", {}, "d24466bb3f6c9a12"),
    ("queen-attacking", {}, "b5d2a2e8211016b8"),
    ("qcp", {}, "c9e813ae03c67ad0"),
    ("qwh", {}, "70f44d3e95e5834c"),
    ("bqwh", {}, "b8c18b917bfab4a6"),
]


def digest(network):
    parts = [(variable.name, variable.values.tolist()) for variable in network.variables]
    for constraint in network.constraints:
        parts.append([variable.name for variable in constraint.scope])
        if isinstance(constraint, Table):
            parts.append((constraint.relation.supports, constraint.relation.tuples.tolist()))
        else:
            parts.append([tuple(token) for token in constraint.expression])
            parts.append([getattr(term, "name", term) for term in constraint.arguments])
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:16]


@pytest.mark.parametrize(("family", "changes", "expected"), PINNED)
def test_instances_are_as_pinned(family, changes, expected):
    assert digest(generate(family, **FAMILIES[family].example | changes)) == expected


def test_every_family_is_pinned_and_other_seeds_give_other_instances():
    assert {family for family, _, _ in PINNED} == set(FAMILIES)
    for name, family in FAMILIES.items():
        if "seed" in family.parameters:
            assert len({digest(generate(name, **family.example, seed=seed)) for seed in (1, 2)}) == 2
