//! Distances as the searches see them, with the few arcs from each node that are worth trying.

use std::sync::OnceLock;

use crate::perm::{self, Element, MoveKind};
use crate::problem::Cost;
use crate::problem::distances::{Distances, Neighbours};
use crate::problem::space::Attribute;

const CANDIDATES: usize = 10;
/// The length of the steepest descent's neighbour lists, and the most nodes that get them.
const EXACT_NEIGHBOURS: usize = 100;
const MAX_EXACTLY_LISTED: usize = 5000;
/// The assignment problem is left half solved beyond this many operations.
const MAX_ASSIGNMENT_WORK: usize = 100_000_000;

pub struct Network {
    pub distances: Distances,
    candidates: Neighbours,
    /// What any tour pays to leave and to enter each node. Empty if the distances are symmetric.
    tolls: Vec<(Cost, Cost)>,
    nearest: OnceLock<Neighbours>,
}

impl Network {
    pub fn new(distances: Distances) -> Self {
        if distances.is_symmetric() {
            return Self {
                candidates: distances.surrounding(CANDIDATES),
                distances,
                tolls: Vec::new(),
                nearest: OnceLock::new(),
            };
        }
        let tolls = assignment_duals(&distances);
        let reduced = |from, to| distances.between(from, to) - tolls[from].0 - tolls[to].1;
        let candidates = Neighbours::by(distances.nodes(), CANDIDATES, reduced);
        Self { distances, candidates, tolls, nearest: OnceLock::new() }
    }

    pub(super) fn nodes(&self) -> usize {
        self.distances.nodes()
    }

    pub(super) fn is_directed(&self) -> bool {
        !self.tolls.is_empty()
    }

    pub(super) fn natural_moves(&self) -> &'static [MoveKind] {
        if self.is_directed() {
            &[MoveKind::Insert, MoveKind::Swap]
        } else {
            &[MoveKind::Reverse, MoveKind::Insert]
        }
    }

    /// What any tour pays to leave `node`, and to enter it.
    pub(super) fn tolls(&self, node: usize) -> [Cost; 2] {
        self.tolls.get(node).map_or([0; 2], |&tolls| tolls.into())
    }

    /// A distance less the tolls. Tours differ by as much as before, but a short arc is a good one.
    #[inline(always)]
    pub(super) fn arc(&self, from: Element, to: Element) -> Cost {
        let (from, to) = (from as usize, to as usize);
        let tolls = if self.is_directed() { self.tolls[from].0 + self.tolls[to].1 } else { 0 };
        self.distances.between(from, to) - tolls
    }

    #[inline]
    pub(super) fn attribute(&self, (from, to): (Element, Element)) -> Attribute {
        if self.is_directed() { Attribute(from, to) } else { Attribute(from.min(to), from.max(to)) }
    }

    /// The shortest [`arc`](Self::arc)s from `node`, in order.
    #[inline]
    pub(super) fn candidates(&self, node: Element) -> &[(Element, Cost)] {
        self.candidates.of(node as usize)
    }

    /// Long lists that leave no nearer node out, whatever the metric. They are made on first use.
    pub(super) fn nearest_exactly(&self) -> Option<&Neighbours> {
        let distance = |from, to| self.distances.between(from, to);
        let lists = || Neighbours::by(self.nodes(), EXACT_NEIGHBOURS, distance);
        (!self.is_directed() && self.nodes() <= MAX_EXACTLY_LISTED)
            .then(|| self.nearest.get_or_init(lists))
    }

    pub(super) fn length(&self, tour: &[Element]) -> Cost {
        legs(tour).map(|(from, to)| self.distances.between(from as usize, to as usize)).sum()
    }
}

/// How many legs of the `second` tour the `first` lacks.
pub(super) fn unshared(first: &[Element], second: &[Element], directed: bool) -> usize {
    let place = perm::inverse(first);
    let follows =
        |from: Element, to| first[(place[from as usize] as usize + 1) % first.len()] == to;
    let is_shared = |from, to| follows(from, to) || !directed && follows(to, from);
    legs(second).filter(|&(from, to)| !is_shared(from, to)).count()
}

/// Each node of a tour, with the next.
pub(super) fn legs(tour: &[Element]) -> impl Iterator<Item = (Element, Element)> {
    let home = tour.last().copied().zip(tour.first().copied());
    tour.windows(2).map(|pair| (pair[0], pair[1])).chain(home)
}

/// The dual values of giving each node a successor, by shortest augmenting paths.
fn assignment_duals(distances: &Distances) -> Vec<(Cost, Cost)> {
    let n = distances.nodes();
    let cheapest_into =
        |to| (0..n).filter(|&it| it != to).map(|it| distances.between(it, to)).min();
    let mut tolls: Vec<_> = (0..n).map(|to| (0, cheapest_into(to).unwrap_or(0))).collect();
    let mut owner = vec![None; n];
    let mut work = 0;
    for start in 0..n {
        // For each head: how far it is, and the head whose owner reaches it.
        let mut reach = vec![(Cost::MAX, None); n];
        let (mut open, mut closed): (Vec<_>, Vec<usize>) = ((0..n).collect(), Vec::new());
        let (mut tail, mut far) = (Some(start), 0);
        while let Some(from) = tail {
            for &to in open.iter().filter(|&&to| to != from) {
                let through = far + distances.between(from, to) - tolls[from].0 - tolls[to].1;
                if through < reach[to].0 {
                    reach[to] = (through, closed.last().copied());
                }
            }
            work += 2 * open.len();
            let nearest = (0..open.len()).min_by_key(|&at| reach[open[at]].0).unwrap_or(0);
            let head = open.swap_remove(nearest);
            (tail, far) = (owner[head], reach[head].0);
            closed.push(head);
        }
        tolls[start].0 += far;
        for &head in &closed {
            tolls[head].1 -= far - reach[head].0;
            if let Some(tail) = owner[head] {
                tolls[tail].0 += far - reach[head].0;
            }
        }
        let mut head = closed.last().copied();
        while let Some(taken) = head {
            head = reach[taken].1;
            owner[taken] = head.map_or(Some(start), |previous| owner[previous]);
        }
        if work > MAX_ASSIGNMENT_WORK {
            break;
        }
    }
    tolls
}
