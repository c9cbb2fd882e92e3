//! A tour that trades some of its edges, and falls into subtours. The smallest is joined to another
//! by the cheapest exchange of two edges, until one tour is left. The work follows what has changed,
//! not the size of the tour.

use std::ops::Range;

use super::cycles::{Cycle, Edge, Links, NOBODY, links};
use super::network::Network;
use crate::perm::{self, Element};
use crate::problem::{Cost, Tally};

/// Of a longer stretch, only so many nodes at each end are tried for a join.
const NODES_TRIED_AT_AN_END: usize = 50;

/// The stretches of the parent, by position, that make up one subtour.
type Subtour = Vec<Range<usize>>;

/// Some nodes with their new links.
pub type Relinked = Vec<(Element, [Element; 2])>;

pub struct Assembly<'a> {
    network: &'a Network,
    parent: &'a [Element],
    place: Vec<Element>,
    /// If arcs are not directed, a node's two links may be in either order.
    links: Links,
    touched: Vec<Element>,
    is_touched: Vec<bool>,
}

impl<'a> Assembly<'a> {
    pub fn new(network: &'a Network, parent: &'a [Element]) -> Self {
        let place = perm::inverse(parent);
        let is_touched = vec![false; parent.len()];
        Self { network, parent, place, links: links(parent), touched: Vec::new(), is_touched }
    }

    pub fn links(&self) -> &Links {
        &self.links
    }

    /// Applies `cycles` and returns what joining the subtours adds, unless the work passes `limit`.
    pub fn assemble(&mut self, cycles: &[Cycle], limit: u64, tally: &mut Tally) -> Option<Cost> {
        let cycles = || cycles.iter();
        self.trade(cycles().flat_map(Cycle::edges_of_a), cycles().flat_map(Cycle::edges_of_b));
        tally.add(1, 0);
        self.join_subtours(limit, tally)
    }

    /// What that adds to the length, unless the work passes `limit`.
    pub fn join_subtours(&mut self, limit: u64, tally: &mut Tally) -> Option<Cost> {
        let mut subtours = self.subtours();
        let mut rise = 0;
        tally.add(0, 100 * self.touched.len() as u64);
        while subtours.len() > 1 {
            let size = |at: &usize| subtours[*at].iter().map(Range::len).sum::<usize>();
            let mut smallest = subtours.swap_remove((0..subtours.len()).min_by_key(size)?);
            smallest.sort_unstable_by_key(|stretch| stretch.start);
            let outsider = self.parent[subtours[0][0].start];
            let (cost, [a, b, c, d]) = self.cheapest_join(&smallest, outsider, tally)?;
            self.trade([(a, b), (d, c)], [(a, c), (d, b)]);
            let place = self.place(c);
            let host = subtours.iter_mut().find(|it| it.iter().any(|it| it.contains(&place)))?;
            host.extend(smallest);
            rise += cost;
            tally.add(0, self.touched.len() as u64);
            if tally.work > limit {
                return None;
            }
        }
        Some(rise)
    }

    fn trade(&mut self, old: impl IntoIterator<Item = Edge>, new: impl IntoIterator<Item = Edge>) {
        for (from, to) in old {
            self.relink(from, 1, to, NOBODY);
            self.relink(to, 0, from, NOBODY);
        }
        for (from, to) in new {
            self.relink(from, 1, NOBODY, to);
            self.relink(to, 0, NOBODY, from);
        }
    }

    fn relink(&mut self, node: Element, side: usize, old: Element, new: Element) {
        let sides = &mut self.links[node as usize];
        sides[if sides[side] == old { side } else { 1 - side }] = new;
        self.touch(node);
    }

    fn touch(&mut self, node: Element) {
        if !std::mem::replace(&mut self.is_touched[node as usize], true) {
            self.touched.push(node);
        }
    }

    #[inline]
    fn place(&self, node: Element) -> usize {
        self.place[node as usize] as usize
    }

    /// The nodes before and after it in the parent.
    fn old_links(&self, node: Element) -> [Element; 2] {
        let place = self.place(node);
        let parent = self.parent;
        [
            parent[place.checked_sub(1).unwrap_or(parent.len() - 1)],
            *parent.get(place + 1).unwrap_or(&parent[0]),
        ]
    }

    /// Whether `sides` lead on to `to`.
    fn leads_to(&self, sides: [Element; 2], to: Element) -> bool {
        sides[1] == to || sides[0] == to && !self.network.is_directed()
    }

    /// The edges of the parent that are gone, each in the parent's direction.
    fn edges_removed(&self) -> impl Iterator<Item = Edge> {
        let old = self.touched.iter().map(|&node| (node, self.old_links(node)[1]));
        old.filter(|&(from, to)| !self.leads_to(self.links[from as usize], to))
    }

    fn edges_added(&self) -> impl Iterator<Item = Edge> {
        let of_node = move |&from: &Element| {
            let is_new = move |&(side, to): &(usize, Element)| {
                let is_listed_here = if self.network.is_directed() { side == 1 } else { from < to };
                is_listed_here && !self.leads_to(self.old_links(from), to)
            };
            self.links[from as usize]
                .into_iter()
                .enumerate()
                .filter(is_new)
                .map(move |(_, to)| (from, to))
        };
        self.touched.iter().flat_map(of_node)
    }

