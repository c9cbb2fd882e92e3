//! The descent inside the deep search. It makes each customer's best move, works only around the
//! latest changes, and allows overloads at a price.
//!
//! A customer is brought next to a near neighbour: by moving it, by 2-opt, or by 2-opt*. Where only
//! the capacity keeps it out of a route, it changes places with a customer there, and each goes to
//! its best place: SWAP* (Vidal, 2022).

use std::collections::VecDeque;

use super::fleet::{ASIDE, Fleet, Visit};
use super::{Cvrp, DEPOT, Node};
use crate::problem::{Cost, MAX_COST, Tally};

/// The neighbours that a customer tries, and those that it tries from an overloaded route.
const NEIGHBOURS: usize = 12;
const NEIGHBOURS_IF_OVERLOADED: usize = 20;
/// SWAP* takes a pass over the other route for each of its customers.
const LONGEST_SWAPPING_ROUTE: usize = 40;

#[derive(Clone, Copy)]
enum Change {
    /// To a position of the other route, as that is before the move.
    Relocate { route: usize, position: usize },
    /// Cuts both routes before these positions, and joins each head to the other's tail, or head to head.
    Cross { route: usize, cuts: [usize; 2], head_to_head: bool },
    /// Each goes behind a node of the other's route.
    Swap { other: Node, behind: [Node; 2] },
}

/// The best move so far for one customer.
struct Choice {
    rise: Cost,
    change: Option<Change>,
}

pub struct PenalisedDescent<'p> {
    problem: &'p Cvrp,
    pub fleet: Fleet<'p>,
    /// For each unit of load above the capacity.
    pub price: f64,
    queue: VecDeque<Node>,
    is_queued: Vec<bool>,
    /// Routes that a customer would like to join, with the least that this adds to the length.
    wanted: Vec<(usize, Cost)>,
    rebuilt: [Vec<Node>; 2],
}

impl<'p> PenalisedDescent<'p> {
    pub fn new(problem: &'p Cvrp, fleet: Fleet<'p>) -> Self {
        Self {
            problem,
            fleet,
            price: 0.0,
            queue: VecDeque::new(),
            is_queued: vec![false; problem.terms.demands.len()],
            wanted: Vec::new(),
            rebuilt: Default::default(),
        }
    }

    /// What a route with this `load` is charged.
    #[inline]
    pub fn penalty(&self, load: Cost) -> Cost {
        let excess = (load - self.problem.terms.capacity).max(0);
        ((excess as f64 * self.price) as Cost).min(MAX_COST / 8) + Cost::from(excess > 0)
    }

    pub fn is_idle(&self) -> bool {
        self.queue.is_empty()
    }

    /// Queues the customers who have a new neighbour.
    pub fn wake_touched(&mut self) {
        for customer in self.fleet.touched.drain(..) {
            if !std::mem::replace(&mut self.is_queued[customer as usize], true) {
                self.queue.push_back(customer);
            }
        }
    }

    /// Queues all customers of the overloaded routes, and says whether there are any.
    pub fn wake_overloaded(&mut self) -> bool {
        let mut touched = std::mem::take(&mut self.fleet.touched);
        let overloaded = self.fleet.changed().filter(|&route| self.fleet.is_overloaded(route));
        touched.extend(overloaded.flat_map(|route| &self.fleet.routes[route].customers));
        self.fleet.touched = touched;
        self.wake_touched();
        !self.is_idle()
    }

    /// Makes the best move of the next customer in the queue, if it gains.
    pub fn look_at_next(&mut self, tally: &mut Tally) {
        let Some(customer) = self.queue.pop_front() else { return };
        self.is_queued[customer as usize] = false;
        let mut choice = Choice { rise: 0, change: None };
        self.try_neighbours(customer, &mut choice, tally);
        for index in 0..self.wanted.len() {
            if choice.change.is_none() {
                self.try_swaps(customer, self.wanted[index], &mut choice, tally);
            }
        }
        let visit = *self.fleet.visit(customer);
        if choice.change.is_none() && self.fleet.is_overloaded(visit.route as usize) {
            let load = self.fleet.routes[visit.route as usize].load;
            let relief = self.penalty(load) - self.penalty(load - self.problem.demand(customer));
            if 2 * self.problem.leg(DEPOT, customer) < visit.detour + relief {
                choice.change =
                    Some(Change::Relocate { route: self.fleet.empty_route(), position: 0 });
            }
        }
        if let Some(change) = choice.change {
            self.make(customer, change);
            self.wake_touched();
        }
    }

