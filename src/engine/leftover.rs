//! The last evaluations of a budget, when they are too few for the ensemble's own searches.

use crate::method::Solution;
use crate::perm::{Move, Random};
use crate::problem::{Problem, Tally};

const MOST_RESERVED: u64 = 1000;

/// The part of a `budget` that is held back from a run that has not beaten its first population.
pub fn reserve(budget: u64) -> u64 {
    (budget / 10).min(MOST_RESERVED)
}

/// Whether so many evaluations that are `left` would be missed from a `budget`.
pub fn is_worth_spending(left: u64, budget: u64) -> bool {
    left > budget / 50
}

/// Tries random moves on `start`, and keeps each that does no harm, until `tally` has none left.
pub fn descend(
    problem: &dyn Problem,
    start: &Solution,
    random: &mut Random,
    stop: &dyn Fn() -> bool,
    tally: &mut Tally,
) -> Solution {
    let n = problem.size();
    let kinds = problem.natural_moves();
    let mut moves = problem.moves_on(&start.order, start.cost);
    for _ in (0..tally.left()).take_while(|_| n > 1 && !stop()) {
        let change = Move::random(kinds[random.below(kinds.len())], n, random);
        let cost = moves.evaluate(change, tally);
        if cost <= moves.cost() {
            moves.apply(change, cost, tally);
        }
    }
    Solution::canonical(problem, moves.order().into(), moves.cost())
}
