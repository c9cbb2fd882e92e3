"""The built-in problems, and the command."""

import json
import pickle
import subprocess
import sysconfig
import threading
from pathlib import Path

import numpy as np
import pytest

import permlab
from permlab import solve

COMMAND = str(Path(sysconfig.get_path("scripts")) / "permlab")
LINE = np.array([[0, 1.5, 2.5], [1.5, 0, 1], [2.5, 1, 0]])


@pytest.mark.parametrize(
    ("instance", "optimum"),
    [
        (permlab.tsp(LINE), 5),
        (permlab.tsp_points([(0, 0), (3, 4), (3, 0), (0, 4)]), 14),
        (permlab.flowshop([[1, 4, 1], [1, 1, 4], [4, 1, 1]]), 8),
        (permlab.blocking([[1, 2], [3, 1]]), 5),
        (permlab.nowait([[1, 2], [3, 1]]), 5),
        (permlab.jobshop([[(0, 3), (1, 2)], [(1, 4), (0, 1)]]), 6),
        (permlab.qap([[0, 2, 0], [0, 0, 1], [0, 0, 0]], LINE), 3.5),
        (permlab.tardiness([2, 3], [2, 3]), 2),
        (permlab.setups([2, 3], [2, 3], None, [[0, 9], [1, 0]]), 4),
        (permlab.cvrp(LINE, [0, 6, 6], 10), 8),
        (permlab.partition(4, [(0, 2), (2, 1), (1, 3)]), 1),
        (permlab.production((5, 5), [permlab.Item(5, 2, 9, 4)] * 2), 2),
    ],
    ids=str,
)
def test_each_constructor_makes_its_problem_which_pickles_and_is_drawn(instance, optimum):
    copy = pickle.loads(pickle.dumps(instance))
    result = pickle.loads(pickle.dumps(solve(copy, generations=5, preset="lab")))
    assert result.cost == optimum == instance.cost(result.order)
    assert result._repr_html_().count("<svg") == 2


def test_the_lock_is_released_while_a_built_in_problem_is_searched():
    ticks, is_done = [], threading.Event()

    def tick():
        while not is_done.wait(0.001):
            ticks.append(None)

    thread = threading.Thread(target=tick)
    thread.start()
    solve("ta051", time=0.5, workers=1)
    count = len(ticks)
    is_done.set()
    thread.join()
    assert count > 10


def test_functions_on_a_built_in_problem_are_called_on_the_callers_thread():
    threads = []

    def note(first, *_):
        threads.append(threading.get_ident())
        return first

    solve("ta001", preset="lab", generations=3, operators={"mine": note}, callback=note)
    assert len(threads) > 3
    assert set(threads) == {threading.get_ident()}


def run(*words):
    return subprocess.run([COMMAND, *words], input="", capture_output=True, text=True)


def test_the_command_finds_what_solve_finds():
    printed = run("solve", "ta011", "--preset", "ga", "--generations", "5", "--json").stdout
    assert json.loads(printed)["cost"] == solve("ta011", preset="ga", generations=5).cost
    assert run("solve", "ta999").returncode == 2


def test_a_slurm_script_calls_the_command_and_not_the_interpreter(tmp_path, monkeypatch):
    sbatch, script = tmp_path / "sbatch", tmp_path / "script"
    sbatch.write_text(f'#!/bin/sh\n(echo "$@"; /bin/cat) > {script}\nexit 1\n')
    sbatch.chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    design = ["--instances", "ta001", "--presets", "ga", "--generations", "1", "--slurm", "1"]
    done = run("bench", *design, "--out", str(tmp_path / "study"))
    assert f"{COMMAND} " in script.read_text(), done.stderr


def test_a_proof_ends_a_search_and_a_stall_ends_another():
    square = solve(permlab.tsp_points([(0, 0), (3, 4), (3, 0), (0, 4)]), time=600)
    assert (square.cost, square.lower_bound, square.proven) == (14, 14, True)
    stalled = solve("ta021", preset="ga", stall=3)
    assert (stalled.stop, stalled.proven) == ("stall", False)
    assert stalled.lower_bound < stalled.cost
