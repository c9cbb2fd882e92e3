//! The courses that a run has taken, and the checkpoints that any moment of them can be rebuilt from.

use std::sync::Arc;

use super::moment::Moment;
use super::partial_step::PartialStep;
use super::{Edit, History, Inputs};
use crate::method::Solution;
use crate::problem::Cost;

/// What all checkpoints of a run may hold together.
const CHECKPOINT_BYTES: usize = 32 << 20;
/// Beyond this, the oldest branch gives way. The first, the current, the best and a
/// challenge's best within its budget always stay.
pub const MOST_BRANCHES: usize = 32;

/// The most moments, and their bytes, that are stored of a branch whose past cannot be made again.
const STORED_MOMENTS: usize = 256;
const STORED_BYTES: usize = 4 << 20;

/// One course of a run.
#[derive(Clone, Debug)]
pub struct Branch {
    /// How it began, without edits. The branches of one run share this, and a restart has its own.
    pub start: Arc<Inputs>,
    /// The generation after which it left another branch.
    pub forked_at: Option<u64>,
    /// Sorted by generation.
    pub edits: Arc<Vec<Edit>>,
    pub history: Arc<History>,
    /// As far as it has come.
    pub tip: Arc<Moment>,
    pub(super) partial_step: PartialStep,
    /// Between generations, ascending. The first is the earliest moment that can be reached.
    checkpoints: Arc<Vec<Arc<Moment>>>,
}

impl Branch {
    pub fn new(
        forked_at: Option<u64>,
        inputs: &Inputs,
        history: History,
        origin: Arc<Moment>,
        tip: Arc<Moment>,
    ) -> Self {
        Self {
            start: Arc::new(Inputs { edits: Vec::new(), ..inputs.clone() }),
            forked_at,
            edits: inputs.sorted_edits().into(),
            history: history.into(),
            tip,
            partial_step: PartialStep::default(),
            checkpoints: vec![origin].into(),
        }
    }

    /// All that is needed to make it again.
    pub fn inputs(&self) -> Inputs {
        Inputs { edits: self.edits.to_vec(), ..Inputs::clone(&self.start) }
    }

    pub fn best(&self) -> &Solution {
        self.partial_step.solution().unwrap_or(self.tip.state.best())
    }

    /// A branch that went on past the `budget` counts up to its last whole generation within.
    pub fn score(&self, budget: u64) -> Score {
        if self.evaluations() <= budget {
            return Score { cost: self.best().cost, generation: self.tip.generation };
        }
        let samples = self.history.samples();
        let within = samples.partition_point(|sample| sample.evaluations <= budget);
        let last = &samples[within.saturating_sub(1)];
        Score { cost: last.best, generation: last.generation }
    }

    /// Its cost within the budget of the challenge that it is played as, if it is one.
    fn challenge_cost(&self) -> Option<Cost> {
        Some(self.score(self.start.budget()?).cost)
    }

    pub fn evaluations(&self) -> u64 {
        self.tip.evaluations + self.partial_step.evaluations
    }

    /// Whether `other` is this same course, or a beginning of it.
    fn includes(&self, other: &Self) -> bool {
        let has_acted = |edit: &&Edit| edit.generation < other.tip.next_boundary();
        // The same inputs need not take a user's algorithm on the same course.
        let is_same_run = Arc::ptr_eq(&self.start, &other.start);
        (is_same_run || self.start == other.start && self.start.params.external.is_none())
            && self.tip.steps >= other.tip.steps
            && self.best().cost <= other.best().cost
            && self.edits.iter().filter(has_acted).eq(other.edits.iter().filter(has_acted))
    }

    /// Forgets all before its tip.
    pub(super) fn begin_at_tip(&mut self) {
        let mut history = History::default();
        history.push(self.tip.sample());
        self.history = history.into();
        self.checkpoints = vec![self.tip.clone()].into();
    }

    /// The first known moment after `moment`.
    pub(super) fn kept_after(&self, moment: &Moment) -> &Arc<Moment> {
        let next = self.checkpoints.partition_point(|known| known.steps <= moment.steps);
        self.checkpoints.get(next).unwrap_or(&self.tip)
    }

