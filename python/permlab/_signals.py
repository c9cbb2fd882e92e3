"""Signals while the lab has the terminal."""

from __future__ import annotations

import _thread
import os
import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NoReturn


class Keyboard:
    """The lab's terminal turns Ctrl-C into a key. This turns it back into what Python expects."""

    def __init__(self) -> None:
        self._is_main = threading.current_thread() is threading.main_thread()
        self.is_unheeded = False

    def interrupt(self) -> None:
        if not self._is_main:
            self.is_unheeded = True
        elif os.name == "posix":
            # A true signal also wakes a cost function that waits.
            signal.pthread_kill(threading.main_thread().ident or 0, signal.SIGINT)
        else:
            _thread.interrupt_main()


def leave(number: int, _frame: object) -> NoReturn:
    raise SystemExit(128 + number)


@contextmanager
def leaving_in_order() -> Iterator[None]:
    """Signals that would kill at once raise SystemExit instead, so the terminal is restored."""
    is_main = threading.current_thread() is threading.main_thread()
    known = [getattr(signal, name, None) for name in ("SIGTERM", "SIGHUP", "SIGINT")]
    deadly = [it for it in known if it and is_main and signal.getsignal(it) == signal.SIG_DFL]
    for number in deadly:
        signal.signal(number, leave)
    try:
        yield
    finally:
        for number in deadly:
            signal.signal(number, signal.SIG_DFL)
