//! An open tour's space is its round trip's. An edge to the joining city marks an end.

use super::path::OpenTour;
use super::work::Opened;
use crate::perm::{Element, MoveKind, Random};
use crate::problem::space::{Attribute, AttributeKind, Jumps, Space, Way};
use crate::problem::{Depth, Search, Structure, Tally};

impl Space for OpenTour {
    fn kind(&self) -> AttributeKind {
        self.round_trip.space().kind()
    }

    fn attributes(&self, order: &[Element], _: &[Element]) -> Vec<Attribute> {
        let trip = self.closed(order);
        self.round_trip.space().attributes(&trip, &trip)
    }

    fn distance(&self, first: &[Element], second: &[Element]) -> usize {
        self.round_trip.space().distance(&self.closed(first), &self.closed(second))
    }

    fn way<'a>(
        &'a self,
        from: &'a [Element],
        to: &'a [Element],
        random: &mut Random,
    ) -> Box<dyn Way + 'a> {
        let work = self.round_trip.way_from(self.closed(from), &self.closed(to), random);
        Box::new(Opened { tour: self, work })
    }

    fn best_jump(
        &self,
        ends: [&[Element]; 2],
        jumps: Jumps,
        random: &mut Random,
        tally: &mut Tally,
    ) -> Option<Vec<Element>> {
        let ([from, to], Jumps { steps, tries, listener }) =
            (ends.map(|end| self.closed(end)), jumps);
        let mut relay = listener.map(|listener| {
            move |_, trip| {
                let path = self.opened(trip);
                listener(self.length(&path), path);
            }
        });
        let jumps = Jumps { steps, tries, listener: relay.as_mut().map(|relay| relay as _) };
        self.round_trip
            .space()
            .best_jump([&from, &to], jumps, random, tally)
            .map(|trip| self.opened(trip))
    }

    fn stray_move(&self) -> MoveKind {
        self.round_trip.space().stray_move()
    }

    fn impose(
        &self,
        order: &[Element],
        edges: &[Attribute],
        random: &mut Random,
        tally: &mut Tally,
    ) -> Vec<Element> {
        self.opened(self.round_trip.space().impose(&self.closed(order), edges, random, tally))
    }

    fn search_among(
        &self,
        free: &[Element],
        depth: Depth,
        start: &[Element],
        horizon: u64,
    ) -> Option<Box<dyn Search + '_>> {
        let search =
            self.round_trip.space().search_among(free, depth, &self.closed(start), horizon)?;
        Some(Opened::search(self, search, start))
    }
}
