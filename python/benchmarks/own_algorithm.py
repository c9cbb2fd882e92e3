"""What permlab adds to an algorithm of one's own. It takes a few seconds, and needs `cc`.

python python/benchmarks/own_algorithm.py
"""

import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator

import permlab

ROUNDS = 5
CALLS = 50_000
GENERATIONS = 2000
CLIMBERS = os.path.join(os.path.dirname(__file__), "..", "..", "examples", "climbers.c")


def microseconds_a_call(instance: permlab.Instance) -> float:
    """Of `run.cost` with its evaluation, and with the loop that calls it."""
    rounds = []

    def timed(run: permlab.Run) -> Iterator[list[list[int]]]:
        orders = [run.rng.sample(range(run.size), run.size) for _ in range(1000)] * (CALLS // 1000)
        while True:
            began = time.perf_counter()
            for order in orders:
                run.cost(order)
            rounds.append((time.perf_counter() - began) / len(orders) * 1e6)
            yield orders[:1]

    permlab.solve(instance, algorithm=timed, generations=ROUNDS)
    return statistics.median(rounds)


def generations_a_second(program: str) -> float:
    """Of 50 orders on ta051, with the time that the program takes to make and print them."""
    words = f"'{program}' {{instance}} {{seed}}"
    command = [sys.executable, "-m", "permlab", "solve", "ta051", "--program", words, "--json"]
    result = json.loads(subprocess.check_output([*command, f"--generations={GENERATIONS}"]))
    return result["generations"] / result["seconds"]


if __name__ == "__main__":
    shop = permlab.load("ta051")
    # The same 50 jobs on one machine take a twentieth of the work, so nearly all is overhead.
    one_machine = permlab.flowshop([times[:1] for times in shop.data["times"]])
    print(f"run.cost on ta051, evaluation included: {microseconds_a_call(shop):.2f} µs")
    print(f"the same on its first machine alone:    {microseconds_a_call(one_machine):.2f} µs")
    with tempfile.TemporaryDirectory() as folder:
        climbers = os.path.join(folder, "climbers")
        subprocess.run(["cc", "-O2", "-o", climbers, CLIMBERS], check=True)
        rate = statistics.median(generations_a_second(climbers) for _ in range(3))
    print(f"a program's generations of 50 orders:   {rate:.0f} a second")
