//! One round of children by itself, for a copy of the ensemble that is dropped afterwards.

use super::{Ensemble, decomposition};
use crate::method::algorithm::Step;
use crate::method::runtime::{Slots, Stopped};

impl Ensemble {
    /// Drops what is under way, breeds a child in each slot, and offers them once all are finished.
    pub fn rehearse(&mut self, step: &mut Step) -> Result<(), Stopped> {
        self.slots = Slots::default();
        self.waiting.clear();
        step.resize(self.growth.members(step))?;

        let mut finished = self.breed(step)?;
        while self.slots.candidates().next().is_some() {
            finished.extend(self.slots.advance(step, decomposition::carry_over)?);
        }
        self.replace(finished, step);
        Ok(())
    }
}
