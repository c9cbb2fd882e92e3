//! Routes that may be overloaded for a while, with what each customer must know to evaluate a move
//! in constant time. Changes can be undone.

use super::{Cvrp, DEPOT, Node};
use crate::problem::Cost;

/// The route of a customer that is in none.
pub const ASIDE: u32 = u32::MAX;

/// A customer in its route.
#[derive(Clone, Copy)]
pub struct Visit {
    pub route: u32,
    pub position: u32,
    pub previous: Node,
    pub next: Node,
    pub leg_in: Cost,
    pub leg_out: Cost,
    /// How much shorter the route would be without it.
    pub detour: Cost,
    /// Of the route up to and including it.
    pub load: Cost,
}

#[derive(Default)]
pub struct Route {
    pub customers: Vec<Node>,
    pub load: Cost,
    pub length: Cost,
    is_saved: bool,
}

pub struct Fleet<'p> {
    problem: &'p Cvrp,
    visits: Vec<Visit>,
    /// Some may be empty.
    pub routes: Vec<Route>,
    pub length: Cost,
    /// The routes that have changed since the last [`keep`](Self::keep), each with the end of its
    /// old customers in `saved_customers`.
    saved: Vec<(usize, usize)>,
    saved_customers: Vec<Node>,
    /// The customers who have a new neighbour, for the owner to collect.
    pub touched: Vec<Node>,
    /// The same for the customers who were looked at.
    pub work: u64,
}

impl<'p> Fleet<'p> {
    /// Customers may be missing from the `routes`.
    pub fn new(problem: &'p Cvrp, routes: Vec<Vec<Node>>) -> Self {
        let nowhere = Visit {
            route: ASIDE,
            position: 0,
            previous: Node::MAX,
            next: Node::MAX,
            leg_in: 0,
            leg_out: 0,
            detour: 0,
            load: 0,
        };
        let mut fleet = Self {
            problem,
            visits: vec![nowhere; problem.terms.demands.len()],
            routes: routes
                .into_iter()
                .map(|customers| Route { customers, ..Route::default() })
                .collect(),
            length: 0,
            saved: Vec::new(),
            saved_customers: Vec::new(),
            touched: Vec::new(),
            work: 0,
        };
        (0..fleet.routes.len()).for_each(|route| fleet.measure(route));
        fleet
    }

    #[inline]
    pub fn visit(&self, customer: Node) -> &Visit {
        &self.visits[customer as usize]
    }

    pub fn is_changed(&self, route: usize) -> bool {
        self.routes[route].is_saved
    }

    pub fn changed(&self) -> impl Iterator<Item = usize> {
        self.saved.iter().map(|&(route, _)| route)
    }

    pub fn is_overloaded(&self, route: usize) -> bool {
        self.routes[route].load > self.problem.terms.capacity
    }

    /// Whether a route would keep to the route limit with these `customers`.
    pub fn is_in_time(&self, customers: &[Node]) -> bool {
        let problem = self.problem;
        let legs = [&DEPOT].into_iter().chain(customers).zip(customers.iter().chain([&DEPOT]));
        let length = legs.map(|(&from, &to)| problem.leg(from, to));
        !problem.has_limit() || problem.spare_time(length.sum(), customers.len()) >= 0
    }

    pub fn spare_time(&self, route: usize) -> Cost {
        self.problem.spare_time(self.routes[route].length, self.routes[route].customers.len())
    }

    pub fn empty_route(&mut self) -> usize {
        self.routes.iter().rposition(|route| route.customers.is_empty()).unwrap_or_else(|| {
            self.routes.push(Route::default());
            self.routes.len() - 1
        })
    }

    /// Lets `change` rewrite a route's customers.
    #[inline]
    pub fn edit(&mut self, route: usize, change: impl FnOnce(&mut Vec<Node>)) {
        let Route { customers, is_saved, .. } = &mut self.routes[route];
        if !std::mem::replace(is_saved, true) {
            self.saved_customers.extend_from_slice(customers);
            self.saved.push((route, self.saved_customers.len()));
        }
        change(customers);
        self.measure(route);
    }

    /// For a customer who has been taken out of its route.
    pub fn set_aside(&mut self, customer: Node) {
        self.visits[customer as usize].route = ASIDE;
    }

    /// Makes the changes final.
    pub fn keep(&mut self) {
        self.saved.drain(..).for_each(|(route, _)| self.routes[route].is_saved = false);
        self.saved_customers.clear();
        self.touched.clear();
    }

    pub fn undo(&mut self) {
        let mut start = 0;
        for index in 0..self.saved.len() {
            let (route, end) = self.saved[index];
            self.saved_customers[start..end].clone_into(&mut self.routes[route].customers);
            self.measure(route);
            start = end;
        }
        self.keep();
    }

    /// Brings the visits of a route up to date. Distances are looked up only beside new edges.
    fn measure(&mut self, index: usize) {
        let problem = self.problem;
        let route = &mut self.routes[index];
        let mut previous = DEPOT;
        let mut load = 0;
        let mut length = 0;
        let mut last_leg = 0;
        for (position, &customer) in route.customers.iter().enumerate() {
            let next = route.customers.get(position + 1).copied().unwrap_or(DEPOT);
            let visit = &mut self.visits[customer as usize];
            if (visit.previous, visit.next) != (previous, next) {
                if (visit.next, visit.previous) == (previous, next) {
                    std::mem::swap(&mut visit.leg_in, &mut visit.leg_out);
                } else {
                    visit.leg_in = problem.leg(previous, customer);
                    visit.leg_out = problem.leg(customer, next);
                    visit.detour = visit.leg_in + visit.leg_out - problem.leg(previous, next);
                    self.touched.push(customer);
                }
                (visit.previous, visit.next) = (previous, next);
            }
            load += problem.demand(customer);
            length += visit.leg_in;
            (visit.route, visit.position, visit.load) = (index as u32, position as u32, load);
            (previous, last_leg) = (customer, visit.leg_out);
        }
        self.length += length + last_leg - route.length;
        (route.load, route.length) = (load, length + last_leg);
        self.work += 30 + 3 * route.customers.len() as u64;
    }
}
