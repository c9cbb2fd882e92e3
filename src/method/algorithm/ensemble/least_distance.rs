//! How far apart members must be, from one refill to the next.

use serde::{Deserialize, Serialize};

use crate::method::algorithm::Step;

/// It falls with the children that are offered, since a search knows no clock.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct LeastDistance {
    /// The mean distance between members when it was first asked for.
    fresh_spread: Option<f64>,
    children: u64,
    /// How often it has begun again. Each time it takes twice as long to fall.
    refills: u32,
}

impl LeastDistance {
    pub fn begin_again(&mut self) {
        *self = Self { refills: self.refills + u32::from(self.children > 0), ..Self::default() };
    }

    /// For one more child. `None` if there is none.
    pub fn next(&mut self, step: &Step) -> Option<f64> {
        let params = &step.params.ensemble;
        let population = &step.common.population;
        if params.min_distance == 0.0 {
            return None;
        }
        let spread =
            *self.fresh_spread.get_or_insert_with(|| population.spread(step.context.problem));
        self.children += 1;
        let faded = self.children as f64
            / (params.fade * population.members().len()) as f64
            / f64::from(1 << self.refills.min(20));
        Some(params.min_distance * spread * (1.0 - faded).max(0.0))
    }
}
