//! Held and Karp's bound (1970, 1971). Prices on the nodes add the same to every tour, so the least
//! 1-tree, less that, is a bound. The prices climb by Barahona and Anbil's volume algorithm (2000).
//!
//! The climb sees only a few edges. After each round of it, the 1-tree of all edges gives the
//! bound, and its edges join the few.

use super::clusters::Clusters;
use super::network::Network;
use super::one_tree::{Arc, DenseTree, Prices, SparseGraph, weight};
use crate::problem::proof::Bounding;
use crate::problem::{Cost, Progress, Tally};

/// The weight of the newest subgradient in the direction.
const NEWEST_WEIGHT: f64 = 0.1;
/// The step grows after a gain, and shrinks after so many trials without one.
const GROWTH: f64 = 1.2;
const SHRINKAGE: f64 = 0.66;
const PATIENCE: usize = 15;
/// The first step and the last, as shares of a cluster's gap.
const STEPS: (f64, f64) = (0.05, 1e-6);
/// In mean edges.
const LEAST_GAP: f64 = 0.1;
const MOST_TRIALS: usize = 5000;
/// Far more than the rounding errors, as a share of all that is added up.
const ROUNDING: f64 = 1e-12;

/// What a 1-tree says of some prices.
struct Trial {
    value: f64,
    /// A bound on the error of `value`.
    error: f64,
    /// How much more often than a tour it leaves each node, and enters it.
    subgradient: Vec<[f64; 2]>,
}

/// The prices that did best on all edges.
struct Checked {
    prices: Vec<[f64; 2]>,
    value: f64,
    error: f64,
}

pub struct HeldKarp<'p> {
    network: &'p Network,
    /// What a tour costs beyond its solution.
    surcharge: Cost,
    graph: SparseGraph,
    clusters: Clusters,
    checked: Checked,
    /// The best on the few edges, and their value.
    prices: Vec<[f64; 2]>,
    value: f64,
    direction: Vec<[f64; 2]>,
    step: f64,
    trials: usize,
    failures: usize,
    /// While the prices are put to all edges.
    check: Option<DenseTree>,
    lower_bound: Option<Cost>,
}

impl<'p> HeldKarp<'p> {
    /// On three nodes or more.
    pub fn new(network: &'p Network, surcharge: Cost) -> Self {
        let nodes = network.nodes();
        Self {
            network,
            surcharge,
            graph: SparseGraph::new(nodes),
            clusters: Clusters::default(),
            checked: Checked { prices: Vec::new(), value: f64::NEG_INFINITY, error: 0.0 },
            prices: (0..nodes).map(|node| network.tolls(node).map(|toll| -toll as f64)).collect(),
            value: 0.0,
            direction: Vec::new(),
            step: STEPS.0,
            trials: 0,
            failures: 0,
            check: Some(DenseTree::new(nodes)),
            lower_bound: None,
        }
    }

    fn judge(&self, tree: &[Arc], prices: &Prices) -> Trial {
        let distances = &self.network.distances;
        let mut subgradient = vec![[-1.0_f64; 2]; prices.len()];
        let mut length = 0;
        for &(from, to) in tree {
            length += distances.between(from, to);
            subgradient[from][0] += 1.0;
            subgradient[to][1] += 1.0;
        }
        if distances.is_symmetric() {
            subgradient.iter_mut().for_each(|both| *both = [(both[0] + both[1]) / 2.0; 2]);
        }
        let terms = prices.as_flattened().iter().zip(subgradient.as_flattened());
        let size: f64 = terms.map(|(price, excess)| price.abs() * (2.0 + excess.abs())).sum();
        Trial {
            value: (length - self.surcharge) as f64 + dot(prices, &subgradient),
            error: ROUNDING * (length as f64 + size),
            subgradient,
        }
    }

