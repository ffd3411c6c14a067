"""Seeded models in which all kinds of constraint share their variables, to test `lcg` and `fast`.

A small model is solved by brute force on the plain meanings. A large one, which has more conflicts, is built
around one solution, and solved by `fast` without learning.
Usage: mixed_models.py FIRST_SEED COUNT
"""

import itertools
import math
import operator
import random
import re
import sys
from collections import Counter
from contextlib import ExitStack
from unittest.mock import patch

from core_forms import FORMS, ORDERS, Form, element, parts, tuples
from instance_texts import read, xcsp3
from meanings import are_apart, loads_over_time

from acsolve.solver import solutions, solve
from acsolve.solver.model.evaluation import evaluate
from acsolve.solver.model.expression import parse

KINDS = [*FORMS, "tasks", "machine", *["all_different", "sum", "table", "predicate"] * 3]
STRESSED = [
    "tasks",
    "machine",
    "circuit",
    "all_different",
    "no_overlap",
    "element",
    "table",
    "sum",
    "extreme",
]
NUMBERS = {"neg": 1, "abs": 1, "sqr": 1, "if": 3}
NUMBERS |= dict.fromkeys(["add", "sub", "mul", "div", "mod", "pow", "dist", "min", "max"], 2)
TRUTHS = {"not": 1, "and": 3, "or": 3, "xor": 2, "iff": 2, "imp": 2}
COMPARISONS = [*ORDERS, "eq", "ne"]
MOST_TUPLES = 4000
MOST_NODES = 20_000
MOST_SOLUTIONS = 1_000_000  # `fast` multiplies them, but `lcg` meets each
AS_IF_LARGE = {
    "conditions._MOST_MATCHED": 0,
    "encoder._MOST_TABULATED": {},
    "encoder.MOST_VALUES": 2,
    "functions._MOST_MATCHES": 0,
    "model._FEW": 1,
    "scheduling.MOST_PAIRS": 0,
    "tables._MOST_CELLS": 0,
    "tables._MOST_STARS": 0,
}
"""With these limits, a small constraint is encoded as a large one would be."""


class Mixed(Form):
    def __init__(self, seed, is_large):
        super().__init__(seed)
        rng, self.is_large, self.recent = self.rng, is_large, []
        while len(self.domains) < rng.randint(12, 18) and (is_large or self.size() * 6 <= MOST_TUPLES):
            low = rng.choice([0, 0, 0, -1, -2])
            values = range(low, low + rng.randint(2, 7))
            self.domains[f"v{len(self.domains)}"] = [v for v in values if v == low or rng.random() < 0.85]

    def size(self):
        return math.prod(map(len, self.domains.values()))

    def item(self, values, most=3):
        """Mostly another variable than the last few."""
        if self.is_odd() and self.is_odd():
            return self.rng.choice(values)
        names = [name for name, own in self.domains.items() if len(values) > 2 or set(own) <= set(values)]
        fresh = [name for name in names if name not in self.recent]
        self.recent.append(self.rng.choice((names if self.is_odd() else fresh or names) or values))
        return self.recent[-1]

    def all_different(self):
        items, excepted = self.operands(range(-1, 4)), self.rng.choice([None, None, None, [0]])

        def holds(read):
            taken = [number for number in read(items) if number not in (excepted or ())]
            return len(set(taken)) == len(taken)

        return element("allDifferent", parts(list=items, except_=excepted)), holds

    def tasks(self):
        origins = self.items(range(-2, 6), self.rng.randint(3, 6))
        lengths, heights = (self.numbers(range(1, 4), len(origins)) for _ in range(2))
        text, test = self.condition(range(2, 6), ["le"])
        return (
            element("cumulative", parts(origins=origins, lengths=lengths, heights=heights, condition=[text])),
            lambda read: all(
                test(load, read) for load in loads_over_time(read(origins), read(lengths), read(heights))
            ),
        )

    def machine(self):
        origins = self.items(range(-2, 6), self.rng.randint(3, 5))
        lengths = self.numbers(range(1, 3), len(origins))
        return (
            element("noOverlap", parts(origins=origins, lengths=lengths)),
            lambda read: are_apart([[x] for x in read(origins)], [[length] for length in read(lengths)]),
        )

    def sum(self):
        items, (text, test) = self.operands(range(-2, 5)), self.condition(range(-3, 9))
        factors = self.numbers(range(-4, 6), len(items))
        return (
            element("sum", parts(list=items, coeffs=factors, condition=[text])),
            lambda read: test(sum(map(operator.mul, read(items), read(factors))), read),
        )

    def table(self):
        rng = self.rng
        items, allows = rng.choices(list(self.domains), k=rng.randint(2, 4)), rng.random() < 0.6
        stars = rng.choice([0, 0, 0.15])
        rows = [
            ["*" if rng.random() < stars else rng.choice([*self.domains[name], 1]) for name in items]
            for _ in range(rng.randint(1, 3 ** len(items)))
        ]

        def holds(read):
            taken = read(items)
            return allows == any(all(a in ("*", b) for a, b in zip(row, taken, strict=True)) for row in rows)

        listed = element("supports" if allows else "conflicts", *tuples(rows))
        return element("extension", parts(list=items), listed), holds

    def predicate(self):
        text = self.truth(self.rng.randint(0, 2))
        expression, names = parse(text)
        return element("intension", text), lambda read: evaluate(expression, read(list(names))) == 1

    def truth(self, depth):
        if not depth or self.rng.random() < 0.3:
            return f"{self.rng.choice(COMPARISONS)}({self.number(depth + 1)},{self.number(depth)})"
        name = self.rng.choice(list(TRUTHS))
        return f"{name}({','.join(self.truth(depth - 1) for _ in range(TRUTHS[name]))})"

    def number(self, depth):
        rng = self.rng
        if not depth or rng.random() < 0.3:
            return str(self.item(range(-3, 4)) if rng.random() < 0.8 else rng.randint(-3, 4))
        if rng.random() < 0.1:
            return self.truth(0)
        name = rng.choice(list(NUMBERS))
        operands = [self.number(0 if name == "pow" else depth - 1) for _ in range(NUMBERS[name])]
        return f"{name}({','.join([self.truth(0), *operands[1:]] if name == 'if' else operands)})"

    def model(self):
        """The text, and the rows that are left. A constraint is taken if it leaves enough of them."""
        rng, texts = self.rng, []
        kinds = KINDS + [rng.choice(STRESSED)] * rng.choice([0, 30, 100])
        if self.is_large:
            rows, wanted = [tuple(map(rng.choice, self.domains.values()))], rng.randint(12, 30)
        else:
            rows, wanted = list(itertools.product(*self.domains.values())), rng.randint(3, 9)
        is_loose = rng.random() < 0.6  # many loose constraints leave less to propagation, and more to search
        wanted *= 2 if is_loose else 1
        for _ in range(20 * wanted):
            self.recent = []
            text, holds = getattr(self, rng.choice(kinds))()
            sample = rng.sample(rows, min(len(rows), 12))
            if not (any(holds(self.reader(row)) for row in sample) or rng.random() < 0.005):
                continue
            blind = (tuple(map(rng.choice, self.domains.values())) for _ in range(8))
            if not is_loose or 4 <= sum(holds(self.reader(row)) for row in blind) < 8:
                rows = [row for row in rows if holds(self.reader(row))]
                texts.append(text)
            if len(texts) == wanted or not rows:
                break
        variables = {name: " ".join(map(str, values)) for name, values in self.domains.items()}
        return xcsp3(variables, "\n".join(texts)), rows

    def objective(self):
        """Every other one is a long sum, which has cores."""
        if self.rng.random() < 0.5:
            return super().objective()
        names, factors = list(self.domains), self.rng.choices(range(-5, 6), k=len(self.domains))
        text = element("minimize", parts(list=names, coeffs=factors), type="sum")
        return element("objectives", text), min, lambda read: sum(map(operator.mul, read(names), factors))


