//! Whether a branch has really found what it says, within a budget of evaluations.

use super::runner::Runner;
use super::stepper::Watch;
use super::{Branch, Edit, EngineError, Setup};
use crate::format::Instance;
use crate::problem::Cost;

impl Branch {
    /// Its edits, and those of a step that was cut short and whose find it has kept.
    pub fn edits_tried(&self) -> impl Iterator<Item = &Edit> {
        self.edits.iter().chain(self.partial_step.find.iter().flat_map(|find| &find.edits))
    }

    /// Makes it again as far as the `budget` goes and no further, and fails unless that gives its score.
    pub fn verify_score(
        &self,
        instance: &Instance,
        budget: u64,
        stop: &(dyn Fn() -> bool + Sync),
    ) -> Result<(), EngineError> {
        let score = self.score(budget);
        let is_within = self.evaluations() <= budget;
        // Steps that evaluate nothing would go on for ever.
        let steps = if is_within { self.tip.steps.max(score.generation) } else { score.generation };
        if steps > budget {
            return Err(EngineError::Failed(format!(
                "it has {steps} steps to replay, more than the budget of {budget} evaluations"
            )));
        }
        let last_sample = self.history.samples().last();
        if last_sample.is_none_or(|sample| sample.generation != self.tip.generation) {
            return Err(EngineError::Failed("its curves do not end where its run does".into()));
        }
        let setup = Setup::with_inputs(instance.clone(), self.inputs());
        let watch = Watch { evaluations: Some(budget), ..Watch::until(stop) };
        let mut run = Runner::begin(setup.stepper(), &setup.inputs, None, watch);
        let find = self.partial_step.find.as_ref().filter(|_| is_within);
        let mut reached = Cost::MAX;
        loop {
            let now = run.moment();
            reached = reached.min(now.state.best().cost);
            if let Some(find) = find.filter(|find| find.after_steps == now.steps) {
                let attempt = setup.stepper().step(now, setup.inputs.seed, &find.edits, watch);
                let whole = attempt.next.map(|next| next.state.best().cost);
                let found = attempt.found.map(|solution| solution.cost).or(whole);
                // Where the step was cut short cannot be repeated, so it may find more now.
                reached = reached.min(found.unwrap_or(Cost::MAX).max(find.solution.cost));
            }
            let has_arrived = match is_within {
                true => now.steps >= self.tip.steps,
                false => now.generation >= score.generation,
            };
            if has_arrived || now.steps >= budget || run.step(watch, || 0.0).is_err() {
                break;
            }
        }
        let show = |cost| instance.problem.units().show(cost);
        if stop() {
            Err(EngineError::Failed("the replay was interrupted".into()))
        } else if reached != score.cost {
            Err(EngineError::Failed(format!(
                "the replay differs from the record: within the budget it reaches {}, and the record {}",
                show(reached),
                show(score.cost)
            )))
        } else {
            Ok(())
        }
    }
}