    fn begin_climb(&mut self, tree: &[Arc], first: Trial, tally: &mut Tally) {
        let nodes = self.prices.len();
        for node in 0..nodes {
            for &(other, _) in self.network.candidates(node as _) {
                self.graph.add((node, other as usize), &self.network.distances);
            }
        }
        tally.add(0, 300 * nodes as u64);
        let mean_edge = first.value.abs().max(1.0) / nodes as f64;
        let weighed = |&arc: &Arc| (weight(&self.network.distances, arc, &self.prices), arc);
        let edges = tree[..nodes - 2].iter().map(weighed).collect();
        self.clusters = Clusters::new(nodes, edges, LEAST_GAP * mean_edge);
        self.direction = first.subgradient;
    }

    /// Tries a step from the best prices, along an average of the last subgradients.
    fn climb(&mut self, tally: &mut Tally) {
        let way = self.clusters.spread(&self.direction);
        let steps = self.prices.iter().zip(&way);
        let prices: Vec<_> =
            steps.map(|(old, way)| [0, 1].map(|end| old[end] + self.step * way[end])).collect();
        let tree = self.graph.one_tree(&self.network.distances, &prices, tally);
        let Trial { value, subgradient, .. } = self.judge(&tree, &prices);
        tally.add(0, 50 * prices.len() as u64);
        self.trials += 1;
        self.failures += 1;
        let is_tour = dot(&subgradient, &subgradient) == 0.0;
        if value > self.value || is_tour {
            if dot(&subgradient, &way) >= 0.0 {
                self.step *= GROWTH;
            }
            self.prices = prices;
            self.value = value;
            self.failures = 0;
        } else if self.failures.is_multiple_of(PATIENCE) {
            self.step *= SHRINKAGE;
        }
        for (way, newest) in self.direction.as_flattened_mut().iter_mut().zip(subgradient.concat())
        {
            *way += NEWEST_WEIGHT * (newest - *way);
        }
        // A check takes as long as a trial for every 70 nodes.
        let round = 20 + self.prices.len() / 25;
        if is_tour || self.has_converged() || self.trials.is_multiple_of(round) {
            self.check = Some(DenseTree::new(self.prices.len()));
        }
    }

    fn has_converged(&self) -> bool {
        self.step < STEPS.1 || self.trials >= MOST_TRIALS
    }
}

fn dot(first: &Prices, second: &Prices) -> f64 {
    first.iter().zip(second).map(|(a, b)| a[0] * b[0] + a[1] * b[1]).sum()
}

impl Bounding for HeldKarp<'_> {
    fn make_move(&mut self, _upper: Cost, tally: &mut Tally) -> Progress {
        let distances = &self.network.distances;
        let Some(check) = &mut self.check else {
            self.climb(tally);
            return Progress::Going;
        };
        let Some(tree) = check.grow(distances, &self.prices, tally) else { return Progress::Going };
        self.check = None;
        tree.iter().for_each(|&arc| self.graph.add(arc, distances));
        let trial = self.judge(&tree, &self.prices);
        let is_tour = dot(&trial.subgradient, &trial.subgradient) == 0.0;
        let Trial { value, error, .. } = trial;
        let is_better = value >= self.checked.value;
        if is_better {
            self.checked = Checked { prices: self.prices.clone(), value, error };
        } else {
            // The climb has run off along edges that were missing.
            self.step = self.step.min(STEPS.0);
        }
        self.value = self.checked.value;
        self.prices.clone_from(&self.checked.prices);
        if self.trials == 0 && !is_tour {
            // Without prices the bound is a tenth too low, which would only mislead.
            self.begin_climb(&tree, trial, tally);
            return Progress::Going;
        }
        if is_better || self.has_converged() {
            let bound = (self.checked.value - self.checked.error).ceil().max(0.0) as Cost;
            self.lower_bound = self.lower_bound.max(Some(bound));
        }
        if is_tour && is_better || self.has_converged() {
            Progress::Finished
        } else {
            Progress::Going
        }
    }

    fn lower_bound(&self) -> Option<Cost> {
        self.lower_bound
    }
}
