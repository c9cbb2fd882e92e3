//! NEH (Nawaz, Enscore and Ham, 1983): longest job first, each into its best position.

use super::{Schedule, Shop};
use crate::perm::{self, Element, Random};
use crate::problem::{Construction, Cost, Neighbourhood, Tally};

pub struct Neh<'p> {
    schedule: Schedule<'p>,
    /// The next job is the last.
    waiting: Vec<Element>,
}

impl<'p> Neh<'p> {
    pub fn new(shop: &'p Shop) -> Self {
        let mut waiting = perm::identity(shop.jobs());
        waiting.reverse();
        waiting.sort_by_cached_key(|&job| shop.times_of(job).iter().sum::<Cost>());
        Self { schedule: Schedule::new(shop, &[]), waiting }
    }
}

impl Construction for Neh<'_> {
    fn step(&mut self, _random: &mut Random, tally: &mut Tally) -> Option<Vec<Element>> {
        let job = self.waiting.pop()?;
        let prices = self.schedule.price_job(job, tally).iter().enumerate();
        let (position, &cost) = prices.min_by_key(|&(_, cost)| cost)?;
        self.schedule.insert(position, job, cost);
        self.waiting.is_empty().then(|| self.schedule.order().to_vec())
    }
}
