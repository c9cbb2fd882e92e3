"""`landscape`, on a built-in problem and on a cost function."""

import numpy as np
import pytest

import permlab


def test_the_correlation_is_that_of_the_minima():
    tours = permlab.load("tsp-60")
    best = permlab.solve(tours, generations=5)
    found = permlab.landscape(tours, reference=best.order, minima=12)
    assert found.reference["cost"] == best.cost
    assert [tours.cost(it["order"]) for it in found.minima] == [it["cost"] for it in found.minima]
    pairs = [(it["cost"], it["distance"]) for it in found.minima]
    assert found.correlation == pytest.approx(np.corrcoef(np.transpose(pairs))[0, 1])
    assert found.verdict.startswith("The vote knows much")
    assert [row["share"] for row in found.calibration][-3:] == [0.9, 0.95, 1.0]


def test_a_function_is_maximized_over_its_own_items_within_the_stated_calls():
    calls = []

    def in_place(order):
        calls.append(order)
        return sum(item == due for item, due in zip(order, "abcde"))

    problem = permlab.Problem(items=list("edcba"), cost=in_place, maximize=True)
    found = permlab.landscape(problem, minima=10)
    assert found.reference == {"cost": 5, "distance": 0, "order": list("abcde")}
    assert found.calibration[-1]["precision"] == 1
    assert len(calls) <= (10 * 20 + 100) * 5**2


def test_a_fault_in_the_function_or_an_argument_is_raised():
    with pytest.raises(ZeroDivisionError):
        permlab.landscape(permlab.Problem(5, lambda order: 1 / 0))
    with pytest.raises(permlab.CostError):
        permlab.landscape(permlab.Problem(5, lambda order: float("nan")))
    with pytest.raises(permlab.InputError, match="reference"):
        permlab.landscape("tsp-30", reference=[0, 1])
    with pytest.raises(permlab.InputError, match="minima"):
        permlab.landscape("tsp-30", minima=1)
