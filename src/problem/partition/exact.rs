//! Branch and bound on the side of each vertex in turn. A set of vertices is a bit for each.

use super::Partition;
use crate::perm::Element;
use crate::problem::proof::{Boundings, BranchAndBound, Tree, members};
use crate::problem::{Cost, Problem, Tally};

const MOST_IF_SMALL: usize = 24;
const MOST_VERTICES: usize = 40;

pub fn boundings(problem: &Partition) -> Boundings<'_> {
    let n = problem.size();
    if n > MOST_VERTICES {
        return Vec::new();
    }
    let mut neighbours = vec![0; n];
    for &(one, other) in &problem.graph.edges {
        neighbours[one as usize] |= 1 << other;
        neighbours[other as usize] |= 1 << one;
    }
    vec![Box::new(BranchAndBound::new(problem, Splits { neighbours }, n <= MOST_IF_SMALL))]
}

struct Splits {
    neighbours: Vec<u64>,
}

#[derive(Clone, Copy)]
struct Split {
    sides: [u64; 2],
    open: u64,
    /// Between the two sides so far.
    cut: Cost,
}

impl Splits {
    fn links(&self, vertex: usize, set: u64) -> Cost {
        (self.neighbours[vertex] & set).count_ones().into()
    }

    fn room(&self, split: &Split, side: usize) -> usize {
        (self.neighbours.len() + 1 - side) / 2 - split.sides[side].count_ones() as usize
    }

    /// As if the open vertices had no edges among themselves.
    fn lower_bound(&self, split: &Split) -> Cost {
        let [first, second] = split.sides;
        let all_in_second: Cost = members(split.open).map(|it| self.links(it, first)).sum();
        let rise = |vertex| self.links(vertex, second) - self.links(vertex, first);
        let mut rises: Vec<_> = members(split.open).map(rise).collect();
        rises.sort_unstable();
        split.cut + all_in_second + rises[..self.room(split, 0)].iter().sum::<Cost>()
    }
}

impl Tree for Splits {
    type Node = Split;
    /// A vertex and its side.
    type Branch = (usize, usize);

    fn root(&self) -> Split {
        Split { sides: [0; 2], open: (1 << self.neighbours.len()) - 1, cut: 0 }
    }

    /// On the vertex with most edges to those that have a side.
    fn branches(&mut self, split: &Split, _: Cost, tally: &mut Tally) -> Vec<(Cost, Self::Branch)> {
        let ties = |&it: &usize| (self.links(it, !split.open), self.links(it, split.open));
        let vertex = members(split.open).max_by_key(ties).unwrap_or(0);
        // Two empty sides of one size are alike.
        let is_mirror = split.sides == [0; 2] && self.room(split, 0) == self.room(split, 1);
        let sides = (0..if is_mirror { 1 } else { 2 }).filter(|&side| self.room(split, side) > 0);
        tally.add(0, 100 + 40 * u64::from(split.open.count_ones()));
        let bound = |side| self.lower_bound(&self.child(split, (vertex, side)));
        sides.map(|side| (bound(side), (vertex, side))).collect()
    }

    fn child(&self, split: &Split, (vertex, side): Self::Branch) -> Split {
        let mut child = *split;
        child.sides[side] |= 1 << vertex;
        child.open ^= 1 << vertex;
        child.cut += self.links(vertex, split.sides[1 - side]);
        child
    }

    fn solution(&self, split: &Split) -> Option<Vec<Element>> {
        let order = split.sides.into_iter().flat_map(members).map(|vertex| vertex as Element);
        (split.open == 0).then(|| order.collect())
    }
}
