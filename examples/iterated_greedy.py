"""Ruiz and Stützle's iterated greedy, without its local search, as an algorithm of one's own.

python examples/iterated_greedy.py            races it against the GA in the lab
python examples/iterated_greedy.py FOLDER     compares them on ta011..ta020, and prints LaTeX
"""

import math
import sys
from collections.abc import Iterator

import permlab


def greedy(run: permlab.Run) -> Iterator[list[list[int]]]:
    order = run.rng.sample(range(run.size), run.size)
    cost = run.cost(order)
    while True:
        # Destroy: some jobs wait at the end, so that every order that is priced is whole.
        waiting = run.rng.sample(order, run.knobs["d"])
        trial = [job for job in order if job not in waiting]
        # Rebuild: each goes to its best place.
        while waiting:
            job = waiting.pop()
            tries = [trial[:at] + [job] + trial[at:] for at in range(len(trial) + 1)]
            trial_cost, trial = min((run.cost(it + waiting), it) for it in tries)
        if run.rng.random() < math.exp(min(0, cost - trial_cost) / run.knobs["heat"]):
            order, cost = trial, trial_cost
        yield [order]


mine = permlab.Algorithm(greedy, knobs={"d": (1, 10, 4), "heat": (0.5, 10.0, 2.0)})


def compare(folder: str, seeds: int = 10, evaluations: int = 100_000) -> permlab.Study:
    rivals = {"greedy": mine, "ga": "ga"}
    return permlab.bench("ta011..ta020", rivals, seeds=seeds, evaluations=evaluations, out=folder)


if __name__ == "__main__":
    if len(sys.argv) > 1:
        print(compare(sys.argv[1]).report("latex"))
    else:
        print(permlab.lab("ta011", algorithm=mine, race=["ga"]).message)
