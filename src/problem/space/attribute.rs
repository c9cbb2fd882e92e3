//! What solutions are made of, and so what they can agree on.

use serde::{Deserialize, Serialize};

use crate::perm::Element;

/// One fact about a solution. Its [`AttributeKind`] says what the two numbers are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Attribute(pub Element, pub Element);

/// The number of elements stands for the depot, or for the start of a sequence.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum AttributeKind {
    /// An element, and its position.
    #[default]
    Position,
    /// Two neighbours in a tour or a route, the lower first.
    Edge,
    /// An element, and the one right after it.
    Successor,
    /// An operation, and the next on its machine.
    Precedence,
    /// A vertex, and 0 or 1.
    Side,
    /// An element, and one that comes later on the same machine.
    Order,
}

impl AttributeKind {
    /// In the plural.
    pub fn name(self) -> &'static str {
        match self {
            Self::Position => "positions",
            Self::Edge => "edges",
            Self::Successor => "successors",
            Self::Precedence => "precedences",
            Self::Side => "sides",
            Self::Order => "orders",
        }
    }

    /// Those of the `n` elements that an attribute speaks of.
    pub fn elements(
        self,
        Attribute(first, second): Attribute,
        n: usize,
    ) -> impl Iterator<Item = Element> {
        let joins_two = !matches!(self, Self::Position | Self::Side);
        [first].into_iter().chain(joins_two.then_some(second)).filter(move |&it| (it as usize) < n)
    }
}
