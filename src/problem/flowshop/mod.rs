//! The permutation flow shop: every job visits every machine, in one order. The cost is the makespan.

mod beam;
mod bounds;
mod data;
mod exact;
mod gantt;
mod greedy;
mod heads;
mod insertion;
mod lanes;
mod neh;
mod nowait;
mod space;
mod swaps;
mod timing;
mod vector;

pub use data::Shop;
pub use nowait::NoWait;
pub use timing::{Waiting, earliest_starts};

use super::proof::Boundings;
use super::space::Space;
use super::{
    Access, Construction, Cost, DataError, Drawing, Neighbourhood, Problem, Rule, ShopSize,
    Structure, Units,
};
use crate::perm::{Element, MoveKind};
use insertion::Schedule;
use lanes::Evaluator;

/// The vector kernel and its plain version, for benchmarks. Nothing here is promised.
#[doc(hidden)]
#[cfg(feature = "internals")]
pub mod kernel {
    pub use super::insertion::Schedule;
    pub use super::lanes::{Evaluator, Window, evaluate_plainly};
    pub use super::vector::LANES;
}

/// A flow shop with unlimited buffers between machines, or with none.
pub struct FlowShop {
    shop: Shop,
    blocking: bool,
    mean_time: f64,
    evaluator: Evaluator,
}

impl FlowShop {
    /// With unlimited buffers.
    pub fn new(shop: Shop) -> Result<Self, DataError> {
        shop.check()?;
        let mean_time = shop.size().mean_time;
        Ok(Self { evaluator: Evaluator::new(&shop), shop, blocking: false, mean_time })
    }

    /// Without buffers: a job holds its machine until the next one is free.
    pub fn blocking(shop: Shop) -> Result<Self, DataError> {
        Ok(Self { blocking: true, ..Self::new(shop)? })
    }

    pub fn shop(&self) -> &Shop {
        &self.shop
    }

    pub fn waiting(&self) -> Waiting {
        if self.blocking { Waiting::OnMachine } else { Waiting::InBuffer }
    }

    /// The variant of the beam search that does the same as `variant`, with a wider beam.
    pub(super) fn wider_beam(&self, variant: usize) -> Option<usize> {
        beam::larger_variant(self, variant)
    }
}

impl Problem for FlowShop {
    fn size(&self) -> usize {
        self.shop.jobs()
    }

    fn cost(&self, order: &[Element]) -> Cost {
        let zeros = vec![0; self.shop.machines];
        self.join(&zeros, order, &zeros, &mut [zeros.clone(), zeros.clone()])
    }

    fn units(&self) -> Units {
        self.shop.units
    }

    fn summary(&self) -> String {
        let kind = if self.blocking { "blocking" } else { "flow" };
        format!("{kind} shop {}×{}", self.shop.jobs(), self.shop.machines)
    }

    fn label(&self, job: Element) -> String {
        self.shop.job_name(job)
    }

    fn draw(&self, order: &[Element]) -> Option<Drawing> {
        Some(gantt::draw(&self.shop, self.waiting(), order))
    }

    fn cost_work(&self) -> u64 {
        self.shop.times.len() as u64
    }

    fn access(&self) -> Access<'_> {
        Access::WhiteBox(self)
    }
}

impl Structure for FlowShop {
    fn space(&self) -> &dyn Space {
        self
    }

    fn boundings(&self) -> Boundings<'_> {
        exact::boundings(self)
    }

    fn shop_size(&self) -> Option<ShopSize> {
        Some(self.shop().size())
    }

    fn search_bytes(&self) -> Option<usize> {
        // Heads and tails.
        Some(16 * self.shop.times.len() + 64 * self.size())
    }

    fn natural_moves(&self) -> &'static [MoveKind] {
        &[MoveKind::Insert]
    }

    fn neighbourhood(&self, order: &[Element]) -> Option<Box<dyn Neighbourhood + '_>> {
        Some(Box::new(Schedule::new(self, order)))
    }

    fn construction(&self, rule: Rule, variant: usize) -> Option<Box<dyn Construction + '_>> {
        match rule {
            Rule::Neh => Some(Box::new(neh::Neh::new(&self.shop, Schedule::new(self, &[])))),
            Rule::Own => Some(Box::new(beam::Beam::new(self, variant)?)),
            Rule::Meta | Rule::Atcs => None,
        }
    }
}

#[cfg(test)]
mod tests;
