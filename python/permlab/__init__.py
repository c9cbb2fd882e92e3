"""Search for the best order of things, and watch the search in a terminal lab.

>>> import permlab
>>> waits = [5, 1, 3]
>>> def total_wait(order):
...     return sum(waits[job] * (len(order) - place) for place, job in enumerate(order))
>>> permlab.solve(permlab.Problem(size=3, cost=total_wait)).order
[1, 2, 0]

Orders count from 0.
"""

from ._algorithm import Algorithm, Run
from ._bench import Study, bench
from ._constructors import (
    Item,
    blocking,
    cvrp,
    flowshop,
    jobshop,
    load,
    nowait,
    partition,
    production,
    qap,
    setups,
    tardiness,
    tsp,
    tsp_points,
)
from ._errors import (
    AlgorithmError,
    CostError,
    CostOverflowError,
    CostTypeError,
    CostWarning,
    Error,
    FileError,
    InputError,
    OperatorError,
    TerminalError,
)
from ._landscape import Landscape, landscape
from ._native import __version__
from ._problem import Instance, Problem
from ._result import Generation, Result
from ._solve import lab, solve

__all__ = [
    "Algorithm",
    "AlgorithmError",
    "CostError",
    "CostOverflowError",
    "CostTypeError",
    "CostWarning",
    "Error",
    "FileError",
    "Generation",
    "InputError",
    "Instance",
    "Item",
    "Landscape",
    "OperatorError",
    "Problem",
    "Result",
    "Run",
    "Study",
    "TerminalError",
    "__version__",
    "bench",
    "blocking",
    "cvrp",
    "flowshop",
    "jobshop",
    "lab",
    "landscape",
    "load",
    "nowait",
    "partition",
    "production",
    "qap",
    "setups",
    "solve",
    "tardiness",
    "tsp",
    "tsp_points",
]
