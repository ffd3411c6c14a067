"""Other solvers behind scripts and pipes, at their limits, and with the words of a shell."""

import json
import os
import resource
import shlex
import sys

import psutil
import pytest
from instance_texts import xcsp3
from sweeping import is_gone, other_solver, plan, raw_rows, start, sweep, wait_for, write_config

from acsolve import InputError

PYTHON = shlex.quote(sys.executable)
LEAST = xcsp3({"x": "1..3", "y": "1..3"}, "<intension>lt(x,y)</intension>").replace('"CSP"', '"COP"')
LEAST = LEAST.replace("</instance>", "<objectives><minimize>y</minimize></objectives></instance>")
ANYTIME = """import signal, sys, time
def answer(*_):
    time.sleep(0.1)
    sys.exit(print("s SATISFIABLE\\nv 1 3"))
signal.signal(signal.SIGTERM, answer)
held = b"x" * (int(sys.argv[1]) << 20)
for _ in range(1200):  # one long sleep would miss a signal that comes just before it
    time.sleep(0.05)
"""
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux")


def rows_of(folder, scripts, limits, instance=LEAST, name="least.xml", placeholder="{xcsp3}"):
    (folder / name).write_text(instance)
    (folder / "anytime.py").write_text(ANYTIME)
    for number, script in enumerate(scripts):
        (folder / f"{number}.sh").write_text(f"{script}\n")
    runs = [f"{{solver: s{k}, command: 'sh {k}.sh {placeholder}', {limits}}}" for k in range(len(scripts))]
    results = sweep(write_config(folder, name, ", ".join(runs)), jobs=3)[0].results
    return results[["status", "stop", "objective"]].fillna({"objective": 0}).to_numpy().tolist()


@on_linux
def test_the_best_solution_survives_the_time_limit(tmp_path):
    solver = f"{PYTHON} anytime.py 0"
    scripts = [
        solver,
        f"{solver} | cat",
        f"setsid -w {solver}",
        f"timeout 60 sh -c '{solver} | grep -v ^c'",
        f"{solver} > kept; cat kept",
        "(echo v 1 3; exec sleep 60) | grep -v ^c",
        "printf 'v 1 3\\nv 1'; sleep 60",
        "printf 'v 1 3\\nv 1 2'; sleep 60",
    ]
    assert rows_of(tmp_path, scripts, "time_limit: 0.5") == [["SAT", "time", 3]] * len(scripts)


@on_linux
def test_it_survives_the_memory_limit(tmp_path):
    assert rows_of(tmp_path, [f"{PYTHON} anytime.py 100"], "memory_limit: 105") == [["SAT", "memory", 3]]


def test_each_bare_solution_is_verified_and_none_needs_an_s_line_to_count(tmp_path):
    outputs = [
        "v 1 3\\nv 1\\nv 2\\ns OPTIMUM FOUND",
        "v 1 3\\ns UNKNOWN",
        "v 1 3",
        "v 3 3\\nv 1 2\\ns OPTIMUM FOUND",
    ]
    assert rows_of(tmp_path, [f"printf '{output}\\n'" for output in outputs], "") == [
        ["OPTIMUM", "done", 2],
        *[["SAT", "unknown", 3]] * 2,
        ["ERROR", "wrong", 0],
    ]


@pytest.mark.parametrize("placeholder", ["{cnf}", "{xcsp3}"])
def test_what_sat_solvers_print(tmp_path, placeholder):
    outputs = {
        "s SATISFIABLE\\nv 1\\nv -2 0": "SAT",
        "SAT\\n1 -2 0": "SAT",
        "s SATISFIABLE\\nv 1 2 0": "ERROR",
        "INDET": "UNKNOWN",
    }
    scripts = [f"printf '{output}\\n'; exit 10" for output in outputs]
    rows = rows_of(tmp_path, scripts, "", "p cnf 2 2\n1 0\n-2 0\n", "two.cnf", placeholder)
    assert [row[0] for row in rows] == list(outputs.values())


@on_linux
def test_shared_pages_count_once(tmp_path):
    script = """held = b'x' * (100 << 20)
is_first = all([os.fork(), os.fork()])
time.sleep(0.4)
if is_first: print('s UNKNOWN')  # the lines of several could run into each other"""
    config = write_config(tmp_path, runs=other_solver(tmp_path, script, keys="memory_limit: 250"))
    row = sweep(config)[0].results.iloc[0]
    assert row["stop"] == "unknown" and 100 < row["peak_memory"] < 200


