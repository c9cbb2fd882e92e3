"""What can be solved: a function of your own, or a built-in problem with its data."""

from __future__ import annotations

import json
import reprlib
from collections.abc import Callable, Iterable
from functools import cached_property
from typing import Any

from . import _checks, _native
from ._errors import InputError

MOST_ELEMENTS = 100_000


class Problem:
    """A cost function of your own, over the orders of `size` elements or of some `items`.

    Args:
        size: The number of elements. An order is then a list of 0 to size - 1.
        cost: Takes an order, which is a fresh list that it may keep or change. Returns an int or
            a float, of any scale; `math.inf` means infeasible. The same order must always have
            the same cost, since the search remembers it.
        items: Instead of `size`: any objects. An order is then a list of them.
        maximize: Whether higher values are better. Both infinities then mean infeasible.
        vectorized: Whether `cost` takes several orders, one in each row, and returns a cost for
            each. The rows are a NumPy array, or lists if there are `items` or there is no NumPy.
        name: What the lab and records call it. The default is the function's name.
    """

    def __init__(
        self,
        size: int | None = None,
        cost: Callable[[Any], Any] | None = None,
        *,
        items: Iterable[Any] | None = None,
        maximize: bool = False,
        vectorized: bool = False,
        name: str | None = None,
    ) -> None:
        if not callable(cost):
            raise InputError(f"cost must be a function of an order, not {reprlib.repr(cost)}")
        self.items = None if items is None else list(items)
        if self.items is not None:
            if size not in (None, len(self.items)):
                raise InputError(f"size is {size}, but there are {len(self.items)} items")
            size = _checks.whole("the number of items", len(self.items), 1, MOST_ELEMENTS)
        elif size is None:
            raise InputError("a Problem needs a size, or items")
        self.size = _checks.whole("size", size, 1, MOST_ELEMENTS)
        self.cost = cost
        self.maximize = bool(maximize)
        self.vectorized = bool(vectorized)
        self.name = str(name or getattr(cost, "__name__", "problem")).strip("<>")

    def __repr__(self) -> str:
        return f"<permlab.Problem {self.name}: {self.size} elements>"

    def _order(self, elements: list[int]) -> list[Any]:
        """An order as the user sees it."""
        return elements if self.items is None else [self.items[element] for element in elements]

    def _elements(self, name: str, order: Any) -> list[int]:
        """The way back. Items may repeat, and need not be hashable."""
        if self.items is None:
            return _checks.permutation(name, order, self.size)
        if isinstance(order, str) or not isinstance(order, Iterable):
            raise InputError(f"{name} must be a list of the items, not {reprlib.repr(order)}")
        unused = dict(enumerate(self.items))
        by_identity = {id(item): element for element, item in unused.items()}
        elements = []
        for item in order:
            element = by_identity.get(id(item))
            if element not in unused:
                element = next((key for key, it in unused.items() if _is_same(it, item)), None)
            if element is None:
                raise InputError(f"{name} has {reprlib.repr(item)} too often, or it is no item")
            del unused[element]
            elements.append(element)
        return _checks.permutation(name, elements, self.size)


def _is_same(first: Any, second: Any) -> bool:
    same: Any = first is second or first == second
    # Arrays compare number by number.
    return bool(same.all() if hasattr(same, "all") else same)


class Instance:
    """A built-in problem with its data, from `load` or from a constructor such as `tsp`."""

    def __init__(self, native: _native.Instance) -> None:
        self._native = native

    @property
    def name(self) -> str:
        """Such as "ta051"."""
        return self._native.name

    @property
    def problem(self) -> str:
        """Such as "flowshop"."""
        return self._native.problem

    @property
    def size(self) -> int:
        """The number of elements in an order."""
        return self._native.size

    @property
    def best_known(self) -> float | None:
        """The best published cost, if it is a published instance."""
        return self._native.best_known

    @property
    def notes(self) -> list[str]:
        """What was assumed or rounded while its data were read."""
        return self._native.notes

    @cached_property
    def data(self) -> dict[str, Any]:
        """Its numbers, as lists under the names of its constructor's arguments.

        A flow shop has `data["times"][job][machine]`. Changing them changes no cost.
        """
        return self._native.data()

    def distance(self, first: Iterable[int], second: Iterable[int]) -> int:
        """How unlike two orders are, by the problem's own measure, such as a tour's edges."""
        return self._native.distance(
            self._elements("the first order", first), self._elements("the second order", second)
        )

    def cost(self, order: Iterable[int]) -> float:
        """The cost of an order: an int, unless the data have decimals."""
        return self._native.cost(self._elements("the order", order))

    def details(self, order: Iterable[int]) -> dict[str, Any]:
        """What an order stands for, such as routes or starting times.

        The fields are those that `permlab solve --json` adds for the problem. They count from 1.
        """
        details: dict[str, Any] = json.loads(
            self._native.details(self._elements("the order", order))
        )
        return details

    def __repr__(self) -> str:
        return f"<permlab.Instance {self.name}: {self.problem}, {self.size} elements>"

    def __reduce__(self) -> tuple[Callable[[str], Instance], tuple[str]]:
        return _unpickled, (self._native.to_text(),)

    def _order(self, elements: list[int]) -> list[Any]:
        return elements

    def _elements(self, name: str, order: Any) -> list[int]:
        return _checks.permutation(name, order, self.size)


def _unpickled(text: str) -> Instance:
    return Instance(_native.Instance.from_text(text))
