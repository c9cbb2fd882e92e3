//! The best solution that a step has met, which outlives a step that is cut short.

use std::sync::atomic::{AtomicI64, Ordering};
use std::sync::{Mutex, PoisonError};

use crate::method::solution::Solution;
use crate::problem::Cost;

/// Shared by the threads of one step. The order in which they report does not matter.
pub struct BestSeen {
    /// The highest cost that is still of interest, so that most reports need no lock.
    ceiling: AtomicI64,
    best: Mutex<Option<Solution>>,
}

impl BestSeen {
    /// Keeps only what costs less than `cost`.
    pub fn below(cost: Cost) -> Self {
        Self { ceiling: AtomicI64::new(cost.saturating_sub(1)), best: Mutex::new(None) }
    }

    #[inline]
    pub(in crate::method) fn report(&self, cost: Cost, solution: impl FnOnce() -> Solution) {
        if cost <= self.ceiling.load(Ordering::Relaxed) {
            self.ceiling.fetch_min(cost, Ordering::Relaxed);
            let solution = solution();
            let mut best = self.best.lock().unwrap_or_else(PoisonError::into_inner);
            *best = best.take().into_iter().chain([solution]).min();
        }
    }

    pub fn into_solution(self) -> Option<Solution> {
        self.best.into_inner().unwrap_or_else(PoisonError::into_inner)
    }
}
