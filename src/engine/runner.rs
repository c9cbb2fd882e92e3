//! One run, step by step, forwards and back.

use std::sync::Arc;

use super::limits::Progress;
use super::moment::Moment;
use super::partial_step::{Finder, Improvement, PartialStep};
use super::stepper::{self, Attempt, Stepper, Watch};
use super::timeline::{Branch, Timeline};
use super::{Change, Edit, History, Inputs, Limits, Reason, Sample, View};
use crate::method::{Solution, Stopped};
use crate::problem::Cost;

/// A run that has evaluated nothing for so many steps is taken to stand still.
const STANDSTILL_STEPS: u64 = 1000;

pub struct Runner<'p> {
    stepper: Stepper<'p>,
    /// On the current branch, at its tip or before.
    moment: Arc<Moment>,
    timeline: Timeline,
    /// The limit on evaluations that the next step does not fit, if it has been tried.
    refused_limit: Option<u64>,
    idle_steps: u64,
    /// Of the last whole step, until it is taken.
    work: Option<u64>,
}

impl<'p> Runner<'p> {
    /// At generation 0; or, given a `past`, where that ends, with the edits of `inputs` added to it.
    pub fn begin(
        mut stepper: Stepper<'p>,
        inputs: &Inputs,
        past: Option<&Timeline>,
        watch: Watch,
    ) -> Self {
        let mut timeline = past.cloned().unwrap_or_else(|| {
            stepper.launch(inputs);
            let origin = Arc::new(stepper.origin(inputs, watch));
            let mut history = History::default();
            history.push(origin.sample());
            Timeline::new(
                vec![Branch::new(None, inputs, history, origin.clone(), origin)],
                0,
                false,
            )
        });
        timeline.branch_mut().edits = inputs.sorted_edits().into();
        let moment = timeline.branch().tip.clone();
        Self { stepper, moment, timeline, refused_limit: None, idle_steps: 0, work: None }
    }

    pub fn moment(&self) -> &Moment {
        &self.moment
    }

    pub fn timeline(&self) -> &Timeline {
        &self.timeline
    }

    /// Rebuilds the searches that are under way, after a resume or a rewind. A step would too.
    pub fn catch_up(&mut self, stop: &(dyn Fn() -> bool + Sync)) -> Result<(), Stopped> {
        self.stepper.catch_up(&self.moment, stop)
    }

    /// One step, with a sample if it ends a generation for the first time. Of a step that is cut
    /// short only a partial step stays. The `clock` only stamps the result.
    pub fn step(
        &mut self,
        watch: Watch,
        clock: impl Fn() -> f64,
    ) -> Result<Option<Sample>, Stopped> {
        let is_new = !self.is_in_past();
        if !is_new && self.is_external() {
            self.moment = self.timeline.branch().kept_after(&self.moment).clone();
            return Ok(None);
        }
        let was_awaiting = self.moment.state.is_awaiting();
        let branch = self.timeline.branch_mut();
        let watch = Watch { evaluations: watch.evaluations.filter(|_| is_new), ..watch };
        let Attempt { next, tally, found } =
            self.stepper.step(&self.moment, branch.start.seed, &branch.edits, watch);
        self.refused_limit = watch.evaluations.filter(|_| tally.has_refused());
        if is_new {
            branch.partial_step.evaluations = tally.evaluations;
            if let Some(solution) = found {
                let edits = stepper::due(&branch.edits, self.moment.generation).to_vec();
                branch.partial_step.keep(Improvement {
                    solution,
                    after_steps: self.moment.steps,
                    edits,
                    by: self.refused_limit.map_or(Finder::Step, Finder::StepWithin),
                });
            }
        }
        let mut next = next.ok_or(Stopped)?;
        self.work = Some(tally.work);
        let is_idle = tally.evaluations == 0 && !next.state.has_work_under_way();
        self.idle_steps = if is_idle { self.idle_steps + 1 } else { 0 };
        next.seconds = if is_new { clock() } else { branch.history.seconds_at(next.generation) };
        self.moment = Arc::new(next);
        let sample = (is_new && !self.moment.midway).then(|| self.moment.sample());
        if is_new {
            branch.tip = self.moment.clone();
            branch.partial_step.overtake(self.moment.state.best());
        }
        if was_awaiting {
            branch.begin_at_tip();
        } else if let Some(sample) = &sample {
            Arc::make_mut(&mut branch.history).push(sample.clone());
        }
        if !self.moment.midway {
            self.timeline.checkpoint(&self.moment);
        }
        Ok(sample)
    }

