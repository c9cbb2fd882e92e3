"""A search of the user's own: a generator that yields a population in each generation."""

from __future__ import annotations

import inspect
import numbers
import random
import reprlib
import zlib
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, Union

from . import _checks, _native
from ._errors import AlgorithmError, Ended, InputError
from ._problem import Instance, Problem

Search = Callable[["Run"], Union[Iterable[Any], None]]


class Run:
    """What your algorithm is given. Its orders are of 0 to size - 1, also where there are items.

    Attributes:
        size: The number of elements.
        cost: Gives the cost of an order, and counts one evaluation. Less is better, so a value
            that is maximised comes negated. At a limit it ends the generator by an exception that
            `except Exception` does not catch.
        rng: A `random.Random` of the run's seed. For runs to repeat, take all chance from it.
        seed: For a generator of another kind, such as NumPy's.
        knobs: Each knob's value in this generation.
        fixset: What the populations so far agree on, as (element, position).
        starts: The orders that were given as `start`.
        problem: The `Instance` or the `Problem`.
    """

    def __init__(
        self, problem: Problem | Instance, meter: _native.Meter, seed: int, starts: list[list[int]]
    ) -> None:
        self.problem = problem
        self.size = problem.size
        self.cost: Callable[[Iterable[int]], float] = meter.cost
        self.seed = seed
        self.rng = random.Random(seed)
        self.knobs: dict[str, Any] = {}
        self.fixset: Sequence[tuple[int, int]] = ()
        self.starts = starts

    @property
    def data(self) -> dict[str, Any]:
        """A built-in problem's numbers; see `Instance.data`. Of your own problem, its `items`."""
        if isinstance(self.problem, Instance):
            return self.problem.data
        return {} if self.problem.items is None else {"items": self.problem.items}


class Algorithm:
    """A search of your own, for `solve`, `lab` and `bench`.

    Args:
        search: A generator function that takes a `Run`. Each yield is one generation, and gives
            its population as a list of orders.
        knobs: For each name its least, greatest and first value. With three ints it is whole.
        name: What the lab and records call it. The default is the function's name.
    """

    def __init__(
        self,
        search: Search,
        knobs: Mapping[str, Sequence[float]] | None = None,
        *,
        name: str | None = None,
    ) -> None:
        if not callable(search):
            shown = reprlib.repr(search)
            raise InputError(f"an algorithm must be a generator function of a run, not {shown}")
        self.search = search
        self.name = str(name or getattr(search, "__name__", "algorithm")).strip("<>")
        self.knobs = {key: _range(key, values) for key, values in _checks.named("knobs", knobs)}

    def __repr__(self) -> str:
        return f"<permlab.Algorithm {self.name}>"


def _range(name: str, values: Any) -> tuple[Any, ...]:
    three = _checks.listed(f"the knob {name}", values)
    if len(three) != 3:
        raise InputError(f"the knob {name} must be (least, greatest, first), not {tuple(three)}")
    kind = int if all(isinstance(value, numbers.Integral) for value in three) else float
    return tuple(kind(_checks.finite(f"the knob {name}", value)) for value in three)


def version(function: object) -> str:
    """Changes with a function's source, so that a study does not pool two of one name."""
    while hasattr(function, "func"):
        function = function.func
    try:
        source = inspect.getsource(function if inspect.isroutine(function) else type(function))
    except (OSError, TypeError):
        code = getattr(function, "__code__", None)
        constants = [it for it in getattr(code, "co_consts", ()) if not inspect.iscode(it)]
        source = repr((getattr(code, "co_code", None), constants))
    return f"{zlib.crc32(source.encode()):08x}"


class _Running:
    """One run of an algorithm."""

    def __init__(self, algorithm: Algorithm, run: Run) -> None:
        self._algorithm = algorithm
        self._run = run
        self._populations: Iterator[Any] | None = None

    def generation(self, knobs: list[float], fixset: Sequence[tuple[int, int]]) -> list[Any] | None:
        """None at the end."""
        for (name, (least, _, _)), value in zip(self._algorithm.knobs.items(), knobs):
            self._run.knobs[name] = type(least)(value)
        self._run.fixset = fixset
        try:
            if self._populations is None:
                self._populations = self._begin()
            population = next(self._populations)
        except (StopIteration, Ended):
            return None
        try:
            return _checks.listed(f"what {self._algorithm.name} yields", population)
        except InputError as flaw:
            raise AlgorithmError(f"{flaw}: a population, such as [order]") from None

    def _begin(self) -> Iterator[Any]:
        populations = self._algorithm.search(self._run)
        if not isinstance(populations, Iterator):
            raise AlgorithmError(
                f"{self._algorithm.name} must yield its populations, "
                f"but it returned {reprlib.repr(populations)}"
            )
        return populations

    def close(self) -> None:
        with suppress(Ended):
            getattr(self._populations, "close", lambda: None)()


@dataclass
class Definition:
    """What `src/python/algorithm.rs` reads."""

    name: str
    version: str
    knobs: list[tuple[str, float, float, float, bool]]
    begin: Callable[..., _Running]


def definition(given: Algorithm | Search, problems: Sequence[Problem]) -> Definition:
    """Of an algorithm that may run on built-in problems, and on these `problems`."""
    algorithm = given if isinstance(given, Algorithm) else Algorithm(given)

    def begin(
        instance: _native.Instance,
        problem: int | None,
        meter: _native.Meter,
        seed: int,
        starts: list[list[int]],
    ) -> _Running:
        subject = Instance(instance) if problem is None else problems[problem]
        return _Running(algorithm, Run(subject, meter, seed, starts))

    knobs = [
        (name, least, greatest, first, isinstance(least, int))
        for name, (least, greatest, first) in algorithm.knobs.items()
    ]
    return Definition(algorithm.name, version(algorithm.search), knobs, begin)
