//! A run that unfolds. Under `local_search=auto` it begins without local search, and goes up a level
//! whenever the best has stalled, or has only crept on for long. The generations at one level are a chapter.

use serde::{Deserialize, Serialize};

use crate::method::params::{Level, Params};
use crate::problem::{Cost, INFEASIBLE, Units};

/// A fall of less than this share of the chapter's whole fall is no progress.
const NOTABLE: f64 = 0.01;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Chapter {
    /// Never `auto`.
    pub level: Level,
    /// The best cost when it began, and at its last progress.
    first: Cost,
    mark: Cost,
    generations: usize,
    generations_without_progress: usize,
}

impl Chapter {
    pub fn begin(level: Level, best: Cost) -> Self {
        Self { level, first: best, mark: best, generations: 0, generations_without_progress: 0 }
    }

    /// The level of the next generation.
    pub fn next_level(&self, params: &Params) -> Level {
        let has_ended = self.generations_without_progress >= params.ensemble.plateau
            || self.generations >= params.ensemble.longest_chapter;
        match params.ensemble.local_search {
            Level::Auto if has_ended => self.level.stronger(),
            Level::Auto => self.level,
            held => held,
        }
    }

    /// A generation has ended with this `best` cost.
    pub fn count(&mut self, best: Cost, units: Units) {
        self.generations += 1;
        self.generations_without_progress += 1;
        // The first feasible solution is a fall beyond measure, so the chapter counts from there.
        if self.first == INFEASIBLE {
            self.first = best;
        }
        if units.rise(best, self.mark) > NOTABLE * units.rise(best, self.first) {
            self.mark = best;
            self.generations_without_progress = 0;
        }
    }
}
