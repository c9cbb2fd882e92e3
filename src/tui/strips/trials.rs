//! The trials at one value of a knob, and the estimate that they support.

use std::collections::VecDeque;

use super::strip::{Estimate, Gauge};
use crate::tui::figures::{WIDEST_WINDOW, WINDOW};

/// The work that one value may take within the window. So a pause soon costs nothing.
const MOST_WORK: u64 = 100_000_000;

/// After so many trials without a child, none is expected.
const MOST_BARREN: usize = 8;

/// What one trial showed.
#[derive(Clone, Copy)]
pub struct Observation {
    pub generation: u64,
    pub mean: f64,
    /// The children that it is the mean of; 1 for a vote.
    pub count: u64,
    pub work: u64,
}

pub struct Trials {
    gauge: Gauge,
    /// The oldest first.
    observations: VecDeque<Observation>,
    shown: Option<f64>,
}

impl Trials {
    pub fn new(gauge: Gauge) -> Self {
        Self { gauge, observations: VecDeque::new(), shown: None }
    }

    /// The least count that gives an estimate, and the count beyond which none is sought.
    fn counts(&self) -> (u64, u64) {
        match self.gauge {
            Gauge::Reach => (8, 32),
            Gauge::Improving => (12, 128),
            Gauge::Fixed => (1, 1),
        }
    }

    /// What was shown stays, as stale, until there is something better.
    pub fn discard(&mut self) {
        self.observations.clear();
    }

    /// Forgets what is too old, and what is older than the window and can be spared.
    pub fn age(&mut self, now: u64) {
        let wanted = self.counts().1.div_ceil(3);
        while let Some(oldest) = self.observations.front() {
            let age = now.abs_diff(oldest.generation);
            if age < WINDOW || (age < WIDEST_WINDOW && self.count() - oldest.count < wanted) {
                break;
            }
            self.observations.pop_front();
        }
    }

    pub fn add(&mut self, observation: Observation) {
        self.observations.push_back(observation);
        self.age(observation.generation);
    }

    pub fn wants_more(&self, now: u64) -> bool {
        let recent = || self.observations.iter().filter(|it| now.abs_diff(it.generation) < WINDOW);
        let is_barren = recent().filter(|it| it.count == 0).count() >= MOST_BARREN;
        !is_barren
            && recent().map(|it| it.count).sum::<u64>() < self.counts().1
            && (!self.is_known() || recent().map(|it| it.work).sum::<u64>() < MOST_WORK)
    }

    /// How many trials were made on this generation. The next must not repeat their draws.
    pub fn rounds(&self, now: u64) -> u64 {
        self.observations.iter().filter(|it| it.generation == now).count() as u64
    }

    fn count(&self) -> u64 {
        self.observations.iter().map(|it| it.count).sum()
    }

    fn is_known(&self) -> bool {
        self.count() >= self.counts().0
    }

    /// If it is to `hold_still`, it moves only for more than chance would explain.
    pub fn estimate(&mut self, now: u64, hold_still: bool) -> Option<Estimate> {
        if self.is_known() {
            let count = self.count() as f64;
            let mean = self.observations.iter().map(|it| it.mean * it.count as f64).sum::<f64>();
            let mean = mean / count;
            let chance = match self.gauge {
                Gauge::Reach => 0.05 * mean,
                Gauge::Improving => (mean * (1.0 - mean) / count).sqrt(),
                Gauge::Fixed => 0.02 * mean,
            };
            let is_near = |shown: &f64| hold_still && (shown - mean).abs() < chance;
            self.shown = self.shown.filter(is_near).or(Some(mean));
        }
        let is_recent = |last: &Observation| now.abs_diff(last.generation) < 3 * WINDOW;
        let is_fresh = self.is_known() && self.observations.back().is_some_and(is_recent);
        self.shown.map(|height| Estimate { height, is_fresh })
    }
}
