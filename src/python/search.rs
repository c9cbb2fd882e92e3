//! One call of `solve` or `lab`.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use super::caller::{Caller, become_pool};
use super::entrant::{Searcher, with_operator};
use super::errors::raised;
use super::function::{Definition, Function};
use super::history;
use super::instance::{Instance, number_of};
use crate::tui::Host;
use crate::{Answer, Cost, Element, Error, Generation, Run, Sample, Units};

/// As `permlab._solve._Options` has them, checked.
#[derive(FromPyObject)]
pub struct Options {
    seconds: Option<f64>,
    generations: Option<u64>,
    evaluations: Option<u64>,
    target: Option<f64>,
    stall: Option<u64>,
    seed: u64,
    searcher: Searcher,
    /// The other lanes of a race.
    rivals: Vec<Searcher>,
    settings: Vec<(String, String)>,
    starts: Vec<Vec<Element>>,
    /// Each takes two orders and a seed.
    operators: Vec<(String, Py<PyAny>)>,
    /// Takes a row of the history, the best order and a [`Population`]. Returns whether to stop, and settings.
    callback: Option<Py<PyAny>>,
    threads: Option<usize>,
    record: Option<PathBuf>,
    resume: Option<PathBuf>,
    /// If there is one, the lab opens, and calls it on Ctrl-C.
    on_interrupt: Option<Py<PyAny>>,
}

/// A row of the history, in the user's own numbers.
#[derive(IntoPyObject)]
struct Row {
    generation: u64,
    evaluations: u64,
    seconds: f64,
    best: f64,
    mean: f64,
    chaos_edge: f64,
}

/// What a callback is shown beside a [`Row`].
#[derive(IntoPyObject)]
struct Population {
    population: Vec<Vec<Element>>,
    costs: Vec<Py<PyAny>>,
    fixset: Vec<(Element, Element)>,
    diversity: Option<f32>,
}

struct Search {
    instance: crate::Instance,
    /// Unless the problem is a built-in one.
    function: Option<Arc<Function>>,
    caller: Arc<Caller>,
}

/// Python gets it as a pair.
#[derive(IntoPyObject)]
pub struct Ending<'py>(
    /// The result, if the search began.
    Option<Bound<'py, PyDict>>,
    /// The exception that ended it, if one did.
    Option<Py<PyAny>>,
);

#[pyfunction]
pub fn search<'py>(problem: &Bound<'py, PyAny>, mut options: Options) -> PyResult<Ending<'py>> {
    let (py, search) = (problem.py(), Search::of(problem)?);
    let (callback, on_interrupt) =
        (options.callback.take().map(Arc::new), options.on_interrupt.take());
    let has_algorithm = matches!(options.searcher, Searcher::Algorithm(_));
    // An algorithm's evaluations are its own calls, so its best order gets no second look.
    let budget = if has_algorithm { 0 } else { options.evaluations.unwrap_or(u64::MAX) };
    let (run, caller) = (search.run(options), &search.caller);
    for warning in run.dead_warnings(on_interrupt.is_some()) {
        // Its frames are `_search`, then `solve` or `lab`, then the user's.
        py.import("warnings")?.call_method1("warn", (warning, py.None(), 3))?;
    }
    let observe = |generation: &mut Generation| {
        callback.iter().for_each(|callback| search.call_back(callback, generation));
    };
    let ended = match (on_interrupt, &search.function) {
        (Some(handler), _) => {
            let interrupt = move || Python::attach(|py| drop(handler.call0(py)));
            caller.serve(py, || run.lab_in(Host { on_interrupt: Some(Arc::new(interrupt)) }))
        }
        (None, Some(_)) if !has_algorithm => {
            become_pool();
            run.solve_here(|generation| {
                // A generation that makes no call must still let signals and other threads in.
                py.detach(|| ());
                caller.call(|_| Ok(()));
                observe(generation);
            })
        }
        (None, _) => caller.serve(py, || run.solve_with(observe)),
    };
    py.check_signals().unwrap_or_else(|exception| caller.fail(exception));
    if let Err(error) = &ended {
        caller.fail(raised(py, error));
    }
    let answer = ended.as_ref().map_or_else(Error::answer, Some);
    let result = answer.map(|answer| search.result(py, answer, budget)).transpose()?;
    Ok(Ending(result, caller.take_failure().map(|exception| exception.into_value(py).into_any())))
}

impl Search {
    fn of(problem: &Bound<PyAny>) -> PyResult<Self> {
        let caller = Arc::new(Caller::here());
        if let Ok(built_in) = problem.cast::<Instance>() {
            return Ok(Self { instance: built_in.get().0.clone(), function: None, caller });
        }
        let definition: Definition = problem.extract()?;
        let (name, function) = (definition.name.clone(), Function::new(definition, caller.clone()));
        Ok(Self {
            instance: crate::Instance::new(&name, function.clone()),
            function: Some(function),
            caller,
        })
    }

    fn sign(&self) -> f64 {
        self.function.as_ref().map_or(1.0, |function| function.sign())
    }

