//! A run from start to end, with no screen and no pace.

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use super::run::{Moment, Run};
use super::trace::Trace;
use super::{EngineError, Reason, Sample, Setup, View};

/// Where a run ended.
pub struct Outcome {
    /// With the edits that were made on the way.
    pub setup: Setup,
    pub view: View,
    pub reason: Reason,
    /// Why the trace is not whole. The result stands all the same.
    pub trace_fault: Option<EngineError>,
    pub(super) moment: Moment,
}

impl Outcome {
    pub(super) fn new(setup: &Setup, run: Run, reason: Reason, trace: Trace) -> Self {
        let (mut setup, view) = (setup.clone(), run.view());
        setup.inputs.edits = view.edits.to_vec();
        Self { setup, view, reason, trace_fault: trace.finish().err(), moment: run.moment }
    }
}

/// Runs until a limit is reached or `interrupt` is set, and shows each generation to `observe`.
pub fn solve(
    setup: Setup,
    interrupt: &AtomicBool,
    mut observe: impl FnMut(&Sample) + Send,
) -> Result<Outcome, EngineError> {
    let began = Instant::now();
    let (problem, limits) = (&*setup.instance.problem, setup.limits);
    setup.inputs.check(problem)?;
    let mut trace = Trace::create(setup.trace.as_deref(), problem.units())?;
    let clock = || began.elapsed().as_secs_f64();
    let stop = || {
        interrupt.load(Ordering::Relaxed) || limits.seconds.is_some_and(|limit| clock() >= limit)
    };

    setup.pool()?.install(|| {
        let mut run = Run::begin(problem, &setup.inputs);
        let mut sample = run.history().samples().last().copied();
        let reason = loop {
            if let Some(sample) = sample {
                trace.write(&sample);
                observe(&sample);
            }
            run.moment.seconds = clock();
            match run.reached(&limits) {
                Some(reason) => break reason,
                None if interrupt.load(Ordering::Relaxed) => break Reason::Interrupted,
                None => sample = run.step(&stop, clock).unwrap_or(None),
            }
        };
        Ok(Outcome::new(&setup, run, reason, trace))
    })
}