    pub(super) fn take_work(&mut self) -> Option<u64> {
        self.work.take()
    }

    pub(super) fn raise_lower_bound(&mut self, bound: Option<Cost>) {
        self.timeline.lower_bound = self.timeline.lower_bound.max(bound);
    }

    /// Makes `find` the branch's answer, and leaves its course as it is.
    pub(super) fn keep(&mut self, find: Improvement) {
        self.timeline.branch_mut().partial_step.keep(find);
    }

    pub fn restore_partial_step(&mut self, partial_step: PartialStep) {
        self.timeline.branch_mut().partial_step = partial_step;
    }

    /// Logs a change for the next boundary between generations, in place of an earlier one to the
    /// same parameter. In the past, that begins a new branch.
    pub fn edit(&mut self, change: Change) {
        if self.is_in_past() {
            self.timeline.fork(&self.moment);
            self.refused_limit = None;
        }
        let generation = self.moment.next_boundary();
        let parameter = |change: &Change| change.setting().map(|setting| setting.parameter.name);
        let edits = Arc::make_mut(&mut self.timeline.branch_mut().edits);
        edits.retain(|edit| {
            edit.generation != generation
                || parameter(&change).is_none_or(|name| parameter(&edit.change) != Some(name))
        });
        edits.insert(
            edits.partition_point(|edit| edit.generation <= generation),
            Edit { generation, change },
        );
    }

    /// Takes `edits` in place of its own, and forgets the steps that they would have changed.
    pub(super) fn adopt(&mut self, edits: &Arc<Vec<Edit>>) {
        let own = &self.timeline.branch().edits;
        let same = own.iter().zip(edits.iter()).take_while(|(own, new)| own == new).count();
        let differing = own.get(same).into_iter().chain(edits.get(same));
        let first = differing.map(|edit| edit.generation).min();
        if let Some(first) = first.filter(|&first| first < self.moment.next_boundary()) {
            self.jump(|moment| moment.next_boundary() <= first);
            self.timeline.cut_at(&self.moment);
        }
        self.timeline.branch_mut().edits = edits.clone();
    }

    pub(super) fn with_few_checkpoints(mut self) -> Self {
        self.timeline.is_one_of_many = true;
        self
    }

    /// Goes to the latest known moment that passes `not_too_late`. Steps make the rest of the way.
    pub fn jump(&mut self, not_too_late: impl Fn(&Moment) -> bool) {
        let known = self.timeline.branch().latest(&not_too_late);
        if known.steps >= self.moment.steps || !not_too_late(&self.moment) {
            self.moment = known.clone();
        }
    }

    /// Goes to the tip of the next branch, round the end.
    pub fn next_branch(&mut self) {
        self.refused_limit = None;
        self.timeline.current = (self.timeline.current + 1) % self.timeline.branches.len();
        self.moment = self.timeline.branch().tip.clone();
    }

    /// Whether it is a run of a user's algorithm. Its past is what was kept, and cannot be made again.
    pub fn is_external(&self) -> bool {
        self.moment.params.external.is_some()
    }

    /// Where a seek for `generation` ends: there, or at the last moment before it that was kept.
    pub fn reachable(&self, generation: u64) -> u64 {
        let kept = self.timeline.branch().latest(|moment| moment.next_boundary() <= generation);
        let is_back = self.is_external() && generation < self.moment.generation;
        if is_back { kept.generation } else { generation }
    }

