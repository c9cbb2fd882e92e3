"""Searches on daemon threads, when Python exits.

The interpreter ends such a thread by unwinding it, which aborts the process if the native search
is on its stack. So each search is first ended by SystemExit, like any other that fails.
"""

from __future__ import annotations

import atexit

# Its own handler waits for all workers. Ours must run earlier, and so be registered later.
import multiprocessing.util  # noqa: F401
import os
import threading
from collections.abc import Iterator
from contextlib import contextmanager

# A function that waits or computes outside Python cannot be interrupted, and is left behind.
MOST_SECONDS = 3.0

# By what is set when a search has ended: its process and its thread.
_searches: dict[threading.Event, tuple[int, int]] = {}


@contextmanager
def ending_before_python() -> Iterator[None]:
    ended = threading.Event()
    _searches[ended] = (os.getpid(), threading.get_ident())
    try:
        yield
    finally:
        del _searches[ended]
        ended.set()


@atexit.register
def _end_all() -> None:
    running = {ended: it[1] for ended, it in _searches.copy().items() if it[0] == os.getpid()}
    if not running:
        return
    import ctypes

    for thread in running.values():
        exception = ctypes.py_object(SystemExit)
        ctypes.pythonapi.PyThreadState_SetAsyncExc(ctypes.c_ulong(thread), exception)
    for ended in running:
        ended.wait(MOST_SECONDS / len(running))
