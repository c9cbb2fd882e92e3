//! Runs that go side by side: the lanes of a race, and each lane's other seeds.

use std::sync::Arc;

use super::inputs::Entry;
use super::runner::Runner;
use super::stepper::Watch;
use super::{History, Inputs, Limits, Setup, Timeline};
use crate::method::Stopped;

impl Setup {
    /// The inputs of each lane, which say of what race they are a part.
    pub(super) fn entries(&self) -> Vec<Inputs> {
        let lanes: Vec<_> = self.lanes().map(|inputs| inputs.preset.clone()).collect();
        let is_race = lanes.len() > 1 || self.seeds > 1;
        let enter = |(lane, inputs): (usize, &Inputs)| Inputs {
            entry: is_race.then(|| Entry { lane, lanes: lanes.clone(), seeds: self.seeds }),
            ..inputs.clone()
        };
        self.lanes().enumerate().map(enter).collect()
    }
}

impl Timeline {
    /// A timeline for each lane of the race that the current branch ran in, and the place of that
    /// branch among them. It is alone unless every lane is here.
    pub fn lanes(&self) -> (Vec<Self>, usize) {
        let own = &self.branch().start;
        let race = own.entry.as_ref().and_then(|entry| {
            let of_lane = |lane| {
                let wanted = Entry { lane, ..entry.clone() };
                // The other lanes are stored just before the one that had the knobs.
                let mut nearest = (0..=self.current).rev().chain(self.current..self.branches.len());
                let current = nearest.find(|&index| {
                    let start = &self.branches[index].start;
                    start.seed == own.seed && start.entry.as_ref() == Some(&wanted)
                })?;
                let mut timeline = self.clone();
                timeline.current = current;
                Some(timeline)
            };
            let lanes: Vec<_> = (0..entry.lanes.len()).map(of_lane).collect::<Option<_>>()?;
            (entry.lane < lanes.len()).then_some((lanes, entry.lane))
        });
        race.unwrap_or_else(|| (vec![self.clone()], 0))
    }
}

/// How far a lane has come.
#[derive(Clone, Copy)]
pub struct Mark {
    pub generation: u64,
    pub evaluations: u64,
}

/// A seed that evaluates little runs at most so many times the generations of its lane.
const MOST_LEAD: u64 = 4;

/// A lane's run on the seeds after its own. They keep up with it in generations and in evaluations,
/// and take its edits, so each is the run that `solve` makes with that seed.
pub struct OtherSeeds<'p> {
    runs: Vec<Runner<'p>>,
    /// The one that has found the lowest cost, as it stood then.
    best: Option<Timeline>,
}

impl<'p> OtherSeeds<'p> {
    /// As many as the lane's `inputs` have entered.
    pub fn begin(setup: &'p Setup, inputs: &Inputs, watch: Watch) -> Self {
        let seeds = inputs.entry.as_ref().map_or(1, |entry| entry.seeds).min(Setup::MOST_SEEDS);
        let begin = |further| {
            let seed = inputs.seed.wrapping_add(further);
            let inputs = Inputs { seed, entry: None, ..inputs.clone() };
            Runner::begin(setup.stepper(), &inputs, None, watch).with_few_checkpoints()
        };
        Self { runs: (1..seeds).map(begin).collect(), best: None }
    }

    /// Gives each the edits of the `lane`'s current branch.
    pub(super) fn follow(&mut self, lane: &Runner) {
        self.runs.iter_mut().for_each(|run| run.adopt(&lane.timeline().branch().edits));
    }

    /// The one that is furthest from the `mark`, unless all have come so far.
    fn furthest_behind(&self, mark: Mark) -> Option<usize> {
        let is_behind = |&index: &usize| {
            let run = &self.runs[index];
            let has_ended = run.reached(&Limits::default(), 0.0).is_some();
            let now = run.moment();
            // An edit sends back one that is ahead, which a user's algorithm cannot be.
            let lead = if run.is_external() { 1 } else { MOST_LEAD };
            let may_lead = now.generation < mark.generation.saturating_mul(lead)
                && !run.timeline().branch().history.stands_still();
            let lags = now.generation < mark.generation
                || (now.evaluations < mark.evaluations && may_lead);
            (lags || now.state.is_awaiting()) && !has_ended
        };
        let behind = (0..self.runs.len()).filter(is_behind);
        behind.min_by_key(|&index| self.runs[index].moment().generation)
    }

    pub fn are_behind(&self, mark: Mark) -> bool {
        self.furthest_behind(mark).is_some()
    }

    /// One step of one of them towards the `mark`.
    pub fn step(&mut self, mark: Mark, stop: &(dyn Fn() -> bool + Sync)) -> Result<(), Stopped> {
        let Some(index) = self.furthest_behind(mark) else { return Ok(()) };
        let run = &mut self.runs[index];
        let before = run.moment().seconds;
        let began = std::time::Instant::now();
        let stepped = run.step(Watch::until(stop), || before + began.elapsed().as_secs_f64());
        let found = run.timeline().best().cost;
        let is_best = self.best.as_ref().is_none_or(|best| found < best.best().cost);
        if is_best && !run.moment().state.is_awaiting() {
            self.best = Some(run.timeline().clone());
        }
        stepped.map(drop)
    }

    /// They may reach beyond the lane's present.
    pub fn histories(&self) -> Vec<Arc<History>> {
        let begun = self.runs.iter().filter(|run| !run.moment().state.is_awaiting());
        begun.map(|run| run.timeline().branch().history.clone()).collect()
    }

    pub(super) fn best(&self) -> Option<&Timeline> {
        self.best.as_ref()
    }
}
