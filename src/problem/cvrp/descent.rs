//! A granular descent: a customer is brought next to one of its nearest neighbours, by moving
//! it, by a swap, or by cutting and joining routes (2-opt and 2-opt*).
//!
//! This is `Depth::Descent`: it visits the customers in random order, makes the first move that
//! gains, and never overloads a route. The deep search descends in `penalised.rs`.

use super::incumbent::Incumbent;
use super::{Cvrp, DEPOT, Node, node};
use crate::perm::{Element, Random};
use crate::problem::{Cost, Problem, Progress, Search, Tally};

const NEIGHBOURS: usize = 10;
const WORK_PER_TRY: u64 = 30;

/// A stop, with the length and the load of its route up to and including it.
#[derive(Clone, Copy)]
struct Visit {
    node: Node,
    length: Cost,
    load: Cost,
}

/// The visits `from..to` of a route.
#[derive(Clone, Copy)]
struct Piece {
    route: usize,
    from: usize,
    to: usize,
    backwards: bool,
}

impl Piece {
    fn reversed(self) -> Self {
        Self { backwards: true, ..self }
    }
}

pub struct FeasibleDescent<'p> {
    problem: &'p Cvrp,
    /// Each begins and ends at the depot.
    routes: Vec<Vec<Visit>>,
    /// Each customer's route, and its position there.
    places: Vec<(usize, usize)>,
    cost: Cost,
    best: Incumbent,
    waiting: Vec<Element>,
    fruitless: usize,
    moves_left: u64,
}

impl<'p> FeasibleDescent<'p> {
    pub fn new(problem: &'p Cvrp, start: &[Element], horizon: u64) -> Self {
        let routes = problem.node_routes(start);
        let cost = problem.cost(start);
        let mut search = Self {
            problem,
            routes: vec![Vec::new(); routes.len()],
            places: vec![(0, 0); start.len() + 1],
            cost,
            best: Incumbent::new(start, cost),
            waiting: Vec::new(),
            fruitless: 0,
            moves_left: horizon,
        };
        routes.iter().enumerate().for_each(|(route, customers)| search.set(route, customers));
        search
    }

    fn set(&mut self, route: usize, customers: &[Node]) {
        let mut last = Visit { node: DEPOT, length: 0, load: 0 };
        self.routes[route] = vec![last];
        for (before, &node) in customers.iter().chain([&DEPOT]).enumerate() {
            let length = last.length + self.problem.leg(last.node, node);
            last = Visit { node, length, load: last.load + self.problem.demand(node) };
            self.routes[route].push(last);
            self.places[node as usize] = (route, before + 1);
        }
    }

    fn length(&self, route: usize) -> Cost {
        self.routes[route].last().map_or(0, |visit| visit.length)
    }

    /// The length of a route made of `pieces`, if it is feasible.
    fn evaluate(&self, pieces: &[Piece]) -> Option<Cost> {
        let mut at = DEPOT;
        let mut length = 0;
        let mut load = 0;
        let mut stops = 0;
        for piece in pieces.iter().filter(|piece| piece.from < piece.to) {
            let visits = &self.routes[piece.route];
            let (first, last) = (visits[piece.from], visits[piece.to - 1]);
            let (entry, exit) = if piece.backwards { (last, first) } else { (first, last) };
            length += self.problem.leg(at, entry.node) + last.length - first.length;
            load += last.load - visits[piece.from - 1].load;
            (at, stops) = (exit.node, stops + piece.to - piece.from);
        }
        length += self.problem.leg(at, DEPOT);
        (load <= self.problem.terms.capacity && self.problem.spare_time(length, stops) >= 0)
            .then_some(length)
    }

    fn join(&self, pieces: &[Piece]) -> Vec<Node> {
        let mut customers = Vec::new();
        for piece in pieces {
            let start = customers.len();
            customers
                .extend(self.routes[piece.route][piece.from..piece.to].iter().map(|it| it.node));
            if piece.backwards {
                customers[start..].reverse();
            }
        }
        customers
    }

