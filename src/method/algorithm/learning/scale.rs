//! How much a move usually changes the cost, whatever the costs' scale and however huge a penalty.

use serde::{Deserialize, Serialize};

const SAMPLE: usize = 128;
/// The typical change is the median, but at most so many times the smallest twentieth. So it is
/// no penalty, even if most moves incur one.
const MOST_ABOVE_SMALL: f64 = 64.0;
/// A larger rise is learnt as so many typical ones.
const LARGEST_RISE: f64 = 16.0;
/// Once changes are so many times larger or smaller than the unit, all that was learnt is void.
const DRIFT: f64 = 1000.0;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Scale {
    /// The sizes of the latest changes that were finite and not 0.
    latest: Vec<f64>,
    next: usize,
    typical: f64,
    /// What the forecasts count in.
    unit: Option<f64>,
}

impl Scale {
    pub fn note(&mut self, rise: f64) {
        if !rise.is_normal() {
            return;
        }
        match self.latest.get_mut(self.next) {
            Some(oldest) => *oldest = rise.abs(),
            None => self.latest.push(rise.abs()),
        }
        self.next = (self.next + 1) % SAMPLE;
    }

    /// Measures the typical change anew, and says whether that took a new unit.
    pub fn review(&mut self) -> bool {
        let mut sizes = self.latest.clone();
        let count = sizes.len();
        if count == 0 {
            return false;
        }
        let mut ranked = |rank| *sizes.select_nth_unstable_by(rank, f64::total_cmp).1;
        let typical = ranked(count / 2).min(MOST_ABOVE_SMALL * ranked(count / 20));
        let smallest = self.latest.iter().copied().fold(f64::MAX, f64::min);
        let kept = self.unit.filter(|&unit| typical * DRIFT > unit && smallest < DRIFT * unit);
        let unit = *self.unit.insert(kept.unwrap_or(typical));
        self.typical = typical.min(DRIFT * unit);
        kept.is_none()
    }

    /// `None` until a move has changed the cost.
    pub fn typical(&self) -> Option<f64> {
        self.unit.map(|_| self.typical)
    }

    pub fn unit(&self) -> f64 {
        self.unit.unwrap_or(1.0)
    }

    /// A rise as the forecasts learn it.
    pub fn in_units(&self, rise: f64) -> f32 {
        let largest = LARGEST_RISE * self.typical().unwrap_or(1.0) / self.unit();
        (rise / self.unit()).clamp(-largest, largest) as f32
    }
}
