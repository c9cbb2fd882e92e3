//! Iterated local search under annealing. Strings of customers leave a few adjacent routes and are
//! put back greedily, as in Christiaens and Vanden Berghe's SISR (2020). A descent follows, which
//! may overload vehicles at a price, and the price then rises until none is overloaded.

use super::fleet::{ASIDE, Fleet};
use super::incumbent::Incumbent;
use super::penalised::PenalisedDescent;
use super::{Cvrp, DEPOT, Node};
use crate::perm::{Element, Random};
use crate::problem::space::Focus;
use crate::problem::{Cost, Problem, Progress, Search, Tally};

/// A round of ruin and descent takes several moves, of about so much work each.
const WORK_PER_MOVE: u64 = 3000;
/// A string has up to a third of a mean route, within this range.
const LONGEST_STRINGS: (usize, usize) = (10, 30);
/// How often a string is split around customers that stay.
const SPLIT_RATE: f64 = 0.5;
/// The chance that the run of customers that stay ends at each one.
const SPLIT_END: f64 = 0.1;
/// Or half the longest string, if that is more.
const MEAN_REMOVED: f64 = 10.0;
/// The neighbours beside which a removed customer may return.
const PLACES_TRIED: usize = 15;
/// The first and the last temperature, in typical legs.
const TEMPERATURES: (f64, f64) = (0.5, 0.02);
/// What an overload of one mean demand costs at first, in typical legs.
const FIRST_PRICE: f64 = 10.0;
/// The price follows the share of descents that end without an overload, towards this.
const FEASIBLE_SHARE: f64 = 0.93;
/// An overload is repaired at most so often, each time at so many times the price.
const MOST_REPAIRS: u32 = 3;
const REPAIR_MARKUP: f64 = 4.0;

/// About the mean leg of a good solution: a hop to a neighbour, and some of the customer's share of the
/// drive from the depot. It sets the scale of the temperatures.
fn typical_leg(problem: &Cvrp, customers: &[Node]) -> f64 {
    let share = |customer| {
        let hop = problem.nearest(customer).take(2).last().unwrap_or(DEPOT);
        let part = problem.demand(customer) as f64 / problem.terms.capacity.max(1) as f64;
        problem.leg(customer, hop) as f64 + part * problem.leg(DEPOT, customer) as f64 / 2.0
    };
    customers.iter().copied().map(share).sum::<f64>() / customers.len() as f64
}

pub struct Iterated<'p> {
    problem: &'p Cvrp,
    descent: PenalisedDescent<'p>,
    /// The customers of the fleet.
    customers: Vec<Node>,
    /// The routes that are no part of it, and their length.
    aside: Vec<Vec<Node>>,
    aside_cost: Cost,
    best: Incumbent,
    absent: Vec<Node>,
    longest_string: usize,
    /// The length that the round under way must not exceed.
    threshold: Cost,
    /// What an overload costs at the start of a round, and how often it has been raised since.
    price: f64,
    repairs: u32,
    temperature: f64,
    cooling: f64,
    moves_left: u64,
}

impl<'p> Iterated<'p> {
    /// Routes without a `free` customer are set aside.
    pub fn among(problem: &'p Cvrp, free: &[Element], start: &[Element], horizon: u64) -> Self {
        let focus = Focus::on(free, start.len());
        let is_free = |route: &Vec<Node>| route.iter().any(|customer| focus.has(customer - 1));
        let (routes, aside): (Vec<_>, Vec<_>) =
            problem.node_routes(start).into_iter().partition(is_free);
        let customers = routes.concat();
        let cost = problem.cost(start);
        let stops = customers.len().div_ceil(routes.len());
        let longest_string = (stops / 3).clamp(LONGEST_STRINGS.0, LONGEST_STRINGS.1).min(stops);
        let (first, last) = TEMPERATURES;
        let leg = typical_leg(problem, &customers);
        let demand = customers.iter().map(|&it| problem.demand(it) as f64).sum::<f64>()
            / customers.len() as f64;
        let mut descent = PenalisedDescent::new(problem, Fleet::new(problem, routes));
        descent.price = f64::MAX;
        descent.wake_touched();
        Self {
            problem,
            aside,
            aside_cost: cost - descent.fleet.length,
            best: Incumbent::new(start, cost),
            threshold: descent.fleet.length,
            descent,
            absent: Vec::new(),
            longest_string,
            price: FIRST_PRICE * (leg + 1.0) / demand.max(1.0),
            repairs: 0,
            temperature: first * leg,
            customers,
            cooling: libm::pow(last / first, 1.0 / horizon.max(1) as f64),
            moves_left: horizon,
        }
    }

