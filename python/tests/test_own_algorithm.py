"""An algorithm of one's own, its data, and a fair test for one's own crossover."""

import math
import subprocess
import sys

import numpy
import pytest

import permlab


def displaced(order):
    return sum(abs(element - place) for place, element in enumerate(order)) / 3


class Climber:
    """Counts its calls, and notes what it is shown."""

    def __init__(self):
        self.costs = []
        self.swaps = []
        self.fixsets = []
        self.is_closed = False
        self.algorithm = permlab.Algorithm(self.search, knobs={"f": (1, 5, 2)}, name="climber")

    def search(self, run):
        order, cost = run.rng.sample(range(run.size), run.size), math.inf
        try:
            while True:
                self.swaps.append(run.knobs["f"])
                self.fixsets.append(run.fixset)
                for _ in range(7):
                    trial = list(order)
                    for _ in range(run.knobs["f"]):
                        a, b = run.rng.sample(range(run.size), 2)
                        trial[a], trial[b] = trial[b], trial[a]
                    self.costs.append(run.cost(trial))
                    order, cost = (
                        (trial, self.costs[-1]) if self.costs[-1] <= cost else (order, cost)
                    )
                yield [order]
        finally:
            self.is_closed = True


@pytest.mark.parametrize("budget", [1, 7, 100])
@pytest.mark.parametrize("is_own", [False, True])
def test_evaluations_are_the_calls_of_cost_and_keep_the_budget(budget, is_own):
    calls = []
    own = permlab.Problem(12, lambda order: calls.append(order) or displaced(order))
    climbers = Climber(), Climber()
    first, second = (
        permlab.solve(own if is_own else "ta011", algorithm=it.algorithm, evaluations=budget)
        for it in climbers
    )
    assert first == second
    assert first.evaluations == len(climbers[0].costs) == budget
    assert len(calls) == (2 * budget if is_own else 0)
    assert (first.cost, first.stop) == (min(climbers[0].costs), "evaluations")
    assert first.generations == budget // 7
    assert climbers[0].is_closed


def test_an_order_that_was_never_priced_counts_only_where_it_calls_your_function():
    def blind(run):
        while True:
            yield [run.rng.sample(range(run.size), run.size) for _ in range(3)]

    calls = []
    own = permlab.Problem(12, lambda order: calls.append(order) or displaced(order))
    assert permlab.solve(own, algorithm=blind, evaluations=10).evaluations == len(calls) == 10
    assert permlab.solve("ta011", algorithm=blind, generations=4).evaluations == 0


def test_knobs_are_set_and_turned_and_the_lab_derives_the_rest():
    climber, shown = Climber(), []

    def turn(generation):
        shown.append(generation)
        if generation.generation == 2:
            generation.set("f", 5)

    result = permlab.solve(
        "ta011", algorithm=climber.algorithm, set={"f": 1}, generations=4, callback=turn
    )
    assert climber.swaps == [1, 1, 5, 5]
    assert [row["generation"] for row in result.history] == [1, 2, 3, 4]
    assert shown[0].costs == [result.instance.cost(order) for order in shown[0].population]
    # A population of one agrees with itself on everything.
    assert shown[0].fixset == sorted((job, at) for at, job in enumerate(shown[0].population[0]))
    assert list(climber.fixsets[1]) == shown[0].fixset
    with pytest.raises(permlab.InputError, match="whole number from 1 to 5"):
        permlab.solve("ta011", algorithm=climber.algorithm, set={"f": 0.5})


def test_a_time_limit_ends_a_generation_that_would_not():
    def endless(run):
        while True:
            try:
                run.cost(numpy.arange(run.size))
            except Exception:
                continue
        yield

    result = permlab.solve("ta011", algorithm=endless, time=0.5)
    assert (result.stop, result.generations, result.order) == ("time", 0, list(range(20)))


def test_a_value_that_is_maximised_comes_negated():
    seen = []

    def once(run):
        seen.append(run.cost([0, 1, 2]))
        yield [[0, 1, 2]]

    problem = permlab.Problem(items="abc", cost=lambda it: 0.1, maximize=True)
    result = permlab.solve(problem, algorithm=once)
    assert (seen, result.cost, result.order, result.stop) == ([-0.1], 0.1, list("abc"), "finished")


