//! What is kept of steps that were cut short.

use serde::{Deserialize, Serialize};

use super::edit::Edit;
use crate::method::Solution;

/// A step that is cut short leaves the run as it was, so that going on stays exact. But what it
/// found is part of the answer, and what it spent is part of the count.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct PartialStep {
    /// Those of a step that was cut short after the branch's tip.
    pub evaluations: u64,
    pub find: Option<Improvement>,
}

/// A solution that beats all that the whole steps have found.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Improvement {
    pub solution: Solution,
    /// The whole steps before the one that found it.
    pub after_steps: u64,
    /// Those that were due then. With them a replay can make that step again.
    pub edits: Vec<Edit>,
    #[serde(default)]
    pub by: Finder,
}

/// What a replay must repeat in order to find an [`Improvement`] again.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum Finder {
    #[default]
    Step,
    /// The step, in a run of at most so many evaluations.
    StepWithin(u64),
    /// An exact method.
    Proof,
}

impl PartialStep {
    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    pub fn solution(&self) -> Option<&Solution> {
        self.find.as_ref().map(|find| &find.solution)
    }

    pub fn keep(&mut self, find: Improvement) {
        if self.solution().is_none_or(|kept| find.solution.cost < kept.cost) {
            self.find = Some(find);
        }
    }

    /// A whole step has been made, after which the run's best is `best`.
    pub fn overtake(&mut self, best: &Solution) {
        self.evaluations = 0;
        self.find.take_if(|find| best.cost <= find.solution.cost);
    }
}
