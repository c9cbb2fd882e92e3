"""Processes that evaluate orders.

The standard pools do not fit: one waits for ever for a worker that has died, and the other cannot
stop a call that is under way.
"""

from __future__ import annotations

import multiprocessing
import pickle
import signal
import sys
import time
import traceback
from collections.abc import Callable, Iterator
from contextlib import suppress
from multiprocessing.connection import wait
from typing import Any

from ._errors import Error, InputError
from ._signals import leave

# What a worker gets to tidy up in, before it is killed.
SECONDS_TO_END = 2.0
NOT_STARTED = (
    "a worker process could not start. Where processes do not fork, each imports the main script: "
    'call permlab under `if __name__ == "__main__":`, with a cost function that can be imported'
)


def _serve(cost: Callable[[Any], Any], line: Any) -> None:
    # Ctrl-C reaches every process of the terminal, and the parent deals with it. To ignore it
    # would make the cost function's own subprocesses ignore it too.
    if signal.getsignal(signal.SIGINT) != signal.SIG_IGN:
        signal.signal(signal.SIGINT, lambda _number, _frame: None)
    signal.signal(signal.SIGTERM, leave)
    parent = multiprocessing.parent_process()
    with suppress(EOFError, ConnectionError):
        line.send("ready")
        while parent is not None and parent.sentinel not in wait([line, parent.sentinel]):
            order = line.recv()
            if order is None:
                return
            try:
                reply = cost(order)
                _flush()
                line.send((reply, None))
            except BaseException as exception:
                _flush()
                line.send((_portable(exception), traceback.format_exc()))


def _flush() -> None:
    for stream in (sys.stdout, sys.stderr):
        with suppress(AttributeError, OSError, ValueError):
            stream.flush()


def _portable(exception: BaseException) -> BaseException:
    try:
        pickle.loads(pickle.dumps(exception))
    except Exception:
        return Error(f"a worker raised {exception!r}, which cannot be pickled")
    return exception


class Workers:
    """So many processes, each of which holds the cost function. They start at the first call."""

    def __init__(self, cost: Callable[[Any], Any], count: int) -> None:
        if multiprocessing.current_process().daemon:
            raise InputError(
                "a daemonic process, such as a Pool's, cannot start workers: leave workers out, "
                "or use concurrent.futures.ProcessPoolExecutor for the outer pool"
            )
        self._cost = cost
        self._count = count
        self._processes: dict[Any, multiprocessing.Process] = {}
        # The workers that are in a call, each with the index of its order.
        self._busy: dict[Any, int] = {}

    def _start(self) -> Any:
        ours, theirs = multiprocessing.Pipe()
        process = multiprocessing.Process(target=_serve, args=(self._cost, theirs))
        try:
            process.start()
        except (pickle.PicklingError, AttributeError, TypeError) as cause:
            advice = "workers need a cost function that can be pickled, such as one in a module"
            raise InputError(f"{advice}: {cause}") from cause
        finally:
            theirs.close()
        self._processes[ours] = process
        return ours

    def costs(self, orders: list[Any]) -> Iterator[Any]:
        """The cost of each order in turn. Whichever worker is free takes the next."""
        lacking = min(self._count, len(orders)) - len(self._processes)
        try:
            for line in [self._start() for _ in range(lacking)]:
                line.recv()
        except (EOFError, ConnectionError):
            raise Error(NOT_STARTED) from None
        waiting = list(enumerate(orders))[::-1]
        replies: dict[int, tuple[Any, str | None]] = {}
        for index in range(len(orders)):
            while index not in replies:
                try:
                    for line in self._processes:
                        if waiting and line not in self._busy:
                            self._busy[line], order = waiting.pop()
                            line.send(order)
                    ready: list[Any] = wait(list(self._busy), timeout=0.1)
                    for line in ready:
                        replies[self._busy.pop(line)] = line.recv()
                except (EOFError, ConnectionError):
                    raise Error("a worker process has died") from None
            value, trace = replies.pop(index)
            if trace is not None:
                raise value from Error(f"in a worker:\n{trace}")
            yield value

    def close(self) -> None:
        """Lets them end in order. A call that is under way gets SystemExit."""
        try:
            for line, process in self._processes.items():
                with suppress(OSError):
                    line.send(None)
                if line in self._busy:
                    process.terminate()
            deadline = time.monotonic() + SECONDS_TO_END
            for process in self._processes.values():
                process.join(max(0.0, deadline - time.monotonic()))
        finally:
            for line, process in self._processes.items():
                process.kill()
                process.join()
                line.close()
