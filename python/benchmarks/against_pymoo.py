"""permlab beside pymoo's permutation GA at equal calls, and permlab's own time for a call.

Usage: PERMLAB_BENCHMARKS=DIR python against_pymoo.py [CALLS] [SEEDS]

The problems are the first five of `tests/benches/black_box/problems.rs`.
"""

from __future__ import annotations

import os
import statistics
import sys
import time
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from pymoo.algorithms.soo.nonconvex.ga import GA
from pymoo.core.problem import ElementwiseProblem
from pymoo.operators.crossover.ox import OrderCrossover
from pymoo.operators.mutation.inversion import InversionMutation
from pymoo.operators.sampling.rnd import PermutationRandomSampling
from pymoo.optimize import minimize

import permlab

Cost = Callable[[list[int]], float]


def matrix(seed: int, rows: int, columns: int, low: int, high: int) -> Any:
    """By Taillard's generator."""
    numbers = []
    for _ in range(rows * columns):
        seed = seed * 16_807 % 2_147_483_647
        numbers.append(low + seed * (high - low + 1) // 2_147_483_647)
    return np.array(numbers).reshape(rows, columns)


TIMES = matrix(1_958_948_863, 10, 50, 1, 99).T.tolist()
WEIGHTS = matrix(2_024, 60, 60, 0, 99)


def flow_time(order: list[int]) -> float:
    free, total = [0] * 10, 0
    for job in order:
        ready = 0
        for machine, length in enumerate(TIMES[job]):
            ready = free[machine] = length + (ready if ready > free[machine] else free[machine])
        total += ready
    return total


def linear_ordering(order: list[int]) -> float:
    return int(np.tril(WEIGHTS[order][:, order], -1).sum())


def problems() -> Iterator[tuple[str, int, Cost, float | None]]:
    folder = os.environ["PERMLAB_BENCHMARKS"]
    yield "flow-time", 50, flow_time, 87_114
    for spec in (f"{folder}/tsp/kroA200.tsp", f"{folder}/qap/tho40.dat", "ta01"):
        instance = permlab.load(spec)
        yield instance.name, instance.size, instance.cost, instance.best_known
    yield "linear-ordering", 60, linear_ordering, None


def pymoo_ga(size: int, cost: Cost, calls: int, seed: int) -> float:
    """As pymoo's manual sets it up for permutations."""

    class Wrapped(ElementwiseProblem):
        def _evaluate(self, x: Any, out: dict[str, float], *_: Any, **__: Any) -> None:
            out["F"] = cost(x.tolist())

    algorithm = GA(
        pop_size=20,
        sampling=PermutationRandomSampling(),
        crossover=OrderCrossover(),
        mutation=InversionMutation(),
        eliminate_duplicates=True,
    )
    problem = Wrapped(n_var=size, n_obj=1, xl=0, xu=size - 1, vtype=int)
    return float(minimize(problem, algorithm, ("n_eval", calls), seed=seed).F[0])


def own_microseconds(size: int, cost: Cost, calls: int) -> float:
    """The CPU time of a run in which the function only reads back the costs of the run before."""
    costs = []
    noting = permlab.Problem(size, lambda order: costs.append(cost(order)) or costs[-1])
    permlab.solve(noting, evaluations=calls)
    again = iter(costs)
    began = time.process_time()
    permlab.solve(permlab.Problem(size, lambda _: next(again)), evaluations=calls)
    return 1e6 * (time.process_time() - began) / calls


def mean(costs: list[float], known: float | None) -> str:
    average = statistics.mean(costs)
    return f"{100 * (average / known - 1):.2f}%" if known else f"{average:.0f}"


def main(calls: int = 10_000, seed_count: int = 10) -> None:
    print("| Problem | permlab | pymoo | Own µs a call |\n| --- | --- | --- | --- |")
    seeds = range(1, seed_count + 1)
    for name, size, cost, known in problems():
        problem = permlab.Problem(size, cost)
        ours = [permlab.solve(problem, evaluations=calls, seed=seed).cost for seed in seeds]
        theirs = [pymoo_ga(size, cost, calls, seed) for seed in seeds]
        own = own_microseconds(size, cost, calls)
        print(f"| {name} | {mean(ours, known)} | {mean(theirs, known)} | {own:.1f} |", flush=True)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
