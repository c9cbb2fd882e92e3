//! Iterated local search for setups, by block moves and swaps.
//!
//! As in Subramanian and Farias (2017), a move that adds much setup time is not evaluated. Here such
//! block moves are not even listed: a move grows one short setup at a time, and is dropped once it
//! has added too much. Only jobs whose neighbours have changed are looked at again.

use std::collections::VecDeque;

use super::Tardiness;
use super::sequence::{self, Sequence};
use super::successors::Successors;
use crate::perm::{Element, Random};
use crate::problem::space::Focus;
use crate::problem::{Cost, Neighbourhood, Progress, Search, Tally};

/// The setup time that a block move may add, in mean setups.
const BLOCK_ALLOWANCE: f64 = 0.08;
/// The same for the insertion or swap of one job, which its due date may justify.
const JOB_ALLOWANCE: f64 = 0.6;
/// The temperature, as a share of the geometric mean of the cost and the mean setup.
const WARMTH: f64 = 0.08;
/// The most jobs in a block that a kick moves.
const KICK_REACH: usize = 15;
/// A descent pauses after this much work.
const WORK_PER_MOVE: u64 = 500_000;

#[derive(Clone, Copy)]
enum Change {
    Exchange([usize; 3]),
    Swap(usize, usize),
}

/// The best move seen so far from one job.
struct Choice {
    change: Option<Change>,
    rise: Cost,
}

impl Choice {
    /// What a move's rise must be below. One that saves setup time may leave the cost as it is.
    #[inline]
    fn limit(&self, added_setup: Cost) -> Cost {
        self.rise + Cost::from(self.change.is_none() & (added_setup < 0))
    }
}

pub struct BlockSearch<'p> {
    successors: &'p Successors,
    sequence: Sequence<'p>,
    /// The cut before each job. The idle machine's is the last.
    places: Vec<usize>,
    /// The jobs to look at, and whether each is among them.
    waiting: VecDeque<Element>,
    is_waiting: Vec<bool>,
    /// The setup time that a block move, and a move of single jobs, may add.
    block_allowance: Cost,
    job_allowance: Cost,
    /// The local minimum that kicks start from.
    accepted: (Vec<Element>, Cost),
    best: (Vec<Element>, Cost),
    focus: Option<Focus>,
}

impl<'p> BlockSearch<'p> {
    pub fn new(problem: &'p Tardiness, start: &[Element]) -> Self {
        let sequence = Sequence::new(problem, start, 0);
        let n = start.len();
        let successors = &problem.successors;
        let cost = sequence.cost();
        let mut search = Self {
            successors,
            sequence,
            places: vec![n; n + 1],
            waiting: start.iter().copied().chain([problem.jobs.idle()]).collect(),
            is_waiting: vec![true; n + 1],
            block_allowance: (BLOCK_ALLOWANCE * successors.mean_setup) as Cost,
            job_allowance: (JOB_ALLOWANCE * successors.mean_setup) as Cost,
            accepted: (start.to_vec(), cost),
            best: (start.to_vec(), cost),
            focus: None,
        };
        search.edit(0, &mut Tally::default(), |_| {});
        search
    }

    pub fn within(self, focus: Option<Focus>) -> Self {
        Self { focus, ..self }
    }

    fn edit(&mut self, first: usize, tally: &mut Tally, change: impl FnOnce(&mut [Element])) {
        tally.work += self.sequence.edit(first, change);
        for (at, &job) in self.sequence.order().iter().enumerate().skip(first) {
            self.places[job as usize] = at;
        }
    }

    /// Has the job before each of these cuts looked at again.
    fn wake(&mut self, cuts: &[usize]) {
        for &cut in cuts {
            let job = self.sequence.cuts()[cut].before;
            if !std::mem::replace(&mut self.is_waiting[job as usize], true) {
                self.waiting.push_back(job);
            }
        }
    }

    fn make(&mut self, change: Change, tally: &mut Tally) {
        match change {
            Change::Exchange(cuts @ [first, middle, end]) => {
                self.wake(&cuts);
                self.edit(first, tally, |order| order[first..end].rotate_left(middle - first));
            }
            Change::Swap(first, last) => {
                self.wake(&[first, first + 1, last, last + 1]);
                self.edit(first, tally, |order| order.swap(first, last));
            }
        }
    }

    /// The setup if the job before the cut `from` were followed by the job after the cut `to`.
    #[inline(always)]
    fn link(&self, from: usize, to: usize) -> Cost {
        let before = self.sequence.cuts()[from].before;
        self.sequence.order().get(to).map_or(0, |&job| self.sequence.jobs.setup(before, job))
    }

    #[inline(always)]
    fn try_exchange(&self, cuts: [usize; 3], added: Cost, choice: &mut Choice, tally: &mut Tally) {
        let pieces = sequence::exchange(cuts, self.sequence.order().len());
        let shifts = self.sequence.shifts(cuts[0], &pieces);
        tally.work += 15;
        if let Some(rise) = self.sequence.rise_below(choice.limit(added), &pieces, shifts, tally) {
            *choice = Choice { change: Some(Change::Exchange(cuts)), rise };
        }
    }

