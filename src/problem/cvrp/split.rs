//! Cutting a giant tour into the cheapest routes (Prins 2004), with Vidal's (2016) queue.

use std::collections::VecDeque;

use super::{Cvrp, DEPOT, Node, node};
use crate::perm::Element;
use crate::problem::Cost;

/// A place where a route may begin. Each amount, added to its running total along the tour,
/// gives the value for a route that began here.
#[derive(Clone, Copy)]
pub struct Opening {
    position: usize,
    /// Includes the routes before it.
    cost: Cost,
    load: Cost,
    duration: Cost,
}

impl Cvrp {
    /// For each prefix of `tour` that is not empty, reports the least cost of serving it and the
    /// position where its last route begins. The costs of the shortest prefixes, at least of the
    /// empty one, are taken as `known`. Linear, unless many routes end at the route limit.
    pub(super) fn sweep(
        &self,
        tour: impl Iterator<Item = Element>,
        known: &[Cost],
        openings: &mut VecDeque<Opening>,
        mut report: impl FnMut(Cost, usize),
    ) {
        let mut served = known[0];
        let mut previous = DEPOT;
        let (mut length, mut load, mut duration) = (0, 0, 0);
        openings.clear();
        for (position, customer) in tour.map(node).enumerate() {
            let leg = self.leg(previous, customer);
            let home = self.leg(DEPOT, customer);
            (length, duration, previous) = (length + leg, duration + leg, customer);
            let new = Opening {
                position,
                cost: served + home - length,
                load: -load,
                duration: home - duration,
            };
            let is_outdone = |old: &Opening| {
                old.cost > new.cost && (!self.has_limit() || old.duration >= new.duration)
            };
            while openings.back().is_some_and(is_outdone) {
                openings.pop_back();
            }
            openings.push_back(new);
            (load, duration) = (load + self.demand(customer), duration + self.terms.service);
            while openings[0].load + load > self.terms.capacity
                || openings[0].duration + duration > self.limit()
            {
                openings.pop_front();
            }
            let best = if self.has_limit() {
                let fit =
                    openings.iter().filter(|it| it.duration + duration + home <= self.limit());
                fit.min_by_key(|it| it.cost).unwrap_or(&new)
            } else {
                &openings[0]
            };
            served = known.get(position + 1).copied().unwrap_or(best.cost + length + home);
            report(served, best.position);
        }
    }

    /// The cheapest routes that keep to `order`.
    pub fn split<'o>(&self, order: &'o [Element]) -> Vec<&'o [Element]> {
        let mut starts = Vec::with_capacity(order.len());
        self.sweep(order.iter().copied(), &[0], &mut VecDeque::new(), |_, at| starts.push(at));
        let mut routes = Vec::new();
        let mut end = order.len();
        while end > 0 {
            routes.push(&order[starts[end - 1]..end]);
            end = starts[end - 1];
        }
        routes.reverse();
        routes
    }

    /// The routes of `order`, as nodes.
    pub(super) fn node_routes(&self, order: &[Element]) -> Vec<Vec<Node>> {
        self.split(order).iter().map(|route| route.iter().copied().map(node).collect()).collect()
    }
}

/// The giant tour in which each route begins at its lower end, and the lowest comes first.
/// Its split costs no more than these routes, if they are feasible, and may cost less.
pub fn giant_tour(routes: impl IntoIterator<Item = Vec<Node>>) -> Vec<Element> {
    let mut routes: Vec<_> = routes.into_iter().collect();
    routes.iter_mut().filter(|route| route.first() > route.last()).for_each(|it| it.reverse());
    routes.sort_unstable_by_key(|route| route.first().copied());
    routes.iter().flatten().map(|customer| customer - 1).collect()
}
