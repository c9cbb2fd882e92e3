//! A run of `best` that has nothing to do with any other, to find a reference.

use crate::engine::moment::Moment;
use crate::engine::stepper::{Stepper, Watch};
use crate::engine::{EngineError, Inputs, Preset, Setup};
use crate::format::Instance;
use crate::method::{Solution, Stopped};

/// What a step is taken to cost at least, so that even a run that idles comes to its end.
const LEAST_WORK_OF_A_STEP: u64 = 200_000;

/// How far a search may go. It knows no clock, so it ends alike on every machine.
#[derive(Clone, Copy, Debug)]
pub struct Effort {
    /// In inner-loop operations.
    pub work: u64,
    pub evaluations: u64,
}

pub struct IndependentRun<'p> {
    stepper: Stepper<'p>,
    inputs: Inputs,
    effort: Effort,
    moment: Option<Moment>,
    pub best: Option<Solution>,
    pub work: u64,
    pub has_ended: bool,
}

impl<'p> IndependentRun<'p> {
    /// It evaluates nothing before its first step.
    pub fn on(instance: &'p Instance, seed: u64, effort: Effort) -> Result<Self, EngineError> {
        let setup = Setup::new(instance.clone(), &Preset::load("best")?, &[])?;
        Ok(Self {
            stepper: Stepper::new(&*instance.problem, false),
            inputs: Inputs { seed, ..setup.inputs },
            effort,
            moment: None,
            best: None,
            work: 0,
            has_ended: false,
        })
    }

    pub fn step(&mut self, stop: &(dyn Fn() -> bool + Sync)) -> Result<(), Stopped> {
        let watch = Watch { evaluations: Some(self.effort.evaluations), ..Watch::until(stop) };
        let mut found = None;
        let next = match &self.moment {
            None => Some(self.stepper.origin(&self.inputs, watch)),
            Some(moment) => {
                let attempt = self.stepper.step(moment, self.inputs.seed, &[], watch);
                self.work += attempt.tally.work.max(LEAST_WORK_OF_A_STEP);
                found = attempt.found;
                attempt.next
            }
        };
        if stop() {
            return Err(Stopped);
        }
        let standing = next.as_ref().map(|next| next.state.best().clone());
        self.best =
            [self.best.take(), standing, found].into_iter().flatten().min_by_key(|it| it.cost);
        self.has_ended = next.as_ref().is_none_or(|next| {
            self.work >= self.effort.work
                || next.evaluations >= self.effort.evaluations
                || next.state.is_exhausted()
                || next.state.has_seen_all()
        });
        self.moment = next;
        Ok(())
    }
}
