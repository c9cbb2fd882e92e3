//! The move that all our searches make: the heavier side's free vertex with the highest gain
//! changes sides, and is locked. They differ in when it is freed again.

use super::adjacency::Adjacency;
use super::buckets::{Buckets, Ties};
use crate::perm::{Element, Random};
use crate::problem::{Cost, Tally};

/// How good a split is: first by how far it is out of balance, then by its cut.
pub type Score = (i32, Cost);

pub struct Mover {
    sides: Vec<bool>,
    gains: Vec<i32>,
    is_free: Vec<bool>,
    buckets: [Buckets; 2],
    cut: Cost,
    /// The second side's weight less the first's.
    lean: i32,
    /// The lean that counts as balanced: the weight of the heaviest vertex.
    tolerance: i32,
    best: (Score, Vec<bool>),
    /// The vertices moved since the best, unless they outnumber the graph's.
    trail: Vec<Element>,
}

impl Mover {
    /// Every vertex begins locked.
    pub fn new(graph: &Adjacency, sides: Vec<bool>) -> Self {
        let n = graph.size();
        let weights = graph.weights();
        let degree = |vertex| graph.links(vertex).iter().map(|link| link.weight).sum();
        let reach = (0..n as Element).map(degree).max().unwrap_or(0);
        let mut mover = Self {
            gains: (0..n as Element).map(|vertex| graph.gain(&sides, vertex)).collect(),
            is_free: vec![false; n],
            buckets: [(); 2].map(|()| Buckets::new(n, reach)),
            cut: graph.cut(&sides),
            lean: weights.iter().zip(&sides).map(|(&it, &side)| if side { it } else { -it }).sum(),
            tolerance: weights.iter().copied().max().unwrap_or(0),
            best: (Score::default(), sides.clone()),
            trail: Vec::new(),
            sides,
        };
        mover.best.0 = mover.score();
        mover
    }

    /// Every vertex begins free.
    pub fn all_free(
        graph: &Adjacency,
        sides: Vec<bool>,
        random: &mut Random,
        tally: &mut Tally,
    ) -> Self {
        let mut mover = Self::new(graph, sides);
        random.permutation(graph.size()).into_iter().for_each(|vertex| mover.free(vertex));
        tally.add(1, 6 * graph.sweep_work());
        mover
    }

    pub fn score(&self) -> Score {
        ((self.lean.abs() - self.tolerance).max(0), self.cut)
    }

    pub fn best_score(&self) -> Score {
        self.best.0
    }

    pub fn sides(&self) -> &[bool] {
        &self.sides
    }

    pub fn best_sides(&self) -> &[bool] {
        &self.best.1
    }

    /// Lets a locked vertex move again.
    #[inline]
    pub fn free(&mut self, vertex: Element) {
        let at = vertex as usize;
        self.is_free[at] = true;
        self.buckets[usize::from(self.sides[at])].insert(vertex, self.gains[at]);
    }

    /// Moves a vertex and returns it, unless the heavier side has none free. O(its degree).
    pub fn advance(
        &mut self,
        graph: &Adjacency,
        ties: Ties,
        random: &mut Random,
        tally: &mut Tally,
    ) -> Option<Element> {
        let vertex = if self.lean == 0 {
            let offers = self.buckets.each_mut().map(|side| side.best(ties, random));
            offers.into_iter().flatten().max_by_key(|&vertex| self.gains[vertex as usize])?
        } else {
            self.buckets[usize::from(self.lean > 0)].best(ties, random)?
        };
        self.flip(graph, vertex);
        self.keep_if_best(vertex);
        tally.add(1, 70 + 15 * graph.links(vertex).len() as u64);
        Some(vertex)
    }

    fn flip(&mut self, graph: &Adjacency, vertex: Element) {
        let at = vertex as usize;
        let left = self.sides[at];
        let gain = self.gains[at];
        self.buckets[usize::from(left)].remove(vertex, gain);
        (self.sides[at], self.gains[at], self.is_free[at]) = (!left, -gain, false);
        self.cut -= Cost::from(gain);
        self.lean += if left { -2 } else { 2 } * graph.weights()[at];
        for link in graph.links(vertex) {
            let other = link.to as usize;
            let side = self.sides[other];
            let old = self.gains[other];
            self.gains[other] += if side == left { 2 } else { -2 } * link.weight;
            if self.is_free[other] {
                self.buckets[usize::from(side)].remove(link.to, old);
                self.buckets[usize::from(side)].insert(link.to, self.gains[other]);
            }
        }
    }

    fn keep_if_best(&mut self, moved: Element) {
        let is_trail_whole = self.trail.len() < self.sides.len();
        if is_trail_whole {
            self.trail.push(moved);
        }
        if self.score() < self.best.0 {
            self.best.0 = self.score();
            if is_trail_whole {
                self.trail.iter().for_each(|&vertex| self.best.1[vertex as usize] ^= true);
            } else {
                self.best.1.copy_from_slice(&self.sides);
            }
            self.trail.clear();
        }
    }
}
