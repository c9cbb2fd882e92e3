//! The walk as a part of the ensemble. In each generation it walks for a while and offers the
//! population the orders that it passes. Then the operators breed, if their share of the calls allows.

use serde::{Deserialize, Serialize};

use super::calls::Calls;
use super::finding::Finding;
use super::walk::Walk;
use crate::method::algorithm::ensemble::Ensemble;
use crate::method::algorithm::{Algorithm, Step, StepReport};
use crate::method::common::Common;
use crate::method::runtime::{Context, Recall, Stopped, Stream, fingerprint};
use crate::method::solution::{Origin, Solution};

/// A generation's walk is at most this part of all the walk before it, so that even a slow cost
/// function has generations, and a record of it is never far behind.
const STINTS_SO_FAR: u64 = 16;
const OFFERS_A_STINT: u64 = 4;
/// Before so many calls, what seems to have been found out is mostly chance.
const CALLS_BEFORE_A_FINDING: u64 = 300;
/// No member has this id.
const NO_PARENT: u64 = 0;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Learner {
    walk: Walk,
    /// The calls that the operators have earned, less those that they have made.
    allowance: f64,
}

/// The walk beside the ensemble's operators.
pub struct LearningWalk<'a> {
    pub learner: &'a mut Learner,
    pub operators: &'a mut Ensemble,
}

impl Algorithm for LearningWalk<'_> {
    fn step(&mut self, step: &mut Step) -> Result<StepReport, Stopped> {
        self.learner.walk(step)?;
        self.learner.let_breed(self.operators, step)
    }
}

impl Learner {
    pub fn new(common: &Common) -> Self {
        Self { walk: Walk::new(&common.best), allowance: 0.0 }
    }

    /// The walk's part of a generation.
    fn walk(
        &mut self,
        Step { params, common, context, tally, .. }: &mut Step,
    ) -> Result<(), Stopped> {
        let population = &params.population;
        let params = &params.learning;
        self.remember_members(common);
        if self.has_seen_all() {
            return context.check_stop();
        }
        let size = params.batch as u64;
        let random = &mut context.random(Stream::Learning, 0);
        let batches = ((self.walk.calls / STINTS_SO_FAR).min(params.stint as u64) / size).max(1);
        let mut batch = Calls::default();
        let offer = |solution: Solution, common: &mut Common| {
            common.population.offer(
                solution,
                Origin::Annealing,
                NO_PARENT,
                population,
                context.problem,
            );
        };
        let best_before = common.best.cost;
        for left in (0..batches).rev() {
            self.walk.advance(params, &mut batch, common, context, random, tally)?;
            if left % batches.div_ceil(OFFERS_A_STINT) == 0 {
                let (order, cost) = self.walk.place();
                offer(Solution::canonical(context.problem, order.into(), cost), common);
            }
        }
        if common.best.cost < best_before {
            offer(common.best.clone(), common);
        }
        // Their allowance does not pile up, so that a turn of the knob acts at once.
        let earned = (batches * size) as f64 * (1.0 - params.learning) / params.learning;
        self.allowance = self.allowance.min(1.0) + earned;
        Ok(())
    }

    /// The operators' part: a generation of the ensemble, in which no remembered order takes a
    /// call. While they have used their allowance up, only the clusters and the FixSet move on.
    fn let_breed(
        &mut self,
        operators: &mut Ensemble,
        step: &mut Step,
    ) -> Result<StepReport, Stopped> {
        self.remember_members(step.common);
        let Step { params, common, context, searches, tally } = step;
        let recall = Recall::of(&self.walk.seen, params.ensemble.slots == 1);
        let before = tally.evaluations;
        let context = &Context { recall: Some(&recall), ..**context };
        let step = &mut Step { params, common, context, searches, tally };
        let report = if self.allowance >= 1.0 {
            operators.step(step)?
        } else {
            step.resize(params.population.population)?;
            step.recluster()?;
            step.vote();
            StepReport::GENERATION
        };
        self.allowance -= (step.tally.evaluations - before) as f64;
        for (fingerprint, cost) in recall.into_news() {
            self.walk.seen.note(fingerprint, cost);
        }
        Ok(report)
    }

    /// Children are often copies of members, however old those are.
    fn remember_members(&mut self, common: &Common) {
        for member in common.population.members() {
            self.walk.seen.note(fingerprint(member.order()), member.cost());
        }
    }

    pub fn has_seen_all(&self) -> bool {
        self.walk.seen.is_complete()
    }

    pub fn finding(&self) -> Option<Finding> {
        Finding::of(&self.walk.guide).filter(|_| self.walk.calls >= CALLS_BEFORE_A_FINDING)
    }

    pub fn bytes(&self) -> usize {
        self.walk.guide.forecast.bytes() + self.walk.seen.bytes()
    }
}
