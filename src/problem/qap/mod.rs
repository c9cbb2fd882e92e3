//! The quadratic assignment problem: entry i is facility i's site, and the cost is
//! Σ A\[i\]\[j\] · B\[p(i)\]\[p(j)\].

mod crossover;
mod data;
mod deltas;
mod exact;
mod folded;
mod growth;
mod kernels;
mod lanes;
mod plan;
mod space;
mod swaps;
mod symmetry;
mod tabu;
#[cfg(test)]
mod tests;

use std::borrow::Cow;
use std::sync::{Arc, OnceLock};

pub use data::Matrices;

use super::proof::Boundings;
use super::space::Space;
use super::{
    Access, Construction, Cost, DataError, Drawing, Neighbourhood, Problem, Rule, Structure, Units,
};
use crate::perm::{self, Element, MoveKind};
use deltas::{Deltas, PlainDeltas};
use lanes::{Narrow, VectorDeltas};
use plan::{BothWays, Plan};

/// Beyond this size one move on a delta matrix takes too long: in vector lanes, and without.
const MAX_VECTOR_SIZE: usize = 1000;
const MAX_PLAIN_SIZE: usize = 400;

pub struct Qap {
    matrices: Arc<Matrices>,
    narrow: Option<Narrow>,
    twins: Vec<Vec<usize>>,
    /// Files give flows and distances in either order. We take the less even matrix for the flows.
    flows_are_a: bool,
    flow_dominance: f64,
    /// Both are found when a view first asks.
    symmetries: OnceLock<Vec<Vec<Element>>>,
    plan: OnceLock<Plan>,
}

impl Qap {
    pub fn new(matrices: impl Into<Arc<Matrices>>) -> Result<Self, DataError> {
        let matrices: Arc<Matrices> = matrices.into();
        matrices.check()?;
        let [of_a, of_b] = [&matrices.a, &matrices.b].map(|matrix| data::dominance(matrix));
        Ok(Self {
            narrow: (matrices.size <= MAX_VECTOR_SIZE).then(|| Narrow::new(&matrices)).flatten(),
            twins: matrices.twins(),
            flows_are_a: of_a >= of_b,
            flow_dominance: of_a.max(of_b),
            symmetries: OnceLock::new(),
            plan: OnceLock::new(),
            matrices,
        })
    }

    pub fn matrices(&self) -> &Arc<Matrices> {
        &self.matrices
    }

    /// The deep search without vector lanes. It makes the same moves: for tests and benchmarks.
    #[cfg(any(test, feature = "internals"))]
    pub fn plain_search(&self, start: &[Element]) -> Box<dyn super::Search + '_> {
        Box::new(tabu::Tabu::new(self, Box::new(PlainDeltas::new(&self.matrices, start))))
    }

    fn deltas(&self, sites: &[Element]) -> Box<dyn Deltas + '_> {
        match &self.narrow {
            Some(narrow) => Box::new(VectorDeltas::new(Cow::Borrowed(narrow), sites)),
            None => Box::new(PlainDeltas::new(&self.matrices, sites)),
        }
    }

    /// The work of a swap on the delta matrix.
    fn move_work(&self) -> u64 {
        let n = self.size();
        self.narrow.as_ref().map_or((100 + 20 * n * n) as u64, |narrow| narrow.move_work(n))
    }

    /// Turns a solution into the rows of the flow matrix by row of the distance matrix, and back.
    fn by_place(&self, order: &[Element]) -> Vec<Element> {
        if self.flows_are_a { perm::inverse(order) } else { order.to_vec() }
    }

    fn symmetries(&self) -> &[Vec<Element>] {
        let find = || symmetry::symmetries(self.flows_and_distances().1, self.size());
        self.symmetries.get_or_init(find)
    }

    fn flows_and_distances(&self) -> (&[Cost], &[Cost]) {
        let Matrices { a, b, .. } = &*self.matrices;
        if self.flows_are_a { (a, b) } else { (b, a) }
    }
}

impl Problem for Qap {
    fn size(&self) -> usize {
        self.matrices.size
    }

    fn cost(&self, order: &[Element]) -> Cost {
        self.matrices.cost(order)
    }

    fn units(&self) -> Units {
        self.matrices.units
    }

    fn summary(&self) -> String {
        format!("QAP {}, flow dominance {:.2}", self.size(), self.flow_dominance)
    }

    /// Twins take their sites in ascending order.
    fn canonicalize(&self, order: &mut [Element]) {
        for twins in &self.twins {
            let mut sites: Vec<_> = twins.iter().map(|&twin| order[twin]).collect();
            sites.sort_unstable();
            twins.iter().zip(sites).for_each(|(&twin, site)| order[twin] = site);
        }
    }

    fn draw(&self, order: &[Element]) -> Option<Drawing> {
        let matrices: [_; 2] = self.flows_and_distances().into();
        let [flows, distances] = matrices.map(|entries| BothWays { entries, size: self.size() });
        let plan = self.plan.get_or_init(|| Plan::new(flows, distances));
        Some(plan.draw(&self.by_place(order), distances))
    }

    fn cost_work(&self) -> u64 {
        self.matrices.a.len() as u64
    }

    fn access(&self) -> Access<'_> {
        Access::WhiteBox(self)
    }
}

impl Structure for Qap {
    fn space(&self) -> &dyn Space {
        self
    }

    fn boundings(&self) -> Boundings<'_> {
        exact::boundings(self)
    }

    fn search_bytes(&self) -> Option<usize> {
        // The delta matrix, up to the size that has one.
        Some(8 * self.size().min(MAX_VECTOR_SIZE).pow(2))
    }

    fn natural_moves(&self) -> &'static [MoveKind] {
        &[MoveKind::Swap]
    }

    fn neighbourhood(&self, order: &[Element]) -> Option<Box<dyn Neighbourhood + '_>> {
        Some(Box::new(swaps::Swaps::new(self, order)))
    }

    fn construction(&self, rule: Rule, _variant: usize) -> Option<Box<dyn Construction + '_>> {
        (rule == Rule::Own && self.size() <= MAX_VECTOR_SIZE)
            .then(|| Some(Box::new(growth::Growth::new(self)?) as _))?
    }
}
