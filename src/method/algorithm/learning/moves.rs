//! The moves of the walk.

use serde::{Deserialize, Serialize};

use crate::perm::{Element, Rearrangement};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Kind {
    Swap,
    Insertion,
    /// Makes the two elements neighbours, by reversing what lies between them.
    Reversal,
    /// An insertion of several elements together.
    Block,
}

impl Kind {
    pub const ALL: [Self; 4] = [Self::Swap, Self::Insertion, Self::Reversal, Self::Block];
}

/// What a move is apart from its place: a kind, and distances from 2^`band` to below twice that.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Class {
    pub kind: Kind,
    pub band: u8,
}

/// A move that takes the element at `from` towards the one at `to`.
#[derive(Clone, Copy, Debug)]
pub struct Move {
    pub class: Class,
    pub from: usize,
    pub to: usize,
    /// How many elements an insertion or a block takes along.
    pub length: usize,
}

/// A move by its two elements, so that it can be made again once they have shifted.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct NamedMove {
    class: Class,
    from: Element,
    to: Element,
    length: usize,
}

impl Move {
    #[inline]
    pub fn change(self) -> Rearrangement {
        let (first, last) = (self.from.min(self.to), self.from.max(self.to));
        match (self.class.kind, self.from < self.to) {
            (Kind::Swap, _) => Rearrangement::Swap { first, last },
            (Kind::Reversal, true) => Rearrangement::Reverse { first: first + 1, last },
            (Kind::Reversal, false) => Rearrangement::Reverse { first, last: last - 1 },
            (_, true) => Rearrangement::Rotate { first, middle: first + self.length, last },
            (_, false) => Rearrangement::Rotate { first, middle: last + 1 - self.length, last },
        }
    }

    /// A number below 4n² for its kind and its two elements.
    #[inline]
    pub fn key(self, order: &[Element]) -> u64 {
        let (from, to) = (u64::from(order[self.from]), u64::from(order[self.to]));
        let (low, high) = (from.min(to), from.max(to));
        let (row, column) = match self.class.kind {
            Kind::Reversal if self.from > self.to => (high, low),
            Kind::Swap | Kind::Reversal => (low, high),
            Kind::Insertion | Kind::Block => (from, to),
        };
        let n = order.len() as u64;
        (self.class.kind as u64 * n + row) * n + column
    }

    pub fn named(self, order: &[Element]) -> NamedMove {
        let Self { class, from, to, length } = self;
        NamedMove { class, from: order[from], to: order[to], length }
    }
}

impl NamedMove {
    /// `None` if its elements have come too close for it.
    pub fn on(self, order: &[Element]) -> Option<Move> {
        let position = |element| order.iter().position(|&other| other == element);
        let (from, to) = (position(self.from)?, position(self.to)?);
        let least = if self.class.kind == Kind::Insertion { 1 } else { self.length.max(2) };
        let Self { class, length, .. } = self;
        (from.abs_diff(to) >= least).then_some(Move { class, from, to, length })
    }
}
