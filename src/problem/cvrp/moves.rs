//! The costs of moves on the giant tour: only the stretch that a move can affect is split again.

use std::collections::VecDeque;

use super::split::Opening;
use super::{Cvrp, SPLIT_WORK, node};
use crate::perm::{Element, Move};
use crate::problem::{Cost, Neighbourhood, Problem, Tally};

pub struct Moves<'p> {
    problem: &'p Cvrp,
    order: Vec<Element>,
    /// The least cost of the customers before each position.
    before: Vec<Cost>,
    /// The least cost of those from each position on.
    after: Vec<Cost>,
    openings: VecDeque<Opening>,
}

impl<'p> Moves<'p> {
    pub fn new(problem: &'p Cvrp, order: &[Element]) -> Self {
        let (before, after, openings) = Default::default();
        let mut moves = Self { problem, order: order.to_vec(), before, after, openings };
        moves.split_both_ways();
        moves
    }

    fn split_both_ways(&mut self) {
        let Self { problem, order, before, after, openings } = self;
        (*before, *after) = (vec![0], vec![0]);
        problem.sweep(order.iter().copied(), &[0], openings, |cost, _| before.push(cost));
        problem.sweep(order.iter().rev().copied(), &[0], openings, |cost, _| after.push(cost));
        after.reverse();
    }

    /// How many of the first `customers` one vehicle can carry.
    fn reach<'a>(&self, customers: impl Iterator<Item = &'a Element>) -> usize {
        let mut room = self.problem.terms.capacity;
        let fits = |customer: &&Element| {
            room -= self.problem.demand(node(**customer));
            room >= 0
        };
        customers.take_while(fits).count()
    }
}

impl Neighbourhood for Moves<'_> {
    fn order(&self) -> &[Element] {
        &self.order
    }

    fn cost(&self) -> Cost {
        self.after[0]
    }

    fn evaluate(&mut self, change: Move, tally: &mut Tally) -> Cost {
        let (first, last) = change.span();
        let start = first - self.reach(self.order[..first].iter().rev());
        let end = last + 1 + self.reach(self.order[last + 1..].iter());
        tally.add(1, SPLIT_WORK * (end - start) as u64);
        change.apply(&mut self.order);
        let (mut position, mut least) = (start, Cost::MAX);
        let stretch = self.order[start..end].iter().copied();
        let known = &self.before[start..=first];
        self.problem.sweep(stretch, known, &mut self.openings, |cost, _| {
            position += 1;
            if position > last {
                least = least.min(cost + self.after[position]);
            }
        });
        change.undo().apply(&mut self.order);
        least
    }

    fn apply(&mut self, change: Move, _cost: Cost, tally: &mut Tally) {
        tally.add(0, 2 * self.problem.cost_work());
        change.apply(&mut self.order);
        self.split_both_ways();
    }
}
