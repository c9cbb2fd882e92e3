//! A tour from edges that need not fit together: they make paths, which are joined end to end.

use super::cycles::{Links, NOBODY};
use super::network::{Network, legs};
use crate::perm::{self, Element};
use crate::problem::Tally;

/// To find the nearest end of a path, at most so many are looked at.
const MOST_ENDS_TRIED: usize = 500;

/// Has as many of the `wanted` edges as fit, in that order, and then as many of `tour`'s.
pub fn tour_with(
    network: &Network,
    wanted: impl Iterator<Item = (Element, Element)>,
    tour: &[Element],
    tally: &mut Tally,
) -> Vec<Element> {
    let mut paths = Paths::new(tour.len(), network.is_directed());
    wanted.chain(legs(tour)).for_each(|(from, to)| paths.link(from, to));
    let ends = tour.iter().copied().filter(|&node| paths.can_leave(node));
    let near = |from: Element| {
        network.candidates(from).iter().map(move |&(to, length)| (length, from, to))
    };
    let mut joins: Vec<_> = ends.flat_map(near).filter(|&(_, _, to)| paths.can_enter(to)).collect();
    joins.sort_unstable();
    tally.add(0, (20 * tour.len() + 30 * joins.len()) as u64);
    joins.into_iter().for_each(|(_, from, to)| paths.link(from, to));

    let mut entries: Vec<_> =
        tour.iter().rev().copied().filter(|&node| paths.can_enter(node)).collect();
    let mut joined = Vec::with_capacity(tour.len());
    let mut is_visited = vec![false; tour.len()];
    while !entries.is_empty() {
        let tried = entries.len().saturating_sub(MOST_ENDS_TRIED)..entries.len();
        let length = |&at: &usize| match joined.last() {
            _ if is_visited[entries[at] as usize] => i64::MIN,
            Some(&last) => network.arc(last, entries[at]),
            None => 0,
        };
        tally.add(0, 4 * tried.len() as u64);
        let nearest = tried.rev().min_by_key(length).unwrap_or(0);
        let mut node = entries.remove(nearest);
        while node != NOBODY && !std::mem::replace(&mut is_visited[node as usize], true) {
            joined.push(node);
            let mut onward = paths.links[node as usize].into_iter();
            node = onward.find(|&it| it != NOBODY && !is_visited[it as usize]).unwrap_or(NOBODY);
        }
    }
    joined
}

struct Paths {
    /// If arcs are not directed, a node's two links may be in either order.
    links: Links,
    /// For each end of a path, the other one.
    other_end: Vec<Element>,
    is_directed: bool,
}

impl Paths {
    fn new(nodes: usize, is_directed: bool) -> Self {
        Self { links: vec![[NOBODY; 2]; nodes], other_end: perm::identity(nodes), is_directed }
    }

    fn open_side(&self, node: Element, side: usize) -> Option<usize> {
        let is_open = |side: &usize| self.links[node as usize][*side] == NOBODY;
        Some(side)
            .filter(is_open)
            .or(Some(1 - side).filter(|side| !self.is_directed && is_open(side)))
    }

    fn can_enter(&self, node: Element) -> bool {
        self.open_side(node, 0).is_some()
    }

    fn can_leave(&self, node: Element) -> bool {
        self.open_side(node, 1).is_some()
    }

    /// Unless that would give a node a third edge, or close a path.
    fn link(&mut self, from: Element, to: Element) {
        let (first, last) = (self.other_end[from as usize], self.other_end[to as usize]);
        if let (Some(out), Some(into)) = (self.open_side(from, 1), self.open_side(to, 0))
            && first != to
            && from != to
        {
            (self.links[from as usize][out], self.links[to as usize][into]) = (to, from);
            (self.other_end[first as usize], self.other_end[last as usize]) = (last, first);
        }
    }
}
