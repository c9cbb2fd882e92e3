//! Iterated greedy (Ruiz and Stützle, 2007): take a few jobs out, put each back at its best place,
//! descend, and accept the outcome as annealing would.
//!
//! The partial sequence gets a descent too (Dubois-Lacoste, Pagnozzi and Stützle, 2017).

use super::FlowShop;
use super::insertion::Schedule;
use super::lanes::{Evaluator, Window};
use crate::perm::{Element, Move, MoveKind, Random};
use crate::problem::space::Focus;
use crate::problem::{Cost, Neighbourhood, Progress, Search, Tally};

struct Settings {
    /// At most so many jobs are taken out.
    removals: usize,
    /// As a share of the mean processing time.
    temperature: f64,
    /// The descent moves up to so many consecutive jobs together.
    longest_block: usize,
    /// How often the next job taken out is the neighbour of the last one.
    neighbour_chance: f64,
    /// How often two jobs are swapped instead.
    swap_chance: f64,
}

const BUFFERED: Settings = Settings {
    removals: 4,
    temperature: 0.04,
    longest_block: 1,
    neighbour_chance: 0.0,
    swap_chance: 0.0,
};

/// Without buffers, much depends on which jobs are neighbours, as in a tour.
const BLOCKING: Settings = Settings {
    removals: 6,
    temperature: 0.05,
    longest_block: 3,
    neighbour_chance: 0.5,
    swap_chance: 0.2,
};

pub struct IteratedGreedy<'p> {
    schedule: Schedule<'p>,
    evaluator: Evaluator,
    settings: Settings,
    /// The jobs that are out of the sequence.
    removed: Vec<Element>,
    /// `None` while jobs are being put back.
    descent: Option<Scan>,
    accepted: (Cost, Vec<Element>),
    best: (Cost, Vec<Element>),
    focus: Option<Focus>,
}

/// How far the scan of a descent has come.
#[derive(Clone, Copy)]
struct Scan {
    /// The length of the blocks being moved.
    length: usize,
    /// The next window's number, modulo the number of windows.
    turn: usize,
    /// Windows in a row that brought no gain.
    failures: usize,
}

impl Scan {
    fn starting(turn: usize) -> Option<Self> {
        Some(Self { length: 1, turn, failures: 0 })
    }
}

impl<'p> IteratedGreedy<'p> {
    pub fn new(problem: &'p FlowShop, start: &[Element]) -> Self {
        let schedule = Schedule::new(problem, start);
        let best = (schedule.cost(), start.to_vec());
        Self {
            schedule,
            evaluator: problem.evaluator.clone(),
            settings: if problem.blocking { BLOCKING } else { BUFFERED },
            removed: Vec::new(),
            descent: Scan::starting(0),
            accepted: best.clone(),
            best,
            focus: None,
        }
    }

    pub fn within(self, focus: Option<Focus>) -> Self {
        Self { focus, ..self }
    }

    /// Makes the best move of one window, unless it is a loss. `None` at a local minimum.
    fn descend(&mut self, at: Scan, random: &mut Random, tally: &mut Tally) -> Option<Scan> {
        let Scan { length, turn, failures } = at;
        let before = self.schedule.cost();
        let len = self.schedule.order().len();
        if len <= length {
            return None;
        }
        let blocks = len + 1 - length;
        let windows = blocks.div_ceil(self.evaluator.breadth());
        let count = blocks.min(self.evaluator.breadth());
        let start = turn % windows * (blocks - count) / (windows - 1).max(1);
        if !tally.affords((count * (len - length)) as u64) {
            return Some(at);
        }
        let offers =
            self.evaluator.evaluate(&mut self.schedule, Window { start, count, length }, tally);

        // Beginning at a random lane settles ties fairly.
        let first = random.below(2 * count);
        let moves = (first..2 * count).chain(0..first).filter_map(|index| {
            let way = index % 2;
            let lane = index / 2;
            let offer = offers[way][lane]?;
            let from = start + lane;
            Some((
                offer.cost,
                from,
                if way == 0 { from + offer.passed } else { from - offer.passed },
            ))
        });
        if let Some((cost, from, to)) = moves.min_by_key(|&(cost, ..)| cost)
            && cost <= before
        {
            self.schedule.move_block(from, to, length, cost);
        }

        if self.schedule.cost() < before {
            Scan::starting(turn + 1)
        } else if failures + 1 < windows {
            Some(Scan { length, turn: turn + 1, failures: failures + 1 })
        } else {
            (length < self.settings.longest_block && self.removed.is_empty()).then_some(Scan {
                length: length + 1,
                turn,
                failures: 0,
            })
        }
    }

    fn accept_or_go_back(&mut self, random: &mut Random) {
        let rise = self.schedule.cost() - self.accepted.0;
        let temperature = self.settings.temperature * self.schedule.problem.mean_time;
        if rise <= 0 || random.metropolis(rise as f64, temperature) {
            copy(&self.schedule, &mut self.accepted);
        } else {
            self.schedule.reset(&self.accepted.1, self.accepted.0);
        }
    }

    fn destroy(&mut self, random: &mut Random, tally: &mut Tally) {
        let len = self.schedule.order().len();
        if random.chance(self.settings.swap_chance) {
            let swap = Move::random(MoveKind::Swap, len, random);
            let cost = self.schedule.evaluate(swap, tally);
            self.schedule.apply(swap, cost, tally);
            self.descent = Scan::starting(random.below(len));
            return;
        }
        let mut position = 0;
        for taken in 0..random.between(2, self.settings.removals).min(len - 1) {
            if taken == 0
                || position >= len - taken
                || !random.chance(self.settings.neighbour_chance)
            {
                position = match &self.focus {
                    Some(focus) => focus.position_in(self.schedule.order(), random),
                    None => random.below(len - taken),
                };
            }
            self.removed.push(self.schedule.remove(position));
        }
        random.shuffle(&mut self.removed);
        self.schedule.reevaluate(tally);
        self.descent = Scan::starting(random.below(len));
    }
}

fn copy(schedule: &Schedule, (cost, order): &mut (Cost, Vec<Element>)) {
    *cost = schedule.cost();
    order.copy_from_slice(schedule.order());
}

impl Search for IteratedGreedy<'_> {
    /// Evaluates one window of a descent, or puts one job back.
    fn make_move(&mut self, random: &mut Random, tally: &mut Tally) -> Progress {
        let size = self.best.1.len();
        if size == 1 {
            return Progress::Finished;
        }
        let places = self.schedule.order().len() as u64 + 1;
        if let Some(descent) = self.descent {
            self.descent = self.descend(descent, random, tally);
        } else if let Some(job) = self.removed.pop_if(|_| tally.affords(places)) {
            self.schedule.insert_with_least_idling(job, tally);
            if self.removed.is_empty() {
                self.descent = Scan::starting(random.below(size));
            }
        }
        if self.removed.is_empty() {
            if self.schedule.cost() <= self.best.0 {
                copy(&self.schedule, &mut self.best);
            }
            if self.descent.is_none() {
                self.accept_or_go_back(random);
                self.destroy(random, tally);
            }
        }
        Progress::Going
    }

    fn best_cost(&self) -> Cost {
        self.best.0
    }

    fn best_order(&self) -> Vec<Element> {
        self.best.1.clone()
    }
}
