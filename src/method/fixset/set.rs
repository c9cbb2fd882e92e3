//! The set of what is fixed: how it changes from one generation to the next.

use serde::{Deserialize, Serialize};

use super::orders::FixedOrders;
use super::pair::FixedPair;
use super::params::{FixSetParams, Release, Vote};
use super::vote::{self, Agreement};
use crate::method::params::SpaceParams;
use crate::method::population::Population;
use crate::method::runtime::{Context, stored_as_tuple};
use crate::method::solution::Solution;
use crate::perm::{Element, HOLE};
use crate::problem::space::{Attribute, AttributeKind};

/// The ε by which a self-tuning Φ goes below the highest α (PBM §3.4).
const MARGIN: f64 = 0.05;
/// How long a pair that was released by hand sits out.
const REST_AFTER_UNPINNING: u64 = 10;

/// A released pair, and the first generation that may fix it again.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct RestingPair {
    pub element: Element,
    pub position: Element,
    pub until: u64,
}

/// The `phi` that self-tuning began from, and where it has taken it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct TunedPhi {
    from: f64,
    level: f64,
}

stored_as_tuple!(RestingPair { element, position, until });
stored_as_tuple!(TunedPhi { from, level });

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct FixSet {
    pub(super) pairs: Vec<FixedPair>,
    /// Sorted.
    pub(super) resting: Vec<RestingPair>,
    pub(super) tuned: Option<TunedPhi>,
    /// What the pairs that were voted on are. A pinned one is always a position.
    #[serde(default)]
    pub(super) kind: AttributeKind,
    /// The best local minima so far, where only those vote and the population does not keep them.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(super) elders: Vec<Solution>,
    /// If the order of pairs is voted on too.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) orders: Option<FixedOrders>,
    /// Under `vote=random`, what the members' vote would have fixed.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) voted: Option<Box<Self>>,
}

impl FixSet {
    pub fn pairs(&self) -> &[FixedPair] {
        &self.pairs
    }

    pub fn kind(&self) -> AttributeKind {
        self.kind
    }

    /// The pairs that are an element and its position.
    pub fn positions(&self) -> impl Iterator<Item = &FixedPair> {
        self.pairs.iter().filter(|pair| pair.pinned || self.kind == AttributeKind::Position)
    }

    /// The pairs that are of its [`kind`](Self::kind).
    pub fn of_kind(&self) -> impl Iterator<Item = &FixedPair> {
        self.pairs.iter().filter(|pair| !pair.pinned || self.kind == AttributeKind::Position)
    }

    /// The same as attributes, in the order in which they were fixed.
    pub fn attributes(&self) -> Vec<Attribute> {
        self.of_kind().map(FixedPair::attribute).collect()
    }

    pub fn sorted_attributes(&self) -> Vec<Attribute> {
        let mut attributes = self.attributes();
        attributes.sort_unstable();
        attributes
    }

    /// What says most about a solution, of all that is voted on, and what of that is fixed, sorted.
    pub fn main_attributes(&self) -> (AttributeKind, Vec<Attribute>) {
        match &self.orders {
            Some(orders) => (AttributeKind::Order, orders.fixed.attributes()),
            None => (self.kind, self.sorted_attributes()),
        }
    }

    /// How many attributes are fixed, of every kind.
    pub fn count(&self) -> usize {
        self.pairs.len() + self.orders.as_ref().map_or(0, |orders| orders.fixed.count)
    }

    /// The share of a solution of `n` elements that is fixed.
    pub fn share(&self, n: usize) -> f64 {
        match &self.orders {
            Some(orders) => orders.fixed.count as f64 / orders.pairs.max(1) as f64,
            None => (self.pairs.len() as f64 / n as f64).min(1.0),
        }
    }

    /// About how much memory it holds beyond a pair for each element.
    pub fn bytes(&self) -> usize {
        self.orders.as_ref().map_or(0, FixedOrders::bytes)
    }

