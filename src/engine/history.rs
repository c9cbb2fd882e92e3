//! The curves of a run, in bounded memory.

use serde::{Deserialize, Serialize};

use crate::method::{Credit, Heat, Rates};
use crate::problem::Cost;

const CAPACITY: usize = 2048;

/// The state after a generation. In a thinned history it also sums up the generations since the
/// sample before it. Costs, means and the Chaos Edge are in the problem's fixed-point units.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Sample {
    pub generation: u64,
    pub evaluations: u64,
    pub seconds: f64,
    pub best: Cost,
    pub mean: f64,
    pub chaos_edge: f64,
    /// The lowest and the highest mean in the generations that the sample stands for.
    pub mean_range: (f64, f64),
    /// The same for the Chaos Edge.
    pub chaos_range: (f64, f64),
    /// The Chaos Edge that would set off a refill; 0 if none would.
    pub floor: f64,
    /// Refills in the generations that the sample stands for.
    pub refills: u32,
    /// Attributes in the FixSet.
    pub fixed: usize,
    /// The share of a solution that they fix.
    #[serde(default)]
    pub fixed_share: f32,
    /// The level of local search, from 0 for none to 3.
    #[serde(default)]
    pub local_search: u8,
    /// How many clusters have members; 0 if the population is not clustered.
    #[serde(default)]
    pub clusters: u8,
    /// Different members.
    pub unique: usize,
    /// The mean distance between members ÷ that between random solutions, if it was measured.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub diversity: Option<f32>,
    pub acceptance: Rates,
    /// Of the generations that the sample stands for.
    #[serde(default)]
    pub credit: Credit,
    /// Under annealing.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub heat: Option<Heat>,
}

impl Sample {
    /// Whether its numbers can be drawn.
    fn is_sound(&self) -> bool {
        let Self { seconds, mean, chaos_edge, mean_range, chaos_range, floor, .. } = *self;
        let numbers = [
            seconds,
            mean,
            chaos_edge,
            mean_range.0,
            mean_range.1,
            chaos_range.0,
            chaos_range.1,
            floor,
        ];
        seconds >= 0.0 && numbers.iter().all(|number| number.abs() < 1e20)
    }

    /// This sample, standing for the `earlier` one too.
    fn absorbing(mut self, earlier: &Self) -> Self {
        self.credit.absorb(&earlier.credit);
        let hull = |a: (f64, f64), b: (f64, f64)| (a.0.min(b.0), a.1.max(b.1));
        Self {
            mean_range: hull(self.mean_range, earlier.mean_range),
            chaos_range: hull(self.chaos_range, earlier.chaos_range),
            refills: self.refills.saturating_add(earlier.refills),
            ..self
        }
    }
}

/// A sample for each generation until there are too many; then for each 2nd, 4th, … and the last.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct History {
    samples: Vec<Sample>,
    thinnings: u8,
}

impl History {
    /// By generation.
    pub fn samples(&self) -> &[Sample] {
        &self.samples
    }

    /// Whether nothing was evaluated between its last two samples.
    pub fn stands_still(&self) -> bool {
        matches!(&self.samples[..], [.., before, last] if before.evaluations == last.evaluations)
    }

    /// The history as it stood at `now`.
    pub fn until(&self, now: Sample) -> Self {
        let earlier = &self.samples
            [..self.samples.partition_point(|sample| sample.generation < now.generation)];
        Self { samples: earlier.iter().cloned().chain([now]).collect(), ..*self }
    }

    /// For a history from before there were levels of local search.
    pub(super) fn set_level(&mut self, level: u8) {
        self.samples.iter_mut().for_each(|sample| sample.local_search = level);
    }

    /// When a generation ended; between samples, by interpolation.
    pub fn seconds_at(&self, generation: u64) -> f64 {
        let (before, after) = self
            .samples
            .split_at(self.samples.partition_point(|sample| sample.generation <= generation));
        match (before.last(), after.first()) {
            (Some(from), Some(to)) => {
                from.seconds
                    + (to.seconds - from.seconds) * (generation - from.generation) as f64
                        / (to.generation - from.generation) as f64
            }
            (only, _) => only.map_or(0.0, |sample| sample.seconds),
        }
    }

    /// Whether one that was read from a file could have been made by [`push`](Self::push).
    pub(super) fn is_sound(&self) -> bool {
        (1..=CAPACITY).contains(&self.samples.len())
            && self.samples.iter().all(Sample::is_sound)
            && self.samples.is_sorted_by(|a, b| a.generation < b.generation)
    }

    pub fn push(&mut self, sample: Sample) {
        let stride = 1 << self.thinnings.min(62);
        match self.samples.last_mut() {
            Some(last) if !last.generation.is_multiple_of(stride) => *last = sample.absorbing(last),
            _ => self.samples.push(sample),
        }
        if self.samples.len() > CAPACITY {
            self.thinnings = self.thinnings.saturating_add(1);
            std::mem::take(&mut self.samples).into_iter().for_each(|sample| self.push(sample));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn thinning_bounds_the_length_and_keeps_the_ends_the_extremes_the_refills_and_the_gains() {
        let mut history = History::default();
        for generation in 0..=100_001 {
            let chaos_edge = if generation == 7777 { 99.0 } else { 1.0 };
            history.push(Sample {
                generation,
                evaluations: generation,
                chaos_edge,
                chaos_range: (chaos_edge, chaos_edge),
                refills: u32::from(generation % 1000 == 1),
                credit: Credit { other_gain: 1, ..Credit::default() },
                ..Sample::default()
            });
        }
        let samples = history.samples();
        assert!((CAPACITY / 2..=CAPACITY).contains(&samples.len()));
        assert_eq!((samples[0].generation, samples[samples.len() - 1].generation), (0, 100_001));
        assert_eq!(samples.iter().filter(|sample| sample.chaos_range.1 == 99.0).count(), 1);
        assert_eq!(samples.iter().map(|sample| sample.refills).sum::<u32>(), 101);
        assert_eq!(samples.iter().map(|sample| sample.credit.other_gain).sum::<Cost>(), 100_002);
    }
}
