//! The tour's space and searches, for a problem that orders all nodes but the last: a depot that
//! closes a path into a tour. Open tours and no-wait shops are such problems.

use super::network::{Network, legs, unshared};
use super::space::Trades;
use super::start::NearestNeighbour;
use super::{Ends, exact};
use crate::perm::{self, Element, MoveKind, Random};
use crate::problem::distances::Distances;
use crate::problem::proof::Boundings;
use crate::problem::space::{Attribute, AttributeKind, Jumps, Space, Way, alignment};
use crate::problem::{Construction, Cost, Progress, Search, SearchRequest, Tally};

pub struct Paths {
    network: Network,
    ends: Ends,
    /// Whether a path differs from its reverse.
    is_directed: bool,
    /// What every tour that keeps to the ends pays beyond the cost of its path.
    depot_cost: Cost,
}

impl Paths {
    /// Where the legs from and to the depot are part of a path's cost.
    pub fn from_depot(distances: Distances) -> Self {
        Self {
            network: Network::new(distances),
            ends: Ends::FREE,
            is_directed: true,
            depot_cost: 0,
        }
    }

    /// Where the depot's distances only hold a tour to the `ends`. A search begins on a tour that
    /// keeps to them, so every better one does too.
    pub fn between(ends: Ends, distances: Distances) -> Self {
        let depot = distances.nodes() - 1;
        let path: Vec<_> = ends.around(&perm::identity(depot)).collect();
        let depot_cost = distances.between(depot, path[0] as usize)
            + distances.between(path[depot - 1] as usize, depot);
        let network = Network::new(distances);
        Self { is_directed: network.is_directed(), network, ends, depot_cost }
    }

    /// With the depot's.
    pub fn distances(&self) -> &Distances {
        &self.network.distances
    }

    pub fn natural_moves(&self) -> &'static [MoveKind] {
        self.network.natural_moves()
    }

    pub fn construction(&self, variant: usize) -> Box<dyn Construction + '_> {
        Box::new(Opened { paths: self, on_tour: NearestNeighbour::new(&self.network, variant) })
    }

    pub fn boundings(&self) -> Boundings<'_> {
        exact::boundings(&self.network, self.depot_cost, Box::new(|tour| self.open(tour)))
    }

    /// How many of one path's arcs the other lacks, with those from and to the depot.
    pub fn unshared_arcs(first: &[Element], second: &[Element]) -> usize {
        unshared(&with_depot(first), &with_depot(second), true)
    }

    fn close(&self, path: &[Element]) -> Vec<Element> {
        if self.ends == Ends::FREE {
            return with_depot(path);
        }
        self.ends.around(path).chain([path.len() as Element]).collect()
    }

    pub fn open(&self, mut tour: Vec<Element>) -> Vec<Element> {
        let depot = tour.iter().position(|&node| node as usize + 1 == tour.len()).unwrap_or(0);
        tour.rotate_left(depot + 1);
        tour.pop();
        if self.ends == Ends::FREE {
            return tour;
        }
        let is_backwards =
            tour.last() == self.ends.first.as_ref() || tour.first() == self.ends.last.as_ref();
        if is_backwards && !self.is_directed {
            tour.reverse();
        }
        self.ends.around(&tour).collect()
    }
}

fn with_depot(path: &[Element]) -> Vec<Element> {
    [path, &[path.len() as Element]].concat()
}

impl Space for Paths {
    fn kind(&self) -> AttributeKind {
        if self.is_directed { AttributeKind::Successor } else { AttributeKind::Edge }
    }

    /// An edge to the depot marks an end.
    fn attributes(&self, path: &[Element], _: &[Element]) -> Vec<Attribute> {
        let tour = self.close(path);
        if self.is_directed {
            legs(&tour).map(|(from, to)| Attribute(from, to)).collect()
        } else {
            self.network.attributes(&tour, &tour)
        }
    }

