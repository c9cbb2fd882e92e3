//! One machine, with or without setups that depend on the job before. The cost is the total
//! weighted tardiness.

mod blocks;
mod data;
mod dispatch;
mod dynasearch;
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

use super::space::Space;
use super::{
    Access, Construction, Cost, DataError, Depth, Drawing, Neighbourhood, Problem, Rule, Search,
    Structure, Tally, Units,
};
use crate::perm::{self, Element, Random};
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

    fn neighbourhood(&self, order: &[Element]) -> Option<Box<dyn Neighbourhood + '_>> {
        Some(Box::new(sequence::Sequence::new(self, order, 0)))
    }

    fn search(&self, depth: Depth, start: &[Element], _: u64) -> Option<Box<dyn Search + '_>> {
        match depth {
            Depth::Descent => None,
            Depth::Deep if self.jobs.has_setups() => {
                Some(Box::new(blocks::BlockSearch::new(self, start)))
            }
            Depth::Deep => Some(Box::new(dynasearch::Dynasearch::new(self, start))),
        }
    }

    fn construction(&self, rule: Rule, variant: usize) -> Option<Box<dyn Construction + '_>> {
        let mean_setup = self.successors.mean_setup;
        Some(Box::new(dispatch::Dispatch::new(&self.jobs, mean_setup, rule, variant)?))
    }

    /// Block order crossover: a block of one parent stays in place, and the other orders the rest.
    fn crossover(
        &self,
        [keeper, donor]: [&[Element]; 2],
        random: &mut Random,
        tally: &mut Tally,
    ) -> Option<Vec<Element>> {
        let (n, places) = (keeper.len(), perm::inverse(keeper));
        let length = random.between(n / 4, 3 * n / 4);
        let first = random.between(0, n - length);
        let block = first..first + length;
        let is_outside = |job: &Element| !block.contains(&(places[*job as usize] as usize));
        let mut child: Vec<_> = donor.iter().copied().filter(is_outside).collect();
        child.splice(first..first, keeper[block].iter().copied());
        tally.add(0, 4 * n as u64);
        Some(child)
    }

    /// With setups, the jobs that follow another job; without, the jobs in another position.
    fn unlikeness(&self, first: &[Element], second: &[Element]) -> usize {
        if self.jobs.has_setups() {
            self.distance(first, second)
        } else {
            perm::mismatches(first, second)
        }
    }
}
