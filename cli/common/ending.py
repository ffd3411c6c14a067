"""How a command ends, other than by finishing."""

import signal

BAD_INPUT = 2
INTERRUPTED = 130


def stop_on_termination() -> None:
    """Competitions and batch systems send SIGTERM at their time limit; answer as to Ctrl-C."""
    signal.signal(signal.SIGTERM, signal.default_int_handler)