    /// Φ, if it tunes itself.
    pub fn tuned_phi(&self) -> Option<f64> {
        self.tuned.map(|tuned| tuned.level)
    }

    /// Fixes a pair by hand, in place of any that has its element or its position.
    pub fn pin(&mut self, element: Element, position: Element, alpha: f64) {
        let has_positions = self.kind == AttributeKind::Position;
        let competes = |pair: &FixedPair| pair.element == element || pair.position == position;
        self.pairs.retain(|pair| !(competes(pair) && (pair.pinned || has_positions)));
        self.pairs.push(FixedPair { element, position, alpha, age: 1, pinned: true });
    }

    /// Releases a pair by hand, after `generation`.
    pub fn unpin(&mut self, element: Element, position: Element, generation: u64) {
        self.pairs.retain(|pair| (pair.element, pair.position) != (element, position));
        let until = generation + REST_AFTER_UNPINNING + 1;
        self.resting.push(RestingPair { element, position, until });
    }

    /// Remembers the best `voters` of a population that is about to be replaced, and of those before it.
    pub fn remember_best(&mut self, population: &Population, params: &FixSetParams) {
        if params.voters > 0 {
            self.elders.extend(population.members().iter().map(|member| member.solution.clone()));
            self.elders.sort_unstable();
            self.elders.dedup();
        }
        self.elders.truncate(params.voters);
    }

    /// Ages the pairs, releases some, and fixes those that enough voters agree on.
    pub fn update(
        &mut self,
        population: &Population,
        params: &FixSetParams,
        space: SpaceParams,
        context: &Context,
    ) {
        if !params.fixing {
            return *self = Self::default();
        }
        if params.vote == Vote::Random {
            let mut voted = self.voted.take().unwrap_or_else(|| self.clone().into());
            voted.elders.clone_from(&self.elders);
            voted.count_votes(population, params, space, context);
            return self.fix_as_much_as(voted, population, context);
        }
        if self.voted.take().is_some() {
            self.pairs.retain(|pair| pair.pinned);
        }
        self.count_votes(population, params, space, context);
    }

    fn count_votes(
        &mut self,
        population: &Population,
        params: &FixSetParams,
        space: SpaceParams,
        context: &Context,
    ) {
        let own = context.problem.space();
        let kind = if space.is_own() { own.kind() } else { AttributeKind::Position };
        if std::mem::replace(&mut self.kind, kind) != kind {
            self.pairs.retain(|pair| pair.pinned);
            self.resting.clear();
        }
        self.pairs.iter_mut().for_each(|pair| pair.age += 1);
        self.release(params, context.generation);
        let voters = vote::voters(population, &self.elders, params.voters);
        let agreements = match kind {
            AttributeKind::Position => self.vote_on_positions(&voters, params),
            _ => vote::attribute_agreements(
                own,
                &voters,
                population.best().order(),
                least_share(params),
            ),
        };
        let n = context.problem.size();
        let mut orders = (params.orders && FixedOrders::can_vote(own, n))
            .then(|| self.orders.take().unwrap_or_default());
        orders.iter_mut().for_each(|orders| orders.vote(&voters, own, params));
        self.orders = orders;
        self.fix(agreements, n, params);
    }

    /// On those that are still free.
    pub(super) fn vote_on_positions(
        &self,
        voters: &[&[Element]],
        params: &FixSetParams,
    ) -> Vec<Agreement> {
        let frame = self.frame(voters[0].len());
        let free_positions = (0..frame.len()).filter(|&position| frame[position] == HOLE);
        vote::agreements(voters, free_positions, least_share(params))
    }

    /// The release rule: every pair with α/φ ≤ Γ; if there is none, the one with the least α/φ. Or simply the old ones.
    pub(super) fn release(&mut self, params: &FixSetParams, generation: u64) {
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
        let until = generation + params.rest as u64;
        let rest = |&FixedPair { element, position, .. }| RestingPair { element, position, until };
        self.resting.extend(released.iter().map(rest));
        self.resting.retain(|pair| pair.until > generation);
        self.resting.sort_unstable();
    }