    /// Evenly spaced moments from its first on, if it is a run of a user's algorithm.
    pub(super) fn moments_to_store(&self) -> Vec<Arc<Moment>> {
        if self.tip.params.external.is_none() {
            return Vec::new();
        }
        let bytes: usize = self.checkpoints.iter().map(|moment| moment.bytes()).sum();
        let stride =
            self.checkpoints.len().div_ceil(STORED_MOMENTS).max(bytes.div_ceil(STORED_BYTES));
        self.checkpoints.iter().step_by(stride.max(1)).cloned().collect()
    }

    /// These become all that is known before its tip, unless there are none.
    pub(super) fn restore_moments(&mut self, moments: Vec<Arc<Moment>>) {
        if !moments.is_empty() {
            self.checkpoints = moments.into();
        }
    }

    /// The latest known moment that passes `not_too_late`, or else the earliest of all.
    pub fn latest(&self, not_too_late: impl Fn(&Moment) -> bool) -> &Arc<Moment> {
        if not_too_late(&self.tip) {
            return &self.tip;
        }
        &self.checkpoints
            [self.checkpoints.partition_point(|moment| not_too_late(moment)).max(1) - 1]
    }
}

/// The best cost within a budget.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Score {
    pub cost: Cost,
    /// The last whole generation that counts.
    pub generation: u64,
}

/// Cloning it is cheap.
#[derive(Clone, Debug)]
#[cfg_attr(test, derive(Default))]
pub struct Timeline {
    pub(super) branches: Vec<Branch>,
    pub(super) current: usize,
    /// Whether a part of it was made by a release that searches differently.
    pub(super) is_foreign: bool,
    /// Checkpoints are 2 to this power of generations apart.
    thinnings: u32,
    /// Whether it is one of many, which each get a small part of the room for checkpoints.
    pub(super) is_one_of_many: bool,
    /// A cost that no solution of the instance falls below. No record holds it.
    pub lower_bound: Option<Cost>,
}

impl Timeline {
    pub(super) fn new(branches: Vec<Branch>, current: usize, is_foreign: bool) -> Self {
        Self {
            branches,
            current,
            is_foreign,
            thinnings: 0,
            is_one_of_many: false,
            lower_bound: None,
        }
    }

    /// Each new best while the first population was evaluated, as (evaluations, seconds, cost).
    pub fn first_improvements(&self) -> Vec<(u64, f64, Cost)> {
        let first = self.branch().latest(|_| false);
        // A user's algorithm has no first population but the one that it reports.
        let members = first.state.population().members().iter();
        let members = (1..).zip(members).filter(|_| first.params.external.is_none());
        let mut course: Vec<_> =
            members.map(|(evaluations, member)| (evaluations, 0.0, member.cost())).collect();
        course.dedup_by(|later, best| later.2 >= best.2);
        course
    }

    /// The branch with the best solution of all, and its number from 1. The current one wins a tie.
    pub fn best_branch(&self) -> (usize, &Branch) {
        let rank = |&index: &usize| {
            let branch = &self.branches[index];
            (branch.tip.state.is_awaiting(), branch.best().cost, index != self.current)
        };
        let index = (0..self.branches.len()).min_by_key(rank).unwrap_or(self.current);
        (index + 1, &self.branches[index])
    }

    /// Whether it has no result, since a user's algorithm has reported no order.
    pub fn is_awaiting(&self) -> bool {
        self.best_branch().1.tip.state.is_awaiting()
    }

    /// The best solution of all branches.
    pub fn best(&self) -> &Solution {
        self.best_branch().1.best()
    }

    /// Whether every course of `other` is here, as far as it went or further.
    pub fn includes(&self, other: &Self) -> bool {
        other.branches.iter().all(|branch| self.has_course(branch, other.is_foreign))
    }

    fn has_course(&self, branch: &Branch, is_foreign: bool) -> bool {
        (self.is_foreign || !is_foreign)
            && self
                .branches
                .iter()
                .any(|own| own.includes(branch) && own.challenge_cost() <= branch.challenge_cost())
    }