    fn aligned(&self, path: &[Element], reference: &[Element]) -> Vec<Element> {
        if self.is_directed || self.ends != Ends::FREE {
            return path.to_vec();
        }
        alignment::rising(path, &perm::inverse(reference))
    }

    fn distance(&self, first: &[Element], second: &[Element]) -> usize {
        self.network.distance(&self.close(first), &self.close(second))
    }

    fn replacement_distance(&self, first: &[Element], second: &[Element]) -> usize {
        unshared(&self.close(first), &self.close(second), self.is_directed)
    }

    fn way<'a>(
        &'a self,
        from: &'a [Element],
        to: &'a [Element],
        random: &mut Random,
    ) -> Box<dyn Way + 'a> {
        let on_tour = Trades::between(&self.network, self.close(from), &self.close(to), random);
        Box::new(Opened { paths: self, on_tour })
    }

    fn crossover(
        &self,
        parents: [&[Element]; 2],
        random: &mut Random,
        tally: &mut Tally,
    ) -> Option<Vec<Element>> {
        let [first, second] = parents.map(|parent| self.close(parent));
        self.network.crossover([&first, &second], random, tally).map(|tour| self.open(tour))
    }

    fn best_jump(
        &self,
        ends: [&[Element]; 2],
        Jumps { steps, tries, listener }: Jumps,
        random: &mut Random,
        tally: &mut Tally,
    ) -> Option<Vec<Element>> {
        let [from, to] = ends.map(|end| self.close(end));
        // A jump may land on a tour that does not keep to the ends, and opening it mends that.
        let mut relay = listener.map(|listener| {
            move |_, tour| {
                let path = self.open(tour);
                listener(self.network.length(&self.close(&path)) - self.depot_cost, path);
            }
        });
        let jumps = Jumps { steps, tries, listener: relay.as_mut().map(|relay| relay as _) };
        self.network.best_jump([&from, &to], jumps, random, tally).map(|tour| self.open(tour))
    }

    fn stray_move(&self) -> MoveKind {
        if self.is_directed { MoveKind::Insert } else { MoveKind::Reverse }
    }

    fn impose(
        &self,
        path: &[Element],
        edges: &[Attribute],
        random: &mut Random,
        tally: &mut Tally,
    ) -> Vec<Element> {
        self.open(self.network.impose(&self.close(path), edges, random, tally))
    }

    fn search(&self, request: SearchRequest) -> Option<Box<dyn Search + '_>> {
        let start = &self.close(request.start);
        let on_tour = self.network.search(SearchRequest { start, ..request })?;
        Some(Box::new(Opened { paths: self, on_tour }))
    }
}

/// Work on a tour, whose results are paths.
struct Opened<'a, Work> {
    paths: &'a Paths,
    on_tour: Work,
}

impl Search for Opened<'_, Box<dyn Search + '_>> {
    fn make_move(&mut self, random: &mut Random, tally: &mut Tally) -> Progress {
        self.on_tour.make_move(random, tally)
    }

    fn best_cost(&self) -> Cost {
        self.on_tour.best_cost() - self.paths.depot_cost
    }

    fn best_order(&self) -> Vec<Element> {
        self.paths.open(self.on_tour.best_order())
    }
}

impl Construction for Opened<'_, NearestNeighbour<'_>> {
    fn make_move(&mut self, random: &mut Random, tally: &mut Tally) -> Option<Vec<Element>> {
        self.on_tour.make_move(random, tally).map(|tour| self.paths.open(tour))
    }

    fn conclude(&mut self) -> Option<Vec<Element>> {
        self.on_tour.conclude().map(|tour| self.paths.open(tour))
    }
}

impl Way for Opened<'_, Trades<'_>> {
    fn steps(&self) -> usize {
        self.on_tour.steps()
    }

    fn point(&mut self, steps: usize, random: &mut Random, tally: &mut Tally) -> Vec<Element> {
        self.paths.open(self.on_tour.point(steps, random, tally))
    }

    fn reroute(&mut self, random: &mut Random) {
        self.on_tour.reroute(random);
    }
}
