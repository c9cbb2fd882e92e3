"""pymoo's own GA, watched in the lab while its rate of mutation is turned. It needs pymoo."""

from collections.abc import Iterator
from typing import Any

from pymoo.algorithms.soo.nonconvex.ga import GA
from pymoo.core.problem import ElementwiseProblem
from pymoo.core.termination import NoTermination
from pymoo.operators.crossover.ox import OrderCrossover
from pymoo.operators.mutation.inversion import InversionMutation
from pymoo.operators.sampling.rnd import PermutationRandomSampling

import permlab


class Priced(ElementwiseProblem):
    """pymoo's view of the run: each of its evaluations is one of the lab's."""

    def __init__(self, run: permlab.Run) -> None:
        super().__init__(n_var=run.size, n_obj=1, xl=0, xu=run.size - 1, vtype=int)
        self.cost = run.cost

    def _evaluate(self, order: Any, out: dict[str, Any], *_: Any, **__: Any) -> None:
        out["F"] = self.cost(order)


def pymoo_ga(run: permlab.Run) -> Iterator[Any]:
    ga = GA(
        pop_size=50,
        sampling=PermutationRandomSampling(),
        crossover=OrderCrossover(),
        mutation=InversionMutation(),
    )
    ga.setup(Priced(run), termination=NoTermination(), seed=run.seed)
    while True:
        ga.mating.mutation.prob = run.knobs["mutation"]
        ga.next()
        yield ga.pop.get("X")


theirs = permlab.Algorithm(pymoo_ga, knobs={"mutation": (0.0, 1.0, 0.5)})

if __name__ == "__main__":
    print(permlab.lab("ta011", algorithm=theirs).message)
