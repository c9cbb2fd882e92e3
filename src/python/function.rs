//! A Python function as a [`Problem`].

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use pyo3::prelude::*;
use pyo3::types::{PyFloat, PyList};

use super::caller::Caller;
use super::errors::exception;
use super::repeats::Repeats;
use crate::problem::MAX_COST;
use crate::{Cost, Element, INFEASIBLE, Problem, Units};

/// As `permlab._adapters.Function` has it.
#[derive(FromPyObject)]
pub struct Definition {
    pub name: String,
    /// What stands for each element in the lists that the function is given.
    items: Vec<Py<PyAny>>,
    /// Empty if the elements are only numbered.
    labels: Vec<String>,
    /// Takes an order; or, if `is_batched`, a list of orders, and returns their costs in turn.
    call: Py<PyAny>,
    is_batched: bool,
    maximize: bool,
    /// For each element, the first with the same item. Empty if all differ.
    twins: Vec<Element>,
}

/// The best call, as the function answered it. The search's own costs are rounded.
pub struct Best {
    pub order: Vec<Element>,
    pub given: Py<PyAny>,
    /// Negated, if it is maximised.
    pub value: f64,
}

#[derive(Default)]
pub struct Log {
    pub calls: u64,
    pub best: Option<Best>,
    /// The unrounded value of each cost that has been the best.
    pub bests: HashMap<Cost, f64>,
    pub last_value: f64,
}

pub struct Function {
    definition: Definition,
    caller: Arc<Caller>,
    log: Mutex<Log>,
    /// `None` while a thread has it.
    repeats: Mutex<Option<Repeats>>,
}

impl Function {
    pub fn new(definition: Definition, caller: Arc<Caller>) -> Arc<Self> {
        Arc::new(Self { definition, caller, log: Mutex::default(), repeats: Mutex::default() })
    }

    /// As its instance has it.
    pub fn name(&self) -> String {
        crate::format::plain(&self.definition.name)
    }

    pub fn log(&self) -> MutexGuard<'_, Log> {
        self.log.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// What the user's values are multiplied by, so that less is better.
    pub fn sign(&self) -> f64 {
        if self.definition.maximize { -1.0 } else { 1.0 }
    }

    fn costs(self: &Arc<Self>, orders: Vec<Vec<Element>>) -> Vec<Cost> {
        let twins = &self.definition.twins;
        if twins.is_empty() {
            return self.call(orders);
        }
        // A lock that was held through the call would keep the calling thread from ever making it.
        let place = || self.repeats.lock().unwrap_or_else(PoisonError::into_inner);
        let mut repeats = place().take().unwrap_or_default();
        let costs = repeats.costs(orders, twins, |new| self.call(new));
        *place() = Some(repeats);
        costs
    }

    /// After a failure the costs that are missing are infeasible. The run drops that step.
    pub fn call(self: &Arc<Self>, orders: Vec<Vec<Element>>) -> Vec<Cost> {
        let (function, count) = (self.clone(), orders.len());
        let costs = self.caller.call(move |py| {
            let mut costs = Vec::with_capacity(count);
            let done = function.evaluate(py, &orders, &mut costs);
            done.unwrap_or_else(|exception| function.caller.fail(exception));
            Ok(costs)
        });
        let mut costs = costs.unwrap_or_default();
        costs.resize(count, INFEASIBLE);
        costs
    }

    fn evaluate(&self, py: Python, orders: &[Vec<Element>], costs: &mut Vec<Cost>) -> PyResult<()> {
        let Definition { items, call, is_batched, .. } = &self.definition;
        let list =
            |order: &Vec<Element>| PyList::new(py, order.iter().map(|&it| &items[it as usize]));
        if !is_batched {
            for order in orders {
                costs.push(self.take_in(order, call.bind(py).call1((list(order)?,))?)?);
            }
            return Ok(());
        }
        let lists = orders.iter().map(list).collect::<PyResult<Vec<_>>>()?;
        let mut count = 0;
        for given in call.bind(py).call1((lists,))?.try_iter()? {
            let given = given?;
            costs.extend(orders.get(count).map(|order| self.take_in(order, given)).transpose()?);
            count += 1;
        }
        if count != orders.len() {
            let cause = format!("{count} costs came back for {} orders", orders.len());
            return Err(exception(py, "CostError", cause));
        }
        Ok(())
    }

