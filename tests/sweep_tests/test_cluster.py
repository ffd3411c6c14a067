"""A real Dask scheduler and worker processes, on loopback only."""

import os
import re
import socket
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path

import pytest
from sweeping import counts, is_gone, run_at_gate, start, sweep, wait_for, write_config, write_gate

from acsolve.experiments.sweep import SweepError, load_config
from acsolve.solver import InputError

distributed = pytest.importorskip("distributed")

LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
RUNS = "{alg: ac3r, policy: [fifo, gate.py, lifo], repeats: 2}, {alg: ac3, node_limit: 3}"


@pytest.fixture(scope="module")
def scheduler(tmp_path_factory):
    """Two workers in daemon processes under nannies, in a folder of their own."""
    options = {"host": "127.0.0.1", "dashboard_address": None, "n_workers": 0, "scheduler_port": 0}
    scheduler_options = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    with distributed.LocalCluster(**options, scheduler_kwargs=scheduler_options) as cluster:
        address = cluster.scheduler_address
        command = [sys.executable, "-m", "distributed.cli.dask_worker", address, *LOOPBACK]
        command += ["--nworkers", "2", "--nthreads", "1"]
        with subprocess.Popen(
            command, cwd=tmp_path_factory.mktemp("node"), stderr=subprocess.DEVNULL
        ) as nannies:
            try:
                cluster.wait_for_workers(2, timeout=60)
                yield address
            finally:
                nannies.terminate()


@pytest.fixture
def config(tmp_path):
    write_gate(tmp_path)
    return write_config(tmp_path, "{generate: queens, n: 5..7}", RUNS)


def test_a_killed_dask_worker_changes_no_count(config, scheduler, executable):
    with start(executable, config, "--scheduler", scheduler) as process, ExitStack() as cleanup:
        cleanup.callback(process.kill)
        run = run_at_gate(config.parent)
        run.parent().parent().kill()
        wait_for(lambda: is_gone(run))
        (config.parent / "open").touch()
        assert process.wait(120) == 0, process.stderr.read()
    local, _ = sweep(config, output=config.with_name("local.csv"))
    assert len(local.results) == 21
    assert counts(config.with_suffix(".csv")) == counts(local.output)


def test_a_killed_client_leaves_no_run_behind_and_resumes(config, scheduler, executable):
    with start(executable, config, "--scheduler", scheduler, "-j", 1) as process, ExitStack() as cleanup:
        cleanup.callback(process.kill)
        run = run_at_gate(config.parent)
    wait_for(lambda: is_gone(run))
    (config.parent / "open").touch()
    outcome, _ = sweep(config, scheduler=scheduler, jobs=2)
    assert (outcome.ran, len(outcome.results), outcome.ok) == (20, 21, True)


def test_a_scheduler_that_dies_ends_the_sweep_and_loses_no_row(config, executable, tmp_path):
    def dask(role, *arguments):
        command = [sys.executable, "-m", f"distributed.cli.dask_{role}", *LOOPBACK, *arguments]
        process = subprocess.Popen(
            [*command, "--scheduler-file", "where"], cwd=tmp_path, stderr=subprocess.DEVNULL
        )
        cleanup.enter_context(process)
        cleanup.callback(process.kill)
        return process

    with ExitStack() as cleanup:
        doomed = dask("scheduler", "--port", "0")
        dask("worker", "--nthreads", "1", "--no-nanny")
        wait_for(lambda: (tmp_path / "where").exists() and "}" in (tmp_path / "where").read_text())
        address = re.search(r"tcp://[\d.:]+", (tmp_path / "where").read_text())[0]
        process = cleanup.enter_context(start(executable, config, "--scheduler", address))
        cleanup.callback(process.kill)
        run_at_gate(config.parent)
        doomed.kill()
        messages = process.communicate(timeout=120)[1]
    assert (process.returncode, "Traceback" in messages) == (1, False), messages
    assert "the same command resumes" in messages
    (config.parent / "open").touch()
    outcome, _ = sweep(config)
    assert (outcome.ran, len(outcome.results), outcome.ok) == (20, 21, True)


