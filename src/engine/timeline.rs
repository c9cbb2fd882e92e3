//! The courses that a run has taken, and the checkpoints that any moment of them can be rebuilt from.

use std::sync::Arc;

use super::moment::Moment;
use super::{Edit, History};
use crate::problem::Cost;

/// What all checkpoints of a run may hold together.
const CHECKPOINT_BYTES: usize = 32 << 20;
/// Beyond this, the oldest fork gives way. The first course always stays.
pub const MOST_BRANCHES: usize = 32;

/// One course of a run.
#[derive(Clone, Debug)]
pub struct Branch {
    /// The generation after which it left another branch.
    pub forked_at: Option<u64>,
    /// Sorted by generation.
    pub edits: Arc<Vec<Edit>>,
    pub history: Arc<History>,
    /// As far as it has come.
    pub tip: Arc<Moment>,
    /// Between generations, ascending. The first is the earliest moment that can be reached.
    checkpoints: Arc<Vec<Arc<Moment>>>,
}

impl Branch {
    pub fn new(
        forked_at: Option<u64>,
        edits: Vec<Edit>,
        history: History,
        origin: Arc<Moment>,
        tip: Arc<Moment>,
    ) -> Self {
        Self {
            forked_at,
            edits: edits.into(),
            history: history.into(),
            tip,
            checkpoints: vec![origin].into(),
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
}

impl Timeline {
    pub(super) fn new(branches: Vec<Branch>, current: usize, is_foreign: bool) -> Self {
        Self { branches, current, is_foreign, thinnings: 0 }
    }

    /// Each new best while the first population was priced, as (evaluations, seconds, cost).
    pub fn first_improvements(&self) -> Vec<(u64, f64, Cost)> {
        let members = (1..).zip(self.branch().latest(|_| false).state.population().members());
        let mut course: Vec<_> =
            members.map(|(evaluations, member)| (evaluations, 0.0, member.cost())).collect();
        course.dedup_by(|later, best| later.2 >= best.2);
        course
    }

    pub(super) fn branch(&self) -> &Branch {
        &self.branches[self.current]
    }

    pub(super) fn branch_mut(&mut self) -> &mut Branch {
        &mut self.branches[self.current]
    }

    /// Makes a new branch current, which shares the past up to `moment` and has no future yet.
    pub(super) fn fork(&mut self, moment: &Arc<Moment>) {
        let old = self.branch();
        let branch = Branch {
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
            checkpoints: Arc::new(
                old.checkpoints
                    .iter()
                    .filter(|checkpoint| checkpoint.steps <= moment.steps)
                    .cloned()
                    .collect(),
            ),
        };
        if self.branches.len() >= MOST_BRANCHES {
            self.branches.remove(if self.current == 1 { 2 } else { 1 });
        }
        self.current = self.branches.len();
        self.branches.push(branch);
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
        while self.checkpoint_bytes() > CHECKPOINT_BYTES {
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
