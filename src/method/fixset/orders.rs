//! The vote on the order of pairs: "a comes before b", for two elements that queue for one machine.
//!
//! Such facts imply each other, so freeing one of them frees nothing. What ages and is released is
//! therefore an element, with all its pairs.

use std::cmp::Reverse;

use serde::{Deserialize, Serialize};

use super::params::{FixSetParams, Release};
use super::partial_order::PartialOrder;
use crate::perm::{self, Element, Random};
use crate::problem::space::Space;

/// Beyond either, a vote would take longer than a generation, and none is taken.
const MOST_PAIRS: usize = 300_000;
const MOST_ELEMENTS: usize = 4096;

/// The pairs whose order is fixed.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct FixedOrders {
    /// All that the vote agrees on, and the part of that whose elements do not sit out.
    pub agreed: PartialOrder,
    pub fixed: PartialOrder,
    /// How many pairs there are to vote on.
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
        let agrees = |first: Element, second: Element| {
            let both = places[first as usize].iter().zip(&places[second as usize]);
            both.filter(|(first, second)| first < second).count() >= least
        };
        let mut queues = space.queues(n);
        queues.iter_mut().for_each(|queue| queue.sort_by_cached_key(|&it| (mean_place(it), it)));
        self.pairs = pairs_in(&queues);
        self.agreed = PartialOrder::of(&queues, n, agrees);
        self.leave_out_released(queues);
    }

    /// About as many pairs, drawn at random from those of `member`.
    pub fn as_many_of(&self, member: &[Element], space: &dyn Space, random: &mut Random) -> Self {
        const HALVINGS: usize = 8;
        let places = perm::inverse(member);
        let mut queues = space.queues(member.len());
        queues.iter_mut().for_each(|queue| queue.sort_by_key(|&it| places[it as usize]));
        let seed = random.bits();
        let drawn = |chance: f64| {
            let mut random = Random::new(seed);
            PartialOrder::of(&queues, member.len(), |_, _| random.chance(chance))
        };
        // Pairs imply further ones, so the chance that fixes as many has to be sought.
        let mut chances = 0.0..1.0;
        for _ in 0..HALVINGS {
            let middle = f64::midpoint(chances.start, chances.end);
            let is_too_few = drawn(middle).count < self.agreed.count;
            *if is_too_few { &mut chances.start } else { &mut chances.end } = middle;
        }
        let agreed = drawn(f64::midpoint(chances.start, chances.end));
        let mut control = Self { agreed, ..self.clone() };
        control.leave_out_released(queues);
        control
    }

    /// The `queues` are in an order that suits what is agreed on.
    fn leave_out_released(&mut self, mut queues: Vec<Vec<Element>>) {
        let agreed = self.agreed.closure();
        queues.iter_mut().for_each(|queue| queue.retain(|&it| self.ages[it as usize] > 0));
        self.fixed = PartialOrder::of(&queues, self.ages.len(), |a, b| agreed.has(a, b));
    }

    /// The release rule, with α = 1. So many go at once that their turns are evenly spread.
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
        let cycle = (1.0 / gamma).ceil().max(2.0) + params.rest as f64 - 1.0;
        worn_out.truncate((self.ages.len() as f64 / cycle).ceil() as usize);
        worn_out.into_iter().for_each(|it| self.ages[it] = 1 - params.rest as i32);
    }

    pub fn bytes(&self) -> usize {
        self.agreed.bytes() + self.fixed.bytes() + size_of_val(&*self.ages)
    }
}

fn pairs_in(queues: &[Vec<Element>]) -> usize {
    queues.iter().map(|queue| queue.len() * queue.len().saturating_sub(1) / 2).sum()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::space::{Attribute, Orders};

    fn voted(voters: &[&[Element]], phi: f64) -> FixedOrders {
        let mut orders = FixedOrders::default();
        orders.vote(voters, &Orders, &FixSetParams { phi, ..FixSetParams::default() });
        orders
    }

    #[test]
    fn a_pair_is_fixed_from_phi_on_and_a_majority_that_goes_round_makes_no_circle() {
        let agreed = voted(&[&[0, 1, 2], &[1, 0, 2], &[0, 2, 1]], 1.0);
        assert_eq!(
            (agreed.fixed.attributes(), agreed.fixed.count, agreed.pairs),
            (vec![Attribute(0, 2)], 1, 3)
        );
        let round = voted(&[&[0, 1, 2], &[1, 2, 0], &[2, 0, 1]], 0.6);
        assert_eq!(round.fixed.impose_on(&[2, 1, 0], &Orders), [0, 1, 2]);
    }

    #[test]
    fn a_child_gets_every_fixed_order_and_one_that_has_them_stays_as_it_is() {
        let random = &mut Random::new(1);
        for n in [1, 2, 9, 70] {
            let voters: Vec<_> = (0..4).map(|_| random.permutation(n)).collect();
            let orders = voted(&Vec::from_iter(voters.iter().map(Vec::as_slice)), 0.75);
            let child = orders.fixed.impose_on(&random.permutation(n), &Orders);
            let places = perm::inverse(&child);
            let holds = |&Attribute(a, b): &Attribute| places[a as usize] < places[b as usize];
            assert_eq!(
                orders.fixed.attributes().into_iter().filter(holds).count(),
                orders.fixed.count
            );
            assert_eq!(orders.fixed.impose_on(&child, &Orders), child);
        }
    }

    #[test]
    fn a_parent_holds_just_the_fixed_pairs_that_it_has_in_that_order() {
        let random = &mut Random::new(2);
        for n in [1, 7, 64, 130] {
            let [one, other, parent] = [(); 3].map(|()| random.permutation(n));
            let fixed = voted(&[&one, &other], 1.0).fixed;
            let places = perm::inverse(&parent);
            let mut expected = fixed.attributes();
            expected.retain(|&Attribute(a, b)| places[a as usize] < places[b as usize]);
            assert_eq!(fixed.held_by(&parent).attributes(), expected);
        }
    }

    #[test]
    fn gamma_frees_whole_elements_a_few_at_a_time_and_at_0_none() {
        let counts = |gamma| {
            let mut orders = FixedOrders::default();
            let params = FixSetParams { gamma, rest: 1, ..FixSetParams::default() };
            Vec::from_iter((0..7).map(|_| {
                orders.vote(&[&perm::identity(10)], &Orders, &params);
                orders.fixed.count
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
        assert!(control.fixed.count.abs_diff(vote.fixed.count) < vote.fixed.count / 5);
        assert_ne!(control.fixed.attributes(), vote.fixed.attributes());
        assert_eq!(control.fixed.impose_on(&voters[0], &Orders), voters[0]);
    }
}
