//! Gathering the reference and the jury. They depend on the instance and a seed, and on no run.

use rayon::prelude::*;

use super::jury;
use crate::engine::EngineError;
use crate::engine::evidence::{Effort, IndependentRun, Reference};
use crate::format::Instance;
use crate::method::{Solution, Stopped};
use crate::perm::Random;
use crate::problem::Problem;

pub const MOST_MINIMA: usize = 10_000;
const USUAL_MINIMA: usize = 40;
const USUAL_MINIMA_OF_A_BLACK_BOX: usize = 20;
/// The streams of chance. A run's own begin with its generation, which never comes so far.
const REFERENCE_STREAM: u64 = u64::MAX;
const JURY_STREAM: u64 = u64::MAX - 1;

/// As far as it has come.
#[derive(Clone, Debug, PartialEq)]
pub struct Survey {
    pub reference: Option<Reference>,
    /// Whether the reference will not change any more.
    pub is_settled: bool,
    pub minima: Vec<Solution>,
    pub wanted: usize,
    /// How many of the descents ran out of effort.
    pub cut_short: usize,
    seed: u64,
}

impl Survey {
    /// With the usual number of `minima`, unless told.
    pub fn new(
        problem: &dyn Problem,
        reference: Option<Reference>,
        minima: Option<usize>,
        seed: u64,
    ) -> Self {
        let usual = if problem.is_black_box() { USUAL_MINIMA_OF_A_BLACK_BOX } else { USUAL_MINIMA };
        Self {
            is_settled: reference.is_some(),
            reference,
            minima: Vec::new(),
            wanted: minima.unwrap_or(usual),
            cut_short: 0,
            seed,
        }
    }

    pub fn is_complete(&self) -> bool {
        self.is_settled && self.minima.len() >= self.wanted
    }

    /// Whether the reference is worth judging by: it is final, or better than the jury so far.
    pub fn has_credible_reference(&self) -> bool {
        let best_minimum = self.minima.iter().map(|minimum| minimum.cost).min();
        let cost = self.reference.as_ref().map(|reference| reference.solution.cost);
        self.is_settled || cost.zip(best_minimum).is_some_and(|(cost, best)| cost <= best)
    }

    /// The most calls of a user's cost function that the rest of it takes.
    pub fn most_calls(&self, problem: &dyn Problem) -> u64 {
        let for_reference = if self.is_settled { 0 } else { reference_effort(problem).evaluations };
        let missing = self.wanted.saturating_sub(self.minima.len()) as u64;
        for_reference.saturating_add(missing.saturating_mul(descent_effort(problem).evaluations))
    }

    /// Works on the reference and on the jury in turn, and shows each piece of news to `observe`.
    /// After a `stop` it is left incomplete, and can be completed later.
    pub fn complete(
        &mut self,
        instance: &Instance,
        stop: &(dyn Fn() -> bool + Sync),
        mut observe: impl FnMut(&Self),
    ) -> Result<(), EngineError> {
        let problem = &*instance.problem;
        let seed = Random::derived(self.seed, &[REFERENCE_STREAM]).bits();
        let mut run = IndependentRun::on(instance, seed, reference_effort(problem))?;
        let mut jurys_work = 0;
        while !self.is_complete() && !stop() {
            let is_jurys_turn = self.is_settled || jurys_work < run.work;
            if is_jurys_turn && self.minima.len() < self.wanted {
                let Ok(work) = self.add_minima(problem, stop) else { break };
                jurys_work += work;
                observe(self);
            } else if run.step(stop).is_ok() && self.follow(&run) {
                observe(self);
            }
        }
        Ok(())
    }

    /// One for each thread. Returns their work.
    fn add_minima(
        &mut self,
        problem: &dyn Problem,
        stop: &(dyn Fn() -> bool + Sync),
    ) -> Result<u64, Stopped> {
        let first = self.minima.len();
        let numbers = first..self.wanted.min(first + rayon::current_num_threads());
        let descend = |number: usize| {
            let random = Random::derived(self.seed, &[JURY_STREAM, number as u64]);
            jury::descend(problem, random, descent_effort(problem), stop)
        };
        let descents: Vec<_> = numbers.into_par_iter().map(descend).collect::<Result<_, _>>()?;
        let work = descents.iter().map(|descent| descent.work).sum();
        self.cut_short += descents.iter().filter(|descent| descent.is_cut_short).count();
        self.minima.extend(descents.into_iter().map(|descent| descent.solution));
        Ok(work)
    }

    /// Says whether the `run` had news.
    fn follow(&mut self, run: &IndependentRun) -> bool {
        let known = self.reference.as_ref().map(|reference| reference.solution.cost);
        let better = run.best.clone().filter(|best| known.is_none_or(|cost| best.cost < cost));
        let has_news = better.is_some() || run.has_ended;
        if let Some(solution) = better {
            self.reference = Some(Reference { solution, source: None });
        }
        self.is_settled = run.has_ended;
        has_news
    }
}

/// A few seconds of one core, and more on thousands of elements.
fn reference_effort(problem: &dyn Problem) -> Effort {
    let n = problem.size() as u64;
    if problem.is_black_box() {
        return Effort { work: u64::MAX, evaluations: (100 * n * n).min(100_000) };
    }
    let work = (n * n * 1_000_000).min(4_000_000_000).max(n * 4_000_000);
    Effort { work, evaluations: u64::MAX }
}

/// A pass over all moves takes 2n² calls.
fn descent_effort(problem: &dyn Problem) -> Effort {
    let n = problem.size() as u64;
    if problem.is_black_box() {
        return Effort { work: u64::MAX, evaluations: (20 * n * n).min(50_000) };
    }
    Effort { work: 2_000_000_000, evaluations: u64::MAX }
}
