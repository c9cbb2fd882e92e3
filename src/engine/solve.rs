//! A run from start to end, with no screen and no pace.

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use super::proving::{Proving, may_take_optimum};
use super::runner::Runner;
use super::stepper::Watch;
use super::trace::Trace;
use super::{EngineError, Outcome, Reason, RunHandle, Sample, Setup};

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
    mut observe: impl FnMut(&mut RunHandle),
) -> Result<Outcome, EngineError> {
    setup.check()?;
    let problem = &*setup.instance.problem;
    let limits = setup.limits_from_start();
    let mut trace = Trace::create(setup.trace.as_deref(), problem.units())?;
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
    let reason = loop {
        match run.reached(&limits, clock()) {
            Some(reason) => break reason,
            None if is_interrupted() => break Reason::Interrupted,
            None => {}
        }
        if let Ok(Some(sample)) = run.step(Watch { stop: &stop, ..watch }, clock) {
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
    // The run may have made no step.
    if let Some(proving) = &mut proving {
        proving.follow(&mut run, &stop);
    }
    let mut outcome = Outcome::new(setup.clone(), &mut run, reason, trace);
    outcome.view.seconds = clock();
    Ok(outcome)
}