    /// Fixes each free pair with α ≥ Φ. Where they compete, the higher α wins, then the lower
    /// element and position.
    pub(super) fn fix(&mut self, agreements: Vec<Agreement>, n: usize, params: &FixSetParams) {
        let mut room = Room::new(self.kind, n);
        self.of_kind().for_each(|pair| room.take(pair));
        let fixed = self.sorted_attributes();
        let pair = |Agreement { element, position, alpha }| FixedPair {
            element,
            position,
            alpha,
            age: 1,
            pinned: false,
        };
        let is_free =
            |pair: &FixedPair| room.has(pair) && fixed.binary_search(&pair.attribute()).is_err();
        let mut candidates: Vec<_> = agreements
            .into_iter()
            .map(pair)
            .filter(|pair| is_free(pair) && !self.is_resting(pair))
            .collect();
        candidates.sort_by(|a, b| {
            b.alpha.total_cmp(&a.alpha).then((a.element, a.position).cmp(&(b.element, b.position)))
        });
        let phi = self.tune(&candidates, n, params);
        for pair in candidates.into_iter().take_while(|pair| pair.alpha >= phi) {
            if room.has(&pair) {
                room.take(&pair);
                self.pairs.push(pair);
            }
        }
    }

    /// The Φ for this generation. Self-tuning lowers it until one of the sorted free `candidates`
    /// reaches it, and raises it while more than a crowd do.
    fn tune(&mut self, candidates: &[FixedPair], n: usize, params: &FixSetParams) -> f64 {
        let mut phi = self
            .tuned
            .filter(|tuned| tuned.from == params.phi && params.self_tune)
            .map_or(params.phi, |tuned| tuned.level);
        if let Some(highest) = candidates.first().filter(|_| params.self_tune) {
            if highest.alpha < phi {
                phi = (highest.alpha - MARGIN).max(highest.alpha / 2.0);
            }
            let crowd = (params.crowd * n as f64).ceil() as usize;
            if candidates.get(crowd).is_some_and(|pair| pair.alpha >= phi) {
                phi = candidates[crowd - 1].alpha;
            }
        }
        self.tuned = params.self_tune.then_some(TunedPhi { from: params.phi, level: phi });
        phi
    }

    fn is_resting(&self, pair: &FixedPair) -> bool {
        let key = |resting: &RestingPair| (resting.element, resting.position);
        self.resting.binary_search_by_key(&(pair.element, pair.position), key).is_ok()
    }
}

fn least_share(params: &FixSetParams) -> f64 {
    if params.self_tune { 0.0 } else { params.phi }
}

/// How many more pairs each element, and each position, can be part of.
pub(super) struct Room {
    kind: AttributeKind,
    /// For the first number of a pair, and for the second. An edge's two ends share the first list.
    left: [Vec<u32>; 2],
}

impl Room {
    pub fn new(kind: AttributeKind, n: usize) -> Self {
        let first = if kind == AttributeKind::Edge { 2 } else { 1 };
        let second = if kind == AttributeKind::Side { u32::MAX } else { 1 };
        let mut left = [vec![first; n + 1], vec![second; n + 2]];
        if kind == AttributeKind::Edge {
            // The depot.
            left[0][n] = u32::MAX;
        }
        Self { kind, left }
    }

    fn entries(&self, pair: &FixedPair) -> [(usize, usize); 2] {
        [
            (0, pair.element as usize),
            (usize::from(self.kind != AttributeKind::Edge), pair.position as usize),
        ]
    }

    pub fn has(&self, pair: &FixedPair) -> bool {
        self.entries(pair).iter().all(|&(list, index)| self.left[list][index] > 0)
    }

    pub fn take(&mut self, pair: &FixedPair) {
        for (list, index) in self.entries(pair) {
            self.left[list][index] = self.left[list][index].saturating_sub(1);
        }
    }
}
