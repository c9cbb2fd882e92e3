//! What searches: a preset or an algorithm, with the user's crossovers.

use std::sync::Arc;

use pyo3::prelude::*;

use super::algorithm;
use super::caller::Caller;
use super::function::Function;
use crate::api::Entrant;
use crate::{Element, Random, Run};

#[derive(FromPyObject)]
pub enum Searcher {
    Preset(String),
    Algorithm(algorithm::Definition),
}

impl Searcher {
    pub fn entrant(self, caller: &Arc<Caller>, functions: &[Arc<Function>]) -> Entrant {
        match self {
            Self::Preset(name) => Entrant::Preset(name),
            Self::Algorithm(it) => Entrant::Algorithm(algorithm::launcher(it, caller, functions)),
        }
    }
}

/// `run` with a `crossover` that takes two orders and a seed.
pub fn with_operator(run: Run, name: &str, crossover: Arc<Py<PyAny>>, caller: Arc<Caller>) -> Run {
    run.operator(name, move |first: &[Element], second: &[Element], random: &mut Random| {
        let crossover = crossover.clone();
        let arguments = (first.to_vec(), second.to_vec(), random.bits());
        let child = caller.call(move |py| crossover.bind(py).call1(arguments)?.extract());
        // After an exception the step is dropped, and any order will do.
        child.unwrap_or_else(|| first.into())
    })
}
