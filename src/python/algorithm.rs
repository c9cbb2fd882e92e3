//! A Python generator as a user's algorithm. It runs on the caller's thread, and so does its meter.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use pyo3::prelude::*;
use pyo3::types::{PyList, PyTuple};

use super::caller::Caller;
use super::errors::exception;
use super::function::Function;
use super::instance::{Instance, number_of};
use crate::engine::{Inputs, Launcher};
use crate::format;
use crate::method::{self, Declaration, Refusal, Report, Request, Source};
use crate::{Element, Knob, Units};

/// As `permlab._algorithm.Definition` has it.
#[derive(FromPyObject)]
pub struct Definition {
    name: String,
    version: String,
    /// Each with its least, greatest and first value, and whether it is whole.
    knobs: Vec<(String, f64, f64, f64, bool)>,
    /// Takes a built-in instance or the number of a function, a meter, the seed and the starting
    /// orders. Returns what has `generation` and `close`.
    begin: Py<PyAny>,
}

/// What `run.cost` is a method of.
#[pyclass(frozen, module = "permlab._native")]
pub struct Meter {
    /// Only while a generation is made.
    lent: Mutex<Option<method::Meter>>,
    must_stop: AtomicBool,
    units: Units,
    /// Unless the problem is a built-in one.
    function: Option<Arc<Function>>,
    caller: Arc<Caller>,
}

#[pymethods]
impl Meter {
    fn cost<'py>(&self, order: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        let py = order.py();
        let ended = || exception(py, "Ended", "the run has ended".into());
        let refusal = |cause| exception(py, "AlgorithmError", format!("run.cost {cause}"));
        let order =
            elements(order).map_err(|flaw| refusal(format!("needs an order, but {flaw}")))?;
        let is_in_reach = self.function.is_none() || self.caller.is_here();
        let Some(mut lent) = self.lent.try_lock().ok().filter(|_| is_in_reach) else {
            return Err(refusal("takes one call at a time, on the algorithm's thread".into()));
        };
        let meter = lent.as_mut().filter(|_| !self.must_stop.load(Ordering::Relaxed));
        match (meter.ok_or_else(ended)?.cost(&order), &self.function) {
            (Err(Refusal::Flaw(flaw)), _) => Err(refusal(format!("got no permutation: {flaw}"))),
            (Err(Refusal::Ended), _) => Err(ended()),
            (Ok(_), Some(_)) if self.caller.has_failed() => Err(ended()),
            (Ok(_), Some(function)) => Ok(function.log().last_value.into_pyobject(py)?.into_any()),
            (Ok(cost), None) => number_of(py, cost, self.units),
        }
    }
}

impl Meter {
    fn lent(&self) -> MutexGuard<'_, Option<method::Meter>> {
        self.lent.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Of a list, an array or any other iterable. An error says what it is instead.
fn elements(order: &Bound<PyAny>) -> Result<Vec<Element>, String> {
    let element = |item: Bound<PyAny>| {
        item.extract().map_err(|_| format!("it has {}, which is no element", shown(&item)))
    };
    if let Ok(list) = order.cast::<PyList>() {
        let mut elements = Vec::with_capacity(list.len());
        return list
            .iter()
            .try_for_each(|it| element(it).map(|it| elements.push(it)))
            .map(|()| elements);
    }
    let plain = order.call_method0("tolist").unwrap_or_else(|_| order.clone());
    let items = plain.try_iter().map_err(|_| format!("it is {}", shown(order)))?;
    let items = items.take(crate::problem::MAX_ELEMENTS + 1);
    items.map(|item| item.map_err(|failure| failure.to_string()).and_then(element)).collect()
}

fn shown(value: &Bound<PyAny>) -> String {
    value
        .repr()
        .map_or_else(|_| "a value".into(), |text| text.to_string().chars().take(40).collect())
}

struct Generator {
    running: Arc<Py<PyAny>>,
    meter: Py<Meter>,
}

impl Source for Generator {
    fn generation(&mut self, request: &mut Request) -> Result<Report, String> {
        let meter = self.meter.get();
        let running = self.running.clone();
        let values: Vec<_> = request.params.knobs().map(|(_, value)| value).collect();
        let fixed: Vec<_> = request.fixed.iter().map(|fixed| (fixed.0, fixed.1)).collect();
        let make = move |py: Python| {
            let arguments = (values, PyTuple::new(py, fixed)?);
            let population = running.bind(py).call_method1("generation", arguments)?;
            let population: Option<Vec<Bound<PyAny>>> = population.extract()?;
            Ok(population.map(|orders| orders.iter().map(elements).collect::<Result<Vec<_>, _>>()))
        };
        *meter.lent() = request.meter.take();
        let heed_stop = || meter.must_stop.store((request.stop)(), Ordering::Relaxed);
        let population = meter.caller.call_while(make, heed_stop);
        *request.meter = meter.lent().take();
        match population.flatten() {
            Some(Ok(orders)) => Ok(Report::Population(orders)),
            Some(Err(flaw)) => Err(format!(
                "must yield a list of orders, such as [order], but of the first wrong one {flaw}"
            )),
            None => Ok(Report::End),
        }
    }
}

impl Drop for Generator {
    fn drop(&mut self) {
        let running = self.running.clone();
        self.meter.get().caller.call(move |py| running.bind(py).call_method0("close").map(drop));
    }
}

/// It runs on built-in problems, and on these `functions`.
pub fn launcher(
    definition: Definition,
    caller: &Arc<Caller>,
    functions: &[Arc<Function>],
) -> Launcher {
    let Definition { name, version, knobs, begin } = definition;
    let knob =
        |(name, least, greatest, first, is_whole): (String, f64, f64, f64, bool)| match is_whole {
            true => Knob::whole(&name, least as i64, greatest as i64, first as i64),
            false => Knob::real(&name, least, greatest, first),
        };
    let knobs = Some(knobs.into_iter().map(knob).collect());
    let begin = Arc::new(begin);
    let caller = caller.clone();
    let functions = functions.to_vec();
    let start = move |instance: &format::Instance, inputs: &Inputs| {
        let is_its = |it: &Arc<Function>| instance.kind().is_none() && it.name() == instance.name;
        let index = functions.iter().position(is_its);
        let meter = Meter {
            lent: Mutex::default(),
            must_stop: false.into(),
            units: instance.problem.units(),
            function: index.map(|index| functions[index].clone()),
            caller: caller.clone(),
        };
        let begin = begin.clone();
        let instance = Instance(crate::Instance(instance.clone()));
        let Inputs { seed, starts, .. } = inputs.clone();
        let generator = caller.call(move |py| {
            let meter = Py::new(py, meter)?;
            let running = begin.call1(py, (instance, index, &meter, seed, starts))?;
            Ok(Generator { running: running.into(), meter })
        });
        Ok(Box::new(generator.ok_or("could not begin")?) as Box<dyn Source>)
    };
    let declaration = Declaration { name: format::plain(&name), is_program: false, knobs };
    Launcher { declaration, version, start: Arc::new(start) }
}