@pytest.mark.parametrize(
    ("fault", "error", "words"),
    [
        (lambda run: run.cost([0] * 20), permlab.AlgorithmError, "0 twice"),
        (lambda run: run.cost([0, 1]), permlab.AlgorithmError, "2 elements instead of 20"),
        (lambda run: run.cost(None), permlab.AlgorithmError, "it is None"),
        (lambda run: list(range(20)), permlab.AlgorithmError, r"such as \[order\]"),
        (lambda run: [[0.5] * 20], permlab.AlgorithmError, "0.5"),
        (lambda run: [list(range(1, 21))], permlab.AlgorithmError, "from 0 to 19"),
        (lambda run: [], permlab.AlgorithmError, "0 orders"),
        (lambda run: None, permlab.AlgorithmError, "a population"),
        (lambda run: 1 / 0, ZeroDivisionError, "zero"),
    ],
)
def test_a_fault_is_named_and_the_best_so_far_is_kept(fault, error, words):
    def faulty(run):
        run.cost(range(20))
        yield fault(run)

    with pytest.raises(error, match=words) as raised:
        permlab.solve("ta011", algorithm=faulty)
    assert raised.value.permlab_result.order == list(range(20))


def test_what_is_no_algorithm_is_refused():
    with pytest.raises(permlab.AlgorithmError, match="must yield"):
        permlab.solve("ta011", algorithm=lambda run: None)
    with pytest.raises(permlab.AlgorithmError, match="no order"):
        permlab.solve("ta011", algorithm=lambda run: iter([]))
    with pytest.raises(permlab.InputError, match="generator function"):
        permlab.solve("ta011", algorithm="ga")
    with pytest.raises(permlab.InputError, match="least, greatest, first"):
        permlab.Algorithm(print, knobs={"d": (1, 10)})


def test_a_record_is_filmed_but_not_resumed(tmp_path):
    record, film = tmp_path / "run.ron", tmp_path / "run.html"
    permlab.solve("ta011", algorithm=Climber().algorithm, generations=5, record=record)
    command = [sys.executable, "-m", "permlab", "film", record, "--out", film, "--frames", "3"]
    subprocess.run(command, check=True)
    assert "climber" in film.read_text()
    with pytest.raises(permlab.InputError, match="never starts it"):
        permlab.solve("ta011", resume=record)


@pytest.mark.parametrize(
    "name",
    ["ta011", "tsp-30", "cvrp-40", "setups-25", "tardiness-30", "production-30"],
)
def test_data_make_the_same_instance_again(name):
    instance = permlab.load(name)
    again = getattr(permlab, instance.problem)(**instance.data)
    order = list(range(instance.size))
    assert again.cost(order) == instance.cost(order)


@pytest.mark.parametrize(
    ("constructor", "data"),
    [
        (permlab.jobshop, {"jobs": [[(0, 1.5), (1, 2.0)], [(1, 4.0), (0, 1.0)]]}),
        (permlab.qap, {"flows": [[0, 2], [3, 0]], "distances": [[0, 5], [7, 0]]}),
        (permlab.tsp_points, {"points": [[0, 0], [1, 0.5], [2, 2]]}),
        (permlab.partition, {"vertices": 4, "edges": [(0, 1), (2, 3)]}),
    ],
)
def test_data_are_what_the_constructor_was_given(constructor, data):
    assert constructor(**data).data == data


def test_distance_is_the_problems_own():
    tour = list(range(30))
    cities = permlab.load("tsp-30")
    assert cities.distance(tour, tour[::-1]) == 0
    assert cities.distance(tour, tour[:5] + tour[5:15][::-1] + tour[15:]) == 2


def test_the_history_has_every_column_of_the_trace(tmp_path):
    trace = tmp_path / "trace.csv"
    words = ["solve", "ta011", "--preset", "ga", "--generations", "3", "--trace", trace]
    subprocess.run([sys.executable, "-m", "permlab", *words], check=True)
    header, *_, last = (line.split(",") for line in trace.read_text().splitlines())
    row = permlab.solve("ta011", preset="ga", generations=3).history[-1]
    assert list(row) == header
    for name, cell in zip(header, last):
        if name != "seconds":
            assert row[name] == (pytest.approx(float(cell), abs=1e-3) if cell else None), name


def test_the_gains_on_your_own_function_add_up_to_the_fall():
    history = permlab.solve(permlab.Problem(12, displaced), preset="ga", generations=5).history
    gains = sum(row["gain_ga"] + row["gain_other"] for row in history)
    assert gains == pytest.approx(history[0]["best"] - history[-1]["best"])


@pytest.mark.parametrize(
    ("settings", "least", "most"),
    [({}, 60, 60), ({"crossover": "mine"}, 60, 60), ({"share_mine": 0.5}, 15, 45)]
    + [({"share_mine": 0}, 0, 0)],
)
def test_your_crossover_has_its_share_of_the_gas_children(settings, least, most):
    calls = []
    operators = {"mine": lambda first, second, rng: calls.append(1) or second}
    settings = {"population": 20, **settings}
    permlab.solve("ta011", preset="ga", operators=operators, set=settings, generations=3)
    assert least <= len(calls) <= most


def test_a_crossover_that_is_hardly_called_gets_a_warning():
    with pytest.warns(UserWarning, match='preset="ga"'):
        permlab.solve("ta011", operators={"mine": lambda a, b, rng: b}, evaluations=20_000)
