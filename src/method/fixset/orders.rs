//! The vote on the order of pairs: "a comes before b", for two elements that queue for one machine.
//!
//! Such facts imply each other, so freeing one of them frees nothing. What ages and is released is
//! therefore an element, with all its pairs.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::params::{FixSetParams, Release};
use crate::perm::{self, Element, Random};
use crate::problem::space::{Attribute, Space};

/// Beyond either, a vote would take longer than a generation, and none is taken.
const MOST_PAIRS: usize = 300_000;
const MOST_ELEMENTS: usize = 4096;

/// The pairs whose order is fixed. They never make a circle.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct FixedOrders {
    /// The pairs that imply all others. Each comes after those that begin with its second element.
    arcs: Arc<[(Element, Element)]>,
    /// How many pairs are fixed, and how many could be.
    pub count: usize,
    pub pairs: usize,
    /// For each element, the generations since its release. Up to 0 it sits out.
    ages: Vec<i32>,
}

impl FixedOrders {
    pub fn can_vote(space: &dyn Space, n: usize) -> bool {
        n <= MOST_ELEMENTS && pairs_in(&space.queues(n)) <= MOST_PAIRS
    }

    /// Releases the oldest elements, and fixes the pairs of the others on which a share Φ agrees.
    pub fn vote(&mut self, voters: &[&[Element]], space: &dyn Space, params: &FixSetParams) {
        let n = voters[0].len();
        self.ages.resize(n, 0);
        self.release(params);
        let mut places = vec![Vec::with_capacity(voters.len()); n];
        for voter in voters {
            (0..).zip(*voter).for_each(|(place, &it)| places[it as usize].push(place));
        }
        // Only what agrees with the order of the mean places is fixed, so that no circle can arise.
        let mean_place = |it: Element| places[it as usize].iter().sum::<u32>();
        let least = (params.phi * voters.len() as f64 - 1e-9).ceil() as usize;
        self.fix(space, mean_place, |first, second| {
            let both = places[first as usize].iter().zip(&places[second as usize]);
            both.filter(|(first, second)| first < second).count() >= least
        });
    }

    /// About as many pairs, drawn at random from those of `member`.
    pub fn as_many_of(&self, member: &[Element], space: &dyn Space, random: &mut Random) -> Self {
        const HALVINGS: usize = 8;
        let places = perm::inverse(member);
        let seed = random.bits();
        let drawn = |chance: f64| {
            let mut drawn = self.clone();
            let mut random = Random::new(seed);
            drawn.fix(space, |it| places[it as usize], |_, _| random.chance(chance));
            drawn
        };
        // Pairs imply further ones, so the chance that fixes as many has to be sought.
        let mut chances = 0.0..1.0;
        for _ in 0..HALVINGS {
            let middle = f64::midpoint(chances.start, chances.end);
            let is_too_few = drawn(middle).count < self.count;
            *if is_too_few { &mut chances.start } else { &mut chances.end } = middle;
        }
        drawn(f64::midpoint(chances.start, chances.end))
    }

    /// The release rule, with α = 1. A share Γ at most goes at once, lest all go together.
    fn release(&mut self, params: &FixSetParams) {
        self.ages.iter_mut().for_each(|age| *age = age.saturating_add(1));
        let gamma = match params.release {
            Release::Ratio => params.gamma,
            Release::Age => 1.0 / (params.lifetime + 1) as f64,
        };
        let is_worn_out =
            |&it: &usize| self.ages[it] > 1 && f64::from(self.ages[it]) * gamma >= 1.0;
        let mut worn_out: Vec<_> = (0..self.ages.len()).filter(is_worn_out).collect();
        // Of equals, the scrambled number decides, so that neighbours do not go together.
        worn_out.sort_by_key(|&it| (Reverse(self.ages[it]), (it as u32).wrapping_mul(0x9e37_79b9)));
        worn_out.truncate((gamma * self.ages.len() as f64).ceil() as usize);
        worn_out.into_iter().for_each(|it| self.ages[it] = 1 - params.rest as i32);
    }

    /// Each pair of a queue that is `wanted`, with its elements in the order of their `rank`.
    fn fix(
        &mut self,
        space: &dyn Space,
        rank: impl Fn(Element) -> u32,
        mut wanted: impl FnMut(Element, Element) -> bool,
    ) {
        let mut queues = space.queues(self.ages.len());
        self.pairs = pairs_in(&queues);
        let mut later = Successors::new(self.ages.len());
        let mut arcs = Vec::new();
        for queue in &mut queues {
            queue.retain(|&it| self.ages[it as usize] > 0);
            queue.sort_by_cached_key(|&it| (rank(it), it));
            for (at, &first) in queue.iter().enumerate().rev() {
                for &second in &queue[at + 1..] {
                    if !later.has(first, second) && wanted(first, second) {
                        later.link(first, second);
                        arcs.push((first, second));
                    }
                }
            }
        }
        self.count = later.bits.iter().map(|word| word.count_ones() as usize).sum();
        self.arcs = arcs.into();
    }

