//! Moves in a no-wait shop, evaluated by the delays that they make and break.

use super::NoWait;
use crate::perm::{Element, Move, MoveKind};
use crate::problem::flowshop::neh::Sequence;
use crate::problem::{Cost, Neighbourhood, Problem, Tally};

/// A sequence of some or all of the jobs.
pub struct Chain<'p> {
    problem: &'p NoWait,
    order: Vec<Element>,
    cost: Cost,
}

impl<'p> Chain<'p> {
    pub fn new(problem: &'p NoWait, order: &[Element]) -> Self {
        Self { problem, order: order.to_vec(), cost: problem.cost(order) }
    }

    /// The depot lies beyond both ends.
    fn at(&self, position: usize) -> Element {
        self.order.get(position).copied().unwrap_or_else(|| self.problem.depot())
    }

    fn before(&self, position: usize) -> Element {
        self.at(position.wrapping_sub(1))
    }

    /// What `job` adds when it comes between two others.
    fn detour(&self, before: Element, job: Element, after: Element) -> Cost {
        self.problem.path([before, job, after]) - self.problem.delay(before, after)
    }

    /// What `job` adds in place of the one at `position`, compared with none.
    fn standing_at(&self, position: usize, job: Element) -> Cost {
        self.detour(self.before(position), job, self.at(position + 1))
    }

    fn squeezed_in(&self, position: usize, job: Element) -> Cost {
        self.detour(self.before(position), job, self.at(position))
    }
}

impl Neighbourhood for Chain<'_> {
    fn order(&self) -> &[Element] {
        &self.order
    }

    fn cost(&self) -> Cost {
        self.cost
    }

    fn evaluate(&mut self, change: Move, tally: &mut Tally) -> Cost {
        let Move { kind, from, to } = change;
        let (first, last) = change.span();
        let (job, other) = (self.order[from], self.order[to]);
        let (rise, delays) = match kind {
            MoveKind::Insert if from != to => {
                let gap = to + usize::from(to > from);
                (self.squeezed_in(gap, job) - self.standing_at(from, job), 6)
            }
            MoveKind::Swap if last - first > 1 => {
                let new = self.standing_at(from, other) + self.standing_at(to, job);
                (new - self.standing_at(from, job) - self.standing_at(to, other), 12)
            }
            // A swap of neighbours is a reversal, and so is a move that changes nothing.
            _ => {
                let (start, end) = ([self.before(first)], [self.at(last + 1)]);
                let stretch = self.order[first..=last].iter().copied();
                let new =
                    self.problem.path(start.into_iter().chain(stretch.clone().rev()).chain(end));
                let old = self.problem.path(start.into_iter().chain(stretch).chain(end));
                (new - old, 2 * (last - first + 2) as u64)
            }
        };
        tally.add(1, delays * self.problem.delay_work());
        self.cost + rise
    }

    fn apply(&mut self, change: Move, cost: Cost, _tally: &mut Tally) {
        change.apply(&mut self.order);
        self.cost = cost;
    }
}

impl Sequence for Chain<'_> {
    fn insert_at_best(&mut self, job: Element, tally: &mut Tally) {
        let places = self.order.len() + 1;
        let rises = (0..places).map(|position| (self.squeezed_in(position, job), position));
        let (rise, position) = rises.min().unwrap_or_default();
        tally.add(places as u64, 3 * places as u64 * self.problem.delay_work());
        self.order.insert(position, job);
        self.cost += rise;
    }
}