    fn ruin(&mut self, random: &mut Random) {
        let bound = 4.0 * MEAN_REMOVED.max(self.longest_string as f64 / 2.0)
            / (1 + self.longest_string) as f64;
        let mut strings = (1.0 + random.unit() * (bound - 1.0)) as usize;
        let seed = self.customers[random.below(self.customers.len())];
        for customer in std::iter::once(seed).chain(self.problem.nearest(seed)) {
            let route = self.descent.fleet.visit(customer).route;
            if route != ASIDE && !self.descent.fleet.is_changed(route as usize) {
                self.remove_string(customer, random);
                strings = strings.saturating_sub(1);
                if strings == 0 {
                    break;
                }
            }
        }
    }

    fn remove_string(&mut self, customer: Node, random: &mut Random) {
        let fleet = &mut self.descent.fleet;
        let absent = &mut self.absent;
        let route = fleet.visit(customer).route as usize;
        let at = fleet.visit(customer).position as usize;
        let stops = fleet.routes[route].customers.len();
        let removed = random.between(1, stops.min(self.longest_string));
        let mut kept = 0;
        if removed > 1 && removed < stops && random.chance(SPLIT_RATE) {
            kept = 1;
            while removed + kept < stops && !random.chance(SPLIT_END) {
                kept += 1;
            }
        }
        let span = removed + kept;
        let start = random.between((at + 1).saturating_sub(span), at.min(stops - span));
        let gap = start + if kept > 0 { random.between(1, removed - 1) } else { removed };
        let before = absent.len();
        fleet.edit(route, |customers| {
            absent.extend(customers.drain(gap + kept..start + span));
            absent.extend(customers.drain(start..gap));
        });
        absent[before..].iter().for_each(|&customer| fleet.set_aside(customer));
    }

    /// The customers return at random, largest first, farthest first or nearest first.
    fn recreate(&mut self, random: &mut Random, tally: &mut Tally) {
        let problem = self.problem;
        match random.below(11) {
            0..4 => random.shuffle(&mut self.absent),
            4..8 => self.absent.sort_by_key(|&customer| problem.demand(customer)),
            8..10 => self.absent.sort_by_key(|&customer| problem.leg(DEPOT, customer)),
            _ => self.absent.sort_by_key(|&customer| -problem.leg(DEPOT, customer)),
        }
        while let Some(customer) = self.absent.pop_if(|_| tally.affords(1)) {
            let (route, position) = self
                .cheapest_place(customer, tally)
                .unwrap_or_else(|| (self.descent.fleet.empty_route(), 0));
            self.descent.fleet.edit(route, |customers| customers.insert(position, customer));
        }
    }

