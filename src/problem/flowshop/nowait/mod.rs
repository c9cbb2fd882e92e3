//! The no-wait flow shop: a job that has started runs through every machine without a pause.
//!
//! So the delay between the starts of two consecutive jobs depends on those two alone, and the
//! makespan is the length of an asymmetric tour through the jobs and a depot (Wismer, 1972).

mod chain;

use super::neh::Neh;
use super::{Shop, Waiting, gantt};
use crate::perm::Element;
use crate::problem::distances::{Distances, Geometry};
use crate::problem::proof::Boundings;
use crate::problem::space::Space;
use crate::problem::tsp::Paths;
use crate::problem::{
    Access, Construction, Cost, DataError, Drawing, Neighbourhood, Problem, Rule, ShopSize,
    Structure, Units,
};
use chain::Chain;

/// The delays are kept in a table if filling it takes at most this many operations.
const MAX_TABLE_WORK: usize = 400_000_000;
/// Nor does the table grow far beyond the caches.
const MAX_TABLE_SIDE: usize = 2_000;
/// NEH is quadratic, and has nothing to show before its end. Beyond this, a search starts at random.
const MAX_NEH_WORK: usize = 4_000_000_000;

/// A flow shop in which no job waits between machines.
pub struct NoWait {
    shop: Shop,
    /// The table of delays, with the searches that need it.
    paths: Option<Paths>,
}

impl NoWait {
    pub fn new(shop: Shop) -> Result<Self, DataError> {
        shop.check()?;
        let mut problem = Self { shop, paths: None };
        problem.paths = problem.table().map(Paths::from_depot);
        Ok(problem)
    }

    fn table(&self) -> Option<Distances> {
        let jobs = self.shop.jobs();
        let units = self.shop.units;
        if jobs > MAX_TABLE_SIDE || jobs * self.shop.times.len() > MAX_TABLE_WORK {
            return None;
        }
        let cell = |from, to| if from == to { 0 } else { self.measure_delay(from, to) };
        let row = |from| (0..=self.depot()).map(move |to| cell(from, to));
        let weights = (0..=self.depot()).flat_map(row).collect();
        Distances::new(Geometry::Matrix { nodes: jobs + 1, units, weights, display: Vec::new() })
            .ok()
    }

    pub fn shop(&self) -> &Shop {
        &self.shop
    }

    /// A job of no length, which stands before the first job and after the last.
    pub(super) fn depot(&self) -> Element {
        self.shop.jobs() as Element
    }

    /// How long after `first` the job `second` can start. Either may be the depot.
    #[inline]
    pub(super) fn delay(&self, first: Element, second: Element) -> Cost {
        match &self.paths {
            Some(paths) => paths.distances().between(first as usize, second as usize),
            None => self.measure_delay(first, second),
        }
    }

    fn measure_delay(&self, first: Element, second: Element) -> Cost {
        if first == self.depot() {
            return 0;
        }
        let times = self.shop.times_of(first).iter();
        if second == self.depot() {
            return times.sum();
        }
        let pairs = times.zip(self.shop.times_of(second));
        pairs.rfold(0, |later, (first, second)| first + (later - second).max(0))
    }

    pub(super) fn delay_work(&self) -> u64 {
        if self.paths.is_some() { 2 } else { self.shop.machines as u64 }
    }

    pub(super) fn path(&self, jobs: impl IntoIterator<Item = Element>) -> Cost {
        let mut jobs = jobs.into_iter();
        let Some(mut last) = jobs.next() else { return 0 };
        jobs.map(|job| self.delay(std::mem::replace(&mut last, job), job)).sum()
    }
}

impl Problem for NoWait {
    fn size(&self) -> usize {
        self.shop.jobs()
    }

    fn cost(&self, order: &[Element]) -> Cost {
        self.path(order.iter().copied().chain([self.depot()]))
    }

    fn units(&self) -> Units {
        self.shop.units
    }

    fn summary(&self) -> String {
        format!("no-wait shop {}×{}", self.shop.jobs(), self.shop.machines)
    }

    fn label(&self, job: Element) -> String {
        self.shop.job_name(job)
    }

    fn draw(&self, order: &[Element]) -> Option<Drawing> {
        Some(gantt::draw(&self.shop, Waiting::Never, order))
    }

    fn cost_work(&self) -> u64 {
        self.size() as u64 * self.delay_work()
    }

    fn access(&self) -> Access<'_> {
        Access::WhiteBox(self)
    }
}

impl Structure for NoWait {
    fn space(&self) -> &dyn Space {
        self.paths.as_ref().map_or(&Untabled as &dyn Space, |paths| paths)
    }

    fn boundings(&self) -> Boundings<'_> {
        self.paths.as_ref().map(Paths::boundings).unwrap_or_default()
    }

    fn shop_size(&self) -> Option<ShopSize> {
        Some(self.shop().size())
    }

    fn neighbourhood(&self, order: &[Element]) -> Option<Box<dyn Neighbourhood + '_>> {
        Some(Box::new(Chain::new(self, order)))
    }

    fn construction(&self, rule: Rule, variant: usize) -> Option<Box<dyn Construction + '_>> {
        match (rule, &self.paths) {
            (Rule::Own, Some(paths)) => Some(paths.construction(variant)),
            (Rule::Own, None)
                if self.size().saturating_mul(self.shop.times.len()) > MAX_NEH_WORK =>
            {
                None
            }
            (Rule::Own | Rule::Neh, _) => {
                Some(Box::new(Neh::new(&self.shop, Chain::new(self, &[]))))
            }
            _ => None,
        }
    }
}

/// The space of a shop that is too large for a table of delays.
struct Untabled;

impl Space for Untabled {
    fn replacement_distance(&self, first: &[Element], second: &[Element]) -> usize {
        Paths::unshared_arcs(first, second)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::perm::Random;
    use crate::problem::checks;
    use crate::problem::flowshop::earliest_starts;

    #[test]
    fn hooks_agree_with_cost() {
        for (jobs, machines) in [(1, 1), (2, 3), (3, 1), (9, 4)] {
            checks::hooks_agree_with_cost(&NoWait::new(Shop::taillard(jobs, machines, 5)).unwrap());
        }
    }

    #[test]
    fn a_job_starts_late_enough_never_to_wait() {
        let problem = NoWait::new(Shop::new(3, vec![1, 1, 6, 1, 1, 1, 5, 1, 1])).unwrap();
        assert_eq!(problem.cost(&[0, 1, 2]), 14);
    }

    #[test]
    fn the_cost_is_the_end_of_the_timetable_with_or_without_a_table() {
        for jobs in [30, MAX_TABLE_SIDE + 1] {
            let shop = Shop::taillard(jobs, 6, 3);
            let order = Random::new(1).permutation(jobs);
            let starts = earliest_starts(&shop, Waiting::Never, &order);
            let end = starts.iter().zip(&shop.times).map(|(start, time)| start + time).max();
            assert_eq!(Some(NoWait::new(shop).unwrap().cost(&order)), end);
        }
    }
}
