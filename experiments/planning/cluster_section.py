"""The `cluster` section of a config. A value is text, unless its key is known to take something else."""

import re
from dataclasses import dataclass
from typing import Any

from acsolve.solver.errors import unknown
from acsolve.solver.options import Option

from .yaml_document import Value

KINDS = {"slurm": "SLURMCluster", "pbs": "PBSCluster", "sge": "SGECluster"}

_LEAST = {"jobs": 1, "retries": 0, "cores": 1, "processes": 1, "job_cpu": 0, "n_workers": 0}
_FLAGS = ("nanny", "asynchronous", "dashboard", "validate", "jupyter")
_LISTS = (
    *("worker_extra_args", "job_extra_directives", "job_script_prologue", "job_directives_skip"),
    *("extra", "job_extra", "env_extra", "header_skip"),  # their older names
    *("preload", "preload_argv"),
)
_SCHEDULER_TEXTS = ("host", "interface", "protocol", "contact_address", "scheduler_file", "http_prefix")
TLS_ROLES = ("scheduler", "client", "worker")
TLS_FILES = ("tls_ca_file", *(f"tls_{role}_{part}" for role in TLS_ROLES for part in ("cert", "key")))


@dataclass(frozen=True)
class Cluster:
    """`options` are keywords of the dask-jobqueue class for this kind of queue.

    Among them, `security` is a flag or the keywords of Dask's Security.
    """

    kind: str
    jobs: int
    options: dict[str, Any]
    place: Value
    retries: int = 4


def read_cluster(section: Value) -> Cluster:
    keys = section.mapping()
    if "kind" not in keys:
        raise section.error(f"the cluster needs a kind: {', '.join(KINDS)}")
    kind = keys.pop("kind").text().lower()
    if kind not in KINDS:
        raise section.error(unknown("kind of cluster", kind, KINDS))
    options = {name: _option(name, value) for name, value in keys.items() if not value.is_null}
    jobs, retries = options.pop("jobs", 1), options.pop("retries", Cluster.retries)
    return Cluster(kind, jobs, options, section, retries)


def _option(name: str, value: Value) -> Any:
    if name == "security":
        if not value.is_mapping:
            return _flag("security", value, " or hold Dask's TLS files, such as tls_ca_file")
        keys = value.mapping((*TLS_FILES, "tls_ciphers"))
        return {
            key: str(item.file().absolute()) if key in TLS_FILES else item.text()
            for key, item in keys.items()
        }
    if name == "scheduler_options":
        return {key: _scheduler_option(key, item) for key, item in value.mapping().items()}
    if name in _LEAST:
        with value.blamed():
            return Option(name, int, "", minimum=_LEAST[name]).convert(value.scalar(int))
    if name in _FLAGS:
        return _flag(name, value)
    if name in _LISTS:
        return [item.verbatim() for item in _members(value) if not item.is_null]
    if name == "silence_logs":  # a flag, or a level by its name or number
        return value.scalar(int if value.text().isdecimal() else bool)
    return value.verbatim()


def _scheduler_option(name: str, value: Value) -> Any:
    if value.is_null:
        return None
    return _option(name, value) if name in (*_FLAGS, *_LISTS, *_SCHEDULER_TEXTS) else _evident(value)


def _members(value: Value) -> list[Value]:
    """Here a list may be empty."""
    return [] if value.node.value == [] else value.items()


def _flag(name: str, value: Value, otherwise: str = "") -> bool:
    flag = {"0": False, "1": True}.get(value.text(), value.scalar(bool))
    if not isinstance(flag, bool):
        raise value.error(f"{name} must be true or false{otherwise}, not {flag!r}")
    return flag


def _evident(value: Value) -> Any:
    """For a key of unknown type: a flag or a number only if it is written as JSON would write it."""
    if value.is_null:
        return None
    if value.is_mapping:
        return {key.verbatim(): _evident(item) for key, item in value.pairs()}
    if isinstance(value.node.value, list):
        return [_evident(item) for item in _members(value)]
    text = value.verbatim()
    if value.node.tag.endswith(":str"):
        return text
    if re.fullmatch(r"-?(0|[1-9]\d*)(\.\d+)?", text):
        return value.scalar(float)
    return {"true": True, "false": False}.get(text.lower(), text)
