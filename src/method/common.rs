//! What all methods have in common, and hand over when the method changes.

use serde::{Deserialize, Serialize};

use super::fixset::FixSet;
use super::ledger::{Acceptance, Credit};
use super::population::Population;
use super::solution::Solution;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Common {
    pub population: Population,
    pub fixset: FixSet,
    /// The best solution ever seen, which need not be a member.
    pub best: Solution,
    pub acceptance: Acceptance,
    /// Of the generation under way, or else of the last one.
    #[serde(default)]
    pub credit: Credit,
}

impl Common {
    pub fn new(population: Population, best: Solution) -> Self {
        Self {
            population,
            fixset: FixSet::default(),
            best,
            acceptance: Acceptance::default(),
            credit: Credit::default(),
        }
    }
}