    /// Block moves that link cut `a` to `b`, `b` to `c`, and `c` to `a`.
    fn try_blocks(&self, a: usize, choice: &mut Choice, tally: &mut Tally) {
        let cuts = self.sequence.cuts();
        let allowance = self.block_allowance;
        for &(setup, job) in self.successors.after(cuts[a].before) {
            let added = setup - cuts[a].setup;
            let b = self.places[job as usize];
            if added > allowance {
                break;
            }
            if b == a {
                continue;
            }
            let added = added - cuts[b].setup;
            for &(setup, job) in self.successors.after(cuts[b].before) {
                let added = added + setup;
                let c = self.places[job as usize];
                if added > allowance {
                    break;
                }
                tally.work += 4;
                let added = added + self.link(c, a) - cuts[c].setup;
                // The links make one sequence only if the cuts come in this order, read in a ring.
                let is_ring = u8::from(a < b) + u8::from(b < c) + u8::from(c < a) == 2;
                if is_ring & (added <= allowance) {
                    let (first, end) = (a.min(b).min(c), a.max(b).max(c));
                    self.try_exchange([first, a + b + c - first - end, end], added, choice, tally);
                }
            }
        }
    }

    /// Insertions and swaps of the job at `at`.
    fn try_job(&self, at: usize, choice: &mut Choice, tally: &mut Tally) {
        let cuts = self.sequence.cuts();
        let n = self.sequence.order().len();
        let freed = cuts[at].setup + cuts[at + 1].setup;
        let closed = self.link(at, at + 1) - freed;
        for to in (0..at).chain(at + 2..=n) {
            let entry = self.link(to, at) - cuts[to].setup;
            let added = closed + entry + self.link(at + 1, to);
            if added <= self.job_allowance {
                let cuts = if to < at { [to, at, at + 1] } else { [at, at + 1, to] };
                self.try_exchange(cuts, added, choice, tally);
            }
            if to == n || to + 1 == at {
                continue;
            }
            let exits = self.link(at + 1, to + 1) + self.link(to + 1, at + 1) - cuts[to + 1].setup;
            let added = entry + self.link(at, to) + exits - freed;
            if added <= self.job_allowance {
                let (first, last) = (at.min(to), at.max(to));
                let pieces = sequence::swap(first, last, n);
                let limit = choice.limit(added);
                let shifts = self.sequence.shifts(first, &pieces);
                tally.work += 20;
                if let Some(rise) = self.sequence.rise_below(limit, &pieces, shifts, tally) {
                    *choice = Choice { change: Some(Change::Swap(first, last)), rise };
                }
            }
        }
        tally.work += 8 * n as u64;
    }

    /// Makes the best move of `job`, or of the cut behind it.
    fn look_at(&mut self, job: Element, tally: &mut Tally) {
        let mut choice = Choice { change: None, rise: 0 };
        let at = (job != self.sequence.jobs.idle()).then(|| self.places[job as usize]);
        self.try_blocks(at.map_or(0, |at| at + 1), &mut choice, tally);
        if let (Some(at), None) = (at, choice.change) {
            self.try_job(at, &mut choice, tally);
        }
        if let Some(change) = choice.change {
            self.make(change, tally);
        }
    }

    /// Keeps this local minimum or goes back to the last, by Metropolis's rule.
    fn settle(&mut self, random: &mut Random, tally: &mut Tally) {
        let (mut order, mut cost) = std::mem::take(&mut self.accepted);
        let unit_weight = 10_i64.pow(self.sequence.jobs.weight_decimals.into()) as f64;
        let temperature = WARMTH * (cost as f64 * self.successors.mean_setup * unit_weight).sqrt();
        if random.metropolis((self.sequence.cost() - cost) as f64, temperature) {
            order.copy_from_slice(self.sequence.order());
            cost = self.sequence.cost();
        } else {
            self.edit(0, tally, |current| current.copy_from_slice(&order));
        }
        self.accepted = (order, cost);
    }

    fn kick(&mut self, random: &mut Random, tally: &mut Tally) {
        let n = self.sequence.order().len();
        for _ in 0..random.between(2, 3) {
            let middle = match &self.focus {
                Some(focus) => self.places[focus.any(random) as usize].max(1),
                None => random.between(1, n - 1),
            };
            let first = middle - random.between(1, middle.min(KICK_REACH));
            let end = middle + random.between(1, (n - middle).min(KICK_REACH));
            self.make(Change::Exchange([first, middle, end]), tally);
        }
        tally.evaluations += 1;
    }
}

impl Search for BlockSearch<'_> {
    fn make_move(&mut self, random: &mut Random, tally: &mut Tally) -> Progress {
        let pause = tally.work + WORK_PER_MOVE;
        while tally.work < pause
            && tally.affords(1)
            && let Some(job) = self.waiting.pop_front()
        {
            self.is_waiting[job as usize] = false;
            self.look_at(job, tally);
        }
        if self.sequence.cost() <= self.best.1 {
            self.best.0.copy_from_slice(self.sequence.order());
            self.best.1 = self.sequence.cost();
        }
        if self.best.1 == 0 || self.best.0.len() == 1 {
            return Progress::Finished;
        }
        if self.waiting.is_empty() {
            self.settle(random, tally);
            self.kick(random, tally);
        }
        Progress::Going
    }

    fn best_cost(&self) -> Cost {
        self.best.1
    }

    fn best_order(&self) -> Vec<Element> {
        self.best.0.clone()
    }
}
