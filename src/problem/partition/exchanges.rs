//! The costs of the classic moves. Only the vertices that cross the middle matter.

use super::adjacency::Adjacency;
use super::sides::{half, sides_of};
use crate::perm::{Element, Move, MoveKind};
use crate::problem::{Cost, Neighbourhood, Tally};

pub struct Exchanges<'p> {
    graph: &'p Adjacency,
    order: Vec<Element>,
    sides: Vec<bool>,
    gains: Vec<i32>,
    cost: Cost,
}

/// The positions whose vertices `change` takes to the other side.
fn crossing(change: Move, n: usize) -> impl Iterator<Item = usize> {
    let (first, last) = change.span();
    let half = half(n);
    let (pairs, left, right) = match change.kind {
        _ if last < half || first >= half => (0, first, last),
        MoveKind::Swap => (1, first, last),
        MoveKind::Insert if change.from < half => (1, first, half),
        MoveKind::Insert => (1, half - 1, last),
        MoveKind::Reverse => ((half - first).min(last + 1 - half), first, last),
    };
    (0..pairs).flat_map(move |pair| [left + pair, right - pair])
}

impl<'p> Exchanges<'p> {
    pub fn new(graph: &'p Adjacency, order: &[Element]) -> Self {
        let sides = sides_of(order);
        let gains = (0..order.len() as Element).map(|vertex| graph.gain(&sides, vertex)).collect();
        Self { graph, order: order.to_vec(), cost: graph.cut(&sides), sides, gains }
    }

    /// By how much the cut would fall if the vertex at `position` changed sides alone.
    pub fn gain_at(&self, position: usize) -> Cost {
        self.gains[self.order[position] as usize].into()
    }

    /// Takes the vertices that `change` moves across, but leaves the order. Returns the cut's fall.
    fn flip(&mut self, change: Move, tally: &mut Tally) -> Cost {
        let mut fall = 0;
        for position in crossing(change, self.order.len()) {
            fall += self.gain_at(position);
            let vertex = self.order[position] as usize;
            let links = self.graph.links(vertex as Element);
            for link in links {
                let is_cut = self.sides[link.to as usize] != self.sides[vertex];
                self.gains[link.to as usize] += if is_cut { -2 } else { 2 };
            }
            (self.sides[vertex], self.gains[vertex]) = (!self.sides[vertex], -self.gains[vertex]);
            tally.add(0, 15 + 2 * links.len() as u64);
        }
        fall
    }
}

impl Neighbourhood for Exchanges<'_> {
    fn order(&self) -> &[Element] {
        &self.order
    }

    fn cost(&self) -> Cost {
        self.cost
    }

    fn evaluate(&mut self, change: Move, tally: &mut Tally) -> Cost {
        tally.add(1, 15);
        let mut crossing = crossing(change, self.order.len());
        match [crossing.next(), crossing.next(), crossing.next()] {
            [None, ..] => self.cost,
            [Some(one), Some(other), None] => {
                // An edge between the two stays cut, though each one's gain counts it.
                let links = self.graph.links(self.order[one]);
                let is_edge =
                    links.binary_search_by_key(&self.order[other], |link| link.to).is_ok();
                self.cost - self.gain_at(one) - self.gain_at(other) + 2 * Cost::from(is_edge)
            }
            _ => {
                let fall = self.flip(change, tally);
                self.flip(change, tally);
                self.cost - fall
            }
        }
    }

    fn apply(&mut self, change: Move, cost: Cost, tally: &mut Tally) {
        self.flip(change, tally);
        change.apply(&mut self.order);
        self.cost = cost;
    }
}
