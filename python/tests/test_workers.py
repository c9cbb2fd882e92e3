"""Workers share the calls, and never change a result."""

import multiprocessing
import os
import signal
import subprocess
import sys
import textwrap
from concurrent.futures import ThreadPoolExecutor

import pytest
from problems import dying, process_id, refusing, setups

import permlab
from permlab import Problem, solve

MINE = Problem(20, setups)


def test_processes_and_maps_give_the_result_of_one():
    alone = solve(MINE, evaluations=300)
    assert solve(MINE, evaluations=300, workers=2) == alone
    assert not multiprocessing.active_children()
    with multiprocessing.Pool(2) as pool:
        assert solve(MINE, evaluations=300, workers=pool.map) == alone
    with ThreadPoolExecutor(3) as threads:
        assert solve(MINE, evaluations=300, workers=threads.map) == alone


@pytest.mark.filterwarnings("ignore::permlab.CostWarning")
def test_several_other_processes_make_the_calls():
    first = solve(Problem(20, process_id), generations=0, workers=2).history[0]
    assert first["chaos_edge"] > 0
    assert first["best"] != os.getpid()


def test_a_workers_exception_and_its_death_reach_the_caller():
    with pytest.raises(KeyError, match="three") as raised:
        solve(Problem(20, refusing), workers=2, start=range(20))
    assert raised.value.permlab_result.success
    with pytest.raises(permlab.Error, match="has died"):
        solve(Problem(20, dying), workers=2)
    assert not multiprocessing.active_children()


def test_a_dask_cluster_gives_the_result_of_one():
    distributed = pytest.importorskip("distributed")
    # Without a dashboard the scheduler would still serve HTTP on every interface.
    local = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with (
        distributed.LocalCluster(n_workers=2, threads_per_worker=1, **local) as cluster,
        distributed.Client(cluster) as client,
    ):
        result = solve(MINE, evaluations=100, workers=client.get_executor().map)
    assert result == solve(MINE, evaluations=100)


def script(folder, body, start_method="fork"):
    """Begins a Python of its own, whose output is a pipe, and so is buffered."""
    head = f"""import multiprocessing, permlab, subprocess, threading, time
multiprocessing.set_start_method({start_method!r}, force=True)
"""
    (folder / "main.py").write_text(head + textwrap.dedent(body))
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    call = [sys.executable, folder / "main.py"]
    buffered = {**os.environ, "PYTHONUNBUFFERED": ""}
    return subprocess.Popen(call, env=buffered, start_new_session=True, **pipes)


def test_all_that_workers_print_arrives(tmp_path):
    body = """
        def cost(order):
            print("call")
            return order[0]
        permlab.solve(permlab.Problem(20, cost), evaluations=60, workers=2)
    """
    assert script(tmp_path, body).communicate(timeout=60)[0] == "call\n" * 60


@pytest.mark.parametrize("send", [os.killpg, os.kill])
def test_ctrl_c_leaves_no_subprocess_of_a_worker(tmp_path, send):
    body = """
        def cost(order):
            subprocess.run(["sh", "-c", "sleep 0.2; echo begun; exec sleep 100"])
        permlab.solve(permlab.Problem(20, cost), workers=2)
    """
    python = script(tmp_path, body)
    assert [python.stdout.readline() for _ in range(2)] == ["begun\n"] * 2
    send(python.pid, signal.SIGINT)
    # A subprocess that lived on would hold the pipes open.
    assert "KeyboardInterrupt" in python.communicate(timeout=60)[1]


@pytest.mark.parametrize("start_method", ["spawn", "forkserver"])
def test_a_script_without_a_main_guard_is_told_of_it(tmp_path, start_method):
    body = "permlab.solve(permlab.Problem(9, sum), evaluations=50, workers=2)"
    said = script(tmp_path, body, start_method).communicate(timeout=60)[1]
    assert "Error: a worker process could not start" in said.splitlines()[-1]


def test_workers_inside_a_pool_are_refused_with_a_way_out():
    with multiprocessing.Pool(1) as pool, pytest.raises(permlab.InputError, match="daemonic"):
        pool.apply(solve, [MINE], {"workers": 2})


@pytest.mark.parametrize("workers", [1, 2])
def test_python_exits_while_a_daemon_thread_solves(tmp_path, workers):
    body = f"""
        begun = threading.Event()
        mine = permlab.Problem(30, lambda order: sum(a * b for a, b in enumerate(order)))
        options = dict(time=100, workers={workers}, callback=lambda generation: begun.set())
        threading.Thread(target=permlab.solve, args=[mine], kwargs=options, daemon=True).start()
        begun.wait()
    """
    python = script(tmp_path, body)
    said = python.communicate(timeout=60)[1]
    assert python.returncode == 0 and "Traceback" not in said, said
