//! Five ways to see an order as a set of facts, and the facts that a move makes and unmakes.

use serde::{Deserialize, Serialize};

use crate::perm::{Element, Rearrangement};

/// A move that changes more facts than this teaches little about each, and is slow to forecast.
const MOST_PRECEDENCES: usize = 256;
const LONGEST_STRETCH: usize = 8;
const LONGEST_SHIFT: usize = 256;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Aspect {
    /// a stands next to b, as on a tour.
    Neighbours,
    /// b comes right after a, as with setup times.
    Successors,
    /// a comes somewhere before b, as in a ranking.
    Precedences,
    /// a stands at position p, as in an assignment.
    Positions,
    /// How late a comes, as with priorities. It has only one fact an element, so it is soon learnt.
    Lateness,
}

impl Aspect {
    pub const ALL: [Self; 5] =
        [Self::Neighbours, Self::Successors, Self::Precedences, Self::Positions, Self::Lateness];

    /// How many different facts there are about `n` elements.
    pub fn facts(self, n: usize) -> u64 {
        if self == Self::Lateness { n as u64 } else { (n as u64 + 1).pow(2) }
    }

    /// Tells `visit` each fact that `change` alters, and by how much. If they are too many, it
    /// tells none and returns false.
    #[inline]
    pub fn changes(
        self,
        order: &[Element],
        change: Rearrangement,
        mut visit: impl FnMut(u64, f32),
    ) -> bool {
        let (n, (first, last)) = (order.len(), change.span());
        let is_too_long = match (self, change) {
            (Self::Successors | Self::Precedences, Rearrangement::Reverse { .. })
            | (Self::Positions, Rearrangement::Reverse { .. } | Rearrangement::Rotate { .. }) => {
                last - first > LONGEST_STRETCH
            }
            (Self::Precedences, Rearrangement::Rotate { middle, .. }) => {
                (middle - first).saturating_mul(last + 1 - middle) > (2 * n).min(MOST_PRECEDENCES)
            }
            (Self::Precedences, _)
            | (Self::Lateness, Rearrangement::Reverse { .. } | Rearrangement::Rotate { .. }) => {
                last - first > LONGEST_SHIFT
            }
            _ => false,
        };
        if is_too_long {
            return false;
        }
        // Beyond both ends stands a further element, n.
        let at = |position: usize| order.get(position).map_or(n as u64, |&it| u64::from(it));
        let pair = |a: u64, b: u64| a * (n as u64 + 1) + b;
        let unordered = |a: u64, b: u64| pair(a.min(b), a.max(b));
        match self {
            Self::Neighbours => links(change, |a, b, sign| visit(unordered(at(a), at(b)), sign)),
            Self::Successors => {
                links(change, |a, b, sign| visit(pair(at(a), at(b)), sign));
                if let Rearrangement::Reverse { .. } = change {
                    for position in first..last {
                        visit(pair(at(position), at(position + 1)), -1.0);
                        visit(pair(at(position + 1), at(position)), 1.0);
                    }
                }
            }
            Self::Precedences => overtakings(change, |a, b| {
                visit(unordered(at(a), at(b)), if at(a) < at(b) { 1.0 } else { -1.0 })
            }),
            Self::Positions => shifts(change, |from, to| {
                visit(pair(at(from), from as u64), -1.0);
                visit(pair(at(from), to as u64), 1.0);
            }),
            Self::Lateness => {
                let per_place = 4.0 / n as f32;
                shifts(change, |from, to| visit(at(from), (to as f32 - from as f32) * per_place))
            }
        }
        true
    }
}

/// The pairs of old positions that stop (−1) or begin (+1) to follow each other, but for those
/// within a reversed stretch.
#[inline]
fn links(change: Rearrangement, mut visit: impl FnMut(usize, usize, f32)) {
    let (first, last) = change.span();
    let (before, after) = (first.wrapping_sub(1), last + 1);
    visit(before, first, -1.0);
    visit(last, after, -1.0);
    if let Rearrangement::Rotate { middle, .. } = change {
        visit(middle - 1, middle, -1.0);
        visit(before, middle, 1.0);
        visit(last, first, 1.0);
        return visit(middle - 1, after, 1.0);
    }
    visit(before, last, 1.0);
    visit(first, after, 1.0);
    if let Rearrangement::Swap { .. } = change {
        visit(first, first + 1, -1.0);
        visit(last - 1, last, -1.0);
        visit(last, first + 1, 1.0);
        visit(last - 1, first, 1.0);
    }
}

/// The pairs of old positions whose elements pass each other.
#[inline]
fn overtakings(change: Rearrangement, mut visit: impl FnMut(usize, usize)) {
    match change {
        Rearrangement::Swap { first, last } => {
            (first + 1..last + 1).for_each(|later| visit(first, later));
            (first + 1..last).for_each(|earlier| visit(earlier, last));
        }
        Rearrangement::Reverse { first, last } => {
            (first..last).for_each(|a| (a + 1..last + 1).for_each(|b| visit(a, b)))
        }
        Rearrangement::Rotate { first, middle, last } => {
            (first..middle).for_each(|a| (middle..last + 1).for_each(|b| visit(a, b)))
        }
    }
}

/// The old and the new position of each element that moves.
#[inline]
fn shifts(change: Rearrangement, mut visit: impl FnMut(usize, usize)) {
    match change {
        Rearrangement::Swap { first, last } => {
            visit(first, last);
            visit(last, first);
        }
        Rearrangement::Reverse { first, last } => (first..last + 1)
            .filter(|from| 2 * from != first + last)
            .for_each(|from| visit(from, first + last - from)),
        Rearrangement::Rotate { first, middle, last } => {
            (first..middle).for_each(|from| visit(from, from + (last + 1 - middle)));
            (middle..last + 1).for_each(|from| visit(from, from - (middle - first)));
        }
    }
}