    fn run(&self, options: Options) -> Run {
        let mut run = Run::on(&self.instance)
            .halted_by(self.caller.halt.clone())
            .seed(options.seed)
            .measured();
        let is_own = self.function.is_some();
        if let Some(seconds) = options.seconds {
            run = run.time(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX));
        }
        if let Some(evaluations) = options.evaluations {
            // One call is kept for a second look at the best order.
            let looks_again = is_own && matches!(options.searcher, Searcher::Preset(_));
            run = run.evaluations(evaluations - u64::from(looks_again && evaluations > 1));
        }
        let target =
            options.target.map(|target| at_most(self.sign() * target, self.instance.units()));
        run = target.into_iter().fold(run, Run::target);
        run = options.generations.into_iter().fold(run, Run::generations);
        run = options.stall.into_iter().fold(run, Run::stall);
        run = options.threads.or(is_own.then_some(1)).into_iter().fold(run, Run::threads);
        let entrant = |searcher: Searcher| searcher.entrant(&self.caller, self.function.as_slice());
        run = options
            .rivals
            .into_iter()
            .map(entrant)
            .fold(run.by(entrant(options.searcher)), Run::against);
        run = options.record.into_iter().fold(run, Run::record);
        run = options.resume.into_iter().fold(run, Run::resume);
        run = options.starts.into_iter().fold(run, Run::start);
        run = options.settings.iter().fold(run, |run, (name, value)| run.set(name, value));
        options.operators.into_iter().fold(run, |run, (name, crossover)| {
            with_operator(run, &name, crossover.into(), self.caller.clone())
        })
    }

    fn row(&self, sample: Sample) -> Row {
        let Sample { generation, evaluations, seconds, best, mean, chaos_edge } = sample;
        let exact = self.function.as_ref().and_then(|it| it.log().bests.get(&best).copied());
        let best = self.sign() * exact.unwrap_or(self.instance.units().value(best));
        Row { generation, evaluations, seconds, best, mean: self.sign() * mean, chaos_edge }
    }

    fn call_back(&self, callback: &Arc<Py<PyAny>>, generation: &mut Generation) {
        let callback = callback.clone();
        let row = self.row(generation.sample());
        let order = generation.order().to_vec();
        let (population, costs): (Vec<_>, Vec<_>) =
            generation.population().map(|(order, cost)| (order.to_vec(), cost)).unzip();
        let fixset = generation.fixset();
        let diversity = generation.diversity();
        let units = self.instance.units();
        let sign = self.sign();
        let reply = self.caller.call(move |py| {
            let shown = |cost| match units.is_float() {
                true => (sign * units.value(cost)).into_py_any(py),
                false => number_of(py, cost, units).map(Bound::unbind),
            };
            let costs = costs.into_iter().map(shown).collect::<PyResult<_>>()?;
            let population = Population { population, costs, fixset, diversity };
            callback.bind(py).call1((row, order, population))?.extract()
        });
        let Some((stops, settings)): Option<(bool, Vec<(String, String)>)> = reply else { return };
        if let Err(error) =
            settings.iter().try_for_each(|(name, value)| generation.set(name, value))
        {
            self.caller.call(move |py| Err::<(), _>(raised(py, &error)));
        }
        if stops {
            generation.stop();
        }
    }

    fn result<'py>(
        &self,
        py: Python<'py>,
        answer: &Answer,
        budget: u64,
    ) -> PyResult<Bound<'py, PyDict>> {
        let result = PyDict::new(py);
        let history: Vec<_> = answer.history.iter().map(|&sample| self.row(sample)).collect();
        result.set_item("order", &answer.order)?;
        result.set_item("cost", history.last().map(|row| row.best))?;
        let rows = history::rows(py, answer, self.instance.units())?;
        for (row, exact) in rows.iter().zip(history) {
            row.update(exact.into_pyobject(py)?.as_mapping())?;
        }
        result.set_item("history", rows)?;
        result.set_item("success", answer.is_feasible())?;
        result.set_item("generations", answer.generations)?;
        result.set_item("evaluations", answer.evaluations)?;
        result.set_item("stop", format!("{:?}", answer.stop).to_lowercase())?;
        result.set_item("finding", &answer.finding)?;
        let lower_bound = answer.lower_bound.filter(|_| self.function.is_none());
        result.set_item("lower_bound", lower_bound.map(|it| self.instance.units().value(it)))?;
        result.set_item("proven", answer.proven)?;
        let Some(function) = &self.function else { return Ok(result) };

        // A statement each: the log is locked until its end.
        let best = function.log().best.take();
        let calls = function.log().calls;
        let is_answer =
            |value: f64| answer.is_feasible() && Units::FLOAT.cost(value) <= answer.cost;
        let Some(best) = best.filter(|best| is_answer(best.value)) else { return Ok(result) };
        result.set_item("order", &best.order)?;
        result.set_item("cost", best.given)?;
        if calls.max(answer.evaluations) < budget && !self.caller.has_failed() {
            function.call(vec![best.order.clone()]);
            result.set_item("evaluations", answer.evaluations + 1)?;
            if !self.caller.has_failed() {
                result.set_item("second_look", self.sign() * function.log().last_value)?;
            }
        }
        Ok(result)
    }
}

/// The highest cost that is not above `value`.
fn at_most(value: f64, units: Units) -> Cost {
    let nearest = units.cost(value);
    let is_above = !units.is_float() && units.value(nearest) - value > 1e-12 * value.abs();
    nearest.saturating_sub(is_above.into())
}