    fn try_neighbours(&mut self, customer: Node, choice: &mut Choice, tally: &mut Tally) {
        let mut wanted = std::mem::take(&mut self.wanted);
        wanted.clear();
        let problem = self.problem;
        let fleet = &self.fleet;
        let u = fleet.visit(customer);
        let demand = problem.demand(customer);
        let own_load = fleet.routes[u.route as usize].load;
        let own_penalty = self.penalty(own_load);
        let count = if own_penalty > 0 { NEIGHBOURS_IF_OVERLOADED } else { NEIGHBOURS };
        let mut tried = 0;
        for &(neighbour, leg) in problem.neighbours(customer).iter().take(count) {
            let v = fleet.visit(neighbour);
            if v.route == ASIDE {
                continue;
            }
            tried += 1;
            let route = v.route as usize;
            let at = u.position as usize;
            let to = v.position as usize;
            let before = leg + problem.leg(customer, v.previous) - v.leg_in - u.detour;
            let behind = leg + problem.leg(customer, v.next) - v.leg_out - u.detour;
            let heads = leg + problem.leg(u.next, v.next) - u.leg_out - v.leg_out;
            let tails = leg + problem.leg(u.previous, v.previous) - u.leg_in - v.leg_in;
            let relocate = |position| Change::Relocate { route, position };
            let cross = |cuts, head_to_head| Change::Cross { route, cuts, head_to_head };
            if v.route == u.route {
                if v.previous != customer {
                    choice.offer(before, relocate(to));
                }
                if v.next != customer {
                    choice.offer(behind, relocate(to + 1));
                }
                choice.offer(heads, cross([at + 1, to + 1], true));
                choice.offer(tails, cross([at, to], true));
                continue;
            }
            let other_load = fleet.routes[route].load;
            let charged = if other_load > problem.terms.capacity {
                own_penalty + self.penalty(other_load)
            } else {
                own_penalty
            };
            let mut offer = |rise: Cost, load: Cost, change| {
                if rise - charged < choice.rise {
                    let penalties = self.penalty(load) + self.penalty(own_load + other_load - load);
                    choice.offer(rise + penalties - charged, change);
                }
            };
            let moved = before.min(behind);
            offer(moved, own_load - demand, relocate(to + usize::from(behind < before)));
            if moved < charged {
                match wanted.iter_mut().find(|(it, _)| *it == route) {
                    Some((_, least)) => *least = moved.min(*least),
                    None => wanted.push((route, moved)),
                }
            }
            let (up_to_u, up_to_v) = (u.load - demand, v.load - problem.demand(neighbour));
            offer(heads, u.load + v.load, cross([at + 1, to + 1], true));
            offer(tails, up_to_u + up_to_v, cross([at, to], true));
            let onto = leg + problem.leg(u.next, v.previous) - u.leg_out - v.leg_in;
            offer(onto, u.load + other_load - up_to_v, cross([at + 1, to], false));
            let from = leg + problem.leg(u.previous, v.next) - u.leg_in - v.leg_out;
            offer(from, up_to_u + other_load - v.load, cross([at, to + 1], false));
        }
        tally.add(6 * tried, 20 + 14 * tried);
        self.wanted = wanted;
    }

    /// SWAP* with each customer of a `route`, which `customer` could join for a rise of `moved`.
    fn try_swaps(
        &self,
        customer: Node,
        (route, moved): (usize, Cost),
        choice: &mut Choice,
        tally: &mut Tally,
    ) {
        let problem = self.problem;
        let fleet = &self.fleet;
        let u = fleet.visit(customer);
        let (own, other) = (&fleet.routes[u.route as usize], &fleet.routes[route]);
        let charged = self.penalty(own.load) + self.penalty(other.load);
        if other.customers.len() > LONGEST_SWAPPING_ROUTE {
            return;
        }
        tally.add(0, 4 * other.customers.len() as u64);
        for &rival in &other.customers {
            let v = fleet.visit(rival);
            let shift = problem.demand(rival) - problem.demand(customer);
            let fixed = self.penalty(own.load + shift) + self.penalty(other.load - shift)
                - charged
                - v.detour;
            if fixed + moved >= choice.rise {
                continue;
            }
            let (back, rivals_place) = self.best_place(rival, u, customer, tally);
            if fixed + moved + back < choice.rise {
                let (forth, place) = self.best_place(customer, v, rival, tally);
                choice.offer(
                    fixed + back + forth - u.detour,
                    Change::Swap { other: rival, behind: [place, rivals_place] },
                );
            }
        }
    }

