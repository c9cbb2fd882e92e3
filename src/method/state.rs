//! All that a search remembers, and the step from one state to the next.

use serde::{Deserialize, Serialize};

use super::acceptance::Acceptance;
use super::anneal::{Annealing, Heat};
use super::ensemble::Ensemble;
use super::evolution::Evolution;
use super::fixset::{FixSet, consensus};
use super::local_minima::LocalMinima;
use super::opening::Opening;
use super::population::Population;
use super::{BREEDERS, Context, Member, Method, Params, Solution, Stopped, Workbench};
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
    LocalMinima(LocalMinima),
    Evolution(Evolution),
    Annealing(Annealing),
    /// A construction is all there is to it.
    Baseline,
}

impl Inner {
    fn new(method: Method) -> Self {
        match method {
            Method::Ensemble => Self::Ensemble(Ensemble::default()),
            Method::FixSet => Self::LocalMinima(LocalMinima::default()),
            Method::De | Method::Soma | Method::PSoma | Method::Ga => {
                Self::Evolution(Evolution::default())
            }
            Method::Anneal => Self::Annealing(Annealing::default()),
            Method::Neh | Method::Meta | Method::Atcs => Self::Baseline,
        }
    }
}

/// What a step came to.
#[derive(Clone, Copy, Debug, Default)]
pub struct Stride {
    pub tally: Tally,
    pub ends_generation: bool,
    pub refilled: bool,
    /// The method's own stopping rule was met. If the run goes on, the method begins again.
    pub ends_cycle: bool,
}

impl Stride {
    pub(super) fn partway(tally: Tally) -> Self {
        Self { tally, ..Self::default() }
    }

    pub(super) fn generation(tally: Tally) -> Self {
        Self { tally, ends_generation: true, ..Self::default() }
    }
}

/// A search between two steps. Cloning it copies no member's permutation.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct State {
    common: Common,
    method: Method,
    /// Constructions to finish before the method begins.
    opening: Option<Opening>,
    inner: Inner,
}

impl State {
    /// Generation 0, which only prices the first population. It is never stopped, so there is
    /// always an answer.
    pub fn begin(context: &Context, given: &[Vec<Element>], tally: &mut Tally) -> Self {
        let (population, method) =
            (Population::first(context, given, tally), context.params.method);
        let (opening, inner) = match method {
            // It builds in its slots, beside its other work.
            Method::Ensemble => {
                (None, Inner::Ensemble(Ensemble::begin(&population, context.params)))
            }
            _ => (Opening::first(context), Inner::new(method)),
        };
        let best = population.best().solution.clone();
        Self {
            common: Common {
                population,
                fixset: FixSet::default(),
                best,
                acceptance: Acceptance::default(),
            },
            method,
            opening,
            inner,
        }
    }

    /// A search that knows nothing but these `members`, of whom there is at least one.
    pub fn around(members: &[Member], best: Solution, params: &Params) -> Self {
        let common = Common {
            population: Population::of(members, params),
            fixset: FixSet::default(),
            best,
            acceptance: Acceptance::default(),
        };
        Self { common, method: params.method, opening: None, inner: Inner::new(params.method) }
    }

    pub fn pin(&mut self, element: Element, position: Element) {
        let alpha = consensus(self.common.population.members(), element, position);
        self.common.fixset.pin(element, position, alpha);
    }

    pub fn unpin(&mut self, element: Element, position: Element, generation: u64) {
        self.common.fixset.unpin(element, position, generation);
    }

    /// One step. If it is stopped, the state is half changed and must be dropped.
    pub fn step<'p>(
        &mut self,
        context: &Context<'_, 'p>,
        workbench: &mut Workbench<'p>,
    ) -> Result<Stride, Stopped> {
        if self.method != context.params.method {
            self.hand_over(context);
        }
        let common = &mut self.common;
        let stride = match (&mut self.opening, &mut self.inner) {
            (Some(opening), inner) => {
                let mut tally = Tally::default();
                let is_built = opening.step(common, context, workbench, &mut tally)?;
                self.opening.take_if(|_| is_built);
                if is_built && *inner == Inner::Baseline {
                    Stride::generation(tally)
                } else {
                    Stride::partway(tally)
                }
            }
            (None, Inner::Ensemble(ensemble)) => ensemble.generation(common, context, workbench)?,
            (None, Inner::LocalMinima(local_minima)) => {
                local_minima.step(common, context, workbench)?
            }
            (None, Inner::Evolution(evolution)) => evolution.step(common, context, workbench)?,
            (None, Inner::Annealing(annealing)) => annealing.step(common, context)?,
            (None, Inner::Baseline) => Stride::generation(Tally::default()),
        };
        let best_member = self.common.population.best().solution.clone();
        self.common.note(&best_member);
        Ok(stride)
    }

    /// Another method takes the population over as it stands.
    fn hand_over(&mut self, context: &Context) {
        self.method = context.params.method;
        (self.opening, self.inner) = (Opening::of_baseline(context), Inner::new(self.method));
        self.common.acceptance = Acceptance::default();
        if !matches!(self.method, Method::Ensemble | Method::FixSet) {
            self.common.fixset = FixSet::default();
        }
    }

    /// Whether further generations would change nothing.
    pub fn is_exhausted(&self) -> bool {
        self.inner == Inner::Baseline && self.opening.is_none()
    }

    pub fn best(&self) -> &Solution {
        &self.common.best
    }

    pub fn population(&self) -> &Population {
        &self.common.population
    }

    pub fn fixset(&self) -> &FixSet {
        &self.common.fixset
    }

    /// For each breeder, the share of its recent children that were accepted.
    pub fn acceptance(&self) -> [Option<f32>; BREEDERS.len()] {
        self.common.acceptance.rates()
    }

    /// The Chaos Edge that would set off a refill; 0 if none would.
    pub fn floor(&self, params: &Params) -> f64 {
        if let Inner::Ensemble(ensemble) = &self.inner { ensemble.floor(params) } else { 0.0 }
    }

    pub fn heat(&self) -> Option<Heat> {
        if let Inner::Annealing(annealing) = &self.inner { annealing.heat() } else { None }
    }
}
