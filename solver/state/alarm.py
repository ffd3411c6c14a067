"""Holds reading and building to the limits. They are plain Python, and poll nothing by themselves."""

import signal
from collections.abc import Callable, Iterator
from contextlib import contextmanager

# By the clock: while a timer of processor time runs, Linux measures that time only in ticks.
_SECONDS = 0.02


class _Alarm:
    def __init__(self, check: Callable[[], None]) -> None:
        self.check, self.is_on = check, True

    def __call__(self, *_: object) -> None:
        if self.is_on:
            self.check()
            signal.setitimer(signal.ITIMER_REAL, _SECONDS)  # not if it has raised


@contextmanager
def checking(check: Callable[[], None] | None) -> Iterator[None]:
    """Interrupts the block now and then with `check`, which may raise.

    Only the main thread can be interrupted, and an alarm of the caller's own is left alone.
    """
    alarm = _install(check) if check else None
    try:
        try:
            if alarm:
                signal.setitimer(signal.ITIMER_REAL, _SECONDS)
            yield
        finally:
            if alarm:
                alarm.is_on = False
    finally:
        if alarm:
            signal.setitimer(signal.ITIMER_REAL, 0)
            signal.signal(signal.SIGALRM, signal.SIG_DFL)


@contextmanager
def unchecked() -> Iterator[None]:
    """For a plugin's own code, whose endless loop is a fault to report and no time-out."""
    alarm = signal.getsignal(signal.SIGALRM)
    if not isinstance(alarm, _Alarm):
        yield
        return
    alarm.is_on = False
    signal.setitimer(signal.ITIMER_REAL, 0)
    yield
    alarm.is_on = True
    signal.setitimer(signal.ITIMER_REAL, _SECONDS)


def _install(check: Callable[[], None]) -> _Alarm | None:
    if signal.getsignal(signal.SIGALRM) != signal.SIG_DFL or any(signal.getitimer(signal.ITIMER_REAL)):
        return None
    try:
        signal.signal(signal.SIGALRM, alarm := _Alarm(check))
    except ValueError:  # not the main thread
        return None
    return alarm
