//! Routes into which missing customers are put, each where it adds least.

use std::hint::select_unpredictable;

use super::{Cvrp, DEPOT, Node};
use crate::problem::{Cost, Tally};

/// The route of a customer that is in none.
const ASIDE: u32 = u32::MAX;

/// A node, and the length of the leg that leads to it.
#[derive(Clone, Copy)]
struct Stop {
    node: Node,
    leg: Cost,
}

/// Where a customer could go, and what that would add.
#[derive(Clone, Copy)]
struct Place {
    rise: Cost,
    route: usize,
    position: usize,
}

pub struct Plan<'p> {
    problem: &'p Cvrp,
    /// Each ends with the depot. Some may hold nothing else.
    routes: Vec<Vec<Stop>>,
    /// The capacity that each route has left.
    rooms: Vec<Cost>,
    lengths: Vec<Cost>,
    route_of: Vec<u32>,
    /// The routes that have taken a customer in.
    changed: Vec<usize>,
    /// The routes that are tried for one customer.
    candidates: Vec<usize>,
    /// The route that is tried for a neighbour that is in none.
    pub stand_in: Option<usize>,
}

impl<'p> Plan<'p> {
    /// Customers may be missing from the `routes`.
    pub fn new(problem: &'p Cvrp, routes: &[Vec<Node>]) -> Self {
        let mut plan = Self {
            problem,
            routes: Vec::new(),
            rooms: Vec::new(),
            lengths: Vec::new(),
            route_of: vec![ASIDE; problem.terms.demands.len()],
            changed: Vec::new(),
            candidates: Vec::new(),
            stand_in: None,
        };
        for customers in routes {
            let route = plan.add_route();
            for (position, &customer) in customers.iter().enumerate() {
                plan.insert_at(customer, route, position);
            }
        }
        plan
    }

    fn customers(&self, route: usize) -> &[Stop] {
        &self.routes[route][..self.routes[route].len() - 1]
    }

    pub fn routes(&self) -> impl Iterator<Item = Vec<Node>> {
        (0..self.routes.len()).map(|route| self.customers(route).iter().map(|it| it.node).collect())
    }

    /// In a new route if need be.
    pub fn insert(&mut self, customer: Node, tally: &mut Tally) {
        let place = self.cheapest_place(customer, tally);
        let Place { route, position, .. } =
            place.unwrap_or_else(|| Place { rise: 0, route: self.empty_route(), position: 0 });
        self.insert_at(customer, route, position);
        if !self.changed.contains(&route) {
            self.changed.push(route);
        }
    }

    fn cheapest_place(&mut self, customer: Node, tally: &mut Tally) -> Option<Place> {
        let problem = self.problem;
        let demand = problem.demand(customer);
        if let Some(row) = problem.distances.row(customer as usize) {
            // Which routes have room is too erratic to branch on.
            self.candidates.resize(self.rooms.len(), 0);
            let mut count = 0;
            for (route, &room) in self.rooms.iter().enumerate() {
                self.candidates[count] = route;
                count += usize::from(room >= demand);
            }
            tally.add(0, self.rooms.len() as u64 / 2);
            self.scan(&self.candidates[..count], |node| row[node as usize].into(), tally)
        } else {
            // An instance too large for a table has too many routes to try them all.
            let near = problem.nearest(customer).map(|it| self.route_of[it as usize]);
            let near =
                near.filter_map(
                    |route| if route == ASIDE { self.stand_in } else { Some(route as usize) },
                );
            let routes = near.chain(self.changed.iter().copied());
            self.candidates.clear();
            for route in routes.filter(|&route| self.rooms[route] >= demand) {
                if !self.candidates.contains(&route) {
                    self.candidates.push(route);
                }
            }
            let mut scanned = Tally::default();
            let place =
                self.scan(&self.candidates, |node| problem.leg(customer, node), &mut scanned);
            tally.add(scanned.evaluations, 5 * scanned.work);
            place
        }
    }

    /// The cheapest place in these `routes`, if any beats a route of the customer's own.
    #[inline]
    fn scan(
        &self,
        routes: &[usize],
        distance: impl Fn(Node) -> Cost,
        tally: &mut Tally,
    ) -> Option<Place> {
        let home = distance(DEPOT);
        let mut best = Place { rise: 2 * home + 1, route: usize::MAX, position: 0 };
        for &route in routes {
            if !tally.affords(1) {
                break;
            }
            let mut least = Cost::MAX;
            let mut position = 0;
            let mut from_previous = home;
            for (at, stop) in self.routes[route].iter().enumerate() {
                let to_next = distance(stop.node);
                let rise = from_previous + to_next - stop.leg;
                position = select_unpredictable(rise < least, at, position);
                (least, from_previous) = (least.min(rise), to_next);
            }
            let places = self.routes[route].len() as u64;
            tally.add(places, 5 + places);
            let fits = !self.problem.has_limit()
                || least + self.problem.terms.service <= self.spare_time(route);
            let place = Place { rise: least, route, position };
            best = select_unpredictable(fits & (least < best.rise), place, best);
        }
        (best.route != usize::MAX).then_some(best)
    }

    fn spare_time(&self, route: usize) -> Cost {
        self.problem.spare_time(self.lengths[route], self.routes[route].len() - 1)
    }

    fn insert_at(&mut self, customer: Node, route: usize, position: usize) {
        self.routes[route].insert(position, Stop { node: customer, leg: 0 });
        let rise = self.measure_leg(route, position) + self.measure_leg(route, position + 1);
        self.lengths[route] += rise;
        self.rooms[route] -= self.problem.demand(customer);
        self.route_of[customer as usize] = route as u32;
    }

    /// Brings the leg into `position` up to date, and says how much it grew.
    #[inline]
    fn measure_leg(&mut self, route: usize, position: usize) -> Cost {
        let stops = &mut self.routes[route];
        let previous = stops.get(position.wrapping_sub(1)).map_or(DEPOT, |stop| stop.node);
        let leg = self.problem.leg(previous, stops[position].node);
        leg - std::mem::replace(&mut stops[position].leg, leg)
    }

    fn empty_route(&mut self) -> usize {
        self.routes.iter().rposition(|stops| stops.len() == 1).unwrap_or_else(|| self.add_route())
    }

    fn add_route(&mut self) -> usize {
        self.routes.push(vec![Stop { node: DEPOT, leg: 0 }]);
        self.rooms.push(self.problem.terms.capacity);
        self.lengths.push(0);
        self.routes.len() - 1
    }
}
