//! An algorithm that a user brings. It reports populations, and all else is derived from them.
//!
//! Its state is its own, so unlike any other step, this one cannot be made twice. What it has
//! spent and found therefore stands, even if it is cut short.

mod meter;
mod source;

pub use meter::{Meter, Refusal};
pub use source::{Report, Request, Source};

use super::{Algorithm, Step, StepReport};
use crate::method::params::{Declaration, Knob, ParamError, Params};
use crate::method::population::MOST_MEMBERS;
use crate::method::runtime::Stopped;
use crate::method::solution::{Origin, Solution};
use crate::perm::Element;

/// A user's algorithm while it runs.
pub struct External {
    /// `None` once it has ended.
    source: Option<Box<dyn Source>>,
    /// `None` if it was lent to a source that failed.
    meter: Option<Meter>,
    /// Those that a program has declared.
    knobs: Option<Vec<Knob>>,
    fault: Option<String>,
}

impl Algorithm for External {
    fn step(&mut self, step: &mut Step) -> Result<StepReport, Stopped> {
        let source = self.source.as_mut().ok_or(Stopped)?;
        self.meter.as_mut().ok_or(Stopped)?.open(step.tally.left());
        let report = source.generation(&mut Request {
            params: step.params,
            fixed: step.common.fixset.main_attributes().1,
            stop: step.context.stop,
            meter: &mut self.meter,
            declared: &mut self.knobs,
        });
        let population = match report {
            Ok(Report::Population(orders)) => self.priced(orders).map_err(Some),
            Ok(Report::NotYet) => {
                self.settle(step);
                return Err(Stopped);
            }
            Ok(Report::End) => Err(None),
            Err(fault) => Err(Some(fault)),
        };
        let best = self.settle(step);
        let solutions = population.unwrap_or_else(|fault| {
            self.fault = fault;
            Vec::new()
        });
        let has_ended = solutions.is_empty();
        if has_ended {
            self.source = None;
        }
        let Some(best) = best else { return Err(Stopped) };

        let common = &mut *step.common;
        if step.context.generation == 1 {
            // Generation 0 only held the place of a population.
            common.best = best.clone();
            common.population.mirror(
                vec![best.clone()],
                &Origin::External,
                &step.params.population,
            );
        }
        common.note(&best);
        if has_ended {
            return Ok(StepReport::MIDWAY);
        }
        common.population.mirror(solutions, &Origin::External, &step.params.population);
        step.vote();
        Ok(StepReport::GENERATION)
    }
}

impl External {
    pub fn new(source: Box<dyn Source>, meter: Meter) -> Self {
        Self { source: Some(source), meter: Some(meter), knobs: None, fault: None }
    }

    pub fn has_ended(&self) -> bool {
        self.source.is_none()
    }

    /// Why it has ended, if it failed.
    pub fn take_fault(&mut self) -> Option<String> {
        self.fault.take()
    }

    /// Enters the knobs that a program has declared since `params` were made.
    pub fn update(&self, params: &mut Params) -> Result<(), ParamError> {
        match params.external.clone().filter(|known| known.knobs.is_none()) {
            Some(known) if self.knobs.is_some() => {
                params.declare(Declaration { knobs: self.knobs.clone(), ..known })
            }
            _ => Ok(()),
        }
    }

    /// None, if the budget or a stop cuts the pricing short.
    fn priced(&mut self, orders: Vec<Vec<Element>>) -> Result<Vec<Solution>, String> {
        if !(1..=MOST_MEMBERS).contains(&orders.len()) {
            let count = orders.len();
            return Err(format!(
                "reported {count} orders, but a population has 1 to {MOST_MEMBERS}"
            ));
        }
        match self.meter.as_mut().map(|meter| meter.price_population(orders)) {
            Some(Ok(solutions)) => Ok(solutions),
            Some(Err(Refusal::Flaw(flaw))) => Err(format!("reported no permutation: {flaw}")),
            Some(Err(Refusal::Ended)) | None => Ok(Vec::new()),
        }
    }

    /// Charges the step with what the meter has counted. Returns the best so far.
    fn settle(&mut self, step: &mut Step) -> Option<Solution> {
        let meter = self.meter.as_ref()?;
        step.tally.note_ahead(meter.new_bests());
        step.tally
            .add(meter.spent(), meter.spent().saturating_mul(step.context.problem.cost_work()));
        if meter.has_refused() {
            step.tally.affords(u64::MAX);
        }
        meter.best().cloned()
    }
}
