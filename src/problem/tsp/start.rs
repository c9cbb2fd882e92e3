//! A first tour: nearest neighbour from a random node, then a descent.

use super::network::Network;
use super::search::TourSearch;
use crate::perm::{self, Element, Random};
use crate::problem::{Construction, Depth, Progress, Search, Tally};

/// How often the nearest node is passed over, so that the tours of a population differ.
const DETOUR: f64 = 0.1;

pub struct NearestNeighbour<'p> {
    network: &'p Network,
    /// The tour so far, then the nodes still to visit.
    order: Vec<Element>,
    place: Vec<Element>,
    visited: usize,
    descent: Option<TourSearch<'p>>,
}

impl<'p> NearestNeighbour<'p> {
    pub fn new(network: &'p Network) -> Self {
        let order = perm::identity(network.nodes());
        Self { network, place: order.clone(), order, visited: 0, descent: None }
    }

    fn choose(&self, random: &mut Random, tally: &mut Tally) -> Element {
        let (tour, rest) = self.order.split_at(self.visited);
        let Some(&last) = tour.last() else { return rest[random.below(rest.len())] };
        let near = self.network.candidates(last).iter().map(|candidate| candidate.0);
        let mut open = near.filter(|&node| self.place[node as usize] as usize >= self.visited);
        open.find(|_| !random.chance(DETOUR)).unwrap_or_else(|| {
            tally.add(0, 4 * rest.len() as u64);
            rest.iter().copied().min_by_key(|&node| self.network.arc(last, node)).unwrap_or(last)
        })
    }
}

impl Construction for NearestNeighbour<'_> {
    fn step(&mut self, random: &mut Random, tally: &mut Tally) -> Option<Vec<Element>> {
        if let Some(descent) = &mut self.descent {
            return (descent.step(random, tally) == Progress::Finished)
                .then(|| descent.best_order());
        }
        let (next, displaced) = (self.choose(random, tally), self.order[self.visited]);
        self.order.swap(self.visited, self.place[next as usize] as usize);
        self.place.swap(next as usize, displaced as usize);
        self.visited += 1;
        if self.visited == self.order.len() {
            self.descent = Some(TourSearch::new(self.network, Depth::Descent, &self.order));
        }
        None
    }
}
