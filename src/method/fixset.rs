//! The set of fixed elements and positions, FixSet and NewPopul (TFLM §II.B and §II.C).

use serde::{Deserialize, Serialize};

use super::params::Release;
use super::population::Population;
use super::{Context, Member, Params};
use crate::perm::{self, Element, HOLE, Random};

/// The ε by which a self-tuning Φ goes below the highest α (PBM §3.4).
const MARGIN: f64 = 0.05;
/// How many generations ahead a release is foretold.
const FORESIGHT: u64 = 10_000;
/// How long a pair that was released by hand sits out.
const REST_AFTER_UNPINNING: u64 = 10;

/// The paper's quadruple (a, l, α, φ).
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct FixedPair {
    pub element: Element,
    pub position: Element,
    /// nr(a, l)/η when the pair was fixed.
    pub alpha: f64,
    /// 1 in the generation that fixed it.
    pub age: u64,
    /// Fixed by hand, and released only by hand.
    pub pinned: bool,
}

impl FixedPair {
    /// In how many generations it will be released at the latest; `None` if only as the weakest, or by hand.
    pub fn generations_left(&self, params: &Params) -> Option<u64> {
        (1..=FORESIGHT).find(|later| Self { age: self.age + later, ..*self }.is_worn_out(params))
    }

    fn strength(&self) -> f64 {
        self.alpha / self.age as f64
    }

