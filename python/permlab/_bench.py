"""`bench`, and the study that it leaves in a folder."""

from __future__ import annotations

import csv
import io
import os
import reprlib
import subprocess
import sys
import tempfile
import warnings
from collections.abc import Callable, Iterable, Mapping
from contextlib import ExitStack
from dataclasses import dataclass
from typing import Any

from . import _adapters, _algorithm, _checks, _native
from ._algorithm import Algorithm
from ._errors import Error, InputError
from ._problem import Instance, Problem
from ._result import as_word
from ._solve import Path, Searcher

ARM_KEYS = ("preset", "algorithm", "set", "operators")


class Study:
    """The runs in a study's folder, whether `bench` or `permlab bench` made them."""

    def __init__(self, folder: Path) -> None:
        self.folder = os.path.abspath(folder)
        self._scratch: tempfile.TemporaryDirectory[str] | None = None

    @property
    def runs(self) -> list[dict[str, Any]]:
        """A row for each run, for `pandas.DataFrame`.

        Its columns are instance, problem, preset, seed, cost, evaluations and seconds.
        """
        return _rows(self._report("--csv"))

    @property
    def curves(self) -> list[dict[str, Any]]:
        """The same columns, with a row for each new best of each run, and one for its end."""
        with tempfile.TemporaryDirectory() as scratch:
            path = os.path.join(scratch, "curves.csv")
            self._report("--csv", "--curves", path)
            with open(path, encoding="utf-8") as file:
                return _rows(file.read())

    def report(
        self, format: str = "text", *, rivals: Iterable[Path] = (), plots: Path | None = None
    ) -> str:
        """The tables and tests as "text", "markdown" or "latex". Also draws the plots, as SVG.

        Args:
            rivals: CSV files with the results of other solvers.
            plots: The folder of the plots. The default is "plots" in the study's.
        """
        words = [*map(os.path.abspath, rivals), f"--format={format}"]
        return self._report(*words, *([] if plots is None else [f"--plots={os.fspath(plots)}"]))

    def _report(self, *words: str) -> str:
        """What `permlab report` prints."""
        command = [sys.executable, "-m", "permlab", "report", self.folder, *words]
        home = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))
        path = os.pathsep.join(filter(None, [os.environ.get("PYTHONPATH"), home]))
        environment = {**os.environ, "PYTHONPATH": path}
        ended = subprocess.run(command, capture_output=True, encoding="utf-8", env=environment)
        if ended.returncode != 0:
            raise (InputError if ended.returncode == 2 else Error)(ended.stderr.strip())
        for line in ended.stderr.splitlines():
            if line.startswith("warning"):
                warnings.warn(line, stacklevel=3)
        return ended.stdout

    def __repr__(self) -> str:
        return f"<permlab.Study in {self.folder}>"


def _rows(text: str) -> list[dict[str, Any]]:
    def number(cell: str) -> float | None:
        if cell.lstrip("-").isdigit():
            return int(cell)
        return float("inf" if cell == "infeasible" else cell) if cell else None

    numeric = ("seed", "cost", "evaluations", "seconds")
    return [
        {name: number(cell) if name in numeric else cell for name, cell in row.items()}
        for row in csv.DictReader(io.StringIO(text))
    ]


def bench(
    problems: Iterable[Problem | Instance | Path] | Problem | Instance | Path,
    arms: Mapping[str, Any] | Iterable[Any],
    *,
    seeds: int = 10,
    time: float | None = None,
    evaluations: int | None = None,
    generations: int | None = None,
    out: Path | None = None,
    workers: int | None = None,
    records: bool = False,
) -> Study:
    """Runs each arm on each problem with seeds 1 to `seeds`, to the first limit.

    Each finished run is stored at once, so the same call goes on where it stopped, and more arms,
    problems or seeds add to the folder. Runs that call your code are made one at a time.

    Args:
        problems: Names, files, ranges such as "ta011..ta020", `Instance`s and `Problem`s. A value
            that is maximised is reported negated.
        arms: What is compared, by name: a preset, an algorithm, or a dict of `solve`'s arguments
            "preset", "algorithm", "set" and "operators". A list is named after its entries.
        out: The study's folder, which `permlab report` reads. Without one it is temporary.
        workers: The threads for presets on built-in problems. The default is every core.
        records: Whether each run also leaves a record, in the folder "records".
    """
    scratch = tempfile.TemporaryDirectory() if out is None else None
    study = Study(scratch.name if scratch else out or ".")
    study._scratch = scratch
    is_one = isinstance(problems, (str, os.PathLike, Problem, Instance))
    listed = [problems] if is_one else _checks.listed("problems", problems)
    own = [problem for problem in listed if isinstance(problem, Problem)]
    with ExitStack() as cleanup:
        options = _Options(
            subjects=_subjects(listed, cleanup),
            arms=[_arm(name, given, own) for name, given in _named_arms(arms)],
            seeds=_checks.whole("seeds", seeds, least=1),
            seconds=None if time is None else _checks.finite("time", time, least=0),
            generations=None if generations is None else _checks.whole("generations", generations),
            evaluations=None
            if evaluations is None
            else _checks.whole("evaluations", evaluations, 1),
            threads=None if workers is None else _adapters.cores(workers),
            records=bool(records),
            out=study.folder,
        )
        for note in _native.bench(options):
            warnings.warn(note, stacklevel=2)
    return study


