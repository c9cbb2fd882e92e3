"""Studies from Python, and the examples."""

import runpy
from pathlib import Path

import pytest

import permlab

EXAMPLES = Path(__file__).parents[2] / "examples"


def displaced(order):
    return sum(abs(element - place) for place, element in enumerate(order)) / 4


def sampler(run):
    while True:
        orders = [run.rng.sample(range(run.size), run.size) for _ in range(run.knobs["count"])]
        yield sorted(orders, key=run.cost)


def one_point(first, second, rng):
    head = first[: rng.randrange(len(first))]
    return head + [it for it in second if it not in head]


MINE = permlab.Algorithm(sampler, knobs={"count": (1, 100, 50)})


def test_a_study_has_the_runs_that_solve_makes_and_their_true_curves(tmp_path):
    calls = []
    own = permlab.Problem(9, lambda order: calls.append(order) or displaced(order), name="own")
    arms = {
        "mine": {"algorithm": MINE, "set": {"count": 30}},
        "ga": {"preset": "ga"},
        "crossed": {"preset": "ga", "operators": {"point": one_point}},
    }
    study = permlab.bench(["ta001", own], arms, seeds=2, evaluations=200, out=tmp_path)
    runs = {(run["instance"], run["preset"], run["seed"]): run for run in study.runs}
    assert len(runs) == 12
    assert len(calls) == sum(run["evaluations"] for key, run in runs.items() if key[0] == "own")
    for name, arm in arms.items():
        alone = permlab.solve("ta001", **arm, seed=2, evaluations=200)
        assert runs["ta001", name, 2]["cost"] == alone.cost

    first_run = [displaced(order) for order in calls[:200]]
    curve = [it for it in study.curves if list(it.values())[:4] == ["own", "", "mine", 1]]
    for point in curve[:-1]:
        assert first_run.index(point["cost"]) + 1 == point["evaluations"]
    assert (curve[0]["evaluations"], curve[-1]["cost"]) == (1, min(first_run))
    assert "the crossover point" in " ".join(study.report().split())

    calls.clear()
    permlab.bench(["ta001", own], arms, seeds=2, evaluations=200, out=tmp_path)
    assert not calls
    for other in (MINE, lambda run: iter([])):
        with pytest.raises(permlab.InputError, match="under the name mine"):
            permlab.bench("ta001", {"mine": other}, seeds=2, evaluations=200, out=tmp_path)


def test_an_exception_reaches_the_caller_and_its_run_is_not_stored(tmp_path):
    def fragile(run):
        yield [range(run.size)]
        assert run.seed == 1, "bad luck"

    with pytest.raises(AssertionError, match="bad luck"):
        permlab.bench("ta001", [fragile], seeds=3, generations=5, out=tmp_path)
    with pytest.warns(UserWarning):
        assert [run["seed"] for run in permlab.Study(tmp_path).runs] == [1]


def test_the_iterated_greedy_gives_a_table_and_a_plot(tmp_path):
    example = runpy.run_path(str(EXAMPLES / "iterated_greedy.py"))
    table = example["compare"](tmp_path, seeds=2, evaluations=500).report("latex")
    assert all(word in table for word in (r"\begin{tabular}", "ta020", "greedy"))
    assert "greedy" in (tmp_path / "plots" / "convergence.svg").read_text()


def test_pymoos_ga_runs_on_the_labs_budget():
    theirs = runpy.run_path(str(EXAMPLES / "pymoo_ga.py"))["theirs"]
    sizes = []
    first, second, third = (
        permlab.solve(
            "ta011",
            algorithm=theirs,
            set={"mutation": rate},
            evaluations=420,
            callback=lambda it: sizes.append(len(it.population)),
        )
        for rate in (0.5, 0.5, 1.0)
    )
    assert first == second
    assert first.history[-1]["mean"] != third.history[-1]["mean"]
    assert (first.evaluations, set(sizes)) == (420, {50})