    fn take_in(&self, order: &[Element], given: Bound<PyAny>) -> PyResult<Cost> {
        let refuse = |(class, advice)| self.refusal(class, order, &given, advice);
        let value = match self.sign() * number(&given).map_err(refuse)? {
            f64::NEG_INFINITY if self.definition.maximize => f64::INFINITY,
            value if value.is_nan() => {
                return Err(refuse(("CostError", "; return inf for an order that is infeasible")));
            }
            f64::NEG_INFINITY => {
                let advice = ", which no order could beat; inf means infeasible";
                return Err(refuse(("CostError", advice)));
            }
            value => value,
        };
        let (cost, mut log) = (Units::FLOAT.cost(value), self.log());
        log.calls += 1;
        log.last_value = value;
        if log.best.as_ref().is_none_or(|best| value < best.value) {
            log.bests.insert(cost, value);
            log.best = Some(Best { order: order.into(), given: given.unbind(), value });
        }
        Ok(cost)
    }

    /// It shows the start of the order, and holds all of it as `order`.
    fn refusal(&self, class: &str, order: &[Element], given: &Bound<PyAny>, advice: &str) -> PyErr {
        let py = given.py();
        let items = order.iter().map(|&element| &self.definition.items[element as usize]);
        let order = match PyList::new(py, items) {
            Ok(order) => order,
            Err(failure) => return failure,
        };
        let kind = given.get_type().name().map(|name| name.to_string()).unwrap_or_default();
        let cause = format!(
            "the cost function returned {} ({kind}){advice}. The order was {}",
            shown(given, 60),
            shown(order.as_any(), 300)
        );
        let refusal = exception(py, class, cause);
        refusal.value(py).setattr("order", order).ok();
        refusal
    }
}

/// Takes Python's and NumPy's integers and floats, and all else that can become a float. A refusal
/// is the class of an exception, and advice.
fn number(given: &Bound<PyAny>) -> Result<f64, (&'static str, &'static str)> {
    const NO_NUMBER: &str = "; a cost must be an int or a float";
    let py = given.py();
    if let Ok(float) = given.cast::<PyFloat>() {
        return Ok(float.value());
    }
    match given.extract::<Cost>() {
        Ok(whole) if (-MAX_COST..=MAX_COST).contains(&whole) => Ok(whole as f64),
        Err(failure) if !failure.is_instance_of::<pyo3::exceptions::PyOverflowError>(py) => {
            given.extract().map_err(|_| ("CostTypeError", NO_NUMBER))
        }
        _ => Err((
            "CostOverflowError",
            ", which is too large: an int must lie within ±2**60. Return a float, or inf for infeasible",
        )),
    }
}

fn shown(value: &Bound<PyAny>, most: usize) -> String {
    let text = value.repr().map_or_else(|_| "a value".into(), |text| text.to_string());
    text.chars().take(most).chain(text.chars().nth(most).map(|_| '…')).collect()
}

impl Problem for Arc<Function> {
    fn size(&self) -> usize {
        self.definition.items.len()
    }

    fn cost(&self, order: &[Element]) -> Cost {
        self.costs(vec![order.into()])[0]
    }

    fn batch_costs(&self, orders: &[Vec<Element>]) -> Option<Vec<Cost>> {
        self.definition.is_batched.then(|| self.costs(orders.into()))
    }

    fn units(&self) -> Units {
        Units::FLOAT
    }

    fn summary(&self) -> String {
        let note = if self.definition.maximize { ", cost = −value" } else { "" };
        format!("{} elements{note}", self.size())
    }

    fn label(&self, element: Element) -> String {
        let label = self.definition.labels.get(element as usize);
        label.cloned().unwrap_or_else(|| (element + 1).to_string())
    }
}