    /// Puts the branches of an `earlier` run on the same instance before its own, but for those
    /// that it has already. The current branch stays the same.
    pub fn add_earlier(&mut self, earlier: &Self) {
        let missing: Vec<_> = (earlier.branches.iter())
            .filter(|branch| !self.has_course(branch, earlier.is_foreign))
            .cloned()
            .collect();
        self.is_foreign |= earlier.is_foreign;
        self.lower_bound = self.lower_bound.max(earlier.lower_bound);
        self.current += missing.len();
        self.branches.splice(..0, missing);
        self.drop_oldest_beyond(MOST_BRANCHES);
    }

    /// Frees their memory. A seek then begins at the start of its branch.
    pub fn drop_checkpoints(&mut self) {
        for branch in &mut self.branches {
            let irreplaceable = branch.moments_to_store();
            Arc::make_mut(&mut branch.checkpoints).truncate(1);
            branch.restore_moments(irreplaceable);
        }
    }

    fn drop_oldest_beyond(&mut self, most: usize) {
        while self.branches.len() > most {
            let scores = self.branches.iter().map(Branch::challenge_cost).zip(0..);
            let winner = scores.filter(|(cost, _)| cost.is_some()).min().map_or(0, |it| it.1);
            let spared = [self.current, self.best_branch().0 - 1, winner];
            let oldest = (1..).find(|index| !spared.contains(index)).unwrap_or(1);
            self.branches.remove(oldest);
            self.current -= usize::from(oldest < self.current);
        }
    }

    pub fn branches(&self) -> &[Branch] {
        &self.branches
    }

    pub fn branch(&self) -> &Branch {
        &self.branches[self.current]
    }

    pub(super) fn branch_mut(&mut self) -> &mut Branch {
        &mut self.branches[self.current]
    }

    /// Makes a new branch current, which shares the past up to `moment` and has no future yet.
    pub(super) fn fork(&mut self, moment: &Arc<Moment>) {
        let old = self.branch();
        let branch = Branch {
            start: Arc::clone(&old.start),
            forked_at: Some(moment.next_boundary()),
            edits: Arc::new(
                old.edits
                    .iter()
                    .filter(|edit| edit.generation <= moment.next_boundary())
                    .copied()
                    .collect(),
            ),
            history: old.history.until(moment.sample()).into(),
            tip: Arc::clone(moment),
            partial_step: PartialStep::default(),
            checkpoints: Arc::new(
                old.checkpoints
                    .iter()
                    .filter(|checkpoint| checkpoint.steps <= moment.steps)
                    .cloned()
                    .collect(),
            ),
        };
        self.drop_oldest_beyond(MOST_BRANCHES - 1);
        self.current = self.branches.len();
        self.branches.push(branch);
    }

    /// Forgets all but the current branch's past up to `moment`.
    pub(super) fn cut_at(&mut self, moment: &Arc<Moment>) {
        self.fork(moment);
        self.branches.drain(..self.current);
        self.current = 0;
        self.branches[0].forked_at = None;
    }

    /// Keeps a moment between generations, if it is due, and thins all checkpoints out to their budget.
    pub(super) fn checkpoint(&mut self, moment: &Arc<Moment>) {
        if moment.generation.trailing_zeros() < self.thinnings {
            return;
        }
        let checkpoints = Arc::make_mut(&mut self.branch_mut().checkpoints);
        if let Err(place) = checkpoints.binary_search_by_key(&moment.steps, |known| known.steps) {
            checkpoints.insert(place, Arc::clone(moment));
        }
        let room = if self.is_one_of_many { CHECKPOINT_BYTES / 32 } else { CHECKPOINT_BYTES };
        while self.checkpoint_bytes() > room {
            self.thinnings += 1;
            for branch in &mut self.branches {
                let first = branch.checkpoints[0].steps;
                Arc::make_mut(&mut branch.checkpoints).retain(|kept| {
                    kept.steps == first || kept.generation.trailing_zeros() >= self.thinnings
                });
            }
        }
    }

    /// Without each branch's first, which must stay, and without those shared with the branch that it left.
    fn checkpoint_bytes(&self) -> usize {
        let own = |branch: &Branch| {
            let later = branch.checkpoints[1..].iter();
            later
                .filter(|moment| moment.generation > branch.forked_at.unwrap_or(0))
                .map(|moment| moment.bytes())
                .sum::<usize>()
        };
        self.branches.iter().map(own).sum()
    }
}
