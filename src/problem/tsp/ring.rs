//! A tour in an array. Every change is a series of reversals, which can be taken back.

use crate::perm::{self, Element};

#[derive(Clone)]
pub struct Ring {
    order: Vec<Element>,
    place: Vec<Element>,
    /// The start and the length of each reversal since the last [`keep`](Self::keep).
    journal: Vec<(usize, usize)>,
    /// Nodes moved, for the owner to collect.
    pub moved: u64,
}

impl Ring {
    pub fn new(order: &[Element]) -> Self {
        Self { order: order.to_vec(), place: perm::inverse(order), journal: Vec::new(), moved: 0 }
    }

    pub fn into_order(self) -> Vec<Element> {
        self.order
    }

    /// `position` may be up to one lap too far.
    #[inline]
    pub fn at(&self, position: usize) -> Element {
        self.order[self.wrap(position)]
    }

    #[inline]
    pub fn beside(&self, node: Element, forward: bool) -> Element {
        self.at(self.place(node) + if forward { 1 } else { self.order.len() - 1 })
    }

    /// Whether `node` is on the way from `first` to `last`, both included.
    #[inline]
    pub fn is_between(&self, first: Element, node: Element, last: Element, forward: bool) -> bool {
        let (first, last) = if forward { (first, last) } else { (last, first) };
        self.hops(first, node) <= self.hops(first, last)
    }

    /// 2-opt: the tour `a b … c d` becomes `a c … b d`. It may then run the other way.
    pub fn exchange(&mut self, a: Element, b: Element, c: Element) {
        let (first, last) = if self.beside(a, true) == b { (b, c) } else { (c, b) };
        let inside = self.hops(first, last) + 1;
        let n = self.order.len();
        if 2 * inside <= n {
            self.reverse(self.place(first), inside);
        } else {
            self.reverse(self.place(last) + 1, n - inside);
        }
    }

    /// Cuts the tour after three nodes, and swaps two of the parts. Any two give the same tour.
    pub fn swap_parts(&mut self, tails: [Element; 3]) {
        let mut cuts = tails.map(|tail| self.place(tail) + 1);
        cuts.sort_unstable();
        let lengths = [cuts[1] - cuts[0], cuts[2] - cuts[1], self.order.len() + cuts[0] - cuts[2]];
        let longest = (0..3).max_by_key(|&part| lengths[part]).unwrap_or(0);
        let (first, second) = ((longest + 1) % 3, (longest + 2) % 3);
        self.reorder(cuts[first], &[lengths[first], lengths[second]]);
    }

    /// Puts the consecutive parts from `start` in the opposite order, each still running forward.
    pub fn reorder(&mut self, mut start: usize, lengths: &[usize]) {
        self.reverse(start, lengths.iter().sum());
        for &length in lengths.iter().rev() {
            self.reverse(start, length);
            start = self.wrap(start + length);
        }
    }

    pub fn mark(&self) -> usize {
        self.journal.len()
    }

    /// Mark 0 is the last [`keep`](Self::keep).
    pub fn undo_to(&mut self, mark: usize) {
        while self.journal.len() > mark
            && let Some((start, length)) = self.journal.pop()
        {
            self.flip(start, length);
        }
    }

    pub fn keep(&mut self) {
        self.journal.clear();
    }

    fn reverse(&mut self, start: usize, length: usize) {
        let start = self.wrap(start);
        self.journal.push((start, length));
        self.flip(start, length);
    }

    fn flip(&mut self, start: usize, length: usize) {
        for offset in 0..length / 2 {
            let (left, right) = (self.wrap(start + offset), self.wrap(start + length - 1 - offset));
            let (one, other) = (self.order[left], self.order[right]);
            (self.order[left], self.order[right]) = (other, one);
            self.place[other as usize] = left as Element;
            self.place[one as usize] = right as Element;
        }
        self.moved += length as u64;
    }

    #[inline]
    pub fn place(&self, node: Element) -> usize {
        self.place[node as usize] as usize
    }

    #[inline]
    fn hops(&self, from: Element, to: Element) -> usize {
        self.wrap(self.place(to) + self.order.len() - self.place(from))
    }

    #[inline]
    fn wrap(&self, position: usize) -> usize {
        position.min(position.wrapping_sub(self.order.len()))
    }
}
