"""Written for the second release, and run in a copy of this folder. program.txt has what it printed then."""

import json
import subprocess
import sys
from pathlib import Path

import acsolve
from acsolve.compiled import NONE, Arc, Array, Residue, Value, Variable

KEYS = ["variant", "baseline", "task", "instances", "left_out", "verdict", "wins", "losses", "warnings"]


def command(*words):
    done = subprocess.run([Path(sys.executable).with_name("acsolve"), *words], capture_output=True, text=True)
    return [str(done.returncode), *(line for line in done.stdout.splitlines() if "CPU" not in line)]


print(NONE, [kind.__name__ for kind in (Arc, Array, Residue, Value, Variable)], type(acsolve.__version__))
network = acsolve.Network()
x, y = (network.add_variable(name, range(3)) for name in "xy")
network.add_table([x, y], [(0, acsolve.STAR), (1, 2)])
acsolve.save(network, "saved.xml", "xcsp3")
print(isinstance(x, acsolve.Variable), list(acsolve.solutions(acsolve.load("saved.xml"), alg="ac3")))
result, filtered = acsolve.solve("least.xml", alg="ac3", time_limit=60), acsolve.enforce(network, alg="ac3")
print(isinstance(result, acsolve.Result), list(result.as_dict()), result.status, result.objective)
print(isinstance(filtered, acsolve.FilterResult), filtered.domains, acsolve.Acs(network).init())
try:
    list(acsolve.solutions(acsolve.generate("queens", n=8), alg="ac3", node_limit=3))
except (acsolve.InputError, acsolve.SweepError, acsolve.LimitReachedError) as error:
    print(repr(error))

rows = acsolve.sweep("sweep.yaml", progress=False)
print(len(rows), rows["ccks"].sum(), acsolve.read_results("sweep.csv")["run_id"].nunique())
for found in acsolve.compare("sweep.csv", "AC3^{1}", "ccks"):
    print(found.variant, found.ratio and round(found.ratio, 6), found.verdict)
_, printed = command("compare", "sweep.csv", "--baseline", "AC3^{1}", "--json")
print([[found[key] for key in KEYS] for found in json.loads(printed)])

Path("two.cnf").write_text("p cnf 2 2\n1 0\n-2 0\n")
Path("two.txt").write_text("v 1 0\n")
print(command("solve", "least.xml", "--alg", "ac3rm", "--val-order", "largest.py"))
print(command("solve", "two.cnf", "--alg", "ac3", "--count"), command("verify", "two.cnf", "two.txt"))
print(command("filter", "saved.xml", "--alg", "ac2001"), command("report", "sweep.csv")[0])
