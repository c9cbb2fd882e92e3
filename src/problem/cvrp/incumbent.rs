//! The best solution of a search that works on routes, kept as a giant tour with its true cost.

use super::split::giant_tour;
use super::{Cvrp, Node};
use crate::perm::Element;
use crate::problem::{Cost, Problem, Tally};

/// Splitting is linear and a move is not, so news is taken once in size ÷ this many moves.
const CUSTOMERS_PER_MOVE_OF_REST: usize = 32;

pub struct Incumbent {
    pub order: Vec<Element>,
    pub cost: Cost,
    rest: usize,
}

impl Incumbent {
    pub fn new(order: &[Element], cost: Cost) -> Self {
        Self { order: order.to_vec(), cost, rest: 0 }
    }

    /// Call after each move, with feasible `routes` and what they `cost`.
    pub fn offer<Routes: Iterator<Item = Vec<Node>>>(
        &mut self,
        problem: &Cvrp,
        (routes, cost): (Routes, Cost),
        is_last_move: bool,
        tally: &mut Tally,
    ) {
        self.rest = self.rest.saturating_sub(1);
        if cost < self.cost && (self.rest == 0 || is_last_move) {
            self.order = giant_tour(routes);
            self.cost = problem.cost(&self.order);
            self.rest = problem.size() / CUSTOMERS_PER_MOVE_OF_REST;
            tally.add(1, 2 * problem.cost_work());
        }
    }
}
