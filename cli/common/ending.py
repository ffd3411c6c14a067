"""How a command ends, other than by finishing."""

import signal
import time
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial

import click

BAD_INPUT = 2
INTERRUPTED = 130

# Competitions and batch systems send SIGTERM at their time limit, and `ulimit -t` SIGXCPU.
_STOPPING = (signal.SIGINT, signal.SIGTERM, signal.SIGXCPU)
_ECHO_SECONDS = 1.0
"""A wrapper may pass on a signal that has already arrived."""


def stop_on_termination() -> None:
    """Answer SIGTERM as Ctrl-C."""
    signal.signal(signal.SIGTERM, signal.default_int_handler)


def hold_signals() -> None:
    """Until `stop_on_signals`: a run that is stopped as it starts has its answer too."""
    signal.pthread_sigmask(signal.SIG_BLOCK, _STOPPING)


@contextmanager
def held_signals() -> Iterator[None]:
    earlier = signal.pthread_sigmask(signal.SIG_BLOCK, _STOPPING)
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, earlier)


def stop_on_signals() -> None:
    """Each raises KeyboardInterrupt."""
    last = -_ECHO_SECONDS

    def interrupt(*_: object) -> None:
        nonlocal last
        if time.monotonic() - last >= _ECHO_SECONDS:
            last = time.monotonic()
            raise KeyboardInterrupt

    is_held = signal.SIGTERM in signal.pthread_sigmask(signal.SIG_BLOCK, _STOPPING)
    for number in _STOPPING:
        earlier = signal.getsignal(number)
        if number != signal.SIGINT or earlier != signal.SIG_IGN:  # as in a background job
            signal.signal(number, interrupt)
        if not is_held:  # then another program has invoked the command, and goes on after it
            click.get_current_context().call_on_close(partial(signal.signal, number, earlier))
    signal.pthread_sigmask(signal.SIG_UNBLOCK, _STOPPING)


def ignore_signals() -> None:
    """Once search has ended, a signal could only cost the answer."""
    for number in _STOPPING:
        signal.signal(number, lambda *_: None)
