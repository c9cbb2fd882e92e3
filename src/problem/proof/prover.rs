//! A problem's bounds, worked on for a share of the search's work.

use std::collections::VecDeque;

use super::bounding::{Bounding, MOST_WORK};
use crate::perm::Element;
use crate::problem::{Cost, Problem, Progress, Tally};

/// The work that it has before the search has done any.
const ADVANCE: u64 = 4_000_000;
/// It then gets one operation for so many of the search's, and more if a proof is near.
const SEARCH_WORK_EACH: u64 = 20;
const SEARCH_WORK_EACH_IF_QUICK: u64 = 2;
/// On a small instance, a step takes far longer than the work that it counts.
const LEAST_A_STEP_IF_QUICK: u64 = 200_000;

pub struct Prover<'p> {
    problem: &'p dyn Problem,
    /// The first is under way.
    boundings: VecDeque<Box<dyn Bounding + 'p>>,
    is_quick: bool,
    /// The work that it has earned so far, and the most that it can.
    allowance: u64,
    most_work: u64,
    spent: Tally,
    lower_bound: Option<Cost>,
    optimum: Option<Vec<Element>>,
}

impl<'p> Prover<'p> {
    pub fn new(problem: &'p dyn Problem) -> Self {
        let boundings = problem.boundings();
        Self {
            problem,
            is_quick: boundings.iter().any(|bounding| bounding.is_quick_proof()),
            most_work: boundings.iter().map(|bounding| bounding.most_work()).min().unwrap_or(0),
            boundings: boundings.into(),
            allowance: ADVANCE,
            spent: Tally::default(),
            lower_bound: None,
            optimum: None,
        }
    }

    /// The search has made a step of so much `work`.
    pub fn earn(&mut self, work: u64) {
        let share = match self.is_quick {
            true => (work / SEARCH_WORK_EACH_IF_QUICK).max(LEAST_A_STEP_IF_QUICK),
            false => work / SEARCH_WORK_EACH,
        };
        self.allowance = self.most_work.min(self.allowance + share);
    }

    /// Spends what it has earned. Some solution is known to cost `upper`.
    pub fn advance(&mut self, upper: Cost, stop: &dyn Fn() -> bool) {
        // No built-in problem has a negative cost.
        if upper == 0 && !self.problem.is_black_box() {
            self.lower_bound = Some(0);
        }
        while self.lower_bound < Some(upper)
            && self.spent.work < self.allowance
            && let Some(bounding) = self.boundings.front_mut().filter(|_| !stop())
        {
            let progress = bounding.make_move(upper, &mut self.spent);
            self.lower_bound = self.lower_bound.max(bounding.lower_bound());
            if progress == Progress::Finished {
                self.optimum = bounding.optimum();
                self.boundings.pop_front();
            }
        }
        if self.lower_bound >= Some(upper) || self.optimum.is_some() {
            self.boundings.clear();
        }
    }

    /// The same with more work than any run would have earned.
    pub fn finish(&mut self, upper: Cost, stop: &dyn Fn() -> bool) {
        self.allowance = 4 * MOST_WORK;
        self.advance(upper, stop);
    }

    pub fn lower_bound(&self) -> Option<Cost> {
        self.lower_bound
    }

    /// An optimal solution, if an exact method has found one before the search did.
    pub fn optimum(&self) -> Option<&[Element]> {
        self.optimum.as_deref()
    }
}
