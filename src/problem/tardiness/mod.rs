//! One machine, with or without setups that depend on the job before. The cost is the total
//! weighted tardiness.

mod blocks;
mod data;
mod dispatch;
mod dynasearch;
mod exact;
mod picture;
mod sequence;
mod shift;
mod space;
mod successors;
#[cfg(test)]
mod tests;

pub use data::Jobs;

#[cfg(feature = "internals")]
pub use shift::Lateness;

use super::proof::Boundings;
use super::space::Space;
use super::{
    Access, Construction, Cost, DataError, Drawing, Neighbourhood, Problem, Rule, Structure, Units,
};
use crate::perm::Element;
use successors::Successors;

pub struct Tardiness {
    jobs: Jobs,
    /// Empty without setups.
    successors: Successors,
    /// Whether every cost fits a 32-bit lane.
    is_narrow: bool,
}

impl Tardiness {
    pub fn new(jobs: Jobs) -> Result<Self, DataError> {
        jobs.check()?;
        let successors =
            if jobs.has_setups() { Successors::new(&jobs) } else { Successors::default() };
        Ok(Self { is_narrow: jobs.cost_bound() <= shift::NARROW_BOUND, jobs, successors })
    }

    pub fn jobs(&self) -> &Jobs {
        &self.jobs
    }
}

impl Problem for Tardiness {
    fn size(&self) -> usize {
        self.jobs.count()
    }

    fn cost(&self, order: &[Element]) -> Cost {
        self.jobs.cost(order)
    }

    fn units(&self) -> Units {
        self.jobs.cost_units()
    }

    fn summary(&self) -> String {
        let kind = if self.jobs.has_setups() { "setups" } else { "tardiness" };
        format!("{kind}, {} jobs", self.size())
    }

    fn label(&self, job: Element) -> String {
        self.jobs.name(job)
    }

    fn draw(&self, order: &[Element]) -> Option<Drawing> {
        Some(picture::draw(&self.jobs, order))
    }

    fn access(&self) -> Access<'_> {
        Access::WhiteBox(self)
    }
}

impl Structure for Tardiness {
    fn space(&self) -> &dyn Space {
        self
    }

    fn boundings(&self) -> Boundings<'_> {
        exact::boundings(self)
    }

    fn neighbourhood(&self, order: &[Element]) -> Option<Box<dyn Neighbourhood + '_>> {
        Some(Box::new(sequence::Sequence::new(self, order, 0)))
    }

    fn construction(&self, rule: Rule, variant: usize) -> Option<Box<dyn Construction + '_>> {
        let mean_setup = self.successors.mean_setup;
        Some(Box::new(dispatch::Dispatch::new(&self.jobs, mean_setup, rule, variant)?))
    }
}