    /// Rebuilds some routes from pieces, if that is feasible and shorter.
    fn attempt<const N: usize>(&mut self, new: [(usize, &[Piece]); N], tally: &mut Tally) -> bool {
        tally.add(1, WORK_PER_TRY);
        let rises =
            new.iter().map(|&(route, made)| Some(self.evaluate(made)? - self.length(route)));
        let Some(rise) = rises.sum::<Option<Cost>>().filter(|&rise| rise < 0) else { return false };
        for (route, customers) in new.map(|(route, pieces)| (route, self.join(pieces))) {
            tally.add(0, WORK_PER_TRY + 10 * customers.len() as u64);
            self.set(route, &customers);
        }
        self.cost += rise;
        true
    }

    fn piece(route: usize, from: usize, to: usize) -> Piece {
        Piece { route, from, to, backwards: false }
    }

    fn head(route: usize, to: usize) -> Piece {
        Self::piece(route, 1, to)
    }

    fn tail(&self, route: usize, from: usize) -> Piece {
        Self::piece(route, from, self.routes[route].len() - 1)
    }

    /// Tries the moves that join the visits `i` and `j` of one route, where `i < j`.
    fn improve_within(&mut self, route: usize, i: usize, j: usize, tally: &mut Tally) -> bool {
        let (head, tail) = (Self::head(route, i), self.tail(route, j + 1));
        let (u, v) = (Self::piece(route, i, i + 1), Self::piece(route, j, j + 1));
        let between = Self::piece(route, i + 1, j);
        [
            [head, between, u, v, tail],
            [head, between, v, u, tail],
            [head, u, v, between, tail],
            [head, v, u, between, tail],
            [head, u, v, between.reversed(), tail],
            [head, between.reversed(), u, v, tail],
        ]
        .iter()
        .any(|pieces| self.attempt([(route, pieces)], tally))
    }

    fn improve(&mut self, customer: Node, neighbour: Node, tally: &mut Tally) -> bool {
        let ((a, i), (b, j)) = (self.places[customer as usize], self.places[neighbour as usize]);
        if a == b {
            return self.improve_within(a, i.min(j), i.max(j), tally);
        }
        let (u, v) = (Self::piece(a, i, i + 1), Self::piece(b, j, j + 1));
        let (before_u, after_u) = (Self::head(a, i), self.tail(a, i + 1));
        let (before_v, after_v) = (Self::head(b, j), self.tail(b, j + 1));
        let moves: [[&[Piece]; 2]; 7] = [
            [&[before_u, after_u], &[before_v, u, v, after_v]],
            [&[before_u, after_u], &[before_v, v, u, after_v]],
            [&[before_u, v, after_u], &[before_v, u, after_v]],
            [&[before_u, u, v, after_v], &[before_v, after_u]],
            [&[before_u, after_v], &[before_v, v, u, after_u]],
            [&[before_u, u, v, before_v.reversed()], &[after_u.reversed(), after_v]],
            [&[before_u, before_v.reversed()], &[after_u.reversed(), u, v, after_v]],
        ];
        moves.iter().any(|[first, second]| self.attempt([(a, first), (b, second)], tally))
    }
}

impl Search for FeasibleDescent<'_> {
    fn make_move(&mut self, random: &mut Random, tally: &mut Tally) -> Progress {
        let problem = self.problem;
        if self.waiting.is_empty() {
            self.waiting = random.permutation(problem.size());
        }
        let customer = node(self.waiting.pop().unwrap_or_default());
        let mut improved = false;
        for neighbour in problem.nearest(customer).take(NEIGHBOURS) {
            improved |= tally.affords(1) && self.improve(customer, neighbour, tally);
        }
        self.fruitless = if improved { 0 } else { self.fruitless + 1 };
        self.moves_left = self.moves_left.saturating_sub(1);
        let has_tried_all = self.waiting.is_empty() && self.fruitless >= problem.size();
        let is_last = has_tried_all || self.moves_left == 0 || tally.has_refused();
        let customers =
            |visits: &Vec<Visit>| visits[1..visits.len() - 1].iter().map(|it| it.node).collect();
        self.best.offer(problem, (self.routes.iter().map(customers), self.cost), is_last, tally);
        if is_last { Progress::Finished } else { Progress::Going }
    }

    fn best_cost(&self) -> Cost {
        self.best.cost
    }

    fn best_order(&self) -> Vec<Element> {
        self.best.order.clone()
    }
}
