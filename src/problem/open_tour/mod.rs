//! A tour that does not return to its start.
//!
//! It is a round trip through one more city, which lies at no distance from the allowed ends and
//! far from all others. So every search of the round trip serves it.

mod path;
#[cfg(test)]
mod tests;

pub use path::OpenTour;

use super::proof::Boundings;
use super::space::Space;
use super::tsp::{Ends, picture};
use super::{Access, Construction, Cost, Drawing, Problem, Rule, Structure, Units, name_or_number};
use crate::perm::{Element, MoveKind};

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
        let is_free = self.ends() == Ends::FREE;
        if is_free && self.distances().is_symmetric() && order.first() > order.last() {
            order.reverse();
        }
    }

    fn draw(&self, order: &[Element]) -> Option<Drawing> {
        let path: Vec<_> = self.path(order).collect();
        Some(picture::draw(self, self.distances(), &path, false))
    }

    fn access(&self) -> Access<'_> {
        Access::WhiteBox(self)
    }
}

impl Structure for OpenTour {
    fn space(&self) -> &dyn Space {
        &self.paths
    }

    fn boundings(&self) -> Boundings<'_> {
        self.paths.boundings()
    }

    fn natural_moves(&self) -> &'static [MoveKind] {
        self.paths.natural_moves()
    }

    fn construction(&self, rule: Rule, variant: usize) -> Option<Box<dyn Construction + '_>> {
        (rule == Rule::Own).then(|| self.paths.construction(variant))
    }
}
