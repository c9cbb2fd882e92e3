//! A tour is made of edges, and a step towards another tour trades the edges of one AB-cycle.

use super::assembly::Assembly;
use super::cycles::{Cycle, ab_cycles, links};
use super::eax;
use super::fragments;
use super::network::{Network, legs, unshared};
use super::search::TourSearch;
use crate::perm::{Element, MoveKind, Random};
use crate::problem::space::{Attribute, AttributeKind, Jumps, Space, Way, alignment};
use crate::problem::{Search, SearchRequest, Tally};

impl Space for Network {
    fn kind(&self) -> AttributeKind {
        if self.is_directed() { AttributeKind::Successor } else { AttributeKind::Edge }
    }

    fn attributes(&self, tour: &[Element], _: &[Element]) -> Vec<Attribute> {
        // A tour of two has one edge, there and back.
        let count = if tour.len() > 2 || self.is_directed() { tour.len() } else { tour.len() - 1 };
        legs(tour).map(|leg| self.attribute(leg)).take(count).collect()
    }

    fn aligned(&self, tour: &[Element], reference: &[Element]) -> Vec<Element> {
        alignment::round_trip(tour, reference, self.is_directed())
    }

    fn distance(&self, first: &[Element], second: &[Element]) -> usize {
        unshared(first, second, self.is_directed())
    }

    fn way<'a>(
        &'a self,
        from: &'a [Element],
        to: &'a [Element],
        random: &mut Random,
    ) -> Box<dyn Way + 'a> {
        Box::new(Trades::between(self, from.to_vec(), to, random))
    }

    fn best_jump(
        &self,
        ends: [&[Element]; 2],
        jumps: Jumps,
        random: &mut Random,
        tally: &mut Tally,
    ) -> Option<Vec<Element>> {
        Some(eax::best_jump(self, ends, jumps, random, tally))
    }

    fn stray_move(&self) -> MoveKind {
        if self.is_directed() { MoveKind::Insert } else { MoveKind::Reverse }
    }

    fn impose(
        &self,
        tour: &[Element],
        edges: &[Attribute],
        _: &mut Random,
        tally: &mut Tally,
    ) -> Vec<Element> {
        fragments::tour_with(self, edges.iter().map(|&Attribute(from, to)| (from, to)), tour, tally)
    }

    fn crossover(
        &self,
        parents: [&[Element]; 2],
        random: &mut Random,
        tally: &mut Tally,
    ) -> Option<Vec<Element>> {
        Some(eax::cross(self, parents, random, tally))
    }

    fn search(&self, request: SearchRequest) -> Option<Box<dyn Search + '_>> {
        Some(Box::new(TourSearch::new(self, request.depth, request.start).within(request.focus())))
    }
}

/// All AB-cycles of two tours, in a random order.
pub struct Trades<'a> {
    network: &'a Network,
    from: Vec<Element>,
    cycles: Vec<Cycle>,
}

impl<'a> Trades<'a> {
    pub fn between(
        network: &'a Network,
        from: Vec<Element>,
        to: &[Element],
        random: &mut Random,
    ) -> Self {
        let cycles =
            ab_cycles([&links(&from), &links(to)], network.is_directed(), usize::MAX, random);
        let mut trades = Self { network, from, cycles };
        trades.reroute(random);
        trades
    }
}

impl Way for Trades<'_> {
    fn steps(&self) -> usize {
        self.cycles.len()
    }

    fn point(&mut self, steps: usize, _: &mut Random, tally: &mut Tally) -> Vec<Element> {
        let cycles = &self.cycles[..steps];
        let mut child = Assembly::new(self.network, &self.from);
        tally.add(0, 30 * self.from.len() as u64);
        match child.assemble(cycles, tally.work + eax::MAX_WORK, tally) {
            Some(_) => child.tour(),
            // Too many subtours to join with care.
            None => fragments::tour_with(
                self.network,
                cycles.iter().flat_map(Cycle::edges_of_b),
                &self.from,
                tally,
            ),
        }
    }

    fn reroute(&mut self, random: &mut Random) {
        random.shuffle(&mut self.cycles);
    }
}
