"""`solve` and `lab`."""

from __future__ import annotations

import math
import os
import reprlib
import secrets
import sys
import warnings
from collections.abc import Callable, Iterable, Mapping
from contextlib import ExitStack, suppress
from dataclasses import dataclass, field
from typing import Any, Union

from . import _adapters, _algorithm, _checks, _exit, _native, _signals
from ._adapters import Crossover, Map, Solvable
from ._algorithm import Algorithm, Search
from ._constructors import load
from ._errors import CostWarning, InputError
from ._problem import Instance, Problem
from ._result import Generation, Result, as_word

Path = Union[str, "os.PathLike[str]"]
Searcher = Union[str, _algorithm.Definition]

# Costs that agree in more digits than this count as level.
DIGITS = 13
FEW_CHILDREN = 100


def solve(
    problem: Problem | Instance | Path,
    *,
    time: float | None = None,
    evaluations: int | None = None,
    generations: int | None = None,
    target: float | None = None,
    stall: int | None = None,
    seed: int | None = 1,
    preset: Path = "best",
    algorithm: Algorithm | Search | None = None,
    set: Mapping[str, Any] | None = None,
    start: Iterable[Any] | None = None,
    operators: Mapping[str, Crossover] | None = None,
    callback: Callable[[Generation], object] | None = None,
    workers: int | Map | None = None,
    record: Path | None = None,
    resume: Path | None = None,
) -> Result:
    """Searches for the best order, up to the first limit; for ten seconds if there is none.

    The same problem, settings and seed give the same search. A time limit only decides where it
    stops. Your functions are called one at a time, on this thread. An exception in them, or
    Ctrl-C, ends the search and is raised here, with the result so far as its `permlab_result`.

    Args:
        problem: A `Problem`, an `Instance`, a built-in name such as "ta051", or a path.
        time: The most seconds.
        evaluations: The most calls of your cost function. The last checks that costs repeat.
        generations: The most generations.
        target: A cost that is good enough.
        stall: The most generations without a better order.
        seed: Of all chance. With None one is drawn, which the result has as its `seed`.
        preset: A built-in preset or a preset file; `permlab list presets` shows them.
        algorithm: A search of your own in place of a preset: an `Algorithm`, or its function.
        set: Values for your knobs, or for parameters, such as {"phi": 0.4};
            `permlab list parameters` shows those.
        start: An order to begin from, or a list of them.
        operators: Crossovers of your own, by name. `crossover(first, second, rng)` returns an
            order, and takes its chance from `rng`, a `random.Random`. Under the preset "ga" they
            make every child. The knob "share_NAME" sets the share of one.
        callback: Is shown each `Generation`. It stops the search by returning True.
        workers: For a slow cost function: a number of processes (-1 for every core), or any
            ordered `map`, such as a pool's. It never changes the result. Orders come in batches
            of 8; for more workers than that, also set "batch". On a built-in problem it is the
            number of threads, and the default is every core.
        record: A file that the search is saved to, every few seconds and however it ends.
        resume: A record to go on from. It brings its preset, seed and start; `time` is added to
            its time, and the other limits count from its beginning.
    """
    subject = _subject(problem)
    (searcher,) = _lanes(subject, preset, "best", algorithm, None)
    options = _Options.of(subject, seed, searcher, set, start, operators, record, resume)
    options.limit(time, evaluations, generations, target, stall)
    if callback is not None:
        options.callback = _adapters.callback(callback, subject)
    return _search(subject, options, workers)


def lab(
    problem: Problem | Instance | Path = "ta051",
    *,
    time: float | None = None,
    evaluations: int | None = None,
    generations: int | None = None,
    target: float | None = None,
    stall: int | None = None,
    seed: int | None = 1,
    preset: Path = "lab",
    algorithm: Algorithm | Search | None = None,
    race: Iterable[Path | Algorithm | Search] | None = None,
    set: Mapping[str, Any] | None = None,
    start: Iterable[Any] | None = None,
    operators: Mapping[str, Crossover] | None = None,
    workers: int | Map | None = None,
    record: Path | None = None,
    resume: Path | None = None,
) -> Result:
    """Opens the lab in the terminal, and returns the best of all its runs when you press q.

    The arguments are those of `solve`. At a limit the lab pauses, and `record` is saved when it
    closes. Ctrl-C closes it and raises KeyboardInterrupt. Without a terminal, as in a notebook,
    it raises TerminalError.

    `race` has the presets or algorithms that run beside `algorithm`, level in evaluations; without
    one, it has all two to four lanes. `set` is for the first lane.
    """
    subject, keyboard = _subject(problem), _signals.Keyboard()
    searcher, *rivals = _lanes(subject, preset, "lab", algorithm, race)
    options = _Options.of(subject, seed, searcher, set, start, operators, record, resume)
    options.rivals = rivals
    options.limit(time, evaluations, generations, target, stall)
    options.on_interrupt = keyboard.interrupt
    if sys.stdout is not None:
        sys.stdout.flush()
    with _signals.leaving_in_order():
        result = _search(subject, options, workers)
    if keyboard.is_unheeded:
        raise _carrying(KeyboardInterrupt(), result)
    return result


