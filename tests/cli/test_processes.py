"""solve -j: its answers, its limits, and that no process outlives it."""

import json
import random
import signal
import subprocess

import psutil
import pytest
import schedules

from acsolve import generate, save, solve
from acsolve.cli.common.processes import _Board


@pytest.fixture
def hard(tmp_path):
    save(schedules.job_shop(random.Random(0), 20, 20), tmp_path / "hard.xml")
    return tmp_path / "hard.xml"


@pytest.mark.parametrize("jobs", [2, 5])
def test_the_optimum_and_its_lines(acsolve, tmp_path, jobs):
    save(network := schedules.job_shop(random.Random(jobs), 7, 6), tmp_path / "shop.xml")
    output = acsolve("solve", tmp_path / "shop.xml", "-j", jobs, fresh=True).stdout
    values = [int(line[2:]) for line in output.splitlines() if line.startswith("o ")]
    assert values == sorted(set(values), reverse=True) and "s OPTIMUM FOUND\n" in output
    assert values[-1] == solve(network, alg="lcg").objective
    assert acsolve("verify", tmp_path / "shop.xml", "-", input=output).returncode == 0


@pytest.mark.parametrize(("size", "status"), [(3, "UNSAT"), (8, "SAT")])
def test_satisfaction(acsolve, tmp_path, size, status):
    save(generate("queens", n=size), tmp_path / "queens.xml")
    result = json.loads(acsolve("solve", tmp_path / "queens.xml", "-j", 3, "--json", fresh=True).stdout)
    assert (result["status"], result["stop"], bool(result["solution"])) == (status, "done", status == "SAT")


@pytest.mark.parametrize(
    ("flag", "limit", "stop", "count"),
    [
        ("--node-limit", 3000, "nodes", "nodes"),
        ("--time-limit", 0.6, "time", "cpu"),
        ("--memory-limit", 80, "memory", "nodes"),
    ],
)
def test_the_limits_are_for_all_together(acsolve, hard, flag, limit, stop, count):
    result = json.loads(acsolve("solve", hard, "-j", 3, flag, limit, "--json", fresh=True).stdout)
    assert result["stop"] == stop
    assert result[count] == limit if stop == "nodes" else result[count] < 2 * limit


@pytest.mark.parametrize("sent", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_no_process_outlives_the_command(acsolve, executable, hard, sent):
    command = [executable, "solve", hard, "-j", "2", "--time-limit", "60"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        output = process.stdout.readline()
        assert len(psutil.Process(process.pid).children()) == 2
        process.send_signal(sent)
        output += process.communicate(timeout=20)[0]  # the children hold the pipe too
    if sent != signal.SIGKILL:
        assert process.returncode == 130 and "c stopped: interrupted\ns SATISFIABLE" in output
        assert acsolve("verify", hard, "-", input=output).returncode == 0


def test_the_best_solution_outlives_its_finder(acsolve, executable, hard):
    with subprocess.Popen(
        [executable, "solve", hard, "-j", "2"], stdout=subprocess.PIPE, text=True
    ) as process:
        output = process.stdout.readline()
        for child in psutil.Process(process.pid).children():
            child.kill()
        output += process.stdout.read()
    assert "c the counts lack 2 of the processes" in output
    assert acsolve("verify", hard, "-", input=output).returncode == 0


@pytest.mark.parametrize("flag", ["--count", "--alg=ac3", "--var-order=lex", "--trace=run.jsonl"])
def test_what_it_does_not_apply_to(acsolve, hard, flag):
    done = acsolve("solve", hard, "-j", 2, flag)
    assert (done.returncode, "--jobs applies only to fast" in done.stderr) == (2, True)


def test_the_board_hides_a_half_written_solution():
    board = _Board(3)
    assert board.better_than(None) is None
    board.write(-5, [1, 2, 3])
    assert (board.better_than(-4), board.better_than(-5)) == ([1, 2, 3], None)
    board._cells[3] = 9
    assert board.better_than(None) is None