def test_workers_of_another_release_are_refused(config, scheduler, monkeypatch):
    monkeypatch.setattr("acsolve.experiments.remote.release", lambda: "acsolve 0.0")
    with pytest.raises(SweepError, match=r"but this is acsolve 0\.0"):
        sweep(config, scheduler=scheduler)


def test_a_scheduler_that_is_not_there(config, monkeypatch):
    monkeypatch.setattr("acsolve.experiments.cluster._CONNECT_SECONDS", 0.2)
    with socket.socket() as unused:
        unused.bind(("127.0.0.1", 0))
        with pytest.raises(InputError, match="cannot reach the Dask scheduler"):
            sweep(config, scheduler=f"tcp://127.0.0.1:{unused.getsockname()[1]}")


@pytest.fixture
def queue(tmp_path, monkeypatch):
    """Installs a shell script as a command of the batch system."""
    monkeypatch.setenv("PATH", f"{tmp_path}{os.pathsep}{os.environ['PATH']}")

    def install(name, body):
        (tmp_path / name).write_text(f"#!/bin/sh\n{body}\n")
        (tmp_path / name).chmod(0o755)

    return install


def cluster_config(folder, kind, **parts):
    section = f"""cluster: {{kind: {kind}, cores: 1, memory: 1GB, walltime: 1:30:00, nanny: false,
        scheduler_options: {{host: 127.0.0.1}}, worker_extra_args: {LOOPBACK}}}"""
    return write_config(folder, extra=section, **parts)


def test_a_config_starts_and_cancels_its_jobs(tmp_path, queue, acsolve):
    job = tmp_path / "job"
    queue(
        "sbatch",
        f'cp "$1" {job}; cd {tmp_path}; eval "$(tail -n 1 job) >log 2>&1 &"; echo $! | tee job.id',
    )
    queue("scancel", f'kill "$1"; echo "$1" > {job}.cancelled')
    done = acsolve("sweep", cluster_config(tmp_path, "slurm"))
    assert done.returncode == 0, done.stderr
    assert "1 of 1 runs" in done.stdout
    assert "#SBATCH -t 1:30:00" in job.read_text()
    assert job.with_suffix(".cancelled").read_text() == job.with_suffix(".id").read_text()


def test_a_job_that_ends_is_replaced(tmp_path, queue, executable):
    queue("sbatch", f'cd {tmp_path}; eval "$(tail -n 1 "$1") >log 2>&1 &"; echo $! | tee -a jobs')
    queue("scancel", 'kill "$1" || true')
    write_gate(tmp_path)
    config = cluster_config(tmp_path, "slurm", runs="{alg: ac3r, policy: gate.py}")
    with start(executable, config) as process, ExitStack() as cleanup:
        cleanup.callback(process.kill)
        run = run_at_gate(tmp_path)
        run.parent().parent().kill()
        wait_for(lambda: is_gone(run))
        (tmp_path / "open").touch()
        assert process.wait(90) == 0, process.stderr.read()
    assert len((tmp_path / "jobs").read_text().split()) == 2


@pytest.mark.parametrize(("kind", "directive"), [("pbs", "#PBS"), ("sge", "#$")])
def test_a_refusal_by_the_queue_is_reported(tmp_path, queue, kind, directive):
    queue("qsub", f'cp "$1" {tmp_path}/job; echo no such account >&2; exit 1')
    config = cluster_config(tmp_path, kind)
    with pytest.raises(InputError, match=f"(?s)line 3: cannot start the {kind} cluster.*no such account"):
        sweep(config)
    assert directive in (tmp_path / "job").read_text()
    assert sweep(config, local=True)[0].ran == 1


def test_the_manual_s_cluster_section(tmp_path):
    text = (Path(__file__).resolve().parents[2] / "docs/clusters.md").read_text()
    section = re.search(r"```yaml\n(.*?)```", text, re.DOTALL)[1]
    cluster = load_config(write_config(tmp_path, extra=section)).cluster
    assert (cluster.kind, cluster.jobs, cluster.options["walltime"]) == ("slurm", 10, "48:00:00")
