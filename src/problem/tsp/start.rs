//! A first tour: nearest neighbour from a random node, then a descent.
//!
//! Two variants give a good answer early. Among very many nodes the first leaves the descent out,
//! and the second always goes on with a short deep search.

use std::collections::{HashSet, VecDeque};

use super::network::Network;
use super::search::TourSearch;
use crate::perm::{self, Element, Random};
use crate::problem::{Construction, Depth, Progress, Search, Tally};

/// How often the nearest node is passed over, so that the tours of a population differ.
const DETOUR: f64 = 0.1;
/// With more nodes than this, to look at all of them is too dear.
const MANY: usize = 2000;
/// And with more than this, a descent is long to wait for.
const VERY_MANY: usize = 15_000;
/// The deep search makes one move for so many nodes.
const NODES_PER_DEEP_MOVE: usize = 6;
/// Among many nodes, so many candidates of candidates are looked at first.
const MOST_AROUND: usize = 1000;

pub struct NearestNeighbour<'p> {
    network: &'p Network,
    /// The tour so far, then the nodes still to visit.
    order: Vec<Element>,
    place: Vec<Element>,
    visited: usize,
    variant: usize,
    search: Option<TourSearch<'p>>,
    /// Once the deep search has begun.
    deep_moves_left: Option<usize>,
}

impl<'p> NearestNeighbour<'p> {
    pub fn new(network: &'p Network, variant: usize) -> Self {
        let order = perm::identity(network.nodes());
        Self {
            network,
            place: order.clone(),
            order,
            visited: 0,
            variant,
            search: None,
            deep_moves_left: None,
        }
    }

    fn choose(&self, random: &mut Random, tally: &mut Tally) -> Element {
        let (tour, rest) = self.order.split_at(self.visited);
        let Some(&last) = tour.last() else { return rest[random.below(rest.len())] };
        let near = self.network.candidates(last).iter().map(|candidate| candidate.0);
        let mut open = near.filter(|&node| self.is_open(node));
        let chosen = open.find(|_| !random.chance(DETOUR));
        chosen
            .or_else(|| (self.order.len() > MANY).then(|| self.open_around(last, tally))?)
            .unwrap_or_else(|| {
                tally.add(0, 4 * rest.len() as u64);
                rest.iter()
                    .copied()
                    .min_by_key(|&node| self.network.arc(last, node))
                    .unwrap_or(last)
            })
    }

    /// The first open node that a search in breadth along the candidate arcs meets.
    fn open_around(&self, last: Element, tally: &mut Tally) -> Option<Element> {
        let mut queue = VecDeque::from([last]);
        let mut seen = HashSet::from([last]);
        while let Some(node) = queue.pop_front().filter(|_| seen.len() < MOST_AROUND) {
            if self.is_open(node) {
                return Some(node);
            }
            let near = self.network.candidates(node).iter().map(|candidate| candidate.0);
            queue.extend(near.filter(|&other| seen.insert(other)));
            tally.add(0, 200);
        }
        None
    }

    fn is_open(&self, node: Element) -> bool {
        self.place[node as usize] as usize >= self.visited
    }
}

impl Construction for NearestNeighbour<'_> {
    fn make_move(&mut self, random: &mut Random, tally: &mut Tally) -> Option<Vec<Element>> {
        if let Some(search) = &mut self.search {
            let progress = search.make_move(random, tally);
            self.deep_moves_left = self.deep_moves_left.map(|left| left.saturating_sub(1));
            if progress == Progress::Going && self.deep_moves_left != Some(0) {
                return None;
            } else if self.variant != 1 || self.deep_moves_left.is_some() {
                return Some(search.best_order());
            }
            *search = TourSearch::new(self.network, Depth::Deep, &search.best_order());
            self.deep_moves_left = Some(self.order.len() / NODES_PER_DEEP_MOVE);
            return None;
        }
        let next = self.choose(random, tally);
        let displaced = self.order[self.visited];
        self.order.swap(self.visited, self.place[next as usize] as usize);
        self.place.swap(next as usize, displaced as usize);
        self.visited += 1;
        if self.visited == self.order.len() {
            if self.visited > VERY_MANY && self.variant == 0 {
                return Some(self.order.clone());
            }
            self.search = Some(TourSearch::new(self.network, Depth::Descent, &self.order));
        }
        None
    }

    fn conclude(&mut self) -> Option<Vec<Element>> {
        Some(self.search.as_ref()?.best_order())
    }
}
