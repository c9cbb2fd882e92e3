//! The permutation flow shop: every job visits every machine, in one order. The cost is the makespan.

mod data;
mod gantt;
mod insertion;
mod neh;
mod nowait;
mod timing;

pub use data::Shop;
pub use nowait::NoWait;
pub use timing::{Waiting, earliest_starts};

use super::{Construction, Cost, DataError, Drawing, Neighbourhood, Problem, Rule, Units};
use crate::perm::{Element, MoveKind};
use insertion::Schedule;

/// A flow shop with unlimited buffers between machines.
pub struct FlowShop {
    shop: Shop,
}

impl FlowShop {
    pub fn new(shop: Shop) -> Result<Self, DataError> {
        shop.check()?;
        Ok(Self { shop })
    }

    pub fn shop(&self) -> &Shop {
        &self.shop
    }

    pub fn waiting(&self) -> Waiting {
        Waiting::InBuffer
    }
}

impl Problem for FlowShop {
    fn size(&self) -> usize {
        self.shop.jobs()
    }

    fn cost(&self, order: &[Element]) -> Cost {
        let mut ends = vec![0; self.shop.machines];
        for &job in order {
            insertion::append(&mut ends, self.shop.times_of(job));
        }
        ends[self.shop.machines - 1]
    }

    fn units(&self) -> Units {
        self.shop.units
    }

    fn summary(&self) -> String {
        format!("flow shop {}×{}", self.shop.jobs(), self.shop.machines)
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

    fn natural_moves(&self) -> &'static [MoveKind] {
        &[MoveKind::Insert]
    }

    fn neighbourhood(&self, order: &[Element]) -> Option<Box<dyn Neighbourhood + '_>> {
        Some(Box::new(Schedule::new(&self.shop, order)))
    }

    fn construction(&self, rule: Rule, _variant: usize) -> Option<Box<dyn Construction + '_>> {
        matches!(rule, Rule::Neh | Rule::Own)
            .then(|| Box::new(neh::Neh::new(&self.shop, Schedule::new(&self.shop, &[]))) as _)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::checks;

    #[test]
    fn hooks_agree_with_cost() {
        for (jobs, machines) in [(1, 1), (2, 3), (3, 1), (9, 4)] {
            checks::hooks_agree_with_cost(
                &FlowShop::new(Shop::taillard(jobs, machines, 5)).unwrap(),
            );
        }
    }

    #[test]
    fn neh_gives_1286_on_ta001() {
        let ta001 = FlowShop::new(Shop::taillard(20, 5, 873_654_221)).unwrap();
        assert_eq!(ta001.cost(&checks::construct(&ta001, Rule::Neh, 0).unwrap()), 1286);
    }
}
