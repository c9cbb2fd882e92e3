//! Bounds and proofs beside a run. They never change its course.

use super::Inputs;
use super::partial_step::{Finder, Improvement};
use super::runner::Runner;
use crate::method::{Method, Params, Solution};
use crate::problem::proof::Prover;
use crate::problem::{Cost, Problem};

/// Whether a run is made for its answer alone, so that an exact method may give that. Any other
/// shows what its own method finds.
pub fn may_take_optimum(inputs: &Inputs) -> bool {
    let is_ensemble = |it: &Params| it.method() == Method::Ensemble && it.external.is_none();
    inputs.preset == "best" && inputs.stages().iter().all(is_ensemble)
}

pub struct Proving<'p> {
    problem: &'p dyn Problem,
    prover: Prover<'p>,
}

impl<'p> Proving<'p> {
    pub fn new(problem: &'p dyn Problem) -> Self {
        Self { problem, prover: Prover::new(problem) }
    }

    /// Takes its share for the run's last step, and enters the bound in the timeline.
    pub fn follow(&mut self, run: &mut Runner, stop: &dyn Fn() -> bool) {
        if let Some(work) = run.take_work() {
            self.prover.earn(work);
        }
        let best = run.timeline().best().cost;
        self.prover.advance(best, stop);
        let seen = run.moment().state.has_seen_all().then_some(best);
        run.raise_lower_bound(self.prover.lower_bound().max(seen));
    }

    /// Says whether the run has a proven optimum, and gives it one if the prover was first to find it.
    pub fn settles(&self, run: &mut Runner) -> bool {
        let best = run.timeline().branch().best().cost;
        let Some(bound) = self.prover.lower_bound() else { return false };
        if let Some(order) = self.prover.optimum().filter(|_| bound < best) {
            let solution =
                Solution::canonical(self.problem, order.into(), self.problem.cost(order));
            let after_steps = run.moment().steps;
            run.keep(Improvement { solution, after_steps, edits: Vec::new(), by: Finder::Proof });
        }
        run.timeline().branch().best().cost == bound
    }

    /// Whether an exact method arrives at a solution of this `cost`, and proves it optimal.
    pub fn confirms(&mut self, cost: Cost, stop: &dyn Fn() -> bool) -> bool {
        self.prover = Prover::new(self.problem);
        self.prover.finish(cost + 1, stop);
        self.prover.optimum().is_some_and(|order| self.problem.cost(order) == cost)
    }
}
