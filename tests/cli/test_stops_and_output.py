"""Every stop has its answer, and output that is cut is an error."""

import os
import resource
import signal
import subprocess
import time

import pytest
from click.testing import CliRunner
from instance_texts import xcsp3

from acsolve import LimitReachedError, enforce, generate, save, solve
from acsolve.cli import main
from acsolve.generators import FAMILIES, command_for
from acsolve.solver.model.network import Network
from acsolve.solver.state.alarm import checking

N = 2000
SLOW_TO_BUILD = xcsp3(f'<array id="x" size="[{N}]"> 0..9 </array>').replace(
    "</instance>",
    f'<objectives><minimize type="nValues">{" ".join(f"add(x[{i}],{i})" for i in range(N))}</minimize>'
    "</objectives></instance>",
)
SLOW_TO_READ = xcsp3('<array id="x" size="[2000000]"> 0 1 </array>')


@pytest.fixture
def queens(tmp_path):
    save(generate("queens", n=8), tmp_path / "queens.xml")
    return tmp_path / "queens.xml"


@pytest.mark.parametrize("text", [SLOW_TO_READ, SLOW_TO_BUILD], ids=["reading", "building"])
@pytest.mark.parametrize(("flag", "value", "stop"), [("time", 0.2, "time"), ("memory", 80, "memory")])
def test_limits_hold_before_search(executable, tmp_path, text, flag, value, stop):
    (tmp_path / "slow.xml").write_text(text)

    def cap():  # far below what either needs in full
        resource.setrlimit(resource.RLIMIT_DATA, (400 << 20, 400 << 20))

    command = [executable, "solve", tmp_path / "slow.xml", f"--{flag}-limit={value}"]
    done = subprocess.run(command, capture_output=True, text=True, preexec_fn=cap, check=True)
    assert f"c stopped: {stop}\ns UNKNOWN\n" in done.stdout


def test_a_limit_while_reading_from_python(tmp_path):
    (tmp_path / "slow.xml").write_text(SLOW_TO_READ)
    assert {run(tmp_path / "slow.xml", time_limit=0.05).stop for run in (solve, enforce)} == {"time"}
    assert signal.getsignal(signal.SIGALRM) == signal.SIG_DFL
    assert signal.getitimer(signal.ITIMER_REAL) == (0, 0)


@pytest.mark.parametrize("text", [xcsp3({"x": "0..20000000"}), "p cnf 3000000 1\n1 0\n"])
@pytest.mark.parametrize("command", ["solve", "filter"])
def test_an_instance_beyond_a_limit_of_size_has_an_s_line(acsolve, tmp_path, command, text):
    (tmp_path / "large").write_text(text)
    done = acsolve(command, tmp_path / "large", *["--no-learning"] * (command == "solve"))
    assert (done.returncode, done.stdout, "the limit of" in done.stderr) == (2, "s UNSUPPORTED\n", True)


@pytest.mark.parametrize("sent", [signal.SIGTERM, signal.SIGXCPU])
def test_a_signal_while_reading_has_an_s_line(executable, tmp_path, sent):
    os.mkfifo(tmp_path / "pipe")
    process = subprocess.Popen([executable, "solve", tmp_path / "pipe"], stdout=subprocess.PIPE, text=True)
    with (tmp_path / "pipe").open("w"):
        process.send_signal(sent)
        assert process.communicate()[0].startswith("c stopped: interrupted\ns UNKNOWN\n")


def test_signals_while_the_solution_is_printed_do_not_cut_it(executable, tmp_path):
    (tmp_path / "long.xml").write_text(xcsp3('<array id="x" size="[40000]"> 1000000 </array>'))
    process = subprocess.Popen([executable, "solve", tmp_path / "long.xml"], stdout=subprocess.PIPE)
    output = process.stdout.read(1)  # the rest is more than the pipe holds
    process.terminate()
    output += process.stdout.read()
    assert (process.wait(), output.count(b"1000000"), b"d NODES" in output) == (0, 40000, True)


@pytest.mark.parametrize("has_objective", [False, True])
def test_ctrl_c_during_the_check_keeps_the_solution(monkeypatch, has_objective):
    network = generate("queens", n=6)
    if has_objective:
        network.minimize(network.variables[:1])
    monkeypatch.setattr(Network, "first_violated", lambda *_: signal.raise_signal(signal.SIGINT))
    result = solve(network, alg="ac3")
    assert (result.status, result.stop, len(result.solution)) == ("SAT", "interrupted", 6)
    assert "acsolve verify" in result.notes[0]


@pytest.mark.parametrize("unbuffered", ["", "1"])
@pytest.mark.parametrize(
    ("script", "cause"),
    [
        ("$0 solve $1 >/dev/full", "No space left on device"),
        ("$0 --help >/dev/full", "No space left on device"),
        ("ulimit -f 1; $0 generate queens --n 20 >cut", "File too large"),
        ("$0 solve $1 >&-", "it is closed"),
    ],
)
def test_output_that_is_cut_is_an_error(executable, queens, unbuffered, script, cause):
    if "/dev/full" in script and not os.path.exists("/dev/full"):
        pytest.skip("needs /dev/full")
    options = {"env": os.environ | {"PYTHONUNBUFFERED": unbuffered}, "cwd": queens.parent}
    done = subprocess.run(["sh", "-c", script, executable, queens], capture_output=True, text=True, **options)
    assert (done.returncode, done.stderr) == (2, f"Error: cannot write to standard output: {cause}\n")


@pytest.mark.parametrize("words", ["solve queens.xml --trace", "convert queens.xml -o", "init"])
def test_a_dash_does_not_become_a_file(acsolve, queens, words):
    done = acsolve(*words.split(), "-", cwd=queens.parent)
    assert (done.returncode, "write ./-" in done.stderr, list(queens.parent.iterdir())) == (2, True, [queens])


def test_hints_for_a_file_that_starts_with_a_dash(acsolve, tmp_path):
    hints = acsolve("new", "alg", "./-idea.py", cwd=tmp_path).stdout.splitlines()[1:]
    assert hints == ["  acsolve check ./-idea.py", "  acsolve sweep ./-idea.yaml"]


@pytest.mark.parametrize("family", FAMILIES.values(), ids=FAMILIES)
def test_the_name_of_a_generated_instance_gives_its_parameters(family):
    name = family.instance_name(family.example)
    assert family.resolve(family.values_in(name)) == family.resolve(family.example)
    assert command_for(name).startswith(f"{family.name} --") and command_for(f"{name}-x") is None


def test_a_generated_name_is_answered_with_its_command(acsolve):
    assert "`acsolve generate queens --n 4 -o" in acsolve("info", "gen-queens-n4").stderr


@pytest.mark.filterwarnings("error")
def test_a_limit_that_strikes_within_a_finaliser_strikes_again():
    class Slow:
        def __del__(self):
            time.sleep(60)

    def check():
        raise LimitReachedError("time")

    with pytest.raises(LimitReachedError), checking(check):
        Slow()
        time.sleep(60)


def test_a_program_that_invokes_the_command_keeps_its_ctrl_c(queens):
    before = signal.getsignal(signal.SIGINT), signal.getsignal(signal.SIGTERM)
    assert CliRunner().invoke(main.acsolve, ["solve", str(queens)]).exit_code == 0
    assert (signal.getsignal(signal.SIGINT), signal.getsignal(signal.SIGTERM)) == before
