//! A bisection is made of each vertex's side, and a step moves one vertex: of those in dispute, the
//! one that gains most. Fixing merges the fixed vertices of each side into one, which never moves.

use super::buckets::Ties;
use super::descent::ExchangeDescent;
use super::exchanges::Exchanges;
use super::mover::Mover;
use super::sides::{disagreement, half, order_of, sides_of};
use super::tabu::Tabu;
use super::{Partition, crossover};
use crate::perm::{Element, MoveKind, Random};
use crate::problem::space::{Attribute, AttributeKind, Settled, Space, Way};
use crate::problem::{Depth, Search, SearchRequest, Tally};

/// The sides of `order`, named so that most of the `attributes` hold.
fn sides_to_suit(order: &[Element], attributes: &[Attribute]) -> Vec<bool> {
    let sides = sides_of(order);
    let holds = |&&Attribute(vertex, side): &&Attribute| sides[vertex as usize] == (side == 1);
    let is_mirrored = 2 * attributes.iter().filter(holds).count() < attributes.len();
    sides.iter().map(|&side| side != is_mirrored).collect()
}

/// The sides of `order`, named to suit those of `reference`.
fn sides_like(order: &[Element], reference: &[Element]) -> Vec<bool> {
    let sides = sides_of(order);
    let (_, is_mirrored) = disagreement(&sides_of(reference), &sides);
    sides.iter().map(|&side| side != is_mirrored).collect()
}

impl Space for Partition {
    fn kind(&self) -> AttributeKind {
        AttributeKind::Side
    }

    fn attributes(&self, order: &[Element], reference: &[Element]) -> Vec<Attribute> {
        (0..)
            .zip(sides_like(order, reference))
            .map(|(vertex, side)| Attribute(vertex, side.into()))
            .collect()
    }

    /// The vertices that have changed sides take each other's places.
    fn aligned(&self, order: &[Element], reference: &[Element]) -> Vec<Element> {
        let mut sides = sides_like(order, reference);
        let (first, second) = reference.split_at(half(order.len()));
        // Only equal sides can change names.
        if first.len() != second.len() {
            sides = sides_of(order);
        }
        let gone = (0..first.len()).filter(|&at| sides[first[at] as usize]);
        let come = (0..second.len()).filter(|&at| !sides[second[at] as usize]);
        let mut aligned = reference.to_vec();
        gone.zip(come).for_each(|(gone, come)| aligned.swap(gone, first.len() + come));
        aligned
    }

    /// The vertices on the other side.
    fn distance(&self, first: &[Element], second: &[Element]) -> usize {
        disagreement(&sides_of(first), &sides_of(second)).0
    }

    fn way<'a>(
        &'a self,
        from: &'a [Element],
        to: &'a [Element],
        random: &mut Random,
    ) -> Box<dyn Way + 'a> {
        let sides = sides_of(from);
        let goal = sides_like(to, from);
        let is_disputed = |&vertex: &Element| sides[vertex as usize] != goal[vertex as usize];
        let disputed = (0..sides.len() as Element).filter(is_disputed).collect();
        let mut way = Crossings { partition: self, sides, to, disputed };
        way.reroute(random);
        Box::new(way)
    }

    fn stray_move(&self) -> MoveKind {
        MoveKind::Swap
    }

    /// The other vertices that gain most then restore the balance.
    fn impose(
        &self,
        order: &[Element],
        attributes: &[Attribute],
        random: &mut Random,
        tally: &mut Tally,
    ) -> Vec<Element> {
        let graph = &self.adjacency;
        let mut sides = sides_of(order);
        // A difference between two members lists sides that `order` mostly lacks, in its own naming.
        if 2 * attributes.len() > order.len() {
            sides = sides_to_suit(order, attributes);
        }
        let mut is_given = vec![false; order.len()];
        for &Attribute(vertex, side) in attributes.iter().rev() {
            (sides[vertex as usize], is_given[vertex as usize]) = (side == 1, true);
        }
        let mut mover = Mover::new(graph, sides);
        tally.add(1, 5 * graph.sweep_work());
        for given in [false, true] {
            let vertices = (0..order.len()).filter(|&vertex| is_given[vertex] == given);
            vertices.for_each(|vertex| mover.free(vertex as Element));
            while mover.score().0 > 0 && mover.advance(graph, Ties::Random, random, tally).is_some()
            {
                if !tally.affords(1) {
                    return order.to_vec();
                }
            }
        }
        order_of(mover.sides())
    }

    fn free_elements(
        &self,
        child: &[Element],
        Settled { fixed, .. }: Settled,
        _: &mut Random,
    ) -> Vec<Element> {
        let sides = sides_to_suit(child, fixed);
        let is_free = |&vertex: &Element| {
            fixed.binary_search(&Attribute(vertex, sides[vertex as usize].into())).is_err()
        };
        (0..child.len() as Element).filter(is_free).collect()
    }

    fn crossover(
        &self,
        parents: [&[Element]; 2],
        random: &mut Random,
        tally: &mut Tally,
    ) -> Option<Vec<Element>> {
        Some(crossover::settle_disputes(&self.adjacency, parents, random, tally))
    }

    fn search(&self, request: SearchRequest) -> Option<Box<dyn Search + '_>> {
        let SearchRequest { depth, start, free, .. } = request;
        Some(match (depth, free) {
            (Depth::Descent, _) => {
                Box::new(ExchangeDescent::new(Exchanges::new(&self.adjacency, start)))
            }
            (Depth::Deep, Some(free)) => Box::new(Tabu::among(&self.adjacency, free, start)),
            (Depth::Deep, None) => Box::new(Tabu::new(&self.adjacency, start)),
        })
    }
}

struct Crossings<'a> {
    partition: &'a Partition,
    sides: Vec<bool>,
    to: &'a [Element],
    disputed: Vec<Element>,
}

impl Way for Crossings<'_> {
    fn steps(&self) -> usize {
        self.disputed.len()
    }

    /// One step more, where that restores the balance.
    fn point(&mut self, steps: usize, random: &mut Random, tally: &mut Tally) -> Vec<Element> {
        let graph = &self.partition.adjacency;
        let mut mover = Mover::new(graph, self.sides.clone());
        tally.add(1, 5 * graph.sweep_work());
        self.disputed.iter().for_each(|&vertex| mover.free(vertex));
        for moved in 0..self.disputed.len() {
            if moved >= steps && mover.score().0 == 0 {
                return order_of(mover.sides());
            } else if !tally.affords(1) {
                break;
            }
            mover.advance(graph, Ties::Random, random, tally);
        }
        self.to.to_vec()
    }

    fn reroute(&mut self, random: &mut Random) {
        random.shuffle(&mut self.disputed);
    }
}
