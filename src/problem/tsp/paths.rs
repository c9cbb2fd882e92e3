//! The tour searches, for a problem that orders all nodes but the last: a depot that closes the tour.

use super::eax;
use super::network::{Network, unshared};
use super::search::TourSearch;
use super::start::NearestNeighbour;
use crate::perm::{Element, Random};
use crate::problem::distances::Distances;
use crate::problem::{Construction, Cost, Depth, Progress, Search, Tally};

pub struct Paths(Network);

impl Paths {
    pub fn new(distances: Distances) -> Self {
        Self(Network::new(distances))
    }

    pub fn distances(&self) -> &Distances {
        &self.0.distances
    }

    pub fn search(&self, depth: Depth, start: &[Element]) -> Box<dyn Search + '_> {
        Box::new(Opened(TourSearch::new(&self.0, depth, &close(start))))
    }

    pub fn construction(&self) -> Box<dyn Construction + '_> {
        Box::new(Opened(NearestNeighbour::new(&self.0)))
    }

    pub fn cross(
        &self,
        parents: [&[Element]; 2],
        random: &mut Random,
        tally: &mut Tally,
    ) -> Vec<Element> {
        open(eax::cross(&self.0, [&close(parents[0]), &close(parents[1])], random, tally))
    }

    pub fn unshared(first: &[Element], second: &[Element]) -> usize {
        unshared(&close(first), &close(second), true)
    }
}

fn close(path: &[Element]) -> Vec<Element> {
    [path, &[path.len() as Element]].concat()
}

fn open(mut tour: Vec<Element>) -> Vec<Element> {
    let depot = tour.iter().position(|&node| node as usize + 1 == tour.len()).unwrap_or(0);
    tour.rotate_left(depot + 1);
    tour.pop();
    tour
}

struct Opened<T>(T);

impl Search for Opened<TourSearch<'_>> {
    fn step(&mut self, random: &mut Random, tally: &mut Tally) -> Progress {
        self.0.step(random, tally)
    }

    fn best_cost(&self) -> Cost {
        self.0.best_cost()
    }

    fn best_order(&self) -> Vec<Element> {
        open(self.0.best_order())
    }
}

impl Construction for Opened<NearestNeighbour<'_>> {
    fn step(&mut self, random: &mut Random, tally: &mut Tally) -> Option<Vec<Element>> {
        self.0.step(random, tally).map(open)
    }
}
