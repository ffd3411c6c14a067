"""A user's program for the first release, with every name of names.txt. program.txt is what it printed."""

import contextlib
import hashlib
import os
import sys
from dataclasses import asdict
from pathlib import Path

import numpy as np

import acsolve.solver
from acsolve.cli.main import acsolve as command
from acsolve.cli.main import main
from acsolve.experiments import catalogue, columns, results, sweep
from acsolve.experiments.fetch import fetch
from acsolve.experiments.plan import run_id
from acsolve.experiments.report.writing import write_report
from acsolve.experiments.tables.regenerate import load_studies, render
from acsolve.generators import FAMILIES, Family, Parameter, generate
from acsolve.parsers import Source, dumps, load, read_source, save
from acsolve.parsers.summary import summarise
from acsolve.parsers.verification import first_fault
from acsolve.solver import acs, api, errors, result
from acsolve.solver.constraints import Constraint, Predicate, Relation, Table, Variable, scope_of
from acsolve.solver.evaluation import evaluate
from acsolve.solver.expression import MAX_MAGNITUDE, OPERATORS, parse
from acsolve.solver.global_constraints import (
    COMPARISONS,
    AllDifferent,
    Cardinality,
    Cumulative,
    Element,
    Formula,
    Lex,
    Sum,
)
from acsolve.solver.network import Network
from acsolve.solver.options import OPTIONS, resolve
from acsolve.solver.registry import ALGORITHMS

network = Network(name="mixed")
w, x, y, z = scope = tuple(network.add_variable(name, range(5)) for name in "wxyz")
expression, names = parse("le(add(a,1),mul(b,2))")
for constraint in [
    Table(scope=(w, x), relation=Relation(np.array([[0, acsolve.solver.STAR], [1, 2]]), supports=False)),
    Predicate(scope=scope_of([y, 3, z]), expression=expression, arguments=(y, z)),
    Formula(scope=(x, w), expression=expression, arguments=(x, w)),
    AllDifferent(scope=scope, terms=scope, excepted=frozenset({0})),
    Sum(scope=(x, y), coefficients=(2, 1), comparison="le", limit=8),
    Element(scope=(x, z), index=x, items=(1, 2, 4, 1), value=z),
    Cumulative(scope=(w, y), origins=(w, y), durations=(1, 2), heights=(1, 1), limit=1),
    Cardinality(scope=scope, terms=scope, counted=(4,), counts=(1,)),
    Lex(scope=(x, w), left=(x,), right=(w,), strict=True),
]:
    assert isinstance(constraint, Constraint)
    network.add(constraint)
print(names, evaluate(expression, [3, 2]), MAX_MAGNITUDE, OPERATORS["if"], COMPARISONS["lt"](1, 2))
print(isinstance(x, Variable), type(network) is acsolve.solver.network.Network is acsolve.solver.Network)

settings = resolve({"alg": "ac3.1", "count": True})
settings["node_limit"] = 1000
print({name: value for name, value in settings.items() if value and name in ("alg", "queue", "var_order")})
print(
    OPTIONS["residues"].default,
    OPTIONS["queue"].choices,
    OPTIONS["time_limit"].convert(2),
    ALGORITHMS["ado"].paper,
)
solved = api.solve(network=network, **settings)
print(isinstance(solved, result.Result), solved.status, solved.solution, solved.solutions, solved.ccks)
filtered = api.enforce(network, alg="ac3rm", sac=True)
print(isinstance(filtered, result.FilterResult), filtered.domains, next(api.solutions(network)))
driven = acs.Acs(network, alg="ado")
print(driven.init(), driven.try_("x", 0), isinstance(driven.counts, result.Counts), driven.counts.ccks)
try:
    acsolve.solver.solve(network, residuse=2)
except errors.InputError as error:
    print(error)
try:
    list(acsolve.solver.solutions(generate("pigeons", n=8), alg="ac3", node_limit=5))
except errors.LimitReachedError as limit:
    print(limit.stop)

queens = generate("queens", n=6)
print(isinstance(FAMILIES["queens"], Family), Parameter("n", int, "", 1, 9).convert(np.int64(3)), queens.name)
save(queens, "queens.xml.gz", to="xcsp3")
source = read_source("queens.xml.gz")
print(isinstance(source, Source), source.format, asdict(summarise(load("queens.xml.gz"))))
print(
    hashlib.sha256(dumps(queens).encode()).hexdigest(), first_fault(source, b"v 1 1 1 1 1 1", "out") is None
)

known = catalogue.CATALOGUE["scen11"]
print(known.answer, catalogue.entry_for(known.source_sha256) is known, catalogue.matching("scen11-*"))
Path("own").mkdir()
Path("own/a.xml").write_bytes(b"text")
os.environ["ACSOLVE_INSTANCES"] = "own"
file = catalogue.File("owner/repo", "c0ffee", "a.xml", "", 4, hashlib.sha256(b"text").hexdigest())
entry = catalogue.CATALOGUE["own"] = catalogue.Entry("own", None, None, (file,))
(fetched,) = fetch([entry], mirror="http://127.0.0.1:1")
print(catalogue.find(entry).name, catalogue.locate("own").name, fetched.path.name)

config = sweep.load_config("new.yaml", {"instances": ["queens.xml.gz"], "runs": [{"alg": ["ac3", "ac3r"]}]})
plan = sweep.plan_sweep(config)
run = plan.runs[1]
print(isinstance(config, sweep.Config), isinstance(plan, sweep.Plan), len(sweep.pending_runs(plan)))
print(
    run_id("0" * 64, run.variant, 1),
    run.variant.settings["residues"],
    issubclass(sweep.SweepError, RuntimeError),
)
outcome = sweep.run_sweep(plan, jobs=1, progress=False)
print(isinstance(outcome, sweep.Outcome), outcome.ok, results.read_results(outcome.output)["ccks"].tolist())
print(columns.FORMAT_VERSION, columns.to_cell("=1"), columns.from_cell("1,5", float, ","))
print(columns.COLUMNS is results.COLUMNS, results.COUNT_COLUMNS["cpu"], results.OPTION_COLUMNS["sac"])
print([columns.COLUMNS[name].__name__ for name in ("task", "stop", "repeat", "consistent", "peak_memory")])
write_report(outcome.output, Path("report"))
Path("tables/raw").mkdir(parents=True)
outcome.output.rename("tables/raw/acs-random.csv")
print(Path("report/report.html").is_file(), render(load_studies(["acs"]), Path("tables")))

command.main(["generate", "pigeons", "--n", "3", "-o", "pigeons.xml"], standalone_mode=False)
sys.argv = ["acsolve", "info", "pigeons.xml"]
with contextlib.suppress(SystemExit):
    main()
