"""A user's functions, in the shapes that the native search calls."""

from __future__ import annotations

import os
import random
import reprlib
from collections.abc import Callable, Iterable
from contextlib import ExitStack
from dataclasses import dataclass
from typing import Any, Union

from . import _checks
from ._errors import CostTypeError, InputError, OperatorError
from ._problem import Instance, Problem
from ._result import Generation
from ._workers import Workers

Crossover = Callable[[list[Any], list[Any], random.Random], Iterable[Any]]
Map = Callable[[Callable[[Any], Any], list[Any]], Iterable[Any]]
Solvable = Union[Problem, Instance]


@dataclass
class Function:
    """What `src/python/function.rs` reads."""

    name: str
    items: list[Any]
    labels: list[str]
    call: Callable[[Any], Any]
    is_batched: bool
    maximize: bool
    twins: list[int]


def function(problem: Problem, workers: int | Map, cleanup: ExitStack) -> Function:
    batched = _batched(problem, workers, cleanup)
    items = list(range(problem.size)) if problem.items is None else problem.items
    labels = [str(item)[:40] for item in problem.items or []]
    call = batched or problem.cost
    is_batched = batched is not None
    return Function(problem.name, items, labels, call, is_batched, problem.maximize, _twins(items))


def _twins(items: list[Any]) -> list[int]:
    """For each item, the first that no function can tell from it. Empty if all differ."""
    firsts: dict[Any, int] = {}
    keys = ((type(it), it) if type(it) in (str, bytes, int) else id(it) for it in items)
    twins = [firsts.setdefault(key, element) for element, key in enumerate(keys)]
    return twins if len(firsts) < len(items) else []


def cores(workers: Any) -> int:
    return (os.cpu_count() or 1) if workers == -1 else _checks.whole("workers", workers, 1, 1024)


def _batched(
    problem: Problem, workers: int | Map, cleanup: ExitStack
) -> Callable[[list[Any]], Iterable[Any]] | None:
    if not callable(workers) and cores(workers) == 1:
        return _vectorized(problem) if problem.vectorized else None
    if problem.vectorized:
        raise InputError("a vectorized cost takes whole batches, so it cannot have workers too")
    if callable(workers):
        ordered_map = workers
        return lambda orders: ordered_map(problem.cost, orders)
    processes = Workers(problem.cost, cores(workers))
    cleanup.callback(processes.close)
    return processes.costs


def _vectorized(problem: Problem) -> Callable[[list[Any]], Iterable[Any]]:
    as_rows: Callable[[list[Any]], Any] = list
    if problem.items is None:
        try:
            import numpy

            as_rows = numpy.array
        except ImportError:
            pass

    def costs(orders: list[Any]) -> Iterable[Any]:
        given: Iterable[Any] = problem.cost(as_rows(orders))
        try:
            return iter(given)
        except TypeError:
            shown = reprlib.repr(given)
            raise CostTypeError(f"expected a cost for each row, but got {shown}") from None

    return costs


class Operator:
    """A crossover, as a function of two orders of elements and a seed."""

    def __init__(self, name: str, crossover: Crossover, problem: Solvable) -> None:
        if not callable(crossover):
            raise InputError(f"the operator {name!r} must be a function of (first, second, rng)")
        self._name = name
        self._crossover = crossover
        self._problem = problem
        self.calls = 0

    def __call__(self, first: list[int], second: list[int], seed: int) -> list[int]:
        self.calls += 1
        problem = self._problem
        child = self._crossover(problem._order(first), problem._order(second), random.Random(seed))
        try:
            return problem._elements("its child", child)
        except InputError as flaw:
            cause = f"the operator {self._name!r} returned no permutation: {flaw}"
            raise OperatorError(cause) from None


def callback(
    observer: Callable[[Generation], object], problem: Solvable
) -> Callable[..., tuple[bool, list[tuple[str, str]]]]:
    if not callable(observer):
        raise InputError("callback must be a function of a generation")

    def observe(
        row: dict[str, Any], best: list[int], members: dict[str, Any]
    ) -> tuple[bool, list[tuple[str, str]]]:
        members["population"] = [problem._order(order) for order in members["population"]]
        generation = Generation(cost=row.pop("best"), order=problem._order(best), **row, **members)
        reply = observer(generation)
        # Only a truth value stops it, Python's or NumPy's: not the count that a write returns.
        stops = type(reply).__name__ in ("bool", "bool_") and bool(reply)
        return stops, generation._settings

    return observe
