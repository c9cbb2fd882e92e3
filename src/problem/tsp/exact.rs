//! The shortest tour of a few nodes, and the ways to a bound on any other.

use super::held_karp::HeldKarp;
use super::network::Network;
use crate::perm::Element;
use crate::problem::proof::{Bounding, Boundings, SubsetPaths};
use crate::problem::{Cost, Progress, Tally};

/// The table of so many takes 20 MB.
const MOST_NODES: usize = 19;
/// With fewer nodes, the table is quicker than the ascent.
const ASCENDED: std::ops::RangeInclusive<usize> = 12..=6000;

/// Turns a tour that ends at the last node into a solution.
type Opening<'p> = Box<dyn Fn(Vec<Element>) -> Vec<Element> + Send + 'p>;

/// For a problem whose solutions cost `surcharge` less than their tours.
pub fn boundings<'p>(network: &'p Network, surcharge: Cost, open: Opening<'p>) -> Boundings<'p> {
    let nodes = network.nodes();
    let mut boundings = Boundings::new();
    if ASCENDED.contains(&nodes) {
        boundings.push(Box::new(HeldKarp::new(network, surcharge)));
    }
    if nodes <= MOST_NODES {
        let paths = SubsetPaths::new(&network.distances, nodes - 1);
        boundings.push(Box::new(ShortestTour { paths, surcharge, open }));
    }
    boundings
}

struct ShortestTour<'p> {
    paths: SubsetPaths<'p>,
    surcharge: Cost,
    open: Opening<'p>,
}

impl Bounding for ShortestTour<'_> {
    fn make_move(&mut self, _upper: Cost, tally: &mut Tally) -> Progress {
        self.paths.extend(tally);
        if self.paths.is_complete() { Progress::Finished } else { Progress::Going }
    }

    fn lower_bound(&self) -> Option<Cost> {
        let paths = &self.paths;
        paths.is_complete().then(|| paths.round_trip(paths.whole_set()) - self.surcharge)
    }

    fn optimum(&self) -> Option<Vec<Element>> {
        let mut tour = self.paths.route(self.paths.whole_set());
        tour.push(tour.len() as Element);
        Some((self.open)(tour))
    }

    fn is_quick_proof(&self) -> bool {
        true
    }
}
