"""What a search returns, and what its callback is shown."""

from __future__ import annotations

import html
import json
from dataclasses import dataclass, field
from typing import Any

from . import _picture
from ._problem import Instance


def as_word(value: Any) -> str:
    """A parameter's value, as it is typed after --set."""
    word = str(value)
    return word.lower() if word in ("True", "False") else word


@dataclass
class Generation:
    """A search at the end of a generation, as a callback is shown it.

    Attributes:
        generation: Its number, from 1.
        evaluations: The evaluations so far.
        seconds: The time so far.
        cost: The best cost so far.
        order: The order that has it.
        mean: The mean cost of the population's feasible members.
        chaos_edge: The standard deviation of those costs.
        population: The members' orders.
        costs: Their costs.
        fixset: What is fixed, as (element, position). With "space" set to "own", the problem's own
            pairs, such as edges.
        diversity: The mean distance between members, as a share of that between random orders.
    """

    generation: int
    evaluations: int
    seconds: float
    cost: float
    order: list[Any]
    mean: float
    chaos_edge: float
    _settings: list[tuple[str, str]] = field(default_factory=list, repr=False)
    population: list[list[Any]] = field(default_factory=list, repr=False)
    costs: list[float] = field(default_factory=list, repr=False)
    fixset: list[tuple[int, int]] = field(default_factory=list, repr=False)
    diversity: float | None = None

    def set(self, name: str, value: Any) -> None:
        """Turns a knob for the generations to come. `permlab list parameters` shows them."""
        self._settings.append((name, as_word(value)))


@dataclass
class Result:
    """Where a search ended. In a notebook it shows its curve and its picture.

    Attributes:
        cost: The best cost, as your function gave it.
        order: The order that has it: elements from 0, or your items.
        success: Whether any order was feasible.
        evaluations: How many costs were worked out.
        generations: How many generations were completed.
        stop: Why it ended: "time", "generations", "evaluations", "target", "stall", "finished"
            (nothing was left to try) or "stopped" (by the callback, the lab or an exception).
        finding: What the search found out about a function of your own, in words.
        lower_bound: On a built-in problem, a cost that no order falls below, if one is known.
        proven: Whether `cost` is proven to be the optimum.
        history: A row for each generation, for `pandas.DataFrame(result.history)`. Its columns are
            generation, evaluations, seconds, best, mean, chaos_edge and the others of `--trace`,
            with None for an empty cell. Of more than 2,048 generations, only every 2nd, 4th, ...
            is kept.
        seed: The seed that repeats the search, unless it was resumed.
        instance: The built-in problem, if it was one.

    SciPy's names work too: `x`, `fun`, `nfev`, `nit` and `message`.
    """

    cost: float
    order: list[Any]
    success: bool
    evaluations: int
    generations: int
    stop: str
    finding: str | None
    history: list[dict[str, float]] = field(repr=False, compare=False)
    instance: Instance | None = field(default=None, repr=False, compare=False)
    _elements: list[int] = field(default_factory=list, repr=False)
    lower_bound: float | None = field(default=None, compare=False)
    proven: bool = field(default=False, compare=False)
    seed: int | None = field(default=None, repr=False, compare=False)

    @property
    def details(self) -> dict[str, Any]:
        """What the order stands for in a built-in problem; see `Instance.details`."""
        return {} if self.instance is None else self.instance.details(self.order)

    @property
    def x(self) -> list[Any]:
        """The same as `order`."""
        return self.order

    @property
    def fun(self) -> float:
        """The same as `cost`."""
        return self.cost

    @property
    def nfev(self) -> int:
        """The same as `evaluations`."""
        return self.evaluations

    @property
    def nit(self) -> int:
        """The same as `generations`."""
        return self.generations

    @property
    def message(self) -> str:
        """How it ended, in words."""
        found = f"cost {self.cost}" if self.success else "no feasible order"
        return f"{found} after {self.evaluations:,} evaluations (stop: {self.stop})"

    def _repr_html_(self) -> str:
        drawing = self.instance and json.loads(self.instance._native.draw(self.order))
        picture = _picture.solution(drawing or _picture.plain_order(self._elements, self.order))
        words = "<br>".join(html.escape(line) for line in (self.message, self.finding) if line)
        return f"<div><p>{words}</p>{_picture.curve(self.history)}{picture}</div>"