    /// Beside a neighbour, or at an end of a changed route. `None` if a route of its own is cheaper.
    fn cheapest_place(&self, customer: Node, tally: &mut Tally) -> Option<(usize, usize)> {
        let problem = self.problem;
        let descent = &self.descent;
        let fleet = &self.descent.fleet;
        let mut least = 2 * problem.leg(DEPOT, customer);
        let mut place = None;
        let mut tried = 0;
        let ends = fleet.changed().flat_map(|route| {
            let customers = &fleet.routes[route].customers;
            customers.first().into_iter().chain(customers.last())
        });
        let near = problem
            .neighbours(customer)
            .iter()
            .copied()
            .filter(|it| fleet.visit(it.0).route != ASIDE);
        for (neighbour, leg) in
            near.take(PLACES_TRIED).chain(ends.map(|&end| (end, problem.leg(customer, end))))
        {
            let visit = fleet.visit(neighbour);
            let before = problem.leg(customer, visit.previous) - visit.leg_in;
            let behind = problem.leg(customer, visit.next) - visit.leg_out;
            let rise = leg + before.min(behind);
            let route = visit.route as usize;
            tried += 1;
            if rise < least && rise + problem.terms.service <= fleet.spare_time(route) {
                let load = fleet.routes[route].load;
                let charge =
                    descent.penalty(load + problem.demand(customer)) - descent.penalty(load);
                if rise + charge < least {
                    (least, place) = (
                        rise + charge,
                        Some((route, visit.position as usize + usize::from(behind < before))),
                    );
                }
            }
        }
        tally.add(2 * tried, 40 + 7 * tried);
        place
    }

    /// They must be feasible.
    fn offer_routes(&mut self, is_last_move: bool, tally: &mut Tally) {
        let fleet = &self.descent.fleet;
        let routes = fleet.routes.iter().map(|route| &route.customers).chain(&self.aside).cloned();
        let cost = fleet.length + self.aside_cost;
        self.best.offer(self.problem, (routes, cost), is_last_move, tally);
    }

    /// Gives the round under way up, unless its routes are whole and feasible as they stand.
    fn conclude(&mut self, tally: &mut Tally) {
        let fleet = &mut self.descent.fleet;
        let is_feasible = |route| !fleet.is_overloaded(route) && fleet.spare_time(route) >= 0;
        if !(self.absent.is_empty() && fleet.changed().all(is_feasible)) {
            fleet.undo();
        }
        self.offer_routes(true, tally);
    }

    /// Once the descent has ended: repairs an overload, or else decides and begins the next round.
    fn go_on(&mut self, random: &mut Random, tally: &mut Tally) {
        let descent = &mut self.descent;
        let is_overloaded = descent.fleet.changed().any(|route| descent.fleet.is_overloaded(route));
        if self.repairs == 0 && self.best.cost > 0 {
            self.price *= 1.0 + 0.01 * (FEASIBLE_SHARE - f64::from(!is_overloaded));
        }
        let charged: Cost = descent
            .fleet
            .changed()
            .map(|route| descent.penalty(descent.fleet.routes[route].load))
            .fold(0, Cost::saturating_add);
        let has_hope = descent.fleet.length + charged / 2 <= self.threshold;
        if is_overloaded && has_hope && self.repairs < MOST_REPAIRS {
            self.repairs += 1;
            descent.price *= REPAIR_MARKUP;
            descent.wake_overloaded();
            return;
        }
        let fleet = &mut descent.fleet;
        if has_hope && !is_overloaded && fleet.changed().all(|route| fleet.spare_time(route) >= 0) {
            fleet.keep();
        } else {
            fleet.undo();
        }
        self.offer_routes(self.moves_left < 100, tally);

        let tolerance = -self.temperature * libm::log(1.0 - random.unit());
        self.threshold = self.descent.fleet.length + tolerance as Cost;
        self.descent.price = self.price;
        self.repairs = 0;
        self.ruin(random);
        self.recreate(random, tally);
        self.descent.wake_touched();
    }
}

impl Search for Iterated<'_> {
    fn make_move(&mut self, random: &mut Random, tally: &mut Tally) -> Progress {
        let enough = tally.work + WORK_PER_MOVE;
        self.moves_left = self.moves_left.saturating_sub(1);
        while tally.work < enough {
            if self.descent.is_idle() {
                self.go_on(random, tally);
            }
            if !tally.affords(1) {
                self.conclude(tally);
                break;
            }
            self.descent.look_at_next(tally);
            tally.add(0, 10 + std::mem::take(&mut self.descent.fleet.work));
        }
        self.temperature *= self.cooling;
        Progress::Going
    }

    fn best_cost(&self) -> Cost {
        self.best.cost
    }

    fn best_order(&self) -> Vec<Element> {
        self.best.order.clone()
    }
}
