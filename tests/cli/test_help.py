"""Help, the version and completion."""

import os
import re

import pytest

from acsolve.cli.main import COMMANDS
from acsolve.solver.options import KEYWORDS


@pytest.mark.parametrize("command", ["", "generate queens", *COMMANDS])
def test_help_ends_with_an_example(acsolve, command):
    title, *examples = acsolve(*command.split(), "--help").stdout.rpartition("\n\n")[2].splitlines()
    assert title.strip() in ("Example:", "Examples:")
    assert examples
    assert all(f"acsolve {command}" in line for line in examples)


@pytest.mark.parametrize("command", ["solve", "filter"])
def test_each_option_is_listed_once_under_its_topic(acsolve, command):
    sections = re.findall(r"^(\w+):\n((?:  .*\n)+)", acsolve(command, "--help").stdout, re.MULTILINE)
    listed = [
        (flag, topic) for topic, text in sections for flag in re.findall(r"^  --([\w-]+)", text, re.MULTILINE)
    ]
    wanted = [
        (option.own_flag.removeprefix("--"), option.topic)
        for option in KEYWORDS.values()
        if command == "solve" or not option.search_only
    ]
    outputs = ["json", "summary", "dimacs"] if command == "solve" else ["json", "summary"]
    assert sorted(listed) == sorted([*wanted, *((flag, "Output") for flag in outputs)])
    assert [topic for topic, _ in sections[:2]] == ["Algorithm", "Residues"]


def test_no_summary_in_the_main_help_is_cut_short(acsolve):
    listing = (
        acsolve("--help", env=os.environ | {"COLUMNS": "80"})
        .stdout.partition("Commands:")[2]
        .partition("\n\n")[0]
    )
    assert [line.split()[0] for line in listing.strip().splitlines()] == list(COMMANDS)
    assert "..." not in listing


def test_version_and_suggestions(acsolve):
    assert acsolve("--version").stdout.startswith("acsolve, version 0.")
    assert "Did you mean 'solve'?" in acsolve("sovle").stderr


@pytest.mark.parametrize(
    ("line", "offers"),
    [
        ("acsolve solve f --alg ac3b", ["plain,ac3bit", "plain,ac3bit-rm"]),
        ("acsolve solve scen11-f1", ["plain,scen11-f10", "plain,scen11-f12"]),
        ("acsolve info my-", ["file,my-"]),
        ("acsolve tables m", ["plain,multires", "plain,maxrpc", "plain,maxrpc-stores"]),
        ("acsolve tables my-", ["dir,my-"]),
    ],
)
def test_completion(acsolve, line, offers):
    shell = {"_ACSOLVE_COMPLETE": "bash_complete", "COMP_WORDS": line, "COMP_CWORD": str(line.count(" "))}
    assert acsolve(env=os.environ | shell).stdout.split() == offers
