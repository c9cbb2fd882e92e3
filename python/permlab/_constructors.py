"""The built-in problems: by name, from files, and from lists or NumPy arrays.

Floats with many digits are rounded, and `Instance.notes` says so.
"""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from . import _native
from ._checks import listed, number, numbers, pair, table, whole
from ._errors import InputError
from ._problem import MOST_ELEMENTS, Instance

Numbers = Iterable[Any]
Table = Iterable[Any]


def load(
    name: str | os.PathLike[str],
    problem: str | None = None,
    *,
    columns: Mapping[str, str | int | Iterable[str | int]] | None = None,
    ignore: str | int | Iterable[str | int] = (),
    range: str | None = None,
    transpose: bool = False,
    capacity: float | None = None,
    sheet: str | int | None = None,
    demands: str | os.PathLike[str] | None = None,
    layout: str | None = None,
    rounding: str | None = None,
    size: int | None = None,
    open: bool = False,
    first: str | int | None = None,
    last: str | int | None = None,
) -> Instance:
    """A built-in instance such as "ta051", or a file in any format that the command reads.

    `problem`, such as "nowait", says what to read it as. The other arguments are the command's
    options of the same names, and `columns={"x": "East", "y": 3}` is `--column`. Columns count
    from 1. A doubtful reading, or a column that is not used, gives a warning.
    """

    def each(headings: str | int | Iterable[str | int]) -> Iterable[str | int]:
        return (
            headings
            if isinstance(headings, Iterable) and not isinstance(headings, str)
            else [headings]
        )

    if columns is not None and not isinstance(columns, Mapping):
        raise InputError('columns must give each role its heading, as in {"x": "East"}')
    values = {
        "problem": problem,
        "range": range,
        "transpose": transpose or None,
        "capacity": capacity,
        "sheet": sheet,
        "demands": demands and os.fspath(demands),
        "layout": layout,
        "rounding": rounding,
        "size": size,
        "open": open or None,
        "first": first,
        "last": last,
    }
    given = [(option, str(value)) for option, value in values.items() if value is not None]
    given += [("ignore", str(heading)) for heading in each(ignore)]
    for role, headings in (columns or {}).items():
        given += [("column", f"{role}={heading}") for heading in each(headings)]
    instance = Instance(_native.Instance.open(os.fspath(name), given))
    for note in instance.notes:
        if note.startswith("warning"):
            warnings.warn(note, stacklevel=2)
    return instance


def _of_arrays(name: str, *arrays: list[list[float]]) -> Instance:
    return Instance(_native.Instance.of_arrays(name, list(arrays)))


def tsp(distances: Table) -> Instance:
    """The shortest round trip. `distances[a][b]` is from city a to city b."""
    rows = table("distances", distances)
    # The diagonal is not read, and some mark it with inf or NaN.
    for city, row in enumerate(rows):
        if city < len(row):
            row[city] = 0.0
    return _of_arrays("tsp", rows)


def tsp_points(points: Table) -> Instance:
    """The shortest round trip by straight lines, between points with two or three coordinates."""
    return _of_arrays("tsp_points", table("points", points))


def flowshop(times: Table) -> Instance:
    """The makespan of a permutation flow shop. `times[job][machine]`."""
    return _of_arrays("flowshop", table("times", times))


def blocking(times: Table) -> Instance:
    """The makespan of a flow shop without buffers. `times[job][machine]`."""
    return _of_arrays("blocking", table("times", times))


def nowait(times: Table) -> Instance:
    """The makespan of a flow shop in which no job waits. `times[job][machine]`."""
    return _of_arrays("nowait", table("times", times))


def jobshop(jobs: Table) -> Instance:
    """The makespan of a job shop. Each job is its operations in order, as (machine from 0, time).

    `Result.details` has the starting times.
    """

    def operation(name: str, values: Any) -> tuple[int, float]:
        machine, time = pair(name, values)
        return whole(f"the machine of {name}", machine), number(f"the time of {name}", time)

    routes = [
        [operation(f"jobs[{job}][{step}]", it) for step, it in enumerate(listed("a job", route))]
        for job, route in enumerate(listed("jobs", jobs))
    ]
    return Instance(_native.Instance.jobshop(routes))


def qap(flows: Table, distances: Table) -> Instance:
    """The quadratic assignment: the sum of `flows[a][b] * distances[order[a]][order[b]]`."""
    return _of_arrays("qap", table("flows", flows), table("distances", distances))


def _jobs(times: Numbers, dues: Numbers, weights: Numbers | None) -> list[list[list[float]]]:
    lengths = numbers("times", times)
    worths = [1.0] * len(lengths) if weights is None else numbers("weights", weights)
    return [[lengths], [numbers("dues", dues)], [worths]]


def tardiness(times: Numbers, dues: Numbers, weights: Numbers | None = None) -> Instance:
    """Total weighted tardiness on one machine. Without `weights`, all are 1."""
    return _of_arrays("tardiness", *_jobs(times, dues, weights))


def setups(times: Numbers, dues: Numbers, weights: Numbers | None, setups: Table) -> Instance:
    """The same with setup times: `setups[a][b]` passes between job a and job b.

    A further row, if there is one, holds each job's setup on the idle machine.
    """
    return _of_arrays("setups", *_jobs(times, dues, weights), table("setups", setups))


def cvrp(distances: Table, demands: Numbers, capacity: float) -> Instance:
    """Capacitated vehicle routing. Node 0 is the depot, and its demand is 0.

    Element e of an order is node e + 1. `Result.details` has the routes.
    """
    loads = [numbers("demands", demands)], [[number("capacity", capacity)]]
    return _of_arrays("cvrp", table("distances", distances), *loads)


def partition(vertices: int, edges: Table) -> Instance:
    """Graph bisection: the fewest edges between the first half of an order and the second."""
    count = whole("vertices", vertices, 1, MOST_ELEMENTS)

    def edge(name: str, ends: Any) -> tuple[int, int]:
        first, second = (whole(f"an end of {name}", it, most=count - 1) for it in pair(name, ends))
        return first, second

    checked = [edge(f"edges[{index}]", ends) for index, ends in enumerate(listed("edges", edges))]
    return Instance(_native.Instance.partition(count, checked))


@dataclass(frozen=True)
class Item:
    """A product, or a part of one, for `production`. All its numbers are whole.

    Attributes:
        work: What it takes of its shop's capacity.
        earliness: The cost of each period that it waits.
        tardiness: The cost of each period that a product is late.
        due: The period in which a product is due.
        parent: The index of the item that it is a part of; None for a product.
    """

    work: int
    earliness: int
    tardiness: int = 0
    due: int = 0
    parent: int | None = None


def production(capacities: Numbers, items: Iterable[Item]) -> Instance:
    """Multi-level production planning. `capacities` is the work a period: (machining, assembly)."""

    def checked(name: str, item: Item) -> Item:
        if not isinstance(item, Item):
            raise InputError(f"{name} must be a permlab.Item")
        amounts = (
            whole(f"{name}.{field}", getattr(item, field), most=2**32 - 1)
            for field in ("work", "earliness", "tardiness", "due")
        )
        work, early, late, due = amounts
        if item.parent is None:
            return Item(work, early, late, due)
        return Item(work, early, late, due, whole(f"{name}.parent", item.parent, most=2**32 - 1))

    room = [whole("a capacity", it, most=2**60) for it in pair("capacities", capacities)]
    parts = [checked(f"items[{index}]", it) for index, it in enumerate(listed("items", items))]
    return Instance(_native.Instance.production(room, parts))
