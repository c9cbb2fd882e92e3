//! The ensemble: the FixSet and the clustered population in one loop, with every operator.
//!
//! Each line of the loop has a file. Beside them are the policies that they call: `chapter.rs`,
//! `growth.rs`, `least_distance.rs`, `wider_beams.rs` and `decomposition.rs`.

mod breed;
mod chapter;
mod decomposition;
mod growth;
mod least_distance;
mod rehearse;
mod replace;
mod restart;
mod wider_beams;

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

use super::{Algorithm, Step, StepReport};
use crate::method::runtime::{Candidate, Slots, Stopped, Task};
pub use chapter::Chapter;
use growth::Growth;
use least_distance::LeastDistance;
use wider_beams::WiderBeams;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Ensemble {
    slots: Slots,
    /// Members that wait for a slot, to be replaced there. They go before any child.
    waiting: VecDeque<Candidate>,
    /// The Chaos Edge just after the last refill; unknown while one is under way.
    fresh_edge: Option<f64>,
    #[serde(default)]
    least_distance: LeastDistance,
    #[serde(default)]
    growth: Growth,
    #[serde(default, rename = "building")]
    wider_beams: WiderBeams,
    /// The generation of the last refill or new best, where `respite` asks for it.
    #[serde(default)]
    last_event: u64,
}

impl Algorithm for Ensemble {
    /// A generation ends with the clusters and the vote, so that the lab shows what the next
    /// children will be bred from.
    fn step(&mut self, step: &mut Step) -> Result<StepReport, Stopped> {
        self.measure_fresh_edge(step);
        let best_before = step.common.best.cost;
        step.resize(self.growth.members(step))?;

        let mut finished = self.breed(step)?;
        finished.extend(self.slots.advance(step, decomposition::carry_over)?);
        self.replace(finished, step);
        step.recluster()?;
        step.vote();
        let refilled = self.restart_if_stuck(best_before, step);
        Ok(StepReport { refilled, ..StepReport::GENERATION })
    }

    fn tasks(&self) -> Vec<Option<&Task>> {
        self.slots.tasks()
    }
}
