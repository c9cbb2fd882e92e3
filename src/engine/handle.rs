//! A run between two generations, in the hands of its observer.

use super::runner::Runner;
use super::stepper::due;
use super::{Change, EngineError, Record, Sample, Setup};
use crate::method::{Params, Setting, Solution, State};

pub struct RunHandle<'a, 'p> {
    /// Of the generation that has just ended.
    pub sample: &'a Sample,
    run: &'a mut Runner<'p>,
    setup: &'a Setup,
}

impl<'a, 'p> RunHandle<'a, 'p> {
    pub(super) fn new(run: &'a mut Runner<'p>, setup: &'a Setup, sample: &'a Sample) -> Self {
        Self { sample, run, setup }
    }

    pub fn best(&self) -> &Solution {
        self.run.timeline().branch().best()
    }

    pub fn state(&self) -> &State {
        &self.run.moment().state
    }

    pub fn params(&self) -> &Params {
        &self.run.moment().params
    }

    /// Turns a knob for the generations to come, as an edit that a record keeps.
    pub fn set(&mut self, setting: Setting) -> Result<(), EngineError> {
        let moment = self.run.moment();
        let edits = &self.run.timeline().branch().edits;
        let earlier = due(edits, moment.generation).iter().filter_map(|it| it.change.setting());
        moment.params.with(earlier.chain([setting])).check(&*self.setup.instance.problem)?;
        self.run.edit(Change::Set(setting));
        Ok(())
    }

    pub fn record(&self) -> Record {
        Record::of(&self.setup.instance, &self.setup.inputs, self.run.timeline())
    }
}
