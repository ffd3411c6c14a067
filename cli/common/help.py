"""The examples that end each command's help."""


def examples(*commands: str) -> str:
    """A command's epilog."""
    return "\n  ".join(["\b\nExamples:" if len(commands) > 1 else "\b\nExample:", *commands])
