"""Commands that are shown to the user: the examples that end a help, and what to type next."""

import os


def examples(*commands: str) -> str:
    """A command's epilog."""
    return "\n  ".join(["\b\nExamples:" if len(commands) > 1 else "\b\nExample:", *commands])


def as_argument(path: str) -> str:
    """The path, in a form that is not taken for a flag."""
    return os.path.join(os.curdir, path) if path.startswith("-") else path
