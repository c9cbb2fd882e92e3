//! A crossover that keeps what the parents agree on.

use super::adjacency::Adjacency;
use super::buckets::Ties;
use super::mover::Mover;
use super::sides::{disagreement, order_of, sides_of};
use crate::perm::{Element, Random};
use crate::problem::Tally;

/// The disputed vertices all begin on one side. Those that gain most go over, until the sides balance.
pub fn settle_disputes(
    graph: &Adjacency,
    parents: [&[Element]; 2],
    random: &mut Random,
    tally: &mut Tally,
) -> Vec<Element> {
    let [mut sides, other] = parents.map(sides_of);
    let (_, is_mirrored) = disagreement(&sides, &other);
    let is_disputed = |&vertex: &usize| (sides[vertex] != other[vertex]) != is_mirrored;
    let disputed: Vec<_> = (0..sides.len()).filter(is_disputed).collect();
    let crowded = random.chance(0.5);
    disputed.iter().for_each(|&vertex| sides[vertex] = crowded);
    let mut mover = Mover::new(graph, sides);
    tally.add(1, 5 * graph.sweep_work());
    disputed.iter().for_each(|&vertex| mover.free(vertex as Element));
    while mover.score().0 > 0 && mover.advance(graph, Ties::Random, random, tally).is_some() {}
    order_of(mover.best_sides())
}
