//! Making a stored branch again, step for step.

use std::time::Instant;

use super::branch::StoredBranch;
use crate::engine::moment::Moment;
use crate::engine::partial_step::Improvement;
use crate::engine::runner::Runner;
use crate::engine::stepper::{Attempt, Watch};
use crate::engine::trace::Trace;
use crate::engine::{EngineError, Outcome, Reason, Sample, Setup};

/// Fails if the run of `setup` does not come to what `branch` says.
pub fn replay(
    setup: &Setup,
    branch: &StoredBranch,
    stop: &(dyn Fn() -> bool + Sync),
    mut observe: impl FnMut(&Sample),
) -> Result<Outcome, EngineError> {
    let problem = &*setup.instance.problem;
    let watch = Watch::until(stop);
    let began = Instant::now();
    let interrupted = || EngineError::Failed("the replay was interrupted".into());
    let differs =
        |how: &str| EngineError::Failed(format!("the replay differs from the record: {how}"));
    let is_on_its_way = |now: &Moment| {
        now.steps < branch.steps
            && now.evaluations <= branch.evaluations
            && now.generation <= branch.generations
    };
    let mut run = Runner::begin(setup.stepper(), &setup.inputs, None, Watch::NONE);
    let mut unproven = branch.remnant.find.as_ref();
    loop {
        if let Some(find) = unproven.filter(|find| find.after_steps == run.moment().steps)
            && comes_to(find, setup, run.moment(), watch).ok_or_else(interrupted)?
        {
            unproven = None;
        }
        if !is_on_its_way(run.moment()) {
            break;
        }
        let sample = run.step(watch, || began.elapsed().as_secs_f64());
        sample.map_err(|_| interrupted())?.inspect(&mut observe);
    }
    if let Some(difference) = branch.difference(run.moment(), problem) {
        return Err(differs(&difference));
    } else if unproven.is_some() {
        return Err(differs(
            "the step that was cut short finds no solution as good as the record's",
        ));
    }
    run.restore_partial_step(branch.remnant.clone());
    let trace = Trace::create(None, problem.units())?;
    Ok(Outcome::new(setup.clone(), &mut run, Reason::Generations, trace))
}

/// Where the clock cut a step short cannot be repeated. But the whole step must find as much.
fn comes_to(find: &Improvement, setup: &Setup, from: &Moment, watch: Watch) -> Option<bool> {
    let Attempt { next, found, .. } =
        setup.stepper().step(from, setup.inputs.seed, &find.edits, watch);
    let least = found.map_or(next?.state.best().cost, |found| found.cost);
    Some(least <= find.solution.cost)
}
