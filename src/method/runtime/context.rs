//! What every procedure of a step is given, beside its own parameters.

use super::best_seen::BestSeen;
use super::prepaid::Prepaid;
use super::seen::Recall;
use crate::method::ledger::Journal;
use crate::method::solution::Solution;
use crate::perm::{Element, Random};
use crate::problem::{Cost, Problem, Tally};

/// What all searches under way may hold together.
const SEARCH_BYTES: usize = 256 << 20;

/// The step was told to stop, or its evaluations ran out. Only its best solution is kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stopped;

/// The surroundings of a step.
#[derive(Clone, Copy)]
pub struct Context<'a, 'p> {
    pub problem: &'p dyn Problem,
    pub seed: u64,
    /// The generation being made.
    pub generation: u64,
    pub stop: &'a (dyn Fn() -> bool + Sync),
    pub best_seen: &'a BestSeen,
    /// Whether each child's distance from its parent is measured, which takes time.
    pub measures_reach: bool,
    /// Where children tell their stories, if anyone asks.
    pub journal: Option<&'a Journal>,
    /// The orders whose costs need no call, if any are remembered.
    pub recall: Option<&'a Recall<'a>>,
    /// The costs that will be asked for, if they were got in batches.
    pub prepaid: Option<&'a Prepaid>,
}

/// What a generator is for. Each use has its own streams, so none disturbs another.
#[derive(Clone, Copy)]
pub enum Stream {
    Slot,
    Newcomers,
    Reclustering,
    Stagnation,
    Opening,
    Learning,
    Turns,
    Islands,
    Control,
}

impl Context<'_, '_> {
    pub(in crate::method) fn random(&self, stream: Stream, index: usize) -> Random {
        Random::derived(self.seed, &[self.generation, stream as u64, index as u64])
    }

    pub(in crate::method) fn check_stop(&self) -> Result<(), Stopped> {
        if (self.stop)() { Err(Stopped) } else { Ok(()) }
    }

    /// Asks whether to stop only once in so much work, since asking takes time. A user's cost
    /// function may take far longer than its work says, so there it asks every time.
    pub(in crate::method) fn stop_checks(
        &self,
        interval: u64,
    ) -> impl FnMut(&Tally) -> Result<(), Stopped> {
        let interval = if self.problem.is_black_box() { 0 } else { interval };
        let mut next = 0;
        move |tally| {
            if tally.work < next {
                return Ok(());
            }
            next = tally.work + interval;
            self.check_stop()
        }
    }

    /// The `wanted` number of searches at once, or fewer on an instance so large that they would fill the memory.
    pub(in crate::method) fn searches_at_once(&self, wanted: usize) -> usize {
        wanted.min(SEARCH_BYTES / self.problem.search_bytes().max(1)).max(1)
    }

    /// The work of a search in one step. A user's cost function may be slow, so there it begins at
    /// one evaluation an element, and doubles each generation up to the `usual` work.
    pub(in crate::method) fn slice(&self, usual: u64) -> u64 {
        if !self.problem.is_black_box() {
            return usual;
        }
        let first = self.problem.cost_work().max(1).saturating_mul(self.problem.size() as u64);
        usual.min(first.saturating_mul(1 << self.generation.min(62)))
    }

    /// The cost of `order`. One evaluation.
    pub(in crate::method) fn cost(
        &self,
        order: &[Element],
        tally: &mut Tally,
    ) -> Result<Cost, Stopped> {
        if let Some(cost) = self.recall.and_then(|recall| recall.cost_of(order)) {
            return Ok(cost);
        }
        if !tally.affords(1) {
            return Err(Stopped);
        }
        let cost = match self.prepaid {
            Some(prepaid) => {
                prepaid.next_cost(order).inspect(|_| tally.add(1, self.problem.cost_work()))?
            }
            None => self.problem.evaluate(order, tally),
        };
        self.recall.inspect(|recall| recall.note(order, cost));
        tally.note(|| cost);
        self.report(cost, || order.to_vec());
        Ok(cost)
    }

    /// `order` with its cost, in canonical form. One evaluation.
    pub(in crate::method) fn evaluate(
        &self,
        order: Vec<Element>,
        tally: &mut Tally,
    ) -> Result<Solution, Stopped> {
        let cost = self.cost(&order, tally)?;
        Ok(Solution::canonical(self.problem, order, cost))
    }

    /// Makes sure that an order of this `cost` is not lost, should the step be cut short.
    pub(in crate::method) fn report(&self, cost: Cost, order: impl FnOnce() -> Vec<Element>) {
        self.best_seen.report(cost, || Solution::canonical(self.problem, order(), cost));
    }
}

#[cfg(test)]
impl<'p> Context<'static, 'p> {
    /// Generation 1 of seed 1, never stopped.
    pub fn of(problem: &'p dyn Problem) -> Self {
        let best_seen = Box::leak(Box::new(BestSeen::below(Cost::MIN)));
        let stop = &|| false;
        Self {
            problem,
            seed: 1,
            generation: 1,
            stop,
            best_seen,
            measures_reach: false,
            journal: None,
            recall: None,
            prepaid: None,
        }
    }
}