@dataclass
class _Options:
    """What `src/python/search.rs` reads."""

    seed: int
    searcher: Searcher
    settings: list[tuple[str, str]]
    record: str | None
    resume: str | None
    rivals: list[Searcher] = field(default_factory=list)
    starts: list[list[int]] = field(default_factory=list)
    operators: list[tuple[str, _adapters.Operator]] = field(default_factory=list)
    seconds: float | None = None
    evaluations: int | None = None
    generations: int | None = None
    target: float | None = None
    stall: int | None = None
    threads: int | None = None
    callback: Callable[..., object] | None = None
    on_interrupt: Callable[[], None] | None = None

    @classmethod
    def of(
        cls,
        subject: Solvable,
        seed: int | None,
        searcher: Searcher,
        settings: Mapping[str, Any] | None,
        start: Iterable[Any] | None,
        operators: Mapping[str, Crossover] | None,
        record: Path | None,
        resume: Path | None,
    ) -> _Options:
        return cls(
            seed=secrets.randbits(32) if seed is None else _checks.whole("seed", seed),
            searcher=searcher,
            settings=[(name, as_word(value)) for name, value in _checks.named("set", settings)],
            record=None if record is None else os.fspath(record),
            resume=None if resume is None else os.fspath(resume),
            starts=[] if start is None else _starts(subject, start),
            operators=[
                (name, _adapters.Operator(name, crossover, subject))
                for name, crossover in _checks.named("operators", operators)
            ],
        )

    def limit(
        self,
        time: float | None,
        evaluations: int | None,
        generations: int | None,
        target: float | None,
        stall: int | None,
    ) -> None:
        if time is not None:
            self.seconds = _checks.finite("time", time, least=0)
        if evaluations is not None:
            self.evaluations = _checks.whole("evaluations", evaluations, least=1)
        if generations is not None:
            self.generations = _checks.whole("generations", generations)
        if target is not None:
            self.target = _checks.finite("target", target)
        if stall is not None:
            self.stall = _checks.whole("stall", stall, least=1)


def _searcher(given: Any, problems: list[Problem]) -> Searcher:
    if isinstance(given, (str, os.PathLike)):
        return str(os.fspath(given))
    return _algorithm.definition(given, problems)


def _lanes(
    subject: Solvable, preset: Path, usual: str, algorithm: Any, race: Any
) -> list[Searcher]:
    """What searches, and then its rivals."""
    rivals = [race] if isinstance(race, str) else _checks.listed("race", race or [])
    if preset != usual and algorithm is not None:
        raise InputError("an algorithm stands in place of a preset: give one of them")
    if algorithm is not None and not isinstance(algorithm, Algorithm):
        algorithm = Algorithm(algorithm)
    first = [algorithm or preset] if algorithm or preset != usual or len(rivals) < 2 else []
    problems = [subject] if isinstance(subject, Problem) else []
    return [_searcher(lane, problems) for lane in first + rivals]


def _subject(problem: Problem | Instance | Path) -> Solvable:
    if isinstance(problem, (Problem, Instance)):
        return problem
    if isinstance(problem, (str, os.PathLike)):
        return load(problem)
    kinds = "a permlab.Problem, a built-in problem, a name or a path"
    raise InputError(f"the problem must be {kinds}, not {reprlib.repr(problem)}")


def _starts(subject: Solvable, start: Iterable[Any]) -> list[list[int]]:
    """One order or several. Items may be lists themselves, so one order is tried first."""
    given = list(start) if isinstance(start, Iterable) else start
    try:
        return [subject._elements("start", given)]
    except InputError:
        if not isinstance(given, list) or not all(map(_may_be_order, given)):
            raise
    return [subject._elements(f"start[{index}]", order) for index, order in enumerate(given)]


def _may_be_order(value: Any) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str)


def _search(subject: Solvable, options: _Options, workers: int | Map | None) -> Result:
    with _exit.ending_before_python(), ExitStack() as cleanup:
        if isinstance(subject, Problem):
            function = _adapters.function(subject, 1 if workers is None else workers, cleanup)
            found, exception = _native.search(function, options)
        else:
            options.threads = None if workers is None else _adapters.cores(workers)
            found, exception = _native.search(subject._native, options)
    if found is None:
        assert exception is not None
        raise exception
    second_look = found.pop("second_look", None)
    result = _result(subject, found)
    result.seed = options.seed if options.resume is None else None
    if exception is not None:
        raise _carrying(exception, result)
    if isinstance(subject, Problem):
        _warn_of_doubts(result.cost, second_look)
    _warn_of_idle(options, result)
    return result


def _result(subject: Solvable, found: dict[str, Any]) -> Result:
    elements = found.pop("order")
    if isinstance(subject, Instance):
        found.update(instance=subject, cost=subject.cost(elements))
        if found["lower_bound"] is not None:
            bound = type(found["cost"])(found["lower_bound"])
            found["lower_bound"] = found["cost"] if found["proven"] else bound
    return Result(order=list(subject._order(elements)), _elements=elements, **found)


def _carrying(exception: BaseException, result: Result) -> BaseException:
    # Past its own __setattr__, which a frozen dataclass forbids.
    with suppress(AttributeError):
        vars(exception)["permlab_result"] = result
    return exception


def _warn_of_doubts(cost: Any, second_look: float | None) -> None:
    if second_look is not None and not math.isclose(cost, second_look, rel_tol=1e-9):
        doubt = f"the best order cost {cost} at first and {second_look} later: costs must repeat"
        warnings.warn(doubt, CostWarning, stacklevel=4)
    if hasattr(cost, "__index__") and abs(cost) > 10**DIGITS:
        doubt = f"the best cost is {cost}, but the search tells costs apart by {DIGITS} digits only"
        warnings.warn(doubt, CostWarning, stacklevel=4)


def _warn_of_idle(options: _Options, result: Result) -> None:
    """Where local search takes nearly all evaluations, the result says nothing of a crossover."""
    for name, operator in options.operators:
        if operator.calls < FEW_CHILDREN and result.evaluations > 100 * FEW_CHILDREN:
            warnings.warn(
                f"the operator {name!r} made only {operator.calls} children in "
                f'{result.evaluations:,} evaluations; with preset="ga" it makes every child',
                stacklevel=4,
            )
