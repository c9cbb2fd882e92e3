//! The runs that others have replaced. The lab discards none, so a restart needs no question.

use crate::engine::{Record, Timeline};
use crate::format::Instance;

/// Runs on one instance, as the branches of one timeline.
#[derive(Clone)]
pub struct Runs {
    pub instance: Instance,
    pub timeline: Timeline,
}

impl Runs {
    pub fn record(&self) -> Record {
        Record::of(&self.instance, &self.timeline.branch().start, &self.timeline)
    }

    /// Whether all of `other` is among them.
    pub fn include(&self, other: &Self) -> bool {
        self.instance.is_same_as(&other.instance) && self.timeline.includes(&other.timeline)
    }
}

/// One entry for each instance, the latest last.
#[derive(Default)]
pub struct Archive(Vec<Runs>);

impl Archive {
    /// `runs`, with the earlier ones on their instance as further branches.
    pub fn with_earlier(&self, mut runs: Runs) -> Runs {
        if let Some(earlier) = self.0.iter().find(|it| it.instance.is_same_as(&runs.instance)) {
            runs.timeline.add_earlier(&earlier.timeline);
        }
        runs
    }

    /// The same, and the earlier ones leave the archive.
    pub fn take_earlier_into(&mut self, runs: Runs) -> Runs {
        let runs = self.with_earlier(runs);
        self.0.retain(|kept| !kept.instance.is_same_as(&runs.instance));
        runs
    }

    pub fn put(&mut self, runs: Runs) {
        let mut runs = self.take_earlier_into(runs);
        runs.timeline.drop_checkpoints();
        self.0.push(runs);
    }

    /// The runs that were put here last.
    pub fn take_latest(&mut self) -> Option<Runs> {
        self.0.pop()
    }

    pub fn into_runs(self) -> Vec<Runs> {
        self.0
    }
}
