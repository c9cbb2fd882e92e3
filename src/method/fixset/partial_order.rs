//! Some pairs of elements in a given order, with no circle among them.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::perm::{self, Element};
use crate::problem::space::{Attribute, Space};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct PartialOrder {
    elements: usize,
    /// The pairs that imply all others. Each comes after those that begin with its second element.
    arcs: Arc<[(Element, Element)]>,
    /// With the implied ones.
    pub count: usize,
}

impl PartialOrder {
    /// Each pair of a queue that is `wanted`, in the order that it has there, and all that those imply.
    pub fn of(
        queues: &[Vec<Element>],
        elements: usize,
        mut wanted: impl FnMut(Element, Element) -> bool,
    ) -> Self {
        let mut later = Successors::new(elements);
        let mut arcs = Vec::new();
        for queue in queues {
            for (at, &first) in queue.iter().enumerate().rev() {
                for &second in &queue[at + 1..] {
                    if !later.has(first, second) && wanted(first, second) {
                        later.link(first, second);
                        arcs.push((first, second));
                    }
                }
            }
        }
        Self { elements, arcs: arcs.into(), count: later.count() }
    }

    pub fn closure(&self) -> Successors {
        let mut later = Successors::new(self.elements);
        self.arcs.iter().for_each(|&(first, second)| later.link(first, second));
        later
    }

    /// Every pair, sorted.
    pub fn attributes(&self) -> Vec<Attribute> {
        let n = self.elements as Element;
        let later = self.closure();
        let pairs = (0..n).flat_map(|first| (0..n).map(move |second| Attribute(first, second)));
        pairs.filter(|&Attribute(first, second)| later.has(first, second)).collect()
    }

    /// The part that `parent` has.
    pub fn held_by(&self, parent: &[Element]) -> Self {
        let places = perm::inverse(parent);
        let place = |it: Element| places[it as usize];
        if self.arcs.iter().all(|&(first, second)| place(first) < place(second)) {
            return self.clone();
        }
        // By place, so that the nearest of what comes later is the lowest bit.
        let mut wanted = Successors::new(self.elements);
        self.arcs.iter().for_each(|&(first, second)| wanted.link(place(first), place(second)));
        let mut later = Successors::new(self.elements);
        let mut arcs = Vec::new();
        for first in (0..self.elements as Element).rev() {
            let mut second = first;
            while let Some(next) = wanted.next_beyond(&later, first, second) {
                second = next;
                later.link(first, second);
                arcs.push((parent[first as usize], parent[second as usize]));
            }
        }
        Self { elements: self.elements, arcs: arcs.into(), count: later.count() }
    }

    /// `order`, but each element waits for those that must come before it. O(n log n).
    pub fn impose_on(&self, order: &[Element], space: &dyn Space) -> Vec<Element> {
        const NONE: usize = usize::MAX;
        let chains = order.iter().filter_map(|&it| Some((space.must_follow(it)?, it)));
        let mut waits = vec![0; order.len()];
        // For each element its last arc, and for each arc its head and the arc before it.
        let mut last_arc = vec![NONE; order.len()];
        let mut arcs = Vec::with_capacity(self.arcs.len() + order.len());
        for (first, second) in self.arcs.iter().copied().chain(chains) {
            waits[second as usize] += 1;
            let earlier = std::mem::replace(&mut last_arc[first as usize], arcs.len());
            arcs.push((second as usize, earlier));
        }
        let places = perm::inverse(order);
        let ready = (0..order.len()).filter(|&it| waits[it] == 0);
        let mut ready: BinaryHeap<_> = ready.map(|it| Reverse(places[it])).collect();
        let mut child = Vec::with_capacity(order.len());
        while let Some(Reverse(place)) = ready.pop() {
            let element = order[place as usize];
            child.push(element);
            let mut arc = last_arc[element as usize];
            while let Some(&(second, earlier)) = arcs.get(arc) {
                waits[second] -= 1;
                ready.extend((waits[second] == 0).then_some(Reverse(places[second])));
                arc = earlier;
            }
        }
        debug_assert_eq!(child.len(), order.len(), "the fixed orders make a circle");
        child
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&*self.arcs)
    }
}

/// For each element, a row of bits for those that must come after it.
pub struct Successors {
    words: usize,
    bits: Vec<u64>,
}

impl Successors {
    fn new(n: usize) -> Self {
        let words = n.div_ceil(64);
        Self { words, bits: vec![0; n * words] }
    }

    pub fn has(&self, first: Element, second: Element) -> bool {
        self.bits[first as usize * self.words + second as usize / 64] >> (second % 64) & 1 == 1
    }

    fn count(&self) -> usize {
        self.bits.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// The lowest successor of `first` above `last`, that `known` lacks.
    fn next_beyond(&self, known: &Self, first: Element, last: Element) -> Option<Element> {
        let row = first as usize * self.words;
        let from = last as usize + 1;
        (from / 64..self.words).find_map(|word| {
            let above = if word == from / 64 { u64::MAX << (from % 64) } else { u64::MAX };
            let new = self.bits[row + word] & !known.bits[row + word] & above;
            (new != 0).then(|| 64 * word as Element + new.trailing_zeros())
        })
    }

    /// `second` comes after `first`, and so does all that is known to come after `second`.
    fn link(&mut self, first: Element, second: Element) {
        let [row, other] = [first, second].map(|it| it as usize * self.words);
        (0..self.words).for_each(|word| self.bits[row + word] |= self.bits[other + word]);
        self.bits[row + second as usize / 64] |= 1 << (second % 64);
    }
}
