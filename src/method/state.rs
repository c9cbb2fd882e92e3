//! All that a search remembers, and the step from one state to the next.

use serde::{Deserialize, Serialize};

use super::acceptance::Acceptance;
use super::ensemble::Ensemble;
use super::fixset::FixSet;
use super::population::Population;
use super::{BREEDERS, Context, FixedPair, Method, Params, Solution, Stopped, Workbench};
use crate::perm::Element;
use crate::problem::Tally;

/// What all methods have in common, and hand over when the method changes.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Common {
    pub population: Population,
    pub fixset: FixSet,
    /// The best solution ever seen, which need not be a member.
    pub best: Solution,
    pub acceptance: Acceptance,
}

impl Common {
    pub fn note(&mut self, solution: &Solution) {
        if solution.cost < self.best.cost {
            self.best = solution.clone();
        }
    }
}

/// What only one method knows.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
enum Inner {
    Ensemble(Ensemble),
}

/// What a step came to.
#[derive(Clone, Copy, Debug, Default)]
pub struct Stride {
    pub tally: Tally,
    pub ends_generation: bool,
    pub refilled: bool,
}

/// A search between two steps. Cloning it copies no permutation.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct State {
    common: Common,
    inner: Inner,
}

impl State {
    /// Generation 0, which only prices the first population. It is never stopped, so there is
    /// always an answer.
    pub fn begin(context: &Context, given: &[Vec<Element>], tally: &mut Tally) -> Self {
        let population = Population::first(context, given, tally);
        let best = population.best().solution.clone();
        let inner = match context.params.method {
            Method::Ensemble => Inner::Ensemble(Ensemble::begin(&population, context.params)),
        };
        Self {
            common: Common {
                population,
                fixset: FixSet::default(),
                best,
                acceptance: Acceptance::default(),
            },
            inner,
        }
    }

    /// One step. If it is stopped, the state is half changed and must be dropped.
    pub fn step<'p>(
        &mut self,
        context: &Context<'_, 'p>,
        workbench: &mut Workbench<'p>,
    ) -> Result<Stride, Stopped> {
        let stride = match &mut self.inner {
            Inner::Ensemble(ensemble) => {
                ensemble.generation(&mut self.common, context, workbench)?
            }
        };
        let best_member = self.common.population.best().solution.clone();
        self.common.note(&best_member);
        Ok(stride)
    }

    pub fn best(&self) -> &Solution {
        &self.common.best
    }

    pub fn population(&self) -> &Population {
        &self.common.population
    }

    pub fn fixed(&self) -> &[FixedPair] {
        self.common.fixset.pairs()
    }

    /// For each breeder, the share of its recent children that were accepted.
    pub fn acceptance(&self) -> [Option<f32>; BREEDERS.len()] {
        self.common.acceptance.rates()
    }

    /// The Chaos Edge that would set off a refill; 0 if none would.
    pub fn floor(&self, params: &Params) -> f64 {
        match &self.inner {
            Inner::Ensemble(ensemble) => ensemble.floor(params),
        }
    }
}