    /// Why no edit can be made here, if none can.
    pub fn why_no_edit(&self) -> Option<String> {
        let name = &self.moment.params.external.as_ref()?.name;
        match self.stepper.has_live_algorithm() {
            true => super::why_no_fork(&self.moment.params).filter(|_| self.is_in_past()),
            false => Some(format!("{name} is not running any more, so no turn can reach it")),
        }
    }

    pub fn is_in_past(&self) -> bool {
        self.moment.steps < self.timeline.branch().tip.steps
    }

    /// The best solution and the evaluations up to this moment.
    fn standing(&self) -> (&Solution, u64) {
        match (self.is_in_past(), self.timeline.branch()) {
            (true, _) => (self.moment.state.best(), self.moment.evaluations),
            (false, branch) => (branch.best(), branch.evaluations()),
        }
    }

    /// The first of `limits` that the run has reached, after so many `seconds`.
    pub fn reached(&self, limits: &Limits, seconds: f64) -> Option<Reason> {
        let moment = &*self.moment;
        let (best, evaluations) = self.standing();
        let refused = self.refused_limit.filter(|_| !self.is_in_past());
        // A stall before anything is built would leave a random order as the answer.
        let awaits_construction = limits.stall.is_some()
            && moment.improved_in == Some(0)
            && self.timeline.branch().start.starts.is_empty()
            && moment.state.under_way().constructions > 0;
        let progress = Progress {
            best: best.cost,
            generations: moment.generation,
            evaluations: evaluations.max(refused.unwrap_or(0)),
            cycles: moment.cycles,
            stalled: if awaits_construction { 0 } else { moment.stalled() },
            seconds,
        };
        let edits = &self.timeline.branch().edits;
        let has_edits_to_come =
            edits.last().is_some_and(|edit| edit.generation >= moment.generation);
        let stands_still = self.idle_steps >= STANDSTILL_STEPS
            && limits.evaluations.is_some()
            && !limits.ends_standstill()
            && !moment.params.moves_after(moment.generation);
        let has_seen_all = moment.state.has_seen_all() && limits.generations.is_none();
        let own_end = ((moment.state.is_exhausted() || has_seen_all).then_some(Reason::Method))
            .or(stands_still.then_some(Reason::Standstill));
        let is_over =
            self.is_external() && !self.is_in_past() && !self.stepper.has_live_algorithm();
        // The order that holds a population's place reaches no target.
        let target = limits.target.filter(|_| !moment.state.is_awaiting());
        Limits { target, ..*limits }
            .reached(progress, self.stepper.problem().units())
            .or(is_over.then_some(Reason::Method))
            .or(own_end.filter(|_| !has_edits_to_come))
    }

    pub fn view(&self) -> View {
        let Moment { generation, seconds, .. } = &*self.moment;
        let (best, evaluations) = self.standing();
        let (mut params, mut state) = (self.moment.params.clone(), self.moment.state.clone());
        let boundary = self.moment.next_boundary();
        stepper::apply_due(&self.timeline.branch().edits, boundary, &mut params, &mut state);
        let Timeline { branches, current, .. } = &self.timeline;
        let branch = self.timeline.branch();
        let is_ghost = |&(index, _): &(usize, &Branch)| index != *current || self.is_in_past();
        let (fixed_kind, fixed_attributes) = state.fixset().main_attributes();
        View {
            generation: *generation,
            evaluations,
            seconds: *seconds,
            params,
            best: best.clone(),
            members: state.population().members().to_vec(),
            clusters: state.population().clusters().clone(),
            fixed: state.fixset().positions().copied().collect(),
            fixed_kind,
            fixed_attributes,
            tuned_phi: state.fixset().tuned_phi(),
            under_way: state.under_way(),
            finding: state.finding(),
            history: if self.is_in_past() {
                branch.history.until(self.moment.sample()).into()
            } else {
                branch.history.clone()
            },
            edits: branch.edits.clone(),
            last_generation: branch.tip.generation,
            branch: (current + 1, branches.len()),
            other_seeds: Vec::new(),
            ghosts: branches
                .iter()
                .enumerate()
                .filter(is_ghost)
                .map(|(_, ghost)| ghost.history.clone())
                .collect(),
        }
    }
}
