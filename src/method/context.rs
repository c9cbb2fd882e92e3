//! What a step is given.

use super::{Params, Solution};
use crate::perm::{Element, Random};
use crate::problem::{Problem, Tally};

/// What all searches under way may hold together.
const SEARCH_BYTES: usize = 256 << 20;

/// The step was told to stop, and is dropped whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stopped;

/// The inputs of a step.
#[derive(Clone, Copy)]
pub struct Context<'a, 'p> {
    pub problem: &'p dyn Problem,
    pub params: &'a Params,
    pub seed: u64,
    /// The generation being made.
    pub generation: u64,
    pub stop: &'a (dyn Fn() -> bool + Sync),
}

/// What a generator is for. Each use has its own streams, so none disturbs another.
#[derive(Clone, Copy)]
pub enum Stream {
    Slot,
    Newcomers,
    Reclustering,
    Stagnation,
    Opening,
}

impl Context<'_, '_> {
    pub(super) fn random(&self, stream: Stream, index: usize) -> Random {
        Random::derived(self.seed, &[self.generation, stream as u64, index as u64])
    }

    pub(super) fn check_stop(&self) -> Result<(), Stopped> {
        if (self.stop)() { Err(Stopped) } else { Ok(()) }
    }

    /// The `wanted` number of searches at once, or fewer on an instance so large that they would fill the memory.
    pub(super) fn searches_at_once(&self, wanted: usize) -> usize {
        wanted.min(SEARCH_BYTES / self.problem.search_bytes().max(1)).max(1)
    }

    /// `order` with its cost, in canonical form. One evaluation.
    pub(super) fn solution(&self, order: Vec<Element>, tally: &mut Tally) -> Solution {
        let cost = self.problem.price(&order, tally);
        Solution::canonical(self.problem, order, cost)
    }

    /// The first of the cheapest `candidates`. One evaluation each.
    pub(super) fn cheapest(
        &self,
        candidates: impl IntoIterator<Item = Vec<Element>>,
        tally: &mut Tally,
    ) -> Result<Option<Solution>, Stopped> {
        let mut cheapest = None;
        for order in candidates {
            self.check_stop()?;
            let cost = self.problem.price(&order, tally);
            if cheapest.as_ref().is_none_or(|&(least, _)| cost < least) {
                cheapest = Some((cost, order));
            }
        }
        Ok(cheapest.map(|(cost, order)| Solution::canonical(self.problem, order, cost)))
    }
}
