//! The levels of local search, and what each makes of the other parameters.

use super::ensemble::SearchDepth;
use super::{Level, Method, Params};

impl Level {
    /// From 0 for none. `auto` is no level of its own, and comes last.
    pub fn number(self) -> u8 {
        self as u8
    }

    pub fn stronger(self) -> Self {
        Self::ALL[(self as usize + 1).min(Self::Full as usize)]
    }
}

impl Params {
    /// The level with which a run begins.
    pub fn first_level(&self) -> Level {
        match self.ensemble.local_search {
            _ if self.method() != Method::Ensemble => Level::Full,
            Level::Auto => Level::ALL[self.ensemble.first_level],
            held => held,
        }
    }

    /// The values that the ensemble runs with at `level`.
    pub fn at_level(&self, level: Level) -> Self {
        let mut params = self.clone();
        let ensemble = &mut params.ensemble;
        (ensemble.effort, ensemble.search) = match level {
            Level::None => (0.0, ensemble.search),
            Level::Light => (ensemble.light_effort, SearchDepth::Descent),
            Level::Medium => (ensemble.medium_effort, ensemble.search),
            Level::Full | Level::Auto => return params,
        };
        // Where `effort` allows no local search, no lower level has one.
        if self.ensemble.effort == 0.0 {
            ensemble.effort = 0.0;
        }
        ensemble.deepening = 0.0;
        if ensemble.local_search == Level::Auto {
            // What follows a stall is the next level, and not a refill.
            (ensemble.ce_floor, ensemble.patience) = (0.0, 0);
        }
        params.learning.learning *= f64::from(level.number()) / f64::from(Level::Full.number());
        params
    }
}
