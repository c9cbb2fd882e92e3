"""Arguments as plain numbers and lists, or else an error that names the one at fault."""

from __future__ import annotations

import math
import operator
import reprlib
from collections.abc import Iterable, Mapping
from typing import Any

from ._errors import InputError


def whole(name: str, value: Any, least: int = 0, most: int = 2**64 - 1) -> int:
    """Also takes a float such as 1e6."""
    try:
        is_round = isinstance(value, float) and value.is_integer()
        count = int(value) if is_round else operator.index(value)
    except TypeError:
        raise InputError(f"{name} must be a whole number, not {reprlib.repr(value)}") from None
    if not least <= count <= most:
        bound = f"at least {least}" if count < least else f"at most {most}"
        raise InputError(f"{name} must be {bound}, not {count}")
    return count


def number(name: str, value: Any) -> float:
    try:
        if not isinstance(value, (str, bytes)):
            return float(value)
    except OverflowError:
        raise InputError(f"{name} is too large") from None
    except (TypeError, ValueError):
        pass
    raise InputError(f"{name} must be a number, not {reprlib.repr(value)}")


def finite(name: str, value: Any, least: float = -math.inf) -> float:
    checked = number(name, value)
    if not math.isfinite(checked) or checked < least:
        bound = "" if least == -math.inf else f" of at least {least:g}"
        raise InputError(f"{name} must be a finite number{bound}, not {checked}")
    return checked


def listed(name: str, values: Any) -> list[Any]:
    """Takes any iterable, and the arrays of NumPy and pandas."""
    if hasattr(values, "to_numpy"):
        values = values.to_numpy()
    if hasattr(values, "tolist"):
        values = values.tolist()
    if isinstance(values, (str, bytes, Mapping)) or not isinstance(values, Iterable):
        raise InputError(f"{name} must be a list or an array, not {reprlib.repr(values)}")
    return list(values)


def numbers(name: str, values: Any) -> list[float]:
    return [
        value if type(value) is float else number(f"{name}[{index}]", value)
        for index, value in enumerate(listed(name, values))
    ]


def table(name: str, rows: Any) -> list[list[float]]:
    return [numbers(f"{name}[{index}]", row) for index, row in enumerate(listed(name, rows))]


def pair(name: str, values: Any) -> tuple[Any, Any]:
    both = listed(name, values)
    if len(both) != 2:
        raise InputError(f"{name} must be a pair, but has {len(both)} values")
    return both[0], both[1]


def permutation(name: str, order: Any, size: int) -> list[int]:
    elements = listed(name, order)
    if len(elements) != size:
        raise InputError(f"{name} has {len(elements)} elements instead of {size}")
    if not all(type(element) is int and 0 <= element < size for element in elements):
        elements = [whole(f"an element of {name}", it, most=size - 1) for it in elements]
    if len(set(elements)) < size:
        ranked = sorted(elements)
        twice = next(a for a, b in zip(ranked, ranked[1:]) if a == b)
        raise InputError(f"{name} has {twice} twice")
    return elements


def named(name: str, values: Mapping[str, Any] | None) -> list[tuple[str, Any]]:
    if values is not None and not isinstance(values, Mapping):
        raise InputError(f"{name} must be a dict by name, not {reprlib.repr(values)}")
    return [(str(key), value) for key, value in (values or {}).items()]
