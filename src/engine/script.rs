//! Edits and pauses that depend on how a run goes, as a lesson's do.

use super::{Change, History};
use crate::problem::Units;

/// The solver thread consults it after each new generation, so no pace can outrun it.
pub trait Script: Send {
    /// Whether the run waits for the viewer before its first generation.
    fn begins_paused(&self) -> bool;

    /// What is due now that `history` has reached `generation`.
    fn due(&self, generation: u64, history: &History, units: Units) -> Due;
}

pub struct Due {
    /// The changes of each are made together, or refused together.
    pub edits: Vec<Vec<Change>>,
    pub pauses: bool,
}
