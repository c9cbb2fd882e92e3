//! One call of `landscape`.

use std::sync::Arc;

use pyo3::prelude::*;

use super::caller::{Caller, become_pool};
use super::errors::exception;
use super::function::{Definition, Function};
use super::instance::Instance;
use crate::Element;
use crate::engine::{self, EngineError, evidence::Reference};
use crate::method::Solution;
use crate::study::landscape::{Landscape, Survey, verdict};

/// As `permlab._landscape` reads it, in the user's own numbers.
#[derive(IntoPyObject)]
pub struct Found {
    attributes: &'static str,
    verdict: String,
    cut_short: usize,
    correlation: Option<f64>,
    chance: f64,
    reference: Placed,
    minima: Vec<Placed>,
    calibration: Vec<Outcome>,
}

#[derive(IntoPyObject)]
struct Placed {
    cost: f64,
    distance: usize,
    order: Vec<Element>,
}

#[derive(IntoPyObject)]
struct Outcome {
    share: f64,
    precision: Option<f64>,
    fixed: usize,
    fixed_share: f64,
}

/// The arguments are checked.
#[pyfunction]
pub fn landscape(
    problem: &Bound<PyAny>,
    reference: Option<Vec<Element>>,
    minima: Option<usize>,
    seed: u64,
) -> PyResult<Found> {
    let py = problem.py();
    let caller = Arc::new(Caller::here());
    let (instance, sign) = match problem.cast::<Instance>() {
        Ok(built_in) => (built_in.get().0.clone(), 1.0),
        Err(_) => {
            let function = Function::new(problem.extract::<Definition>()?, caller.clone());
            (crate::Instance::new("function", function.clone()), function.sign())
        }
    };
    let instance = &instance.0;
    let halt = &caller.halt;
    let survey = || -> Result<_, EngineError> {
        let problem = &*instance.problem;
        let reference = reference.map(|order| Reference::given(problem, order, "the caller"));
        let mut survey = Survey::new(problem, reference, minima, seed);
        survey.complete(instance, &|| halt.is_set(), |_| {})?;
        Landscape::as_lab_votes(&survey, instance)
    };
    let landscape = if instance.problem.is_black_box() {
        become_pool();
        survey()
    } else {
        caller.serve(py, || engine::pool(None)?.install(survey))
    };
    if let Some(failure) = caller.take_failure() {
        return Err(failure);
    }
    let landscape = landscape.map_err(|fault| exception(py, "Error", fault.to_string()))?;
    let landscape = landscape.ok_or_else(|| exception(py, "Error", "interrupted".into()))?;

    let units = instance.problem.units();
    let placed = |solution: &Solution, distance| Placed {
        cost: sign * units.value(solution.cost),
        distance,
        order: solution.order.to_vec(),
    };
    let outcomes = landscape.calibration.iter().flat_map(|jury| jury.curve());
    Ok(Found {
        attributes: landscape.kind.name(),
        verdict: verdict::in_words(&landscape),
        cut_short: landscape.cut_short,
        correlation: landscape.correlation,
        chance: landscape.chance,
        reference: placed(&landscape.reference.solution, 0),
        minima: landscape.minima.iter().map(|it| placed(&it.solution, it.distance)).collect(),
        calibration: outcomes
            .map(|it| Outcome {
                share: it.share,
                precision: it.precision,
                fixed: it.fixed,
                fixed_share: it.fixed_share,
            })
            .collect(),
    })
}
