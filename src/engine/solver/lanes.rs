//! The runs of the solver thread: one, or in a race several, which are kept level in evaluations.

use crate::engine::proving::Proving;
use crate::engine::runner::Runner;
use crate::engine::stepper::Watch;
use crate::engine::trace::Trace;
use crate::engine::{
    Change, Lane, Limits, Mark, OtherSeeds, Outcome, Reason, Sample, Setup, Timeline, View,
};
use crate::method::{ParamError, Stopped};
use crate::problem::Problem;

pub struct Lanes<'p> {
    runs: Vec<Runner<'p>>,
    /// Of each lane.
    other_seeds: Vec<OtherSeeds<'p>>,
    /// The lane that edits go to, and whose generations a seek counts.
    focus: usize,
    /// Which lanes have ended a generation in this round. The pace counts rounds.
    have_moved: Vec<bool>,
    proving: Proving<'p>,
}

impl<'p> Lanes<'p> {
    pub fn begin(setup: &'p Setup, watch: Watch) -> Self {
        setup.extras.fault.set(None);
        let mut runs = Vec::new();
        let mut other_seeds = Vec::new();
        for inputs in setup.entries() {
            let past = setup.past.as_ref().filter(|_| runs.is_empty());
            runs.push(Runner::begin(setup.stepper(), &inputs, past, watch));
            other_seeds.push(OtherSeeds::begin(setup, &inputs, watch));
        }
        let proving = Proving::new(&*setup.instance.problem);
        Self { have_moved: vec![false; runs.len()], runs, other_seeds, focus: 0, proving }
    }

    pub fn is_race(&self) -> bool {
        self.runs.len() > 1
    }