@dataclass
class _Arm:
    name: str
    searcher: Searcher
    settings: list[tuple[str, str]]
    operators: list[tuple[str, list[Callable[..., list[int]]]]]
    about: str
    version: str


@dataclass
class _Options:
    """What `src/python/bench.rs` reads."""

    subjects: list[Any]
    arms: list[_Arm]
    seeds: int
    seconds: float | None
    generations: int | None
    evaluations: int | None
    threads: int | None
    records: bool
    out: str


def _subjects(problems: list[Any], cleanup: ExitStack) -> list[Any]:
    """Problems of one name, such as two from `flowshop`, are numbered from the second on."""
    subjects: list[Any] = []
    names: list[str] = []
    for problem in problems:
        if isinstance(problem, (str, os.PathLike)):
            subjects.append(os.fspath(problem))
            continue
        if not isinstance(problem, (Problem, Instance)):
            kinds = "a permlab.Problem, a built-in problem, a name or a path"
            raise InputError(f"a problem must be {kinds}, not {reprlib.repr(problem)}")
        names.append(problem.name)
        count = names.count(problem.name)
        name = problem.name if count == 1 else f"{problem.name} ({count})"
        if isinstance(problem, Instance):
            subjects.append((name, problem._native))
        else:
            function = _adapters.function(problem, 1, cleanup)
            function.name = name
            version = f"{problem.size} {problem.maximize} {_algorithm.version(problem.cost)}"
            subjects.append((function, version))
    return subjects


def _named_arms(arms: Any) -> list[tuple[str, Any]]:
    if isinstance(arms, Mapping):
        return _checks.named("arms", arms)

    def name(arm: Any) -> str:
        if isinstance(arm, (str, os.PathLike)):
            return os.path.basename(arm).removesuffix(".ron")
        return (arm if isinstance(arm, Algorithm) else Algorithm(arm)).name

    return [(name(arm), arm) for arm in _checks.listed("arms", arms)]


def _arm(name: str, given: Any, problems: list[Problem]) -> _Arm:
    if not isinstance(given, Mapping):
        given = {"preset" if isinstance(given, (str, os.PathLike)) else "algorithm": given}
    if set(given) - set(ARM_KEYS) or ("preset" in given) == ("algorithm" in given):
        raise InputError(
            f'the arm {name!r} needs a "preset" or an "algorithm", and may have "set" and '
            f'"operators", but it has {list(given)}'
        )
    settings = [(key, as_word(value)) for key, value in _checks.named("set", given.get("set"))]
    crossovers = _checks.named("operators", given.get("operators"))
    changes = [f"the crossover {key}" for key, _ in crossovers] + ["=".join(it) for it in settings]
    versions = [_algorithm.version(crossover) for _, crossover in crossovers]
    searcher: Searcher
    if "preset" in given:
        searcher = str(os.fspath(given["preset"]))
        about = f"the preset {searcher}" if changes else ""
    else:
        searcher = _algorithm.definition(given["algorithm"], problems)
        about = f"the Python function {searcher.name} (its evaluations are its calls of run.cost)"
        versions.append(searcher.version)
    about += f" with {', '.join(changes)}" if changes else ""
    operators = [(key, _forms(key, crossover, problems)) for key, crossover in crossovers]
    return _Arm(name, searcher, settings, operators, about, " ".join(versions))


def _forms(
    name: str, crossover: _adapters.Crossover, problems: list[Problem]
) -> list[Callable[..., list[int]]]:
    """A crossover on plain orders of any size, and then on each of the `problems`."""

    def plain(first: list[int], second: list[int], seed: int) -> list[int]:
        return _adapters.Operator(name, crossover, Problem(len(first), len))(first, second, seed)

    return [plain, *(_adapters.Operator(name, crossover, problem) for problem in problems)]
