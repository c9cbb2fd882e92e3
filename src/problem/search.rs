//! Work that can be paused: a problem's local searches and constructions.
//!
//! Both advance in moves of at most a few milliseconds, on any size of instance. Their course
//! depends only on how they began and on the generator that they are handed. So the engine can
//! stop between any two moves, and rebuilds a paused one by repeating its moves: none of their
//! inner state is ever stored.

use std::ops::AddAssign;

use serde::{Deserialize, Serialize};

use super::Cost;
use super::space::Focus;
use crate::perm::{Element, Move, Random};

/// Effort spent, counted without a clock, and how much may be spent.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tally {
    /// Candidates whose cost became known, in full or incrementally.
    pub evaluations: u64,
    /// Inner-loop operations, of very roughly a nanosecond each.
    pub work: u64,
    /// The most evaluations that may be made.
    budget: u64,
    has_refused: bool,
    /// What a cost must beat to be a new best. `None` if nobody asks for them.
    to_beat: Option<Cost>,
    /// Each with the evaluations that had been made when it became known.
    new_bests: Vec<(u64, Cost)>,
}

impl Default for Tally {
    fn default() -> Self {
        Self::up_to(u64::MAX)
    }
}

impl Tally {
    /// Nothing spent yet, of so many evaluations.
    pub fn up_to(budget: u64) -> Self {
        Self {
            evaluations: 0,
            work: 0,
            budget,
            has_refused: false,
            to_beat: None,
            new_bests: Vec::new(),
        }
    }

    /// The same, which also lists each new best below `to_beat`.
    pub fn noting_below(self, to_beat: Option<Cost>) -> Self {
        Self { to_beat, ..self }
    }

    /// For a part of the work, with a `budget` of its own. Parts are added up in a fixed order, so
    /// their evaluations count as if they had run one after the other.
    pub fn part(&self, budget: u64) -> Self {
        Self::up_to(budget).noting_below(self.to_beat)
    }

    /// A solution of this `cost` has just become known. It is read only if new bests are asked for.
    #[inline]
    pub fn note(&mut self, cost: impl FnOnce() -> Cost) {
        if self.to_beat.is_some() {
            self.note_at(self.evaluations, cost());
        }
    }

    /// The new bests of work that is about to be added, each with its evaluations within that work.
    pub fn note_ahead(&mut self, new_bests: &[(u64, Cost)]) {
        for &(evaluations, cost) in new_bests {
            self.note_at(self.evaluations + evaluations, cost);
        }
    }

    fn note_at(&mut self, evaluations: u64, cost: Cost) {
        if Some(cost) < self.to_beat {
            self.to_beat = Some(cost);
            self.new_bests.push((evaluations, cost));
        }
    }

    pub fn new_bests(&self) -> &[(u64, Cost)] {
        &self.new_bests
    }

    #[inline]
    pub fn add(&mut self, evaluations: u64, work: u64) {
        self.evaluations += evaluations;
        self.work += work;
    }

    /// The evaluations that may still be made.
    #[inline]
    pub fn left(&self) -> u64 {
        self.budget.saturating_sub(self.evaluations)
    }

    /// Whether so many more evaluations fit the budget. A search that is refused leaves its move
    /// unfinished, with a true best solution, and makes no other.
    #[inline]
    pub fn affords(&mut self, evaluations: u64) -> bool {
        if evaluations > self.left() {
            self.has_refused = true;
        }
        !self.has_refused
    }

    /// Whether the budget has cut any work short.
    pub fn has_refused(&self) -> bool {
        self.has_refused
    }
}

impl AddAssign<&Self> for Tally {
    fn add_assign(&mut self, other: &Self) {
        self.note_ahead(&other.new_bests);
        self.add(other.evaluations, other.work);
        self.has_refused = self.has_refused || other.has_refused;
    }
}

/// How strong a local search is wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Depth {
    /// Improving moves only, down to a local minimum. A move looks at about one element.
    Descent,
    /// The problem's strongest search, which climbs out of local minima until its horizon.
    Deep,
}

/// The local search that a problem is asked for.
#[derive(Clone, Copy)]
pub struct SearchRequest<'a> {
    pub depth: Depth,
    pub start: &'a [Element],
    /// The elements to work on, or `None` for all. A search that cannot fix the others works on all.
    pub free: Option<&'a [Element]>,
    /// The most moves that it will be asked to make.
    pub horizon: u64,
}

impl<'a> SearchRequest<'a> {
    /// With nothing fixed.
    pub fn whole(depth: Depth, start: &'a [Element], horizon: u64) -> Self {
        Self { depth, start, free: None, horizon }
    }

    pub fn focus(&self) -> Option<Focus> {
        self.free.map(|free| Focus::on(free, self.start.len()))
    }
}

/// Whether a search has more to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Progress {
    Going,
    Finished,
}

/// A local search under way.
pub trait Search: Send {
    /// One move of the search. It is not called again after [`Progress::Finished`]. Before it
    /// makes many evaluations, it asks [`Tally::affords`].
    fn make_move(&mut self, random: &mut Random, tally: &mut Tally) -> Progress;

    /// The cost of [`best_order`](Self::best_order), which is never above the start's.
    fn best_cost(&self) -> Cost;

    /// The best solution so far.
    fn best_order(&self) -> Vec<Element>;

    /// A move from the best solution that was found to be better but is not yet made, with its cost.
    fn pending_move(&self) -> Option<(Move, Cost)> {
        None
    }
}

/// The constructive heuristics that can be asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Rule {
    /// Nawaz, Enscore and Ham's insertion heuristic for flow shops.
    Neh,
    /// The best of the SWPT, EDD, AU and COVERT rules for weighted tardiness.
    Meta,
    /// Apparent tardiness cost with setups.
    Atcs,
    /// Whatever gives this problem its best start.
    Own,
}

/// A solution being built.
pub trait Construction: Send {
    /// Builds a little more, and returns the solution once it is whole. Before it makes many
    /// evaluations, it asks [`Tally::affords`].
    fn make_move(&mut self, random: &mut Random, tally: &mut Tally) -> Option<Vec<Element>>;

    /// Makes a solution of what it has, at no further evaluation, when the budget has cut it short.
    fn conclude(&mut self) -> Option<Vec<Element>> {
        None
    }
}