    pub fn run(&self, lane: usize) -> &Runner<'p> {
        &self.runs[lane]
    }

    pub fn focused(&self) -> &Runner<'p> {
        self.run(self.focus)
    }

    pub fn next_lane(&mut self) {
        self.focus = (self.focus + 1) % self.runs.len();
    }

    pub fn next_branch(&mut self) {
        self.runs[self.focus].next_branch();
        self.other_seeds[self.focus].follow(&self.runs[self.focus]);
    }

    /// Makes all of `changes` or none.
    pub fn edit(&mut self, changes: Vec<Change>, problem: &dyn Problem) -> Result<(), ParamError> {
        if let Some(cause) = self.focused().why_no_edit() {
            return Err(ParamError(cause));
        }
        self.focused()
            .view()
            .params
            .with(changes.iter().filter_map(Change::setting))
            .check(problem)?;
        changes.iter().try_for_each(|change| change.check(problem.size()))?;
        changes.into_iter().for_each(|change| self.runs[self.focus].edit(change));
        self.other_seeds[self.focus].follow(&self.runs[self.focus]);
        Ok(())
    }

    /// Goes as near to the end of `generation` as checkpoints allow, without passing it.
    pub fn jump(&mut self, generation: u64) {
        self.runs[self.focus].jump(|moment| moment.next_boundary() <= generation);
        let level = self.focused().moment().evaluations;
        for (_, run) in self.runs.iter_mut().enumerate().filter(|&(lane, _)| lane != self.focus) {
            run.jump(|moment| moment.evaluations <= level);
        }
    }

    /// The lane that is furthest behind; none if all have ended, or are level at the `goal`.
    pub fn next_to_step(&self, goal: Option<u64>) -> Option<usize> {
        if let Some(lane) = self.waiting_for_seeds() {
            return Some(lane);
        }
        let here = self.focused().moment();
        let has_arrived =
            goal.is_some_and(|goal| here.generation >= goal || self.has_ended(self.focus));
        let wants_step = |&lane: &usize| {
            !self.has_ended(lane)
                && (!has_arrived || self.runs[lane].moment().evaluations < here.evaluations)
        };
        // Steps count as well, so that a lane which evaluates nothing cannot hold the others up.
        (0..self.runs.len()).filter(wants_step).min_by_key(|&lane| {
            self.runs[lane].moment().evaluations + self.runs[lane].moment().steps
        })
    }

    fn mark(&self, lane: usize) -> Mark {
        let now = self.runs[lane].moment();
        Mark { generation: now.generation, evaluations: now.evaluations }
    }

    /// A lane whose other seeds have yet to come as far as it has.
    fn waiting_for_seeds(&self) -> Option<usize> {
        (0..self.runs.len()).find(|&lane| self.other_seeds[lane].are_behind(self.mark(lane)))
    }

    fn has_ended(&self, lane: usize) -> bool {
        self.runs[lane].reached(&Limits::default(), 0.0).is_some()
    }

    pub fn catch_up(
        &mut self,
        lane: usize,
        stop: &(dyn Fn() -> bool + Sync),
    ) -> Result<(), Stopped> {
        self.runs[lane].catch_up(stop)
    }

    /// Returns a sample if the step ended a new generation, and whether it ended a round.
    pub fn step(
        &mut self,
        lane: usize,
        watch: Watch,
        clock: impl Fn() -> f64,
    ) -> (Option<Sample>, bool) {
        let mut sample = None;
        if self.waiting_for_seeds() == Some(lane) {
            let mark = self.mark(lane);
            self.other_seeds[lane].step(mark, watch.stop).ok();
        } else {
            let Ok(new) = self.runs[lane].step(watch, clock) else { return (None, false) };
            sample = new;
            self.proving.follow(&mut self.runs[lane], watch.stop);
            self.have_moved[lane] |= !self.runs[lane].moment().midway;
        }
        let ends_round = self.waiting_for_seeds().is_none()
            && (0..self.runs.len()).all(|lane| self.have_moved[lane] || self.has_ended(lane));
        if ends_round {
            self.have_moved.fill(false);
        }
        (sample, ends_round)
    }

    /// A race is over when any lane reaches a limit; one that has run out or stands still drops out.
    pub fn reached(&self, limits: &Limits, seconds: f64) -> Option<Reason> {
        let reasons: Vec<_> = self.runs.iter().map(|run| run.reached(limits, seconds)).collect();
        let ends_all = |reason: &Reason| match reason {
            Reason::Method => !self.is_race(),
            Reason::Standstill => reasons.iter().all(Option::is_some),
            _ => true,
        };
        let reason = reasons.iter().flatten().copied().find(ends_all)?;
        let is_out_of_time = limits.seconds.is_some_and(|limit| seconds >= limit);
        (is_out_of_time || self.waiting_for_seeds().is_none()).then_some(reason)
    }

    fn view(&self, lane: usize) -> View {
        View { other_seeds: self.other_seeds[lane].histories(), ..self.runs[lane].view() }
    }

    pub fn view_in_focus(&self) -> View {
        self.view(self.focus)
    }

    /// The run on another seed that has beaten every lane, if one has.
    pub fn best_seed(&self) -> Option<&Timeline> {
        let cost = |timeline: &Timeline| timeline.best().cost;
        let best =
            self.other_seeds.iter().filter_map(OtherSeeds::best).min_by_key(|it| cost(it))?;
        self.runs.iter().all(|run| cost(best) < cost(run.timeline())).then_some(best)
    }

    /// Empty unless it is a race.
    pub fn views(&self, setup: &Setup) -> Vec<Lane> {
        let lanes = setup.lanes().zip(&self.runs).enumerate().filter(|_| self.is_race());
        lanes
            .map(|(lane, (inputs, run))| Lane {
                inputs: inputs.clone(),
                view: self.view(lane),
                timeline: run.timeline().clone(),
                has_focus: lane == self.focus,
            })
            .collect()
    }

    /// The outcome of the lane in focus.
    pub fn finish(mut self, setup: &Setup, reason: Reason, trace: Trace) -> Outcome {
        self.runs.iter_mut().for_each(|run| run.jump(|_| true));
        let lanes = self.views(setup);
        let inputs = setup.lanes().nth(self.focus).unwrap_or(&setup.inputs).clone();
        let mut outcome = Outcome {
            lanes,
            ..Outcome::new(
                Setup { inputs, ..setup.clone() },
                &mut self.runs[self.focus],
                reason,
                trace,
            )
        };
        self.best_seed().inspect(|best| outcome.timeline.add_earlier(best));
        outcome
    }
}
