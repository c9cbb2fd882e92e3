"""`landscape`."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import ExitStack
from dataclasses import dataclass, field
from typing import Any

from . import _adapters, _checks, _native
from ._problem import Instance, Problem
from ._solve import Path, _subject

MOST_MINIMA = 10_000


@dataclass(frozen=True)
class Landscape:
    """What independent local minima say of a problem. The lists are rows for pandas.

    Attributes:
        verdict: The evidence in plain words.
        correlation: Pearson's, of the minima's cost and distance. It is positive if better minima
            lie nearer to the reference, also when you maximize. None if either never varies.
        attributes: What was voted on, such as "edges", "orders" or "positions".
        chance: The share of a random order's attributes that the reference has.
        cut_short: How many descents ran out of calls before they reached a local minimum.
        calibration: For each `share` of the vote, 0.05 to 1: how many attributes that many minima
            or more have (`fixed`), the same as a share of one solution (`fixed_share`), and the
            share of them that the reference has (`precision`, None of none).
        minima: Each with its `cost`, its `distance` from the reference, and its `order`.
        reference: The same for the reference.
    """

    verdict: str
    correlation: float | None
    attributes: str
    chance: float
    cut_short: int
    calibration: list[dict[str, Any]] = field(repr=False)
    minima: list[dict[str, Any]] = field(repr=False)
    reference: dict[str, Any] = field(repr=False)


def landscape(
    problem: Problem | Instance | Path,
    *,
    reference: Iterable[Any] | None = None,
    minima: int | None = None,
    seed: int = 1,
) -> Landscape:
    """Tests whether what local minima agree on is right, and whether they lie in one big valley.

    With n items, your cost function is called at most 20n² times for each minimum (50,000 at
    most), and 100n² times for the reference (100,000 at most).

    Args:
        problem: A `Problem`, an `Instance`, a built-in name such as "ta051", or a path.
        reference: The order that says what is right. The default is the best of a run of `best`.
        minima: How many descents from random orders vote: 40, or 20 on your own cost function.
        seed: Of all chance.
    """
    subject = _subject(problem)
    elements = None if reference is None else subject._elements("reference", reference)
    count = None if minima is None else _checks.whole("minima", minima, least=2, most=MOST_MINIMA)
    seed = _checks.whole("seed", seed)
    with ExitStack() as cleanup:
        if isinstance(subject, Problem):
            native: object = _adapters.function(subject, 1, cleanup)
        else:
            native = subject._native
        found = _native.landscape(native, elements, count, seed)
    for solution in [found["reference"], *found["minima"]]:
        solution["order"] = list(subject._order(solution["order"]))
    return Landscape(**found)
