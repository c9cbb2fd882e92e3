//! The cheapest routes for a few customers: the shortest route through each set of them, and then
//! the cheapest way to part each set into routes.

use super::{Cvrp, node};
use crate::perm::Element;
use crate::problem::proof::{Bounding, Boundings, SubsetPaths, members};
use crate::problem::{Cost, Problem, Progress, Tally};

/// The work grows threefold with each.
const MOST_CUSTOMERS: usize = 16;
const WORK_PER_MOVE: u64 = 200_000;

pub fn boundings(problem: &Cvrp) -> Boundings<'_> {
    if problem.size() > MOST_CUSTOMERS {
        return Vec::new();
    }
    let paths = SubsetPaths::new(&problem.distances, 0);
    vec![Box::new(CheapestRoutes { problem, paths, routes: vec![None], plans: vec![(0, 0)] })]
}

struct CheapestRoutes<'p> {
    problem: &'p Cvrp,
    paths: SubsetPaths<'p>,
    /// For each set so far, the length of its one route, if a vehicle can drive it.
    routes: Vec<Option<Cost>>,
    /// For each set so far, the least cost of serving it, and one of the routes for that.
    plans: Vec<(Cost, usize)>,
}

impl CheapestRoutes<'_> {
    fn plan_next_set(&mut self, tally: &mut Tally) {
        let problem = self.problem;
        let set = self.plans.len();
        let customers = set.count_ones() as usize;
        let load: Cost = members(set as u64).map(|it| problem.demand(node(it as Element))).sum();
        let length = self.paths.round_trip(set as u64);
        let fits = load <= problem.terms.capacity && problem.spare_time(length, customers) >= 0;
        self.routes.push(fits.then_some(length));

        // Some route has the set's first customer.
        let others = set & (set - 1);
        let subsets = std::iter::successors(Some(others), |it| Some(it.checked_sub(1)? & others));
        let plan = |rest: usize| Some((self.routes[set ^ rest]? + self.plans[rest].0, set ^ rest));
        self.plans.push(subsets.filter_map(plan).min().unwrap_or_default());
        tally.add(0, 100 + (1 << customers));
    }

    fn is_complete(&self) -> bool {
        self.plans.len() as u64 > self.paths.whole_set()
    }
}

impl Bounding for CheapestRoutes<'_> {
    fn make_move(&mut self, _upper: Cost, tally: &mut Tally) -> Progress {
        let enough = tally.work + WORK_PER_MOVE;
        self.paths.extend(tally);
        while self.paths.is_complete() && !self.is_complete() && tally.work < enough {
            self.plan_next_set(tally);
        }
        if self.is_complete() { Progress::Finished } else { Progress::Going }
    }

    fn lower_bound(&self) -> Option<Cost> {
        Some(self.plans.get(self.paths.whole_set() as usize)?.0)
    }

    fn optimum(&self) -> Option<Vec<Element>> {
        let mut order = Vec::new();
        let mut unserved = self.plans.len() - 1;
        while unserved > 0 {
            let (_, route) = self.plans[unserved];
            order.extend(self.paths.route(route as u64));
            unserved ^= route;
        }
        Some(order)
    }

    fn is_quick_proof(&self) -> bool {
        true
    }
}
