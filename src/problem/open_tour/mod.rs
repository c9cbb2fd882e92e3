//! A tour that does not return to its start.
//!
//! It is a round trip through one more city, which lies at no distance from the allowed ends and
//! far from all others. So every search of the round trip serves it.

mod path;
mod space;
#[cfg(test)]
mod tests;
mod work;

pub use path::OpenTour;

use super::drawing::{Ink, Shape};
use super::space::Space;
use super::{
    Access, Construction, Cost, Depth, Drawing, Problem, Rule, Search, Structure, Tally, Units,
    name_or_number,
};
use crate::perm::{Element, MoveKind, Random};
use work::Opened;

/// With more cities, markers would hide the tour.
const MAX_MARKED: usize = 200;

impl Problem for OpenTour {
    fn size(&self) -> usize {
        self.distances().nodes()
    }

    fn cost(&self, order: &[Element]) -> Cost {
        self.length(order)
    }

    fn units(&self) -> Units {
        self.distances().units()
    }

    fn summary(&self) -> String {
        let kind = if self.distances().is_symmetric() { "open" } else { "open asymmetric" };
        format!("{kind} tour of {}", self.size())
    }

    fn label(&self, city: Element) -> String {
        name_or_number(&self.names, city as usize)
    }

    /// With the fixed ends in their places; if either way will do, from the lower end.
    fn canonicalize(&self, order: &mut [Element]) {
        let path: Vec<_> = self.path(order).collect();
        order.copy_from_slice(&path);
        let is_free = self.ends().first.is_none() && self.ends().last.is_none();
        if is_free && self.distances().is_symmetric() && order.first() > order.last() {
            order.reverse();
        }
    }

    fn draw(&self, order: &[Element]) -> Option<Drawing> {
        let (positions, path) =
            (self.distances().positions(), self.path(order).collect::<Vec<_>>());
        let place = |city: &Element| positions[*city as usize];
        let line = Shape::Path(path.iter().map(place).collect(), Ink::Plain);
        let marked = if path.len() <= MAX_MARKED { &path[..] } else { &path[..1] };
        let dots = marked.iter().enumerate().rev().map(|(stop, city)| {
            let ink = if stop == 0 { Ink::Alert } else { Ink::Series(0) };
            Shape::Dot(place(city), ink, self.label(*city))
        });
        Some(Drawing {
            caption: format!("{}, length {}", self.summary(), self.units().show(self.cost(order))),
            shapes: std::iter::once(line).chain(dots).collect(),
            legend: vec![(Ink::Plain, "tour".into()), (Ink::Alert, "start".into())],
            ..self.distances().blank_map()
        })
    }

    fn access(&self) -> Access<'_> {
        Access::WhiteBox(self)
    }
}

impl Structure for OpenTour {
    fn space(&self) -> &dyn Space {
        self
    }

    fn natural_moves(&self) -> &'static [MoveKind] {
        self.round_trip.natural_moves()
    }

    fn search(
        &self,
        depth: Depth,
        start: &[Element],
        horizon: u64,
    ) -> Option<Box<dyn Search + '_>> {
        let work = self.round_trip.search(depth, &self.closed(start), horizon)?;
        Some(Opened::search(self, work, start))
    }

    fn construction(&self, rule: Rule, variant: usize) -> Option<Box<dyn Construction + '_>> {
        let work = self.round_trip.construction(rule, variant)?;
        Some(Box::new(Opened { tour: self, work }))
    }

    fn crossover(
        &self,
        parents: [&[Element]; 2],
        random: &mut Random,
        tally: &mut Tally,
    ) -> Option<Vec<Element>> {
        let [first, second] = parents.map(|parent| self.closed(parent));
        self.round_trip.crossover([&first, &second], random, tally).map(|child| self.opened(child))
    }

    fn unlikeness(&self, first: &[Element], second: &[Element]) -> usize {
        self.round_trip.unlikeness(&self.closed(first), &self.closed(second))
    }
}
