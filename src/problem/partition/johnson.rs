//! The annealing state of Johnson, Aragon, McGeoch and Schevon (Park and Kim §4.1): two sides of
//! any sizes, a penalty τ(|V₁| − |V₂|)², and moves of one vertex.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::adjacency::Adjacency;
use super::sides::{order_of, sides_of};
use crate::perm::{Element, Random};
use crate::problem::{Cost, Place, Tally, Walk};

pub struct Unbalanced<'p> {
    adjacency: &'p Adjacency,
    tau: f64,
    sides: Vec<bool>,
    cut: Cost,
    /// The second side's size minus the first's.
    imbalance: i64,
    /// A vertex, and the cut and the imbalance after it has moved.
    proposal: Option<(usize, Cost, i64)>,
}

impl<'p> Unbalanced<'p> {
    pub fn new(adjacency: &'p Adjacency, place: Place, tau: f64) -> Self {
        let sides = match place {
            Place::Order(order) => sides_of(order),
            Place::State(state) => state.iter().map(|&side| side == 1).collect(),
        };
        let imbalance = sides.iter().map(|&side| if side { 1 } else { -1 }).sum();
        Self { adjacency, tau, cut: adjacency.cut(&sides), sides, imbalance, proposal: None }
    }

    fn energy_of(&self, cut: Cost, imbalance: i64) -> f64 {
        cut as f64 + self.tau * (imbalance * imbalance) as f64
    }
}

impl Walk for Unbalanced<'_> {
    fn energy(&self) -> f64 {
        self.energy_of(self.cut, self.imbalance)
    }

    fn cost(&self) -> Option<Cost> {
        (self.imbalance.abs() <= 1).then_some(self.cut)
    }

    fn neighbours(&self) -> u64 {
        self.sides.len() as u64
    }

    fn propose(&mut self, random: &mut Random, tally: &mut Tally) -> f64 {
        let vertex = random.below(self.sides.len());
        let cut = self.cut - Cost::from(self.adjacency.gain(&self.sides, vertex as Element));
        let imbalance = self.imbalance + if self.sides[vertex] { -2 } else { 2 };
        tally.add(1, 2 * self.adjacency.links(vertex as Element).len() as u64);
        self.proposal = Some((vertex, cut, imbalance));
        self.energy_of(cut, imbalance)
    }

    fn describe(&self) -> String {
        let vertex = self.proposal.map_or(0, |(vertex, ..)| vertex + 1);
        format!("vertex {vertex} changes sides; Δ includes the penalty on imbalance")
    }

    fn accept(&mut self, _tally: &mut Tally) {
        if let Some((vertex, cut, imbalance)) = self.proposal.take() {
            (self.sides[vertex], self.cut, self.imbalance) = (!self.sides[vertex], cut, imbalance);
        }
    }

    fn state(&self) -> Vec<u32> {
        self.sides.iter().map(|&side| side.into()).collect()
    }

    /// The greedy repair: the vertex of the larger side that adds least to the cut moves, until
    /// the sides are level.
    fn order(&self) -> Vec<Element> {
        let mut sides = self.sides.clone();
        let larger = self.imbalance > 0;
        let mut surplus = self.imbalance.abs() / 2;
        let ranked = |sides: &[bool], vertex| (self.adjacency.gain(sides, vertex), Reverse(vertex));
        let movable = (0..sides.len() as Element)
            .filter(|&vertex| surplus > 0 && sides[vertex as usize] == larger);
        let mut queue: BinaryHeap<_> = movable.map(|vertex| ranked(&sides, vertex)).collect();
        // Gains on the larger side only rise, so a vertex's newest entry comes up first.
        while let Some((_, Reverse(vertex))) = queue.pop().filter(|_| surplus > 0) {
            if sides[vertex as usize] == larger {
                (sides[vertex as usize], surplus) = (!larger, surplus - 1);
                let neighbours = self
                    .adjacency
                    .links(vertex)
                    .iter()
                    .filter(|link| sides[link.to as usize] == larger);
                queue.extend(neighbours.map(|link| ranked(&sides, link.to)));
            }
        }
        order_of(&sides)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::Problem;
    use crate::problem::partition::{Graph, Partition};

    #[test]
    fn imbalance_is_penalised_and_repaired_greedily() {
        let triangles = Partition::new(Graph::new(
            6,
            vec![(0, 1), (0, 2), (1, 2), (2, 3), (3, 4), (3, 5), (4, 5)],
        ))
        .unwrap();
        let walk = triangles.walk(Place::State(&[0, 0, 0, 0, 0, 1]), 0.5);
        assert_eq!((walk.energy(), walk.cost()), (2.0 + 0.5 * 16.0, None));
        assert_eq!(triangles.cost(&walk.order()), 1);
    }

    #[test]
    fn the_running_cut_stays_true() {
        let partition = Partition::new(Graph::random(21, 4.0, 1)).unwrap();
        let random = &mut Random::new(1);
        let tally = &mut Tally::default();
        let mut walk = partition.walk(Place::Order(&random.permutation(21)), 0.05);
        for _ in 0..200 {
            let energy = walk.propose(random, tally);
            walk.accept(tally);
            assert_eq!(energy, partition.walk(Place::State(&walk.state()), 0.05).energy());
            assert!(walk.cost().is_none_or(|cost| cost == partition.cost(&walk.order())));
        }
    }
}
