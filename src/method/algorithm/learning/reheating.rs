//! When a round has stalled, the next begins far hotter.
//!
//! A round's own heat suits the small rises. Heavy tails and penalties wall the walk in with large
//! ones, which only a heat near the mean rise can pass.

use serde::{Deserialize, Serialize};

use crate::problem::{Cost, Units};

/// The heat is this share of the mean rise. A round that gains no more than that has stalled.
const HEAT: f64 = 0.25;
/// With less than so many times a round's own heat, nothing new comes within reach.
const LEAST_RATIO: f64 = 2.0;
/// The newest rise's weight in the mean.
const NEWEST_WEIGHT: f64 = 0.002;
/// The walk may end a reheat so many times as far above the best as a round takes it.
const TOLERANCE: f64 = 1.5;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Reheating {
    mean_rise: f64,
    /// The best cost when the round began, and the walk's highest since.
    best_before: Option<Cost>,
    peak: Option<Cost>,
    /// How far above the best a round takes the walk.
    excess: f64,
    was_reheated: bool,
}

impl Reheating {
    /// A move from an order that costs `here` has had this `rise`.
    pub fn note(&mut self, here: Cost, rise: f64) {
        if rise.is_finite() && rise > 0.0 {
            self.mean_rise += NEWEST_WEIGHT * (rise - self.mean_rise);
        }
        self.peak = self.peak.max(Some(here));
    }

    /// Between two rounds: the heat to cool from first, if the one that begins at `usual` needs any.
    pub fn heat(&mut self, best: Cost, usual: f64, units: Units) -> Option<f64> {
        let gain = self.best_before.replace(best).map(|before| units.rise(best, before));
        let excess = self.peak.take().map_or(0.0, |peak| units.rise(best, peak));
        // A round that was reheated may have begun too high to tell.
        self.excess = match self.was_reheated {
            true => self.excess.min(excess).max(self.excess / 2.0),
            false => excess,
        };
        let heat = HEAT * self.mean_rise;
        self.was_reheated = gain.is_some_and(|gain| gain <= heat) && heat > LEAST_RATIO * usual;
        self.was_reheated.then_some(heat)
    }

    /// After a reheat: whether the walk, so far `above` the best, had better go back to that.
    pub fn has_gone_astray(&mut self, above: f64) -> bool {
        self.peak = None;
        above > TOLERANCE * self.excess
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_stall_far_below_the_mean_rise_brings_the_heat() {
        let mut reheating = Reheating::default();
        let mut after_round = |best, usual| {
            (0..5000).for_each(|_| reheating.note(best + 100, 4000.0));
            reheating.note(best, f64::INFINITY);
            reheating.heat(best, usual, Units::WHOLE).map(f64::round)
        };
        assert_eq!(after_round(50_000, 5.0), None);
        assert_eq!(after_round(40_000, 5.0), None);
        assert_eq!(after_round(40_000, 800.0), None);
        assert_eq!(after_round(39_990, 5.0), Some(1000.0));
        assert!(!reheating.has_gone_astray(100.0) && reheating.has_gone_astray(4000.0));
    }
}
