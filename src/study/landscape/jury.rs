//! One member of the jury: a descent from a random order.

use crate::engine::evidence::Effort;
use crate::method::{Solution, Stopped};
use crate::perm::{Element, Random, Rearrangement};
use crate::problem::{Cost, Depth, INFEASIBLE, Problem, Progress, SearchRequest, Tally, Units};

/// A descent that never ends by itself has ended after so many fruitless moves for each element.
const PATIENCE: usize = 30;
/// Far more moves than any descent makes.
const HORIZON: u64 = 1 << 32;

pub struct Descended {
    pub solution: Solution,
    pub work: u64,
    /// Whether its effort ran out before it reached a local minimum.
    pub is_cut_short: bool,
}

pub fn descend(
    problem: &dyn Problem,
    mut random: Random,
    effort: Effort,
    stop: &(dyn Fn() -> bool + Sync),
) -> Result<Descended, Stopped> {
    let stoppable = Stoppable { problem, stop };
    let searched = if problem.is_black_box() { &stoppable } else { problem };
    let mut tally = Tally::up_to(effort.evaluations);
    let mut start = random.permutation(problem.size());
    problem.canonicalize(&mut start);
    let cost = searched.evaluate(&start, &mut tally);
    let mut search = searched.search(SearchRequest::whole(Depth::Descent, &start, HORIZON), cost);
    let mut fruitless = 0;
    let is_cut_short = loop {
        let before = search.best_cost();
        let progress = search.make_move(&mut random, &mut tally);
        fruitless = if search.best_cost() < before { 0 } else { fruitless + 1 };
        if stop() {
            return Err(Stopped);
        } else if tally.has_refused() || tally.work >= effort.work {
            break true;
        } else if progress == Progress::Finished || fruitless >= PATIENCE * problem.size() {
            break false;
        }
    };
    let solution = Solution::canonical(problem, search.best_order(), search.best_cost());
    Ok(Descended { solution, work: tally.work, is_cut_short })
}

/// A user's cost function that is not called after a stop, since one move may call it hundreds of times.
struct Stoppable<'a> {
    problem: &'a dyn Problem,
    stop: &'a (dyn Fn() -> bool + Sync),
}

impl Problem for Stoppable<'_> {
    fn size(&self) -> usize {
        self.problem.size()
    }

    fn cost(&self, order: &[Element]) -> Cost {
        if (self.stop)() { INFEASIBLE } else { self.problem.cost(order) }
    }

    fn cost_after(&self, order: &[Element], cost: Cost, change: Rearrangement) -> Option<Cost> {
        if (self.stop)() { None } else { self.problem.cost_after(order, cost, change) }
    }

    fn units(&self) -> Units {
        self.problem.units()
    }

    fn cost_work(&self) -> u64 {
        self.problem.cost_work()
    }
}