    /// What `customer` adds at least to the route that `leaver` leaves, and the node that it goes behind.
    fn best_place(
        &self,
        customer: Node,
        left: &Visit,
        leaver: Node,
        tally: &mut Tally,
    ) -> (Cost, Node) {
        let problem = self.problem;
        let fleet = &self.fleet;
        let stops = &fleet.routes[left.route as usize].customers;
        let bridge = left.leg_in + left.leg_out - left.detour;
        let in_place =
            problem.leg(customer, left.previous) + problem.leg(customer, left.next) - bridge;
        let mut best = (in_place, left.previous);
        let mut from_previous = problem.leg(customer, DEPOT);
        let home = from_previous;
        for &stop in stops {
            let visit = fleet.visit(stop);
            let leg = problem.leg(customer, stop);
            let rise = from_previous + leg - visit.leg_in;
            if (rise < best.0) & (stop != leaver) & (visit.previous != leaver) {
                best = (rise, visit.previous);
            }
            from_previous = leg;
        }
        if let Some(&last) = stops.last().filter(|&&last| last != leaver) {
            best = best.min((from_previous + home - fleet.visit(last).leg_out, last));
        }
        tally.add(1, 15 + 3 * stops.len() as u64);
        best
    }

    /// Unless it breaks the route limit.
    fn make(&mut self, customer: Node, change: Change) {
        let fleet = &mut self.fleet;
        let [first, second] = &mut self.rebuilt;
        let Visit { route: own, position: at, .. } = *fleet.visit(customer);
        let (own, at) = (own as usize, at as usize);
        let other = match change {
            Change::Relocate { route, .. } | Change::Cross { route, .. } => route,
            Change::Swap { other, .. } => fleet.visit(other).route as usize,
        };
        let [mine, theirs] = [own, other].map(|route| &fleet.routes[route].customers);
        first.clone_from(mine);
        second.clear();
        match change {
            Change::Relocate { position, .. } if own == other => {
                first.remove(at);
                first.insert(position - usize::from(position > at), customer);
            }
            Change::Relocate { position, .. } => {
                second.clone_from(theirs);
                second.insert(position, first.remove(at));
            }
            Change::Cross { cuts: [a, b], .. } if own == other => {
                first[a.min(b)..a.max(b)].reverse()
            }
            Change::Cross { cuts: [a, b], head_to_head: true, .. } => {
                first.splice(a.., theirs[..b].iter().rev().copied());
                second.extend(mine[a..].iter().rev().chain(&theirs[b..]));
            }
            Change::Cross { cuts: [a, b], .. } => {
                first.splice(a.., theirs[b..].iter().copied());
                second.extend(theirs[..b].iter().chain(&mine[a..]));
            }
            Change::Swap { other: rival, behind } => {
                second.clone_from(theirs);
                replace(second, rival, customer, behind[0]);
                replace(first, customer, rival, behind[1]);
            }
        }
        if fleet.is_in_time(first) && fleet.is_in_time(second) {
            fleet.edit(own, |customers| std::mem::swap(customers, first));
            if own != other {
                fleet.edit(other, |customers| std::mem::swap(customers, second));
            }
        }
    }
}

impl Choice {
    #[inline]
    fn offer(&mut self, rise: Cost, change: Change) {
        if rise < self.rise {
            *self = Self { rise, change: Some(change) };
        }
    }
}

fn replace(route: &mut Vec<Node>, leaver: Node, newcomer: Node, behind: Node) {
    route.retain(|&stop| stop != leaver);
    route.insert(route.iter().position(|&stop| stop == behind).map_or(0, |at| at + 1), newcomer);
}
