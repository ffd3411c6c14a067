"""One job of Slurm, PBS or SGE: submitting it, asking whether it has ended, and finding its log."""

import contextlib
import os
import re
import shlex
import subprocess
import time
from pathlib import Path
from typing import Any

from .credentials import key_delivery

_STATUS_COMMANDS = {"slurm": "squeue -h -o %T -j", "pbs": "qstat -f", "sge": "qstat -j"}
_ENDED = re.compile(
    r"^(COMPLETED|FAILED|CANCELLED|TIMEOUT|OUT_OF_MEMORY|NODE_FAIL)|job_state = [CF]|^error reason",
    re.MULTILINE,
)
_UNKNOWN_JOB = re.compile(r"invalid job id|unknown job|has finished|not exist", re.IGNORECASE)
_DIRECTIVE = re.compile(r"\s*#(SBATCH|PBS|\$)\s")
_COMMAND_SECONDS = 120
_MOST_SECONDS_BETWEEN_QUESTIONS = 60
_SHOWN_LINES = 3


class RefusedError(Exception):
    """The queue did not take the job."""


class BatchJob:
    """Submits a Job of dask-jobqueue, which writes the script and names the queue's commands."""

    def __init__(self, kind: str, job: Any, folder: Path) -> None:
        self._kind = kind
        self._job = job
        self._end_mark = folder / f"{job.name}.ended"
        # Only Slurm passes a job its environment unasked, and shows that to no other user.
        variables, delivery = key_delivery(folder) if kind == "slurm" else ({}, "")
        opening = []
        if re.search(r"\b(ba|da|k|z)?sh\b", job.shebang):
            # The mark tells of an end sooner than the queue may be asked, and where it cannot be asked.
            mark = f"touch {shlex.quote(str(self._end_mark))} 2>/dev/null"
            opening = [f"trap {shlex.quote(mark)} EXIT", delivery]
        text = _completed(job.job_script(), job.name, opening)
        job.job_script = lambda: text
        try:
            with job.job_file() as script:
                answer = _run(job.submit_command, script, variables)
        except (OSError, subprocess.TimeoutExpired) as error:
            raise RefusedError(f"{job.submit_command} failed: {error}") from None
        number = None if answer.returncode else re.search(job.job_id_regexp, answer.stdout)
        if not number:
            cause = " ".join((answer.stderr + answer.stdout).split()) or "it gave no job id"
            raise RefusedError(f"{job.submit_command} failed: {cause}")
        job.job_id = number["job_id"]
        self._submitted = self._asked = time.monotonic()

    def __str__(self) -> str:
        return f"job {self._job.job_id}"

    def has_worker_among(self, names: set[str]) -> bool:
        """Several processes of a job are numbered."""
        return any(f"{name}-".startswith(f"{self._job.name}-") for name in names)

    def has_ended(self) -> bool:
        """False if in doubt. The longer a job has waited, the more seldom the queue is asked."""
        if os.path.exists(self._end_mark):
            return True
        now = time.monotonic()
        if now - self._asked < min(1 + (now - self._submitted) / 4, _MOST_SECONDS_BETWEEN_QUESTIONS):
            return False
        self._asked = now
        answer = self._call(_STATUS_COMMANDS[self._kind])
        if answer is None:
            return False
        said = (answer.stdout + answer.stderr).strip()
        return not said or bool((_UNKNOWN_JOB if answer.returncode else _ENDED).search(said))

    def cancel(self) -> bool:
        """False if the job may still be in the queue."""
        answer = self._call(self._job.cancel_command)
        if answer is None:
            return False
        said = (answer.stdout + answer.stderr).strip()
        return not answer.returncode or not said or bool(_UNKNOWN_JOB.search(said)) or self.has_ended()

    def log(self) -> str:
        """Where it is, and how it ends."""
        folder = Path(self._job.log_directory or os.curdir).absolute()
        numbered = re.compile(rf"(?<!\d){re.escape(self._job.job_id)}(?!\d)")
        with contextlib.suppress(OSError):
            logs = [path for path in folder.iterdir() if numbered.search(path.name) and _is_log(path)]
            if logs:
                log = max(logs, key=lambda path: (path.stat().st_size > 0, _holds_errors(path)))
                with log.open("rb") as file:
                    file.seek(max(log.stat().st_size - 1000, 0))
                    lines = file.read().decode(errors="replace").strip().splitlines()[-_SHOWN_LINES:]
                return f"its log is {log}" + "".join(f"\n  {line}" for line in lines)
        return f"look for its log in {folder}, unless a directive sends it elsewhere"

    def _call(self, command: str) -> subprocess.CompletedProcess[str] | None:
        try:
            return _run(command, self._job.job_id, {})
        except (OSError, subprocess.TimeoutExpired):
            return None


def _completed(script: str, name: str, opening: list[str]) -> str:
    """Slurm and PBS read no directive after a command, so all directives come before the `opening`."""
    # Dask's default is all interfaces. An address in `worker_extra_args` comes later, and so wins.
    script = script.replace(f" --name {name} ", f" --dashboard-address 127.0.0.1:0 --name {name} ")
    shebang, *lines = script.split("\n")
    directives = [line.lstrip() for line in lines if _DIRECTIVE.match(line)]
    others = [line for line in lines if not _DIRECTIVE.match(line)]
    return "\n".join([shebang, *directives, *opening, *others])


def _run(command: str, argument: str, variables: dict[str, str]) -> subprocess.CompletedProcess[str]:
    return subprocess.run(
        [*shlex.split(command), argument],
        env=os.environ | variables,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
        errors="replace",
        timeout=_COMMAND_SECONDS,
        start_new_session=True,  # the signal that ends the sweep must not cut it short
    )


def _is_log(path: Path) -> bool:
    return bool(re.fullmatch(r"\.(out|OU|o\d+)", path.suffix)) or _holds_errors(path)


def _holds_errors(path: Path) -> bool:
    return bool(re.fullmatch(r"\.(err|ER|e\d+)", path.suffix))
