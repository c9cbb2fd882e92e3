//! A search knows no clock, so it grows with the work that it has done. It is then good whenever it
//! is stopped: first a small population and short searches, later large and long ones.

use serde::{Deserialize, Serialize};

use crate::method::algorithm::Step;
use crate::method::params::EnsembleParams;
use crate::method::population::{MOST_MEMBERS, Population};

/// A population grows no further than to so many elements in all.
const MOST_ELEMENTS: usize = 4_000_000;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Growth {
    /// How many times larger than `population` the population is.
    widening: f64,
    /// The moves that all local searches so far were given.
    moves_given: u64,
    /// The lowest mean cost since the last refill, and the children since it was reached.
    lowest_mean: Option<f64>,
    fruitless_children: usize,
}

impl Default for Growth {
    fn default() -> Self {
        Self { widening: 1.0, moves_given: 0, lowest_mean: None, fruitless_children: 0 }
    }
}

impl Growth {
    /// The size that the population has grown to.
    pub fn members(&self, step: &Step) -> usize {
        let first = step.params.population.population;
        let most = MOST_MEMBERS.min(MOST_ELEMENTS / step.context.problem.size()).max(first);
        ((first as f64 * self.widening).round() as usize).min(most)
    }

    pub fn widen(&mut self, params: &EnsembleParams) {
        self.widening = (self.widening * params.growth).min(MOST_MEMBERS as f64);
        (self.lowest_mean, self.fruitless_children) = (None, 0);
    }

    /// The moves that the next search gets on a problem of `n` elements.
    pub fn horizon(&self, params: &EnsembleParams, n: usize) -> u64 {
        let deepening = if params.effort > 0.0 { params.deepening } else { 0.0 };
        (params.effort * n as f64 + deepening * self.moves_given as f64).ceil() as u64
    }

    pub fn count_moves(&mut self, horizon: u64) {
        self.moves_given = self.moves_given.saturating_add(horizon);
    }

    /// Takes note of so many more `children`, which have left the members with this mean cost.
    pub fn count_children(&mut self, children: usize, mean: f64) {
        self.fruitless_children += children;
        if self.lowest_mean.is_none_or(|lowest| mean < lowest) {
            (self.lowest_mean, self.fruitless_children) = (Some(mean), 0);
        }
    }

    pub fn has_stalled(&self, params: &EnsembleParams, population: &Population) -> bool {
        params.patience > 0
            && self.fruitless_children >= params.patience * population.members().len()
    }
}
