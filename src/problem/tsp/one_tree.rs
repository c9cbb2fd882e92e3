//! The least 1-tree under prices: a spanning tree of all nodes but the last, and an arc to and one
//! from that. Every tour is a 1-tree. With asymmetric distances an edge takes its cheaper direction.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::problem::Tally;
use crate::problem::distances::Distances;

/// For each node, an amount for leaving it and one for entering it.
pub type Prices = [[f64; 2]];

/// An arc, from a node to a node.
pub type Arc = (usize, usize);

const NODES_PER_MOVE: usize = 64;

fn priced(length: f64, (from, to): Arc, prices: &Prices) -> f64 {
    length + prices[from][0] + prices[to][1]
}

pub fn weight(distances: &Distances, arc: Arc, prices: &Prices) -> f64 {
    priced(distances.between(arc.0, arc.1) as f64, arc, prices)
}

/// Adds the last node's two arcs to a spanning tree of the others.
fn close(mut tree: Vec<Arc>, distances: &Distances, prices: &Prices) -> Vec<Arc> {
    let last = distances.nodes() - 1;
    let cheapest = |arcs: &mut dyn Iterator<Item = Arc>| {
        let weighed = arcs.map(|arc| (weight(distances, arc, prices), arc));
        weighed.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, arc)| arc)
    };
    let out = cheapest(&mut (0..last).map(|to| (last, to)));
    let is_taken = |&from: &usize| distances.is_symmetric() && out == Some((last, from));
    let back = cheapest(&mut (0..last).filter(|from| !is_taken(from)).map(|from| (from, last)));
    tree.extend(out.into_iter().chain(back));
    tree
}

/// Prim's algorithm on all edges, some nodes at a time.
pub struct DenseTree {
    /// Each node that is not yet in the tree, with its lightest arc to or from one that is.
    outside: Vec<(usize, f64, Arc)>,
    newest: usize,
    arcs: Vec<Arc>,
}

impl DenseTree {
    pub fn new(nodes: usize) -> Self {
        let outside = (1..nodes - 1).map(|node| (node, f64::INFINITY, (0, node))).collect();
        Self { outside, newest: 0, arcs: Vec::new() }
    }

    /// The 1-tree, once it is whole.
    pub fn grow(
        &mut self,
        distances: &Distances,
        prices: &Prices,
        tally: &mut Tally,
    ) -> Option<Vec<Arc>> {
        let directions = if distances.is_symmetric() { 1 } else { 2 };
        for _ in 0..NODES_PER_MOVE.min(self.outside.len()) {
            let mut nearest = (f64::INFINITY, 0);
            for (index, (node, least, lightest)) in self.outside.iter_mut().enumerate() {
                for &arc in &[(self.newest, *node), (*node, self.newest)][..directions] {
                    let weight = weight(distances, arc, prices);
                    if weight < *least {
                        *least = weight;
                        *lightest = arc;
                    }
                }
                if *least < nearest.0 {
                    nearest = (*least, index);
                }
            }
            tally.add(0, (5 * directions * self.outside.len()) as u64);
            let (node, _, arc) = self.outside.swap_remove(nearest.1);
            self.newest = node;
            self.arcs.push(arc);
        }
        self.outside.is_empty().then(|| close(std::mem::take(&mut self.arcs), distances, prices))
    }
}

/// An edge at a node, with its lengths from there and back.
#[derive(Clone, Copy)]
struct Link {
    other: usize,
    lengths: [f64; 2],
}

/// Some of the edges. Their least 1-tree is quick to find, but its weight is no bound.
pub struct SparseGraph(Vec<Vec<Link>>);

impl SparseGraph {
    pub fn new(nodes: usize) -> Self {
        Self(vec![Vec::new(); nodes - 1])
    }

    pub fn add(&mut self, (one, other): Arc, distances: &Distances) {
        if one.max(other) < self.0.len() && self.0[one].iter().all(|link| link.other != other) {
            let there = distances.between(one, other) as f64;
            let back = distances.between(other, one) as f64;
            self.0[one].push(Link { other, lengths: [there, back] });
            self.0[other].push(Link { other: one, lengths: [back, there] });
        }
    }

    /// Prim's algorithm with a heap. The graph must be connected.
    pub fn one_tree(&self, distances: &Distances, prices: &Prices, tally: &mut Tally) -> Vec<Arc> {
        let nodes = self.0.len();
        let mut arcs = Vec::with_capacity(nodes + 1);
        // A node of the tree has a weight that no arc beats.
        let mut least = vec![f64::INFINITY; nodes];
        let mut lightest = vec![(0, 0); nodes];
        let mut heap = BinaryHeap::from([Reverse((0, 0))]);
        while let Some(Reverse((_, node))) = heap.pop() {
            if std::mem::replace(&mut least[node], f64::NEG_INFINITY) == f64::NEG_INFINITY {
                continue;
            }
            if node > 0 {
                arcs.push(lightest[node]);
            }
            for &Link { other, lengths } in &self.0[node] {
                let there = priced(lengths[0], (node, other), prices);
                let back = priced(lengths[1], (other, node), prices);
                let weight = if there <= back { there } else { back };
                if weight < least[other] {
                    least[other] = weight;
                    lightest[other] = if there <= back { (node, other) } else { (other, node) };
                    heap.push(Reverse((rank(weight), other)));
                }
            }
            tally.add(0, 100 + 5 * self.0[node].len() as u64);
        }
        close(arcs, distances, prices)
    }
}

/// A whole number that sorts as `weight` does.
fn rank(weight: f64) -> i64 {
    let bits = weight.to_bits() as i64;
    if bits < 0 { bits ^ i64::MAX } else { bits }
}
