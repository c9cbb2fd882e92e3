//! The trait of an algorithm, and the context that its step takes.

use crate::method::common::Common;
use crate::method::operator::Pool;
use crate::method::params::{Method, Params};
use crate::method::runtime::{Context, SearchCache, Stopped, Task};
use crate::problem::Tally;

/// A way to search. Its fields are all that it remembers beside the population and the FixSet.
pub trait Algorithm {
    /// Some milliseconds of work, and at most a generation. After a stop, `self` is dropped.
    fn step(&mut self, step: &mut Step) -> Result<StepReport, Stopped>;

    /// Its work that outlasts a step, by place in the [`SearchCache`].
    fn tasks(&self) -> Vec<Option<&Task>> {
        Vec::new()
    }
}

/// All that one step reads and changes.
pub struct Step<'a, 'p> {
    pub params: &'a Params,
    pub common: &'a mut Common,
    pub context: &'a Context<'a, 'p>,
    pub searches: &'a mut SearchCache<'p>,
    pub tally: &'a mut Tally,
}

/// What a step came to.
#[derive(Clone, Copy, Debug, Default)]
pub struct StepReport {
    pub ends_generation: bool,
    pub refilled: bool,
    /// The method's own stopping rule was met. If the run goes on, the method begins again.
    pub ends_cycle: bool,
}

impl StepReport {
    pub const MIDWAY: Self = Self { ends_generation: false, refilled: false, ends_cycle: false };
    pub const GENERATION: Self = Self { ends_generation: true, ..Self::MIDWAY };
}

impl<'p> Step<'_, 'p> {
    /// The worst members leave, or random ones join.
    pub fn resize(&mut self, members: usize) -> Result<(), Stopped> {
        self.common.population.resize(members, self.context, self.tally)
    }

    /// Thesis §5.1.5.
    pub fn recluster(&mut self) -> Result<(), Stopped> {
        self.common.population.recluster(&self.params.population, self.context, self.tally)
    }

    /// TFLM §II.B and §II.C: release what has worn out, and fix what the members agree on.
    pub fn vote(&mut self) {
        let Params { fixset, space, .. } = self.params;
        self.common.fixset.update(&self.common.population, fixset, *space, self.context);
    }

    /// What children are bred from, and the tally that they spend.
    pub fn pool(&mut self) -> (Pool<'_, 'p>, &mut Tally) {
        let Common { population, fixset, .. } = &*self.common;
        let pool = Pool {
            context: self.context,
            population,
            fixset,
            best_member: population.best(),
            is_clustered: self.params.population.clustered,
            migration: self.params.migration.migration,
            space: self.params.space.is_own().then(|| self.context.problem.space()),
            method: self.params.method(),
            gamma: self.params.fixset.gamma,
            heeds: self.params.fixset.heed && self.params.method() == Method::Ensemble,
        };
        (pool, self.tally)
    }
}
