"""`solve` on a function of one's own."""

import itertools
import math
import pickle
import threading
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest
from problems import Logged, disorder, setups

import permlab
from permlab import Problem, solve


@pytest.mark.parametrize("budget", [1, 2, 9, 1000])
def test_the_budget_is_kept_and_the_answer_is_the_best_call(budget):
    cost = Logged()
    result = solve(Problem(size=20, cost=cost), evaluations=budget)
    assert len(cost.costs) == result.evaluations == budget
    assert result.cost == min(cost.costs) == setups(result.order) == result.history[-1]["best"]


def test_calls_come_on_the_callers_thread_with_a_fresh_list():
    threads, kept, results = set(), [], []

    def cost(order):
        threads.add(threading.get_ident())
        kept.append(order)
        value = setups(order)
        order.clear()
        return value

    def run():
        results.append(solve(Problem(20, cost), evaluations=900, preset="lab"))

    thread = threading.Thread(target=run)
    thread.start()
    thread.join()
    assert threads == {thread.ident}
    assert len({id(order) for order in kept}) == 900
    assert results == [solve(Problem(20, setups), evaluations=900, preset="lab")]


@pytest.mark.parametrize("kind", [np.int32, np.float32, np.float64, int, float])
def test_the_cost_comes_back_as_it_was_given(kind):
    result = solve(Problem(6, lambda order: kind(disorder(order) + 3)))
    assert (type(result.cost), result.cost, result.stop) == (kind, 3, "finished")


@pytest.mark.parametrize("scale", [1e-300, 1e-9, 1e12, 1e200])
def test_floats_of_any_scale_are_searched(scale):
    def cost(order):
        return scale * (disorder(order) + 0.1)

    result = solve(Problem(20, cost), evaluations=5000, target=scale * 0.1)
    assert (result.cost, result.stop) == (scale * 0.1, "target")


def test_items_may_be_anything_and_may_be_maximized():
    guests = [{"age": age} for age in (30, 10, 50, 20, 20, 60, 5, 45, 70)]

    def joy(seats):
        return sum(place * guest["age"] for place, guest in enumerate(seats))

    seats = Problem(items=guests, cost=joy, maximize=True)
    by_age = sorted(guests, key=lambda guest: guest["age"])
    result = solve(seats, evaluations=2000, operators={"turn": lambda a, b, rng: a[::-1]})
    assert (result.order, result.cost) == (by_age, joy(by_age))
    assert result.history[0]["mean"] < result.history[0]["best"] <= result.cost
    assert solve(seats, start=[dict(guest) for guest in by_age], evaluations=1).order == by_age


def test_a_vectorized_cost_gets_rows_and_gives_the_same_result():
    shapes = set()

    def score_rows(rows):
        shapes.add(rows.shape)
        return np.abs(rows - np.arange(30)).sum(axis=1)

    batched = solve(Problem(30, score_rows, vectorized=True), evaluations=500)
    assert batched == solve(Problem(30, disorder), evaluations=500)
    assert max(shapes) == (8, 30)


def test_inf_is_infeasible_and_stays_out_of_the_means():
    def cost(order):
        return math.inf if order.index(0) > order.index(1) else disorder(order)

    result = solve(Problem(15, cost), evaluations=3000)
    assert (result.success, result.cost) == (True, 0)
    assert all(row["mean"] < 120 and row["chaos_edge"] < 120 for row in result.history)
    hopeless = solve(Problem(15, lambda order: math.inf), evaluations=200)
    assert (hopeless.success, hopeless.cost) == (False, math.inf)


def test_a_cost_that_does_not_repeat_is_warned_of():
    noise = itertools.count()
    with pytest.warns(permlab.CostWarning, match="must repeat"):
        solve(Problem(10, lambda order: setups(order) + next(noise)), evaluations=50)


def test_a_callback_turns_knobs_and_stops_the_run():
    seen = []

    def on_generation(generation):
        assert setups(generation.order) == generation.cost
        generation.set("batch", 100)
        seen.append(generation.evaluations)
        return generation.generation == 3

    result = solve(Problem(20, setups), callback=on_generation)
    assert (result.generations, result.stop) == (3, "stopped")
    assert seen[0] < 30 < 100 < seen[1]


def test_an_operators_chance_follows_the_seed():
    def children(seed):
        made = []

        def shuffle(first, second, rng):
            made.append(rng.sample(first, len(first)))
            return np.array(made[-1])

        solve(Problem(12, setups), evaluations=300, operators={"mine": shuffle}, seed=seed)
        return made

    assert children(1) == children(1) != children(2)


def test_a_run_outlives_an_exception_and_resumes_to_the_same_result(tmp_path):
    record, failure = tmp_path / "run.ron", ZeroDivisionError("mine")
    cost = Logged(fail_at=1500, failure=failure)
    with pytest.raises(ZeroDivisionError) as raised:
        solve(Problem(20, cost), record=record)
    assert raised.value is failure
    assert failure.permlab_result.cost == min(cost.costs)
    assert pickle.loads(pickle.dumps(failure)).permlab_result == failure.permlab_result

    again = Logged()
    resumed = solve(Problem(20, again), resume=record, evaluations=3000)
    assert resumed == solve(Problem(20, setups), evaluations=3000)
    assert len(again.costs) < 1650


def test_a_record_is_saved_while_the_search_goes_on(tmp_path):
    record = tmp_path / "run.ron"
    result = solve(Problem(20, setups), time=120, record=record, callback=lambda _: record.exists())
    assert result.stop == "stopped"


def test_the_history_goes_into_pandas_and_a_notebook_gets_two_pictures():
    result = solve(Problem(items="<abcdefgh&", cost=lambda it: it.index("<")), evaluations=300)
    frame = pd.DataFrame(result.history)
    assert list(frame)[:6] == ["generation", "evaluations", "seconds", "best", "mean", "chaos_edge"]
    assert frame.best.is_monotonic_decreasing
    page = ElementTree.fromstring(result._repr_html_().replace("<br>", ""))
    assert len(page.findall("{*}svg")) == 2
    assert len(page.findall(".//{*}circle")) == 10
