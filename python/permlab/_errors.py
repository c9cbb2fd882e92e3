"""The package's exceptions. Each is also the built-in exception that one would expect."""

from __future__ import annotations

from typing import Any


class Error(Exception):
    """The base of them all.

    Whatever exception ends a search, yours and KeyboardInterrupt included, has the result so far
    as its `permlab_result`.
    """

    permlab_result: Any = None


class InputError(Error, ValueError):
    """An argument, an array or a file's content that cannot be used."""


class FileError(Error, OSError):
    """A file that cannot be read or written."""


class CostError(Error, ValueError):
    """A cost function returned what is no cost, such as NaN. `order` is what it was given."""

    order: list[Any] | None = None


class CostTypeError(CostError, TypeError):
    """A cost function returned what is no number, such as None."""


class CostOverflowError(CostError, OverflowError):
    """A cost function returned an int beyond ±2**60."""


class OperatorError(Error, ValueError):
    """An operator returned what is no order of all the elements."""


class AlgorithmError(Error, ValueError):
    """An algorithm gave what is no order or no population, or ended without any."""


class Ended(BaseException):
    """Raised by `run.cost` to end an algorithm at a limit. It never leaves `solve`."""


class TerminalError(Error, RuntimeError):
    """The lab has no terminal, or has lost it."""


class CostWarning(UserWarning):
    """The search may have been misled: a cost did not repeat, or has too many digits."""
