//! What an observer is shown after each generation, and what it may do.

use std::fmt::Display;

use super::answer::Sample;
use super::error::{Cause, Error};
use crate::engine::{Halt, RunHandle};
use crate::method::State;
use crate::perm::Element;
use crate::problem::{Cost, Units};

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
    fn state(&self) -> &State;
    fn set(&mut self, setting: &str) -> Result<(), Error>;
}

impl Steering for RunHandle<'_, '_> {
    fn sample(&self) -> &crate::engine::Sample {
        self.sample
    }

    fn best(&self) -> &crate::method::Solution {
        RunHandle::best(self)
    }

    fn state(&self) -> &State {
        RunHandle::state(self)
    }

    fn set(&mut self, setting: &str) -> Result<(), Error> {
        let params = self.params();
        let settings = super::entrant::parse(&[setting], params, &params.operators.added)?;
        settings.into_iter().try_for_each(|it| RunHandle::set(self, it)).map_err(Cause::into_error)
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

    /// Each member's order and cost.
    pub fn population(&self) -> impl Iterator<Item = (&[Element], Cost)> {
        self.handle.state().population().members().iter().map(|it| (it.order(), it.cost()))
    }

    /// What is fixed: (element, position), or with `space=own` the problem's own pairs, such as edges.
    pub fn fixset(&self) -> Vec<(Element, Element)> {
        let (_, fixed) = self.handle.state().fixset().main_attributes();
        fixed.iter().map(|fixed| (fixed.0, fixed.1)).collect()
    }

    #[cfg(feature = "python")]
    pub(crate) fn diversity(&self) -> Option<f32> {
        self.handle.sample().diversity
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
