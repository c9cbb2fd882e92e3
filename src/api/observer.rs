//! What an observer is shown after each generation, and what it may do.

use std::fmt::Display;

use super::answer::Sample;
use super::error::{Cause, Error};
use crate::engine::{Halt, RunHandle};
use crate::perm::Element;
use crate::problem::Units;

/// A run at the end of a generation, as [`Run::solve_with`](crate::Run::solve_with) shows it.
pub struct Generation<'a> {
    handle: &'a mut dyn Steering,
    halt: &'a Halt,
    units: Units,
}

/// A [`RunHandle`], with its lifetimes out of the user's sight.
trait Steering {
    fn sample(&self) -> &crate::engine::Sample;
    fn best(&self) -> &crate::method::Solution;
    fn set(&mut self, setting: &str) -> Result<(), Error>;
}

impl Steering for RunHandle<'_, '_> {
    fn sample(&self) -> &crate::engine::Sample {
        self.sample
    }

    fn best(&self) -> &crate::method::Solution {
        RunHandle::best(self)
    }

    fn set(&mut self, setting: &str) -> Result<(), Error> {
        RunHandle::set(self, setting.parse().map_err(Cause::into_error)?).map_err(Cause::into_error)
    }
}

impl<'a> Generation<'a> {
    pub(super) fn new(handle: &'a mut RunHandle, halt: &'a Halt, units: Units) -> Self {
        Self { handle, halt, units }
    }

    /// Its number, the evaluations and the time so far, and the costs.
    pub fn sample(&self) -> Sample {
        Sample { best: self.handle.best().cost, ..Sample::of(self.handle.sample(), self.units) }
    }

    /// The best order so far.
    pub fn order(&self) -> &[Element] {
        &self.handle.best().order
    }

    /// Turns a knob for the generations to come. A record keeps the turn.
    pub fn set(&mut self, name: &str, value: impl Display) -> Result<(), Error> {
        self.handle.set(&format!("{name}={value}"))
    }

    /// Makes this generation the last.
    pub fn stop(&mut self) {
        self.halt.set();
    }
}
