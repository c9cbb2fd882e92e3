"""Which calls a cost function gets, and what its owner is told of them."""

import warnings

import pytest
from problems import setups

import permlab
from permlab import Problem, solve


@pytest.mark.parametrize("preset", ["ga", "ede", "ga-clustered"])
def test_the_papers_methods_fill_their_batches_and_keep_their_course(preset):
    sizes = []

    def costs(rows):
        sizes.append(len(rows))
        return [setups(list(row)) for row in rows]

    batched = solve(Problem(20, costs, vectorized=True), preset=preset, evaluations=3000)
    single = solve(Problem(20, setups), preset=preset, evaluations=3000)
    assert [row["mean"] for row in batched.history] == [row["mean"] for row in single.history]
    assert (batched.order, batched.evaluations) == (single.order, single.evaluations)
    assert sum(sizes) == batched.evaluations
    assert sum(sizes) > 4 * len(sizes)


@pytest.mark.parametrize("vectorized", [False, True])
def test_repeated_items_bring_no_repeated_calls(vectorized):
    words = []

    def cost(order):
        words.append("".join(order))
        return sum(place * (a == b) for place, (a, b) in enumerate(zip(order, order[1:])))

    function = (lambda rows: [cost(row) for row in rows]) if vectorized else cost
    mine = Problem(items="AAAAABBBBBCCCCC", cost=function, vectorized=vectorized)
    result = solve(mine, evaluations=2000)
    # The last call is the second look at the best order.
    assert len(set(words[:-1])) == len(words) - 1
    assert result.cost == cost(result.order) == 0


def test_a_dead_parameter_gets_a_warning():
    with pytest.warns(UserWarning, match="does not read f") as told:
        solve("ta001", preset="ga", set={"f": 0.5}, generations=0)
    assert told[0].filename == __file__
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        solve("ta001", preset="ede", set={"f": 0.5}, generations=0)


def test_a_drawn_seed_repeats_its_run():
    first, second = (solve(Problem(20, setups), seed=None, evaluations=50) for _ in range(2))
    assert first.seed != second.seed
    assert solve(Problem(20, setups), seed=first.seed, evaluations=50) == first


def test_a_refused_cost_names_its_order():
    with pytest.raises(permlab.CostTypeError, match=r"order was \['c', 'a', 'b'\]") as raised:
        solve(Problem(items="abc", cost=lambda order: None), start=list("cab"))
    assert raised.value.order == list("cab")
