//! Where a run ended.

use super::runner::Runner;
use super::trace::Trace;
use super::{EngineError, Lane, Reason, Setup, Timeline, View};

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
    /// Why a user's algorithm failed, or why it has left no result.
    pub fn fault(&self) -> Option<String> {
        let name = &self.setup.inputs.preset;
        let silence =
            || format!("{name} had reported no order when the run ended ({})", self.reason);
        self.setup.extras.fault.get().or_else(|| self.timeline.is_awaiting().then(silence))
    }

    pub(super) fn new(mut setup: Setup, run: &mut Runner, reason: Reason, trace: Trace) -> Self {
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