    fn is_worn_out(&self, params: &Params) -> bool {
        match params.release {
            _ if self.pinned => false,
            // With room for the rounding in a quotient such as 0.9/6.
            Release::Ratio => self.strength() <= params.gamma + 1e-12,
            Release::Age => self.age > params.lifetime as u64,
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct FixSet {
    pairs: Vec<FixedPair>,
    /// Released pairs as (element, position, the first generation that may fix them again), sorted.
    resting: Vec<(Element, Element, u64)>,
    /// The `phi` that self-tuning began from, and where it has taken it.
    tuned: Option<(f64, f64)>,
}

impl FixSet {
    pub fn pairs(&self) -> &[FixedPair] {
        &self.pairs
    }

    /// Φ, if it tunes itself.
    pub fn tuned_phi(&self) -> Option<f64> {
        self.tuned.map(|(_, level)| level)
    }

    /// Fixes a pair by hand, in place of any that has its element or its position.
    pub fn pin(&mut self, element: Element, position: Element, alpha: f64) {
        self.pairs.retain(|pair| pair.element != element && pair.position != position);
        self.pairs.push(FixedPair { element, position, alpha, age: 1, pinned: true });
    }

    /// Releases a pair by hand, after `generation`.
    pub fn unpin(&mut self, element: Element, position: Element, generation: u64) {
        self.pairs.retain(|pair| (pair.element, pair.position) != (element, position));
        self.resting.push((element, position, generation + REST_AFTER_UNPINNING + 1));
    }

    /// Ages the pairs, releases some, and fixes those that enough members agree on.
    pub fn update(&mut self, population: &Population, context: &Context) {
        if !context.params.fixing {
            return *self = Self::default();
        }
        let orders: Vec<_> = population.members().iter().map(|member| member.order()).collect();
        self.pairs.iter_mut().for_each(|pair| pair.age += 1);
        self.release(context.params, context.generation);
        self.fix(&orders, context.params);
    }

    /// Every pair with α/φ ≤ Γ; if there is none, the one with the least α/φ. Or simply the old ones.
    fn release(&mut self, params: &Params, generation: u64) {
        let mut released: Vec<_> =
            self.pairs.extract_if(.., |pair| pair.is_worn_out(params)).collect();
        let weakest = (0..self.pairs.len())
            .filter(|&index| !self.pairs[index].pinned)
            .min_by(|&a, &b| self.pairs[a].strength().total_cmp(&self.pairs[b].strength()));
        if let Some(weakest) =
            weakest.filter(|_| released.is_empty() && params.release == Release::Ratio)
        {
            released.push(self.pairs.remove(weakest));
        }
        self.resting.extend(
            released
                .iter()
                .map(|pair| (pair.element, pair.position, generation + params.rest as u64)),
        );
        self.resting.retain(|&(_, _, until)| until > generation);
        self.resting.sort_unstable();
    }

    /// Fixes each free pair with α ≥ Φ. Where they compete, the higher α wins, then the lower
    /// element and position.
    fn fix(&mut self, orders: &[&[Element]], params: &Params) {
        let n = orders[0].len();
        let (mut element_taken, mut position_taken) = (vec![false; n], vec![false; n]);
        for pair in &self.pairs {
            (element_taken[pair.element as usize], position_taken[pair.position as usize]) =
                (true, true);
        }
        let mut candidates = Vec::new();
        let least = if params.self_tune { 0.0 } else { params.phi };
        for_each_pair(orders, (0..n).filter(|&position| !position_taken[position]), |pair| {
            if pair.alpha >= least
                && !element_taken[pair.element as usize]
                && !self.is_resting(&pair)
            {
                candidates.push(pair);
            }
        });
        candidates.sort_by(|a, b| {
            b.alpha.total_cmp(&a.alpha).then((a.element, a.position).cmp(&(b.element, b.position)))
        });
        let phi = self.tune(&candidates, n, params);
        for pair in candidates.into_iter().take_while(|pair| pair.alpha >= phi) {
            let (element, position) = (pair.element as usize, pair.position as usize);
            if !element_taken[element] && !position_taken[position] {
                (element_taken[element], position_taken[position]) = (true, true);
                self.pairs.push(pair);
            }
        }
    }

    /// The Φ for this generation. Self-tuning lowers it until one of the sorted free `candidates`
    /// reaches it, and raises it while more than a crowd do.
    fn tune(&mut self, candidates: &[FixedPair], n: usize, params: &Params) -> f64 {
        let mut phi = self
            .tuned
            .filter(|&(from, _)| from == params.phi && params.self_tune)
            .map_or(params.phi, |(_, level)| level);
        if let Some(highest) = candidates.first().filter(|_| params.self_tune) {
            if highest.alpha < phi {
                phi = (highest.alpha - MARGIN).max(highest.alpha / 2.0);
            }
            let crowd = (params.crowd * n as f64).ceil() as usize;
            if candidates.get(crowd).is_some_and(|pair| pair.alpha >= phi) {
                phi = candidates[crowd - 1].alpha;
            }
        }
        self.tuned = params.self_tune.then_some((params.phi, phi));
        phi
    }

    fn is_resting(&self, pair: &FixedPair) -> bool {
        self.resting
            .binary_search_by_key(&(pair.element, pair.position), |&(element, position, _)| {
                (element, position)
            })
            .is_ok()
    }

    /// The fixed elements in their positions, and holes elsewhere.
    fn frame(&self, n: usize) -> Vec<Element> {
        let mut order = vec![HOLE; n];
        self.pairs.iter().for_each(|pair| order[pair.position as usize] = pair.element);
        order
    }

    /// NewPopul's member: the free elements drawn at random.
    pub fn new_popul(&self, n: usize, random: &mut Random) -> Vec<Element> {
        let mut order = self.frame(n);
        perm::fill_holes(&mut order, random);
        order
    }

    /// The free elements in the order that they have in `parent`.
    pub fn impose_on(&self, parent: &[Element]) -> Vec<Element> {
        let mut is_fixed = vec![false; parent.len()];
        self.pairs.iter().for_each(|pair| is_fixed[pair.element as usize] = true);
        let mut order = self.frame(parent.len());
        let free = parent.iter().filter(|&&element| !is_fixed[element as usize]);
        order
            .iter_mut()
            .filter(|place| **place == HOLE)
            .zip(free)
            .for_each(|(place, &element)| *place = element);
        order
    }
}

/// α: the share of `members` that have `element` at `position`.
pub fn consensus(members: &[Member], element: Element, position: Element) -> f64 {
    members.iter().filter(|member| member.order()[position as usize] == element).count() as f64
        / members.len() as f64
}

/// Visits each pair that some order has at one of `positions`, with α = nr(a, l)/η. O(η) a position.
fn for_each_pair(
    orders: &[&[Element]],
    positions: impl Iterator<Item = usize>,
    mut visit: impl FnMut(FixedPair),
) {
    let mut counts = vec![0_u32; orders[0].len()];
    for position in positions {
        orders.iter().for_each(|order| counts[order[position] as usize] += 1);
        for element in orders.iter().map(|order| order[position]) {
            let nr = std::mem::take(&mut counts[element as usize]);
            if nr > 0 {
                visit(FixedPair {
                    element,
                    position: position as Element,
                    alpha: f64::from(nr) / orders.len() as f64,
                    age: 1,
                    pinned: false,
                });
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const ORDERS: [&[Element]; 5] =
        [&[0, 1, 2, 3], &[0, 1, 3, 2], &[0, 1, 2, 3], &[0, 2, 3, 1], &[1, 0, 2, 3]];

    fn with(settings: &[&str]) -> Params {
        Params::default().with(settings.iter().map(|text| text.parse().unwrap()))
    }

    fn fixed_at(phi: f64) -> FixSet {
        let mut set = FixSet::default();
        set.fix(&ORDERS, &with(&[&format!("phi={phi}")]));
        set
    }

    fn pairs(set: &FixSet) -> Vec<(Element, Element)> {
        set.pairs.iter().map(|pair| (pair.element, pair.position)).collect()
    }

    #[test]
    fn pairs_are_fixed_from_phi_on_and_the_higher_share_wins_a_contest() {
        assert_eq!(pairs(&fixed_at(0.8)), [(0, 0)]);
        assert_eq!(pairs(&fixed_at(0.2)), [(0, 0), (1, 1), (2, 2), (3, 3)]);
    }

    #[test]
    fn worn_out_pairs_go_or_else_the_weakest_and_they_sit_a_generation_out() {
        let mut set = fixed_at(0.6);
        let mut params = Params::default();
        set.release(&params, 1);
        set.fix(&ORDERS, &params);
        assert_eq!(pairs(&set), [(0, 0), (2, 2), (3, 3)]);
        params.gamma = 0.6;
        set.release(&params, 2);
        set.fix(&ORDERS, &params);
        assert_eq!(pairs(&set), [(0, 0), (1, 1)]);
    }

    #[test]
    fn by_age_a_pair_stays_for_two_generations() {
        let (mut set, params) = (fixed_at(0.6), with(&["release=age"]));
        for expected in [4, 0] {
            set.pairs.iter_mut().for_each(|pair| pair.age += 1);
            set.release(&params, 1);
            assert_eq!(set.pairs.len(), expected);
        }
    }

    #[test]
    fn a_self_tuning_phi_falls_until_something_is_fixed_and_rises_over_a_crowd() {
        for (phi, tuned) in [("phi=1", 0.75), ("phi=0.2", 0.8)] {
            let mut set = FixSet::default();
            set.fix(&ORDERS, &with(&[phi, "self_tune=true"]));
            assert_eq!((pairs(&set), set.tuned_phi()), (vec![(0, 0)], Some(tuned)));
        }
    }

    #[test]
    fn a_pinned_pair_ousts_its_rivals_and_outlasts_any_gamma() {
        let (mut set, params) = (fixed_at(0.6), with(&["gamma=0.2"]));
        assert_eq!(set.pairs[0].generations_left(&params), Some(3));
        set.pin(1, 0, 0.2);
        assert_eq!(pairs(&set), [(2, 2), (3, 3), (1, 0)]);
        (1..9).for_each(|generation| set.release(&params, generation));
        assert_eq!((pairs(&set), set.pairs[0].generations_left(&params)), (vec![(1, 0)], None));
        set.unpin(1, 0, 9);
        assert_eq!(pairs(&set), []);
    }

    #[test]
    fn new_members_keep_the_fixed_pairs() {
        let set = fixed_at(0.8);
        assert_eq!(set.impose_on(&[3, 1, 0, 2]), [0, 3, 1, 2]);
        let drawn = set.new_popul(4, &mut Random::new(1));
        assert!(drawn[0] == 0 && perm::is_permutation(&drawn));
    }
}
