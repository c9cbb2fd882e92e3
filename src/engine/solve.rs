//! A run from start to end, with no screen and no pace.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, PoisonError};
use std::time::Instant;

use super::proving::{Proving, may_take_optimum};
use super::runner::Runner;
use super::stepper::Watch;
use super::trace::Trace;
use super::{EngineError, Outcome, Reason, RunHandle, Sample, Setup};
use crate::problem::Cost;

/// Runs until a limit is reached or `interrupt` is set, and shows each generation to `observe`.
pub fn solve(
    setup: Setup,
    interrupt: &AtomicBool,
    mut observe: impl FnMut(&Sample) + Send,
) -> Result<Outcome, EngineError> {
    let is_interrupted = || interrupt.load(Ordering::Relaxed);
    super::pool(setup.threads)?
        .install(|| steer(setup, &is_interrupted, |handle| observe(handle.sample)))
}

/// The same on the caller's own pool of threads, for an observer that may edit the run.
pub fn steer(
    setup: Setup,
    is_interrupted: &(dyn Fn() -> bool + Sync),
    observe: impl FnMut(&mut RunHandle),
) -> Result<Outcome, EngineError> {
    run(setup, is_interrupted, None, observe)
}

/// Each new best of a run, as (evaluations, seconds, cost).
pub type Curve = Vec<(u64, f64, Cost)>;

/// Is told a new best's evaluations, seconds and cost.
type OnNewBest<'a> = &'a (dyn Fn(u64, f64, Cost) + Sync);

/// [`solve`] from generation 0, with each new best at the evaluation that found it. Within a local
/// search that is the end of the move, and the seconds are those at the end of the step.
pub fn solve_with_curve(
    setup: Setup,
    interrupt: &AtomicBool,
) -> Result<(Outcome, Curve), EngineError> {
    super::pool(setup.threads)?.install(|| solve_with_curve_here(setup, interrupt))
}

/// The same on the caller's own pool of threads.
pub fn solve_with_curve_here(
    setup: Setup,
    interrupt: &AtomicBool,
) -> Result<(Outcome, Curve), EngineError> {
    let later = Mutex::new(Curve::new());
    let note = |evaluations, seconds, cost| {
        let mut curve = later.lock().unwrap_or_else(PoisonError::into_inner);
        if curve.last().is_none_or(|last| cost < last.2) {
            curve.push((evaluations, seconds, cost));
        }
    };
    let is_interrupted = || interrupt.load(Ordering::Relaxed);
    let observe = |handle: &mut RunHandle| {
        // Whatever entered the population without being noted.
        let Sample { evaluations, seconds, best, .. } = *handle.sample;
        note(evaluations, seconds, best);
    };
    let outcome = run(setup, &is_interrupted, Some(&note), observe)?;
    let view = &outcome.view;
    note(view.evaluations, view.seconds, view.best.cost);
    let mut curve = outcome.timeline.first_improvements();
    curve.extend(later.into_inner().unwrap_or_else(PoisonError::into_inner));
    // A baseline does not count a first member that was luckier than itself.
    curve.iter_mut().for_each(|point| point.2 = point.2.max(view.best.cost));
    curve.dedup_by(|later, best| later.2 >= best.2);
    Ok((outcome, curve))
}

fn run(
    setup: Setup,
    is_interrupted: &(dyn Fn() -> bool + Sync),
    on_new_best: Option<OnNewBest>,
    mut observe: impl FnMut(&mut RunHandle),
) -> Result<Outcome, EngineError> {
    setup.check()?;
    let problem = &*setup.instance.problem;
    let limits = setup.limits_from_start();
    let mut trace = Trace::of(&setup)?;
    let began = Instant::now();
    let before = setup.past.as_ref().map_or(0.0, |past| past.branch().tip.seconds);

    let stop_at =
        |seconds: f64| is_interrupted() || limits.seconds.is_some_and(|limit| seconds >= limit);
    let stop = || stop_at(began.elapsed().as_secs_f64());
    let watch = Watch { evaluations: limits.evaluations, ..Watch::until(&stop) };
    let mut run = Runner::begin(setup.stepper(), &setup.inputs, setup.past.as_ref(), watch);
    trace.write_past(run.timeline());

    // Catching up repeats work that the stored run has paid for, so the clock waits.
    let before = before + began.elapsed().as_secs_f64();
    if run.reached(&limits, before).is_none() {
        run.catch_up(is_interrupted).ok();
    }
    let began = Instant::now();
    let clock = || before + began.elapsed().as_secs_f64();
    let stop = || stop_at(clock());
    let mut proving = setup.seeks_bound.then(|| Proving::new(problem));
    let ends_at_proof = limits.gives_way_to_proof() && may_take_optimum(&setup.inputs);
    let stamp =
        |evaluations, cost| _ = on_new_best.inspect(|tell| tell(evaluations, clock(), cost));
    let watch = Watch { stop: &stop, on_new_best: on_new_best.map(|_| &stamp as _), ..watch };
    let reason = loop {
        match run.reached(&limits, clock()) {
            Some(reason) => break reason,
            None if is_interrupted() => break Reason::Interrupted,
            None => {}
        }
        if let Ok(Some(sample)) = run.step(watch, clock) {
            trace.write(&sample, run.timeline());
            observe(&mut RunHandle::new(&mut run, &setup, &sample));
        }
        if let Some(proving) = &mut proving {
            proving.follow(&mut run, &stop);
            if ends_at_proof && !is_interrupted() && proving.settles(&mut run) {
                break Reason::Proof;
            }
        }
    };
    // What it has earned takes a moment, and then a replay shows the same bound.
    if let Some(proving) = &mut proving {
        proving.follow(&mut run, is_interrupted);
    }
    let mut outcome = Outcome::new(setup.clone(), &mut run, reason, trace);
    outcome.view.seconds = clock();
    Ok(outcome)
}