def settings(seed):
    """The limits are tiny, and now and then a part is off."""
    rng = random.Random(seed)
    chosen = {"alg": "lcg", "seed": seed, "restart_base": rng.randint(1, 3), "check_learning": seed % 3 == 0}
    if rng.random() < 0.4:
        chosen["var_order"] = rng.choice(["lex", "dom", "dom/deg", "dom/wdeg"])
    if rng.random() < 0.4:
        chosen["val_order"] = rng.choice(["min", "max", "random", "saved"])
    off = rng.choice([None] * 6 + ["learning", "minimisation", "deletion", "cores"])
    if off not in ("learning", "deletion"):
        chosen["deletion_interval"] = rng.randint(1, 6)
    return chosen | ({off: False} if off else {})


def check(seed):
    with ExitStack() as patches:
        for name, limit in AS_IF_LARGE.items() if seed % 5 == 1 else ():
            patches.enter_context(patch(f"acsolve.solver.learning.encoding.{name}", limit))
        patches.enter_context(patch("acsolve.solver.learning.strategy._FIRST_TURN", 10 ** (seed % 7)))
        patches.enter_context(patch("acsolve.solver.learning.strategy._SLICE", 10 ** (1 + seed % 6)))
        return check_answers(seed)


def check_answers(seed):
    """Counts the solutions of one model and finds an optimum. Returns a tally of what that took."""
    mixed, options = Mixed(seed, is_large=seed % 4 == 3), settings(seed)
    text, rows = mixed.model()
    objective, best, value_of = mixed.objective()
    network = read(text)
    optimisation = read(text.replace('"CSP"', '"COP"').replace("</instance>", f"{objective}</instance>"))
    if mixed.is_large:
        counted = solve(network, count=True, node_limit=MOST_NODES)
        count = counted.solutions if counted.stop == "done" and counted.solutions <= MOST_SOLUTIONS else None
        optimum = solve(optimisation, learning=False).objective
    else:
        count, optimum = len(rows), best((value_of(mixed.reader(row)) for row in rows), default=None)
        found = [tuple(own[name] for name in mixed.domains) for own in solutions(network, **options)]
        assert sorted(found) == rows, (seed, options, text)
    results = [solve(optimisation, **options), solve(network, **options)]
    assert (results[0].stop, results[0].objective) == ("done", optimum), (seed, options, text, objective)
    assert results[1].status == ("UNSAT" if optimum is None else "SAT"), (seed, options, text)
    turns = random.Random(seed)
    with patch("acsolve.solver.fast.shares.Shares.is_lcgs_turn", lambda *_: turns.random() < 0.7):
        together = solve(optimisation, seed=seed, shuffle=seed % 2 == 0)
    assert (together.stop, together.objective) == ("done", optimum), (seed, text, objective)
    if count is not None:
        results.append(solve(network, count=True, **options))
        assert results[2].solutions == count, (seed, options, text)
    tally = Counter(models=1, counted=count is not None, unsatisfiable=optimum is None)
    for result in results:
        tally.update(conflicts=result.conflicts, restarts=result.restart_count)
        for number, name in re.findall(r"(\d[\d,]*) ([a-zA-Z ]+)", "".join(result.notes)):
            tally[name] += int(number.replace(",", ""))
    return tally


if __name__ == "__main__":
    first, count = map(int, sys.argv[1:])
    print(dict(sum(map(check, range(first, first + count)), Counter())))
