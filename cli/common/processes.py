"""`solve -j N`: forked processes search one network, and this one passes on the best solution."""

import mmap
import multiprocessing
import os
import signal
import threading
import time
import zlib
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from multiprocessing.connection import Connection, wait
from multiprocessing.process import BaseProcess

import numpy as np

from acsolve.solver import Network, Result
from acsolve.solver.api import solve_with
from acsolve.solver.common.errors import InputError
from acsolve.solver.model.constraints import SIGNS
from acsolve.solver.options import Settings
from acsolve.solver.run import Run
from acsolve.solver.state.memory import resident_memory

from .ending import held_signals, ignore_signals

_PATIENCE = 0.5
"""Seconds that a process has to report, once it is told to stop."""
_NO_COST = 2**63 - 1


class _Board:
    """The best solution, in memory that all share. A checksum shows a reader that it has met a writer."""

    def __init__(self, variables: int) -> None:
        self._cells = np.frombuffer(mmap.mmap(-1, 8 * (2 + variables)), np.int64)
        self._cells[1] = _NO_COST

    def write(self, cost: int, values: list[int]) -> None:
        self._cells[1:] = cost, *values
        self._cells[0] = zlib.crc32(self._cells[1:].data)

    def better_than(self, cost: int | None) -> list[int] | None:
        if self._cells[1] >= (_NO_COST if cost is None else cost):
            return None
        cells = self._cells.copy()
        return cells[2:].tolist() if cells[0] == zlib.crc32(cells[1:].data) else None


class _Exchange:
    def __init__(self, place: int, board: _Board, pipe: Connection) -> None:
        self.place, self._board, self._pipe = place, board, pipe

    def offer(self, cost: int, values: list[int]) -> None:
        with held_signals():  # half a message would spoil the next
            self._pipe.send((cost, values))

    def better_than(self, cost: int | None) -> list[int] | None:
        return self._board.better_than(cost)


def solve_in_processes(
    network: Network, settings: Settings, jobs: int, announce: Callable[[int], None] | None, spent: float
) -> Result:
    """Each process has an equal part of what is left of each limit. It ends with `ignore_signals`."""
    if settings.trace or not Run(network, settings, not settings.count).engine.can_exchange:
        raise InputError("--jobs applies only to fast with its own search, and without --count or --trace")
    jobs = min(jobs, settings.node_limit or jobs)
    crew = _Crew(network, announce)
    try:
        with suppress(KeyboardInterrupt):
            crew.start(_part_of(settings, jobs, spent), jobs)
            crew.listen()
            ignore_signals()
            crew.is_interrupted = False
        ignore_signals()
        for process in crew.processes:
            process.terminate()
        crew.listen(time.monotonic() + _PATIENCE)
    finally:
        for process in crew.processes:
            process.kill()
            process.join()
    return crew.result()


def _part_of(settings: Settings, jobs: int, spent: float) -> Settings:
    seconds, nodes, megabytes = settings.time_limit, settings.node_limit, settings.memory_limit
    parts = {
        "time_limit": seconds and max(seconds - spent, 1e-6) / jobs,
        "node_limit": nodes and nodes // jobs,
        "memory_limit": megabytes and max((megabytes - resident_memory() // 2**20) // jobs, 1),
    }
    return Settings.of({**settings, **parts}, "solve")


class _Crew:
    def __init__(self, network: Network, announce: Callable[[int], None] | None) -> None:
        self._network, self._announce = network, announce
        self._board = _Board(len(network.variables))
        self._sign = SIGNS[network.objective.goal] if network.objective else 1
        self._cost: int | None = None
        self._improvements = 0
        self._pipes: list[Connection] = []
        self._results: list[Result] = []
        self.processes: list[BaseProcess] = []
        self.is_interrupted = True

    def start(self, settings: Settings, jobs: int) -> None:
        lifeline = os.pipe()
        for place in range(jobs):
            reader, writer = multiprocessing.Pipe(duplex=False)
            arguments = self._network, settings, _Exchange(place, self._board, writer), writer, lifeline
            process = multiprocessing.get_context("fork").Process(target=_work, args=arguments)
            with held_signals():
                try:
                    process.start()
                except OSError as error:
                    raise InputError(f"--jobs: cannot start process {place + 1}: {error.strerror}") from None
                self.processes.append(process)
                self._pipes.append(reader)
                writer.close()

    def listen(self, deadline: float | None = None) -> None:
        """Until all have ended, or the deadline. Without one, only until some process has the answer."""
        while self._pipes and (deadline or not any(result.stop == "done" for result in self._results)):
            if not (ready := wait(self._pipes, deadline and max(deadline - time.monotonic(), 0))):
                return
            for pipe in ready:
                assert isinstance(pipe, Connection)
                with held_signals():
                    self._receive(pipe)

    def result(self) -> Result:
        results = self._results
        if not (results or self.is_interrupted or self._cost is not None):
            raise InputError("every process was ended from outside, maybe for lack of memory")
        best = min(results, key=self._rank, default=Result(status="UNKNOWN", stop="memory"))
        if best.stop != "done" and self.is_interrupted:
            best = replace(best, stop="interrupted")
        notes = list(best.notes)
        if missing := len(self.processes) - len(results):
            notes.append(f"the counts lack {missing} of the processes, which did not report")
        if values := self._board.better_than(None if best.objective is None else self._sign * best.objective):
            assert self._cost is not None and self._network.objective
            named = {x.name: x.label(value) for x, value in zip(self._network.variables, values, strict=True)}
            facts = {"objective": self._sign * self._cost, "goal": self._network.objective.goal}
            best = replace(best, status="SAT", solution=named, **facts)  # type: ignore[arg-type]
            notes.append("the solution has had no second check; acsolve verify makes it")
        totals: Counter[str] = Counter()
        for result in results:
            totals.update(result.counts())
        return replace(best, notes=notes, solutions=self._improvements or best.solutions, **totals)  # type: ignore[arg-type]

    def _rank(self, result: Result) -> tuple[bool, bool, int]:
        return result.stop != "done", result.solution is None, self._sign * (result.objective or 0)

    def _receive(self, pipe: Connection) -> None:
        try:
            message = pipe.recv()
        except (EOFError, OSError):
            self._pipes.remove(pipe)
            return
        if isinstance(message, BaseException):
            raise message
        if isinstance(message, Result):
            self._pipes.remove(pipe)
            self._results.append(message)
            if message.objective is not None:
                self._note(self._sign * message.objective)
        elif self._cost is None or message[0] < self._cost:
            self._board.write(*message)
            self._note(message[0])

    def _note(self, cost: int) -> None:
        if self._cost is None or cost < self._cost:
            self._cost, self._improvements = cost, self._improvements + 1
            if self._announce:
                self._announce(self._sign * cost)


def _work(
    network: Network, settings: Settings, exchange: _Exchange, pipe: Connection, lifeline: tuple[int, int]
) -> None:
    """It starts with the signals held, and the command's handlers."""

    def end_with_parent() -> None:
        os.read(lifeline[0], 1)  # nothing is ever written, so this returns when the parent has gone
        os._exit(1)

    os.close(lifeline[1])
    threading.Thread(target=end_with_parent, daemon=True).start()
    message: object = Result(status="UNKNOWN", stop="interrupted")
    try:
        try:
            signal.pthread_sigmask(signal.SIG_SETMASK, ())
            message = solve_with(network, settings, on_end=ignore_signals, exchange=exchange)
        finally:
            ignore_signals()
    except KeyboardInterrupt:
        pass
    except Exception as error:
        message = error
    with suppress(OSError):
        pipe.send(message)
