//! A run from start to end, with no screen and no pace.

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use super::run::Run;
use super::trace::Trace;
use super::{EngineError, Lane, Reason, Sample, Setup, Timeline, View};

/// Where a run ended.
pub struct Outcome {
    /// With the edits that were made on the way.
    pub setup: Setup,
    /// The tip of the current branch.
    pub view: View,
    pub timeline: Timeline,
    /// After a race, every lane.
    pub lanes: Vec<Lane>,
    pub reason: Reason,
    /// Why the trace is not whole. The result stands all the same.
    pub trace_fault: Option<EngineError>,
}

impl Outcome {
    pub(super) fn new(mut setup: Setup, run: &mut Run, reason: Reason, trace: Trace) -> Self {
        run.jump(|_| true);
        let view = run.view();
        setup.inputs.edits = view.edits.to_vec();
        Self {
            setup,
            view,
            timeline: run.timeline().clone(),
            lanes: Vec::new(),
            reason,
            trace_fault: trace.finish().err(),
        }
    }
}

/// Runs until a limit is reached or `interrupt` is set, and shows each generation to `observe`.
pub fn solve(
    setup: Setup,
    interrupt: &AtomicBool,
    mut observe: impl FnMut(&Sample) + Send,
) -> Result<Outcome, EngineError> {
    let (began, before) =
        (Instant::now(), setup.past.as_ref().map_or(0.0, |past| past.branch().tip.seconds));
    let (problem, limits) = (&*setup.instance.problem, setup.limits_from_start());
    setup.inputs.check(problem)?;
    let mut trace = Trace::create(setup.trace.as_deref(), problem.units())?;
    let clock = || before + began.elapsed().as_secs_f64();
    let stop = || {
        interrupt.load(Ordering::Relaxed) || limits.seconds.is_some_and(|limit| clock() >= limit)
    };

    super::pool(setup.threads)?.install(|| {
        let mut run = Run::begin(problem, &setup.inputs, setup.past.as_ref());
        trace.write_past(run.timeline());
        let reason = loop {
            match run.reached(&limits, clock()) {
                Some(reason) => break reason,
                None if interrupt.load(Ordering::Relaxed) => break Reason::Interrupted,
                None => {}
            }
            if let Ok(Some(sample)) = run.step(&stop, clock) {
                trace.write(&sample, run.timeline());
                observe(&sample);
            }
        };
        let mut outcome = Outcome::new(setup.clone(), &mut run, reason, trace);
        outcome.view.seconds = clock();
        Ok(outcome)
    })
}