@pytest.mark.parametrize("each", [0.2, 0.01])
def test_children_that_nobody_waits_for_do_not_escape_the_clock(tmp_path, each):
    script = f"""import contextlib, signal
signal.signal(signal.SIGCHLD, signal.SIG_IGN)
for _ in range({round(3 / each)}):
    if not os.fork():
        while time.process_time() < {each}: pass
        os._exit(0)
    with contextlib.suppress(ChildProcessError): os.wait()
print('s UNSATISFIABLE')"""
    config = write_config(tmp_path, runs=other_solver(tmp_path, script, keys="time_limit: 0.5"))
    assert sweep(config)[0].results["stop"].tolist() == ["time"]


@on_linux
def test_nothing_is_left_of_a_killed_sweep(tmp_path, executable, monkeypatch):
    (scratch := tmp_path / "scratch").mkdir()
    monkeypatch.setenv("TMPDIR", str(scratch))
    (tmp_path / "run.sh").write_text(
        "timeout 60 setsid sh -c 'echo $$ > new; mv new pid; exec sleep 60'\nsleep 60\n"
    )
    sweeping = start(
        executable, write_config(tmp_path, runs="{solver: theirs, command: 'sh run.sh {xcsp3}'}")
    )
    wait_for((tmp_path / "pid").exists)
    solver = psutil.Process(int((tmp_path / "pid").read_text()))
    sweeping.kill()
    sweeping.communicate()
    wait_for(lambda: is_gone(solver) and not any(scratch.iterdir()), seconds=20)


@on_linux
def test_a_plugins_child_ends_with_its_run(tmp_path, plugin):
    child = "if not (pid := os.fork()): os.setsid(); time.sleep(60)\n"
    child += f"print(pid, file=open({str(tmp_path / 'pid')!r}, 'w'))"
    plugin(f"import os, time\n{child}\ndef variable_key(x):\n    return 0\n")
    assert sweep(write_config(tmp_path, runs="{alg: ac3, var_order: idea.py}"))[0].ok
    assert not psutil.pid_exists(int((tmp_path / "pid").read_text()))


def test_output_that_finds_no_room_is_not_held_against_the_solver(acsolve, tmp_path):
    config = write_config(tmp_path, runs=other_solver(tmp_path, "print('c\\n' * 10**6 + 's UNSATISFIABLE')"))
    done = acsolve(
        "sweep", config, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (2**20, 2**20))
    )
    assert (done.returncode, "the temporary folder" in done.stderr) == (1, True)
    assert raw_rows(tmp_path / "sweep.csv") == []


def solver_of(folder, command):
    runs = f"{{solver: theirs, command: {json.dumps(command)}}}"
    return plan(write_config(folder, runs=runs)).runs[0].variant.solver


@pytest.mark.parametrize(
    ("command", "named"),
    [
        *(
            (f"sh {{xcsp3}} {word}", word)
            for word in ("2>/dev/null", ">out", "&>out", "<in", "|cat", "&", "#")
        ),
        *((f"sh {word} {{xcsp3}}", word) for word in ("$HOME/a", '"$HOME/a"', "${HOME}", "`pwd`", "*.yaml")),
        ("sh {xcsp3}; echo", "{xcsp3};"),
        ("sh --in={xcsp3}|cat", "--in={xcsp3}|cat"),
        ("SEED=1 sh {xcsp3}", "env SEED=1"),
        ("exec sh {xcsp3}", "exec"),
    ],
)
def test_a_word_of_the_shell_is_refused_by_name(tmp_path, command, named):
    with pytest.raises(InputError, match="line 2: no shell runs the command") as refusal:
        solver_of(tmp_path, command)
    assert f" {named} " in str(refusal.value)


@pytest.mark.parametrize(
    "words", ["'a|b' '$HOME' '~/a' \\>", '-c "cat $0 | wc"', "--order=a;b f(a,b) -cp * *.none A=1 a#b a$"]
)
def test_what_is_meant_for_the_solver_reaches_it(tmp_path, words):
    arguments = solver_of(tmp_path, f"sh {words} ~/a {{xcsp3}}").arguments({"xcsp3": "f"})
    assert arguments[1:] == [*shlex.split(words), os.path.expanduser("~/a"), "f"]
