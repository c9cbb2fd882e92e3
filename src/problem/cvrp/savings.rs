//! Clarke and Wright's savings (1964), between near neighbours only.

use std::collections::BinaryHeap;

use super::split::giant_tour;
use super::{Cvrp, DEPOT, Node};
use crate::perm::{Element, Random};
use crate::problem::{Construction, Cost, Problem, Tally};

const CUSTOMERS_PER_MOVE: usize = 200;
const PAIRS_PER_MOVE: usize = 4000;
const WORK_PER_PAIR: u64 = 50;

/// What a customer at one end of a route knows about that route.
#[derive(Clone, Copy)]
struct End {
    other: Node,
    load: Cost,
    length: Cost,
    stops: usize,
}

pub struct Savings<'p> {
    problem: &'p Cvrp,
    /// Gaskell's route shape λ: the weight of the leg that joins two routes.
    shape: f64,
    pairs: BinaryHeap<(Cost, Node, Node)>,
    /// For the depot, and the customers whose pairs are listed so far.
    ends: Vec<End>,
    /// The two nodes beside each customer.
    links: Vec<[Node; 2]>,
}

impl<'p> Savings<'p> {
    /// Variant 0 is the classic rule. The others spread λ evenly over 0.4 to 1.6.
    pub fn new(problem: &'p Cvrp, variant: usize) -> Self {
        let shape = 0.4 + 1.2 * (0.5 + 0.618_034 * variant as f64).fract();
        let links = vec![[DEPOT; 2]; problem.size() + 1];
        Self { problem, shape, pairs: BinaryHeap::new(), ends: Vec::new(), links }
    }

    /// Gives `node` a route of its own, and lists what joining it to its `width` nearest would save.
    fn list(&mut self, node: Node, width: usize, tally: &mut Tally) {
        let problem = self.problem;
        let home = self.problem.leg(DEPOT, node);
        self.ends.push(End { other: node, load: problem.demand(node), length: 2 * home, stops: 1 });
        for neighbour in problem.nearest(node).filter(|_| node != DEPOT).take(width) {
            let leg = (self.shape * problem.leg(node, neighbour) as f64) as Cost;
            self.pairs.push((home + problem.leg(DEPOT, neighbour) - leg, node, neighbour));
            tally.add(1, WORK_PER_PAIR);
        }
    }

    /// Deals the evaluations that are left among all who are not listed. One stays for the result.
    fn list_rest(&mut self, tally: &mut Tally) {
        for node in self.ends.len()..self.links.len() {
            let width = tally.left().saturating_sub(1).div_ceil((self.links.len() - node) as u64);
            self.list(node as Node, width as usize, tally);
        }
    }

    fn join(&mut self, u: Node, v: Node) {
        let problem = self.problem;
        let free = |node: Node| self.links[node as usize].iter().position(|&it| it == DEPOT);
        let (Some(free_u), Some(free_v)) = (free(u), free(v)) else { return };
        let (a, b) = (self.ends[u as usize], self.ends[v as usize]);
        let saving = problem.leg(DEPOT, u) + problem.leg(DEPOT, v) - problem.leg(u, v);
        let (load, length, stops) =
            (a.load + b.load, a.length + b.length - saving, a.stops + b.stops);
        if a.other != v && load <= problem.terms.capacity && problem.spare_time(length, stops) >= 0
        {
            (self.links[u as usize][free_u], self.links[v as usize][free_v]) = (v, u);
            self.ends[a.other as usize] = End { other: b.other, load, length, stops };
            self.ends[b.other as usize] = End { other: a.other, load, length, stops };
        }
    }

    fn routes(&self) -> impl Iterator<Item = Vec<Node>> {
        let is_first = |&node: &Node| {
            self.links[node as usize].contains(&DEPOT) && node <= self.ends[node as usize].other
        };
        (1..self.links.len() as Node).filter(is_first).map(|first| {
            let onwards = |&(previous, at): &(Node, Node)| {
                let [one, other] = self.links[at as usize];
                Some((at, if one == previous { other } else { one })).filter(|it| it.1 != DEPOT)
            };
            std::iter::successors(Some((DEPOT, first)), onwards).map(|(_, at)| at).collect()
        })
    }
}

impl Construction for Savings<'_> {
    fn make_move(&mut self, _random: &mut Random, tally: &mut Tally) -> Option<Vec<Element>> {
        let unlisted = self.ends.len()..self.links.len();
        if !unlisted.is_empty() {
            let nodes = unlisted.take(CUSTOMERS_PER_MOVE).map(|node| node as Node);
            let customers = nodes.clone().filter(|&node| node != DEPOT);
            let pairs = customers.flat_map(|node| self.problem.nearest(node)).count();
            if tally.affords(pairs as u64) {
                nodes.for_each(|node| self.list(node, usize::MAX, tally));
            } else {
                self.list_rest(tally);
            }
            return None;
        }
        for _ in 0..PAIRS_PER_MOVE {
            let Some((_, u, v)) = self.pairs.pop() else { return Some(giant_tour(self.routes())) };
            self.join(u, v);
            tally.add(0, WORK_PER_PAIR);
        }
        None
    }

    fn conclude(&mut self) -> Option<Vec<Element>> {
        self.list_rest(&mut Tally::up_to(0));
        while let Some((_, u, v)) = self.pairs.pop() {
            self.join(u, v);
        }
        Some(giant_tour(self.routes()))
    }
}
