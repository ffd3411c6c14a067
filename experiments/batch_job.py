"""One job of Slurm, PBS or SGE: submitting it, asking whether it has ended, and finding its log."""

import asyncio
import contextlib
import os
import re
import shlex
import subprocess
import time
from pathlib import Path
from typing import Any

_STATUS_COMMANDS = {"slurm": "squeue -h -o %T -j", "pbs": "qstat -f", "sge": "qstat -j"}
_ENDED = re.compile(
    r"^(COMPLETED|FAILED|CANCELLED|TIMEOUT|OUT_OF_MEMORY|NODE_FAIL)|job_state = [CF]|^error reason",
    re.MULTILINE,
)
_UNKNOWN_JOB = re.compile(r"invalid job id|unknown job|has finished|not exist", re.IGNORECASE)
_COMMAND_SECONDS = 120
_MOST_SECONDS_BETWEEN_QUESTIONS = 60
_SHOWN_LINES = 3


class RefusedError(Exception):
    """The queue did not take the job."""


class BatchJob:
    """Wraps a Job of dask-jobqueue, which writes the script and knows how to submit and cancel it."""

    def __init__(self, kind: str, job: Any, folder: Path) -> None:
        self._kind = kind
        self._job = job
        self._end_mark = folder / f"{job.name}.ended"
        # This tells of an early end sooner than the queue may be asked, and where it cannot be asked at all.
        if re.search(r"\b(ba|da|k|z)?sh\b", job.shebang):
            mark = f"touch {shlex.quote(str(self._end_mark))} 2>/dev/null"
            job.job_header += f"\ntrap {shlex.quote(mark)} EXIT"
        try:
            asyncio.run(asyncio.wait_for(job.start(), _COMMAND_SECONDS))
        except (OSError, RuntimeError, ValueError) as error:
            cause = str(error).rpartition("stderr:")[2].strip() or str(error) or "it gave no answer"
            raise RefusedError(f"{job.submit_command} failed: {' '.join(cause.split())}") from None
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
            return subprocess.run(
                [*shlex.split(command), self._job.job_id],
                stdin=subprocess.DEVNULL,
                capture_output=True,
                text=True,
                errors="replace",
                timeout=_COMMAND_SECONDS,
                start_new_session=True,  # the signal that ends the sweep must not end the cancelling
            )
        except (OSError, subprocess.TimeoutExpired):
            return None


def _is_log(path: Path) -> bool:
    return bool(re.fullmatch(r"\.(out|OU|o\d+)", path.suffix)) or _holds_errors(path)


def _holds_errors(path: Path) -> bool:
    return bool(re.fullmatch(r"\.(err|ER|e\d+)", path.suffix))
