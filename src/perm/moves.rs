//! The three classic moves, named by positions.

use super::{Element, Random};

/// A family of moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MoveKind {
    /// Exchange the elements at two positions.
    Swap,
    /// Take the element at `from` out, and put it back so that it stands at `to`.
    Insert,
    /// Reverse the stretch between two positions, both included: 2-opt.
    Reverse,
}

/// One move. `from` may lie on either side of `to`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Move {
    pub kind: MoveKind,
    pub from: usize,
    pub to: usize,
}

impl Move {
    /// A move between two different positions of `0..n`, if there are two.
    pub fn random(kind: MoveKind, n: usize, random: &mut Random) -> Self {
        let (from, to) = random.pair(n);
        Self { kind, from, to }
    }

    /// The first and the last position that the move changes.
    pub fn span(self) -> (usize, usize) {
        (self.from.min(self.to), self.from.max(self.to))
    }

    /// The move that takes this one back.
    pub fn undo(self) -> Self {
        Self { from: self.to, to: self.from, ..self }
    }

    /// O(1) for a swap, otherwise linear in the span.
    pub fn apply(self, order: &mut [Element]) {
        let (first, last) = self.span();
        match self.kind {
            MoveKind::Swap => order.swap(first, last),
            MoveKind::Insert if self.from < self.to => order[first..=last].rotate_left(1),
            MoveKind::Insert => order[first..=last].rotate_right(1),
            MoveKind::Reverse => order[first..=last].reverse(),
        }
    }
}

impl std::fmt::Display for Move {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let (first, last) = self.span();
        let from = self.from + 1;
        let to = self.to + 1;
        match self.kind {
            MoveKind::Swap => write!(out, "places {} and {} are swapped", first + 1, last + 1),
            MoveKind::Insert => write!(out, "the element at place {from} moves to place {to}"),
            MoveKind::Reverse => write!(out, "places {} to {} are reversed", first + 1, last + 1),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::perm::identity;

    #[test]
    fn each_move_does_what_it_says_and_can_be_undone() {
        for (kind, from, to, expected) in [
            (MoveKind::Swap, 1, 4, [0, 4, 2, 3, 1]),
            (MoveKind::Insert, 1, 3, [0, 2, 3, 1, 4]),
            (MoveKind::Insert, 3, 1, [0, 3, 1, 2, 4]),
            (MoveKind::Reverse, 4, 1, [0, 4, 3, 2, 1]),
        ] {
            let change = Move { kind, from, to };
            let mut order = identity(5);
            change.apply(&mut order);
            assert_eq!(order, expected);
            change.undo().apply(&mut order);
            assert_eq!(order, identity(5));
        }
    }
}