    /// Every fixed pair, sorted.
    pub fn attributes(&self) -> Vec<Attribute> {
        let n = self.ages.len() as Element;
        let mut later = Successors::new(n as usize);
        self.arcs.iter().for_each(|&(first, second)| later.link(first, second));
        let pairs = (0..n).flat_map(|first| (0..n).map(move |second| Attribute(first, second)));
        pairs.filter(|&Attribute(first, second)| later.has(first, second)).collect()
    }

    /// `order`, but each element waits for those that are fixed before it. O(n log n).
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
        size_of_val(&*self.arcs) + size_of_val(&*self.ages)
    }
}

fn pairs_in(queues: &[Vec<Element>]) -> usize {
    queues.iter().map(|queue| queue.len() * queue.len().saturating_sub(1) / 2).sum()
}

/// For each element, a row of bits for those that must come after it.
struct Successors {
    words: usize,
    bits: Vec<u64>,
}

impl Successors {
    fn new(n: usize) -> Self {
        let words = n.div_ceil(64);
        Self { words, bits: vec![0; n * words] }
    }

    fn has(&self, first: Element, second: Element) -> bool {
        self.bits[first as usize * self.words + second as usize / 64] >> (second % 64) & 1 == 1
    }

    /// `second` comes after `first`, and so does all that is known to come after `second`.
    fn link(&mut self, first: Element, second: Element) {
        let [row, other] = [first, second].map(|it| it as usize * self.words);
        (0..self.words).for_each(|word| self.bits[row + word] |= self.bits[other + word]);
        self.bits[row + second as usize / 64] |= 1 << (second % 64);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::space::Orders;

    fn voted(voters: &[&[Element]], phi: f64) -> FixedOrders {
        let mut orders = FixedOrders::default();
        orders.vote(voters, &Orders, &FixSetParams { phi, ..FixSetParams::default() });
        orders
    }

    #[test]
    fn a_pair_is_fixed_from_phi_on_and_a_majority_that_goes_round_makes_no_circle() {
        let agreed = voted(&[&[0, 1, 2], &[1, 0, 2], &[0, 2, 1]], 1.0);
        assert_eq!(
            (agreed.attributes(), agreed.count, agreed.pairs),
            (vec![Attribute(0, 2)], 1, 3)
        );
        let round = voted(&[&[0, 1, 2], &[1, 2, 0], &[2, 0, 1]], 0.6);
        assert_eq!(round.impose_on(&[2, 1, 0], &Orders), [0, 1, 2]);
    }

    #[test]
    fn a_child_gets_every_fixed_order_and_one_that_has_them_stays_as_it_is() {
        let random = &mut Random::new(1);
        for n in [1, 2, 9, 70] {
            let voters: Vec<_> = (0..4).map(|_| random.permutation(n)).collect();
            let orders = voted(&Vec::from_iter(voters.iter().map(Vec::as_slice)), 0.75);
            let child = orders.impose_on(&random.permutation(n), &Orders);
            let places = perm::inverse(&child);
            let holds = |&Attribute(a, b): &Attribute| places[a as usize] < places[b as usize];
            assert_eq!(orders.attributes().into_iter().filter(holds).count(), orders.count);
            assert_eq!(orders.impose_on(&child, &Orders), child);
        }
    }

    #[test]
    fn gamma_frees_whole_elements_a_few_at_a_time_and_at_0_none() {
        let counts = |gamma| {
            let mut orders = FixedOrders::default();
            let params = FixSetParams { gamma, rest: 1, ..FixSetParams::default() };
            Vec::from_iter((0..7).map(|_| {
                orders.vote(&[&perm::identity(10)], &Orders, &params);
                orders.count
            }))
        };
        assert_eq!(counts(0.0), [45; 7]);
        assert_eq!(counts(0.2), [45, 45, 45, 45, 28, 28, 28]);
    }

    #[test]
    fn the_control_fixes_about_as_many_pairs_of_one_member() {
        let random = &mut Random::new(1);
        let voters: Vec<_> = (0..2).map(|_| random.permutation(40)).collect();
        let vote = voted(&[&voters[0], &voters[1]], 1.0);
        let control = vote.as_many_of(&voters[0], &Orders, random);
        assert!(control.count.abs_diff(vote.count) < vote.count / 5);
        assert_ne!(control.attributes(), vote.attributes());
        assert_eq!(control.impose_on(&voters[0], &Orders), voters[0]);
    }
}