    fn subtours(&self) -> Vec<Subtour> {
        let n = self.parent.len();
        let mut starts: Vec<_> = self.edges_removed().map(|(_, to)| self.place(to)).collect();
        let wraps = !starts.contains(&0);
        starts.extend(wraps.then_some(0));
        starts.sort_unstable();
        let stretch_of = |node| starts.partition_point(|&start| start <= self.place(node)) - 1;
        let mut leader: Vec<_> = (0..starts.len()).collect();
        let closing = wraps.then_some((self.parent[n - 1], self.parent[0]));
        for (from, to) in self.edges_added().chain(closing) {
            let [from, to] = [from, to].map(|node| root(&mut leader, stretch_of(node)));
            leader[from] = to;
        }
        let mut subtours = vec![Subtour::new(); starts.len()];
        for (stretch, &start) in starts.iter().enumerate() {
            let end = starts.get(stretch + 1).copied().unwrap_or(n);
            subtours[root(&mut leader, stretch)].push(start..end);
        }
        subtours.retain(|subtour| !subtour.is_empty());
        subtours
    }

    /// Edges a-b within the sorted `subtour` and d-c outside it, to trade for a-c and d-b. If no
    /// candidate arc leaves the subtour, c is `outsider`.
    fn cheapest_join(
        &self,
        subtour: &Subtour,
        outsider: Element,
        tally: &mut Tally,
    ) -> Option<(Cost, [Element; 4])> {
        let network = self.network;
        let most = NODES_TRIED_AT_AN_END;
        let tried = |stretch: &Range<usize>| {
            let (front, back) = self.parent[stretch.clone()].split_at(stretch.len().min(most));
            front.iter().chain(&back[back.len().saturating_sub(most)..]).copied()
        };
        let is_inside = |place: usize| {
            let stretch = subtour.get(subtour.partition_point(|stretch| stretch.end <= place));
            stretch.is_some_and(|stretch| stretch.start <= place)
        };
        let sides = if network.is_directed() { 1 } else { 2 };
        let (mut cheapest, mut work): (Option<(Cost, _)>, _) = (None, 0);
        let mut consider = |a: Element,
                            c: Element,
                            added: Cost,
                            old: [Cost; 2],
                            cheapest: &mut Option<(Cost, _)>| {
            for &d in &self.links[c as usize][..sides] {
                let opened = added - network.arc(d, c);
                for (&b, old) in self.links[a as usize].iter().zip(old).skip(2 - sides) {
                    // Where the other new edge is the shorter, its own end finds this join.
                    let hope = added + opened - old;
                    if sides == 2 && cheapest.is_some_and(|(least, _)| hope >= least) {
                        continue;
                    }
                    let cost = opened - old + network.arc(d, b);
                    if cheapest.is_none_or(|(least, _)| cost < least) {
                        *cheapest = Some((cost, [a, b, c, d]));
                    }
                }
            }
            work += 50;
        };
        let legs_of = |a: Element| self.links[a as usize].map(|b| network.arc(a, b));
        let mut looked_at = 0;
        for stretch in subtour {
            for a in tried(stretch) {
                let mut legs = None;
                for &(c, added) in network.candidates(a) {
                    if !stretch.contains(&self.place(c)) && !is_inside(self.place(c)) {
                        consider(
                            a,
                            c,
                            added,
                            *legs.get_or_insert_with(|| legs_of(a)),
                            &mut cheapest,
                        );
                    }
                }
                looked_at += 1;
            }
        }
        if cheapest.is_none() {
            for a in subtour.iter().flat_map(tried) {
                consider(a, outsider, network.arc(a, outsider), legs_of(a), &mut cheapest);
            }
        }
        tally.add(0, work + 25 * looked_at);
        cheapest
    }

    pub fn relinked(&self) -> Relinked {
        self.touched.iter().map(|&node| (node, self.links[node as usize])).collect()
    }

    /// Takes over the links that another trade has made, unless it meets those made here.
    pub fn adopt(&mut self, relinked: &Relinked) -> bool {
        let is_apart = relinked.iter().all(|&(node, _)| !self.is_touched[node as usize]);
        for &(node, sides) in relinked.iter().filter(|_| is_apart) {
            self.links[node as usize] = sides;
            self.touch(node);
        }
        is_apart
    }

    /// Becomes the parent again.
    pub fn revert(&mut self) {
        while let Some(node) = self.touched.pop() {
            self.links[node as usize] = self.old_links(node);
            self.is_touched[node as usize] = false;
        }
    }

    pub fn tour(&self) -> Vec<Element> {
        let (mut previous, mut node) = (self.links[0][0], 0);
        let visit = |_| {
            let [one, other] = self.links[node as usize];
            (previous, node) = (node, one ^ other ^ previous);
            previous
        };
        (0..self.parent.len()).map(visit).collect()
    }
}

fn root(leader: &mut [usize], mut member: usize) -> usize {
    while leader[member] != member {
        leader[member] = leader[leader[member]];
        member = leader[member];
    }
    member
}
