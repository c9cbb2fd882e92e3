//! Making a stored branch again, step for step.

use std::time::Instant;

use super::branch::StoredBranch;
use crate::engine::moment::Moment;
use crate::engine::partial_step::{Finder, Improvement};
use crate::engine::proving::{Proving, may_take_optimum};
use crate::engine::runner::Runner;
use crate::engine::stepper::{Attempt, Watch};
use crate::engine::trace::Trace;
use crate::engine::{EngineError, Outcome, Reason, Sample, Setup};

const FIRST_EVALUATIONS: u64 = 100_000;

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
    let mut proving = Proving::new(problem);
    let mut unproven = branch.remnant.find.as_ref();
    let exact = unproven.take_if(|find| find.by == Finder::Proof);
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
        proving.follow(&mut run, stop);
    }
    if let Some(difference) = branch.difference(run.moment(), problem) {
        return Err(differs(&difference));
    } else if unproven.is_some() {
        return Err(differs(
            "the step that was cut short finds no solution as good as the record's",
        ));
    }
    if let Some(exact) = exact
        && !(may_take_optimum(&setup.inputs) && proving.confirms(exact.solution.cost, stop))
    {
        let cause = "no exact method gives this run a solution of the record's cost";
        return Err(if stop() { interrupted() } else { differs(cause) });
    }
    run.restore_partial_step(branch.remnant.clone());
    proving.follow(&mut run, stop);
    let trace = Trace::create(None, problem.units())?;
    Ok(Outcome::new(setup.clone(), &mut run, Reason::Generations, trace))
}

/// Whether the step after `from` finds as much as `find`. `None` if it was interrupted.
///
/// A step that its budget cut short is made within that budget. Where the clock cut one short cannot
/// be repeated, and the whole of it may be very long, so it gets ever more evaluations.
fn comes_to(find: &Improvement, setup: &Setup, from: &Moment, watch: Watch) -> Option<bool> {
    let mut budget = match find.by {
        Finder::StepWithin(evaluations) => evaluations,
        _ => from.evaluations.saturating_add(FIRST_EVALUATIONS),
    };
    loop {
        let watch = Watch { evaluations: Some(budget), ..watch };
        let Attempt { next, found, tally } =
            setup.stepper().step(from, setup.inputs.seed, &find.edits, watch);
        let least = found.map(|it| it.cost).or(next.as_ref().map(|it| it.state.best().cost));
        let finds_as_much = least.is_some_and(|least| least <= find.solution.cost);
        if finds_as_much || next.is_some() {
            return Some(finds_as_much);
        } else if !tally.has_refused() {
            return None;
        }
        let more = budget.saturating_sub(from.evaluations).max(FIRST_EVALUATIONS);
        budget = budget.saturating_add(more);
    }
}
