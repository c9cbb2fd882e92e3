//! Iterated dynasearch (Congram, Potts and van de Velde 2002), with the insertions of Grosso,
//! Della Croce and Tadei (2004).
//!
//! Without setups, a move changes nothing outside its span. So dynamic programming finds the best
//! set of moves whose spans do not overlap, and a long order can be searched a window at a time.

use super::Tardiness;
use super::sequence::Sequence;
use crate::perm::{Element, Move, MoveKind, Random};
use crate::problem::space::Focus;
use crate::problem::{Cost, Neighbourhood, Progress, Search, Tally};

/// A pass is quadratic in this.
const WINDOW: usize = 300;
/// Congram's α: the random swaps of a kick.
const KICK_SWAPS: usize = 6;
/// Congram's β: the kicks before the search returns to its best.
const KICKS: usize = 5;

pub struct Dynasearch<'p> {
    problem: &'p Tardiness,
    best: Vec<Element>,
    best_cost: Cost,
    /// The jobs of `best` from `offset` on, as the search has them now.
    window: Sequence<'p>,
    offset: usize,
    cost_outside: Cost,
    kicks: usize,
    focus: Option<Focus>,
}

impl<'p> Dynasearch<'p> {
    pub fn new(problem: &'p Tardiness, start: &[Element]) -> Self {
        let best_cost = problem.jobs.cost(start);
        let window = Sequence::new(problem, &start[..start.len().min(WINDOW)], 0);
        let cost_outside = best_cost - window.cost();
        Self {
            problem,
            best: start.to_vec(),
            best_cost,
            window,
            offset: 0,
            cost_outside,
            kicks: 0,
            focus: None,
        }
    }

    pub fn within(self, focus: Option<Focus>) -> Self {
        Self { focus, ..self }
    }

    fn return_to_best(&mut self, random: &mut Random, tally: &mut Tally) {
        let n = self.best.len();
        let width = self.window.order().len();
        // Windows that overhang are pushed back in, so that the ends get their share.
        self.offset = random.below(n).saturating_sub(width / 2).min(n - width);
        let (before, rest) = self.best.split_at(self.offset);
        let start = before.iter().map(|&job| self.problem.jobs.times[job as usize]).sum();
        self.window = Sequence::new(self.problem, &rest[..width], start);
        self.cost_outside = self.best_cost - self.window.cost();
        self.kicks = 0;
        tally.add(0, (self.offset + 8 * width) as u64);
    }

    fn kick(&mut self, random: &mut Random, tally: &mut Tally) {
        let work = self.window.edit(0, |order| {
            for _ in 0..random.between(KICK_SWAPS - 1, KICK_SWAPS) {
                let (from, to) = match &self.focus {
                    Some(focus) => {
                        (focus.position_in(order, random), focus.position_in(order, random))
                    }
                    None => random.pair(order.len()),
                };
                order.swap(from, to);
            }
        });
        self.kicks += 1;
        tally.add(1, work);
    }
}

/// Makes the best set of independent swaps and insertions. False if there is none that gains.
pub fn pass(sequence: &mut Sequence, tally: &mut Tally) -> bool {
    let jobs = sequence.jobs;
    let order = sequence.order();
    let cuts = sequence.cuts();
    let n = order.len();
    let facts =
        |&job: &Element| [&jobs.times, &jobs.weights, &jobs.dues].map(|it| it[job as usize]);
    let facts: Vec<_> = order.iter().map(facts).collect();
    let penalty = |[_, weight, due]: [Cost; 3], end: Cost| weight * (end - due).max(0);
    // For each length, the least cost of the jobs so far, and the move that ends there.
    let mut least = vec![0; n + 1];
    let mut moves = vec![None; n + 1];
    // For each position, what the jobs after it cost so far without it.
    let mut advanced = vec![0; n];
    // The budget may leave only so many of the jobs to be looked at.
    let mut length = 0;
    for last in 0..n {
        if !tally.affords(3 * last as u64) {
            break;
        }
        tally.add(2 * last as u64, 0);
        length = last + 1;
        let late = facts[last];
        let end = cuts[last + 1].clock;
        let mut cheapest = least[last] + penalty(late, end);
        let mut choice = None;
        // What the jobs from `first` on cost behind the last one.
        let mut delayed = 0;
        for first in (0..last).rev() {
            let early = facts[first];
            advanced[first] += penalty(late, end - early[0]);
            delayed += penalty(early, cuts[first + 1].clock + late[0]);
            let (put_off, brought_on) =
                (penalty(early, end), penalty(late, cuts[first].clock + late[0]));
            let mut consider = |cost, kind, from, to| {
                if least[first] + cost < cheapest {
                    (cheapest, choice) = (least[first] + cost, Some(Move { kind, from, to }));
                }
                cheapest - least[first]
            };
            consider(advanced[first] + put_off, MoveKind::Insert, first, last);
            let limit = consider(delayed + brought_on, MoveKind::Insert, last, first);
            let unshifted = put_off + brought_on + cuts[last].cost - cuts[first + 1].cost;
            let shift = late[0] - early[0];
            if unshifted + sequence.least_rise(first + 1..last, shift) < limit {
                let cost = unshifted + sequence.rise(first + 1..last, shift);
                consider(cost, MoveKind::Swap, first, last);
                tally.add(1, 10 + (last - first) as u64 / 4);
            }
        }
        (least[last + 1], moves[last + 1]) = (cheapest, choice);
    }
    tally.add(0, 4 * (n * n) as u64);
    let gains = least[length] < cuts[length].cost;
    if gains {
        tally.work += sequence.edit(0, |order| {
            while length > 0 {
                moves[length].inspect(|change| change.apply(order));
                length = moves[length].map_or(length - 1, |change| change.span().0);
            }
        });
    }
    gains
}

impl Search for Dynasearch<'_> {
    fn make_move(&mut self, random: &mut Random, tally: &mut Tally) -> Progress {
        let gained = pass(&mut self.window, tally);
        let order = self.window.order();
        let cost = self.cost_outside + self.window.cost();
        let is_whole = order.len() == self.best.len();
        let is_better = cost < self.best_cost;
        if cost <= self.best_cost {
            self.best[self.offset..][..order.len()].copy_from_slice(order);
            self.best_cost = cost;
        }
        if is_better && is_whole {
            self.kicks = 0;
        }
        if !gained {
            // A new window is worth a descent of its own before any kick.
            let moves_on = !is_whole && self.kicks > 0;
            if moves_on || self.kicks == KICKS {
                self.return_to_best(random, tally);
            }
            if !moves_on {
                self.kick(random, tally);
            }
        }
        if self.best_cost == 0 { Progress::Finished } else { Progress::Going }
    }

    fn best_cost(&self) -> Cost {
        self.best_cost
    }

    fn best_order(&self) -> Vec<Element> {
        self.best.clone()
    }
}
