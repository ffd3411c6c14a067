"""Easy instances at two sizes, as whole processes. Exits 1 if a target is missed."""

import itertools
import random
import statistics
import subprocess
import sys
from functools import partial

from common import ACSOLVE, ROOT, TURNS, print_header, print_row, verdict
from timing import in_turns, time_ratio

SIZES = {
    "queens": 50,
    "no-overlap": 100,
    "cumulative": 100,
    "bin-packing": 300,
    "regular": 3000,
    "element": 3000,
    "count": 5000,
    "job-shop": 10**8,
}
MOST_TIME, MOST_MEMORY, QUEENS_MB = 30, 15, 300
# A process starts with the peak memory of its parent, so that must be a small one.
MEASURE = """import os, sys
usage = os.wait4(os.posix_spawn(sys.argv[1], sys.argv[1:], os.environ), 0)[2]
print(usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)"""
KINDS = {}


def kind(function):
    KINDS[function.__name__.replace("_", "-")] = function
    return function


def words(items):
    return " ".join(map(str, items))


def tag(name, *content):
    return f"<{name}> {words(content)} </{name}>"


def array(name, size, domain):
    return f'<array id="{name}" size="[{size}]"> {domain} </array>'


def total(items, condition):
    return tag("sum", tag("list", *items), tag("condition", condition))


def group(template, rows):
    return "\n".join(["<group>", template, *(tag("args", *row) for row in rows), "</group>"])


def instance(variables, constraints, objective=None):
    lines = [f'<instance format="XCSP3" type="{"COP" if objective else "CSP"}">']
    lines += ["<variables>", *variables, "</variables>", "<constraints>", *constraints, "</constraints>"]
    if objective:
        lines.append(tag("objectives", objective))
    return "\n".join([*lines, "</instance>"])


@kind
def queens(n):
    """N queens, as allDifferent on q[i], on q[i]+i and on q[i]-i."""
    diagonals = [tag("allDifferent", *(f"{sign}(q[{i}],{i})" for i in range(n))) for sign in ("add", "sub")]
    return instance([array("q", n, f"0..{n - 1}")], [tag("allDifferent", "q[]"), *diagonals])


@kind
def no_overlap(n):
    """N tasks of lengths 1 to 3 on one machine, with twice the time that they need."""
    lengths = tag("lengths", *(1 + i % 3 for i in range(n)))
    return instance([array("s", n, f"0..{4 * n}")], [tag("noOverlap", tag("origins", "s[]"), lengths)])


@kind
def cumulative(n):
    """N tasks of lengths 1 to 3 and heights 1 or 2, under a capacity of 4, with time to spare."""
    lengths = tag("lengths", *(1 + i % 3 for i in range(n)))
    heights = tag("heights", *(1 + i % 2 for i in range(n)))
    constraint = tag("cumulative", tag("origins", "s[]"), lengths, heights, tag("condition", "(le,4)"))
    return instance([array("s", n, f"0..{2 * n}")], [constraint])


@kind
def bin_packing(n):
    """N items of sizes 1 to 3, in N/10 bins of capacity 40, which is twice what they need."""
    sizes = tag("sizes", *(1 + i % 3 for i in range(n)))
    constraint = tag("binPacking", tag("list", "b[]"), sizes, tag("condition", "(le,40)"))
    return instance([array("b", n, f"0..{n // 10}")], [constraint])


@kind
def regular(n):
    """A word of N bits without three equal bits in a row."""
    moves = "(s,0,a)(s,1,c)(a,0,b)(a,1,c)(b,1,c)(c,1,d)(c,0,a)(d,0,a)"
    automaton = tag("transitions", moves), tag("start", "s"), tag("final", "a b c d")
    return instance([array("x", n, "0 1")], [tag("regular", tag("list", "x[]"), *automaton)])


@kind
def element(n):
    """One element constraint, x[i] = v, on N variables of ten values."""
    variables = [array("x", n, "0..9"), f'<var id="i"> 0..{n - 1} </var>', '<var id="v"> 0..9 </var>']
    return instance(variables, [tag("element", tag("list", "x[]"), tag("index", "i"), tag("value", "v"))])


@kind
def count(n):
    """Exactly half of N variables of ten values are 1."""
    constraint = tag("count", tag("list", "x[]"), tag("values", 1), tag("condition", f"(eq,{n // 2})"))
    return instance([array("x", n, "0..9")], [constraint])


