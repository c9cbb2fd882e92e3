//! How much of what a run has fixed was right, generation by generation.

use std::collections::BTreeMap;

use super::reference::Reference;
use crate::engine::moment::Moment;
use crate::engine::setup::Setup;
use crate::engine::stepper::Watch;
use crate::engine::timeline::Timeline;
use crate::method::Stopped;
use crate::problem::Problem;

/// A curve has between so many points and twice as many, once the run is long enough.
const POINTS: u64 = 256;
/// Where no checkpoint lies within this part of the run, that stretch is made again.
const WIDEST_GAP: u64 = 16;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Precision {
    /// The share of what is fixed that the reference has; `None` while nothing is fixed.
    pub right: Option<f64>,
    /// The share of a solution that is fixed.
    pub fixed: f64,
}

impl Precision {
    pub(in crate::engine) fn at(
        moment: &Moment,
        problem: &dyn Problem,
        reference: &Reference,
    ) -> Self {
        let fixset = moment.state.fixset();
        let (kind, fixed) = fixset.main_attributes();
        let best = moment.state.population().best().order();
        Self {
            right: reference.attributes(problem, kind, best).share_of(&fixed),
            fixed: fixset.share(problem.size()),
        }
    }
}

/// Of one branch and one reference, by generation.
#[derive(Clone, Debug, Default)]
pub struct PrecisionCurve(pub BTreeMap<u64, Precision>);

impl PrecisionCurve {
    /// Adds what is missing of the current branch. It reads the checkpoints, and so costs no
    /// evaluation. Only a stored run, which has none, is made again, if that calls no code of the user's.
    pub fn extend(
        &mut self,
        setup: &Setup,
        timeline: &Timeline,
        reference: &Reference,
        stop: &(dyn Fn() -> bool + Sync),
    ) -> Result<(), Stopped> {
        let problem = &*setup.instance.problem;
        let branch = timeline.branch();
        let last = branch.tip.generation;
        let stride = 1 << (last / POINTS).max(1).ilog2();
        let has_users_code = problem.is_black_box()
            || !setup.extras.operators.is_empty()
            || branch.tip.params.external.is_some();
        let can_repeat = !timeline.is_foreign && !has_users_code;
        let mut stepper = None;
        let mut repeated: Option<Moment> = None;
        self.0.retain(|generation, _| generation % stride == 0);
        for wanted in (0..last).step_by(stride as usize).chain([last]) {
            if stop() {
                return Err(Stopped);
            } else if self.0.contains_key(&wanted) {
                continue;
            }
            let kept = branch.latest(|moment| moment.generation <= wanted);
            let gap_end = kept.generation + last / WIDEST_GAP + 1;
            let is_in_gap = kept.generation < wanted
                && branch.latest(|moment| moment.generation <= gap_end).steps == kept.steps;
            let moment = if is_in_gap && can_repeat {
                let stepper = stepper.get_or_insert_with(|| setup.stepper());
                repeated.take_if(|moment| moment.steps < kept.steps);
                let moment = repeated.get_or_insert_with(|| Moment::clone(kept));
                while moment.generation < wanted {
                    let watch = Watch::until(stop);
                    let attempt = stepper.step(moment, branch.start.seed, &branch.edits, watch);
                    *moment = attempt.next.ok_or(Stopped)?;
                }
                &*moment
            } else {
                &**kept
            };
            let precision = || Precision::at(moment, problem, reference);
            self.0.entry(moment.generation).or_insert_with(precision);
        }
        Ok(())
    }
}