def shop(horizon, size=6):
    """For each job, the machine and the length of each of its steps. The lengths grow with the horizon."""
    chance = random.Random(1)
    jobs = []
    for _ in range(size):
        machines = sorted(range(size), key=lambda _: chance.random())
        jobs.append([(machine, 1 + int(chance.random() * horizon / size**2)) for machine in machines])
    return jobs


@kind
def job_shop(n):
    """The shortest schedule of 6 jobs on 6 machines, with a horizon of N. Only the unit of time changes."""
    jobs = shop(n)
    steps = [step for job in jobs for step in job]
    constraints = []
    for i, (_, length) in enumerate(steps):
        following = f"s[{i + 1}]" if (i + 1) % len(jobs) else "end"
        constraints.append(tag("intension", f"le(add(s[{i}],{length}),{following})"))
    for machine in range(len(jobs)):
        own = [i for i, step in enumerate(steps) if step[0] == machine]
        origins, lengths = (f"s[{i}]" for i in own), (steps[i][1] for i in own)
        constraints.append(tag("noOverlap", tag("origins", *origins), tag("lengths", *lengths)))
    variables = [array("s", len(steps), f"0..{n}"), f'<var id="end"> 0..{n} </var>']
    return instance(variables, constraints, tag("minimize", "end"))


@kind
def pigeons_sums(n):
    """N+1 pigeons in N holes, as sums of bits. There is no solution."""
    placed = [total([f"x[{pigeon}][]"], "(ge,1)") for pigeon in range(n + 1)]
    alone = [total([f"x[][{hole}]"], "(le,1)") for hole in range(n)]
    return instance([array("x", f"{n + 1}][{n}", "0 1")], placed + alone)


@kind
def pigeons_clauses(n):
    """The same, with each clause as an intension."""
    cells = [[f"x[{pigeon}][{hole}]" for hole in range(n)] for pigeon in range(n + 1)]
    placed = [tag("intension", f"or({','.join(row)})") for row in cells]
    pairs = (pair for hole in zip(*cells, strict=True) for pair in itertools.combinations(hole, 2))
    alone = group(tag("intension", "or(not(%0),not(%1))"), pairs)
    return instance([array("x", f"{n + 1}][{n}", "0 1")], [*placed, alone])


@kind
def pigeons_cnf(n):
    """The same clauses in DIMACS CNF."""
    cells = [range(pigeon * n + 1, pigeon * n + n + 1) for pigeon in range(n + 1)]
    clauses = cells + [
        (-a, -b) for hole in zip(*cells, strict=True) for a, b in itertools.combinations(hole, 2)
    ]
    return "\n".join([f"p cnf {n * (n + 1)} {len(clauses)}", *(f"{words(clause)} 0" for clause in clauses)])


def solved(path):
    command = [ACSOLVE, "solve", path, "--time-limit", "15", "--memory-limit", "2000"]
    output = subprocess.check_output([sys.executable, "-S", "-c", MEASURE, *command], text=True)
    if "\ns SATISFIABLE" not in f"\n{output}" and "s OPTIMUM FOUND" not in output:
        sys.exit(f"{path} was not solved")
    return dict(zip(("cpu", "megabytes"), map(float, output.split()[-2:]), strict=True))


def main():
    (folder := ROOT / "build/large").mkdir(parents=True, exist_ok=True)
    print_header("kind", "N", "seconds at 10 N", "over the time at N", "MB at 10 N", "over the memory at N")
    is_met = True
    for name, size in SIZES.items():
        paths = {own: folder / f"{name}-{own}.xml" for own in (size, 10 * size)}
        for own, path in paths.items():
            path.write_text(KINDS[name](own))
        small, large = in_turns(
            {own: partial(solved, path) for own, path in paths.items()}, 2 * TURNS
        ).values()
        time, seconds = (
            time_ratio({name: large}, {name: small}),
            statistics.median(run["cpu"] for run in large),
        )
        before, after = (max(run["megabytes"] for run in runs) for runs in (small, large))
        growth = f"{time.ratio:.2f} ({time.low:.2f} to {time.high:.2f})"
        print_row(name, f"{size:,}", f"{seconds:.2f}", growth, f"{after:.0f}", f"{after / before:.1f}")
        is_met &= time.ratio <= MOST_TIME and after <= (
            QUEENS_MB if name == "queens" else MOST_MEMORY * before
        )
    return verdict(f"at most {MOST_TIME} times the time and {MOST_MEMORY} times the memory", is_met)


if __name__ == "__main__":
    sys.exit(not main())
